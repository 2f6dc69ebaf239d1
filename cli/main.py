"""The entry point. A user's mistake ends in one line, and no traceback."""

import gc
import sys
from importlib import import_module

import click

from clickseal import ClicksealError
from shared.config.environment import FOR_A_LOCAL_INSTALL
from shared.config.signers import SwitchedOff
from shared.logs import configure_logging, first_line

# Each command's module is loaded on use, so that signing a link does not load a web server.
_MODULES = {
    "serve": "serve",
    "migrate": "processes",
    "web": "processes",
    "worker": "processes",
    "relay": "processes",
    "sign": "sign",
    "inspect": "inspect",
    "rewrite": "rewrite",
    "export": "export",
    "copy": "copy",
    "backfill": "backfill.commands",
    "import": "imports.commands",
    "override": "overrides",
    "key": "keys",
    "history": "history",
    "undo": "history",
    "status": "status",
    "audit": "audit",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        module = import_module(f"cli.{_MODULES[cmd_name]}")
        command: click.Command = getattr(module, "import_" if cmd_name == "import" else cmd_name)
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="clickseal")
def clickseal() -> None:
    """Redirect signed links, and record every click and email open."""


def main() -> None:
    # Imports make many objects and little garbage. By default, every 700 start a collection.
    gc.set_threshold(20_000)
    configure_logging()
    try:
        sys.exit(clickseal.main(prog_name="clickseal", standalone_mode=False))
    except click.Abort:
        sys.exit(130)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        sys.exit(error.exit_code)
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "clickseal"
        _fail(f"{error.format_message()} See `{command} --help`.", error.exit_code)
    except Exception as error:
        if not (message := _explain(error)):
            raise
        _fail(message, 1)


def _explain(error: Exception) -> str | None:
    library = type(error).__module__.partition(".")[0]
    if isinstance(error, SwitchedOff):
        return f"{error} {FOR_A_LOCAL_INSTALL}"
    if isinstance(error, ClicksealError | click.ClickException):
        return str(error)
    if library == "sqlalchemy":
        cause = first_line(error)
        if "no such table" in cause or "UndefinedTable" in str(error):
            return "the database has no tables yet. Run `clickseal migrate`."
        return f"the database failed: {cause}. Check DATABASE_URL."
    if library in ("redis", "kombu"):
        return f"Redis failed: {first_line(error)}. Check REDIS_URL, or start `clickseal serve`."
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else str(error)
    return None


def _fail(message: str, status: int) -> None:
    click.echo(f"clickseal: {' '.join(message.split())}", err=True)
    sys.exit(status)
