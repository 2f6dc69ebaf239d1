"""`clickseal serve`: everything on one machine."""

import fcntl
import os
import socket
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import click
from redis import RedisError

from cli.banner import banner
from cli.demo import traffic as demo
from cli.embedded_redis import redis_command
from cli.processes import WORKER_COMMANDS
from cli.supervisor import Supervisor, clickseal_command
from clickseal import ClicksealError
from shared.config import environment
from shared.config.settings import Settings
from shared.db.database import Database
from shared.kinds import LINK_SECRETS
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Vitals
from shared.schema.migrations import migrate
from web.server import check_port, local_address

_GENERATED = ("LOG_SALT", "ADMIN_TOKEN", *LINK_SECRETS)
_START_SECONDS = 60


@click.command()
@click.option("--demo", "is_demo", is_flag=True, help="Use a separate folder, with sample traffic.")
@click.option("--port", type=int, help="In place of PORT.")
def serve(is_demo: bool, port: int | None) -> None:
    """Run everything on this machine, with an embedded Redis and SQLite."""
    given = environment.given_variables() | ({} if port is None else {"PORT": str(port)})
    given = {"APP_ENV": "development", "HOST": "127.0.0.1"} | (
        demo.variables(given) if is_demo else given
    )
    check_port(Settings.parse(given))  # A mistake is reported before anything is created.
    with (
        _lock_data_dir(environment.make_data_dir(given)),
        tempfile.TemporaryDirectory() as private,
    ):
        # Not in DATA_DIR, whose path may be too long for a socket.
        redis_socket = None if "REDIS_URL" in given else Path(private, "redis.sock")
        variables = {
            **environment.embedded_defaults(given),
            **environment.kept_secrets(given, _GENERATED),
            "REDIS_URL": f"unix://{redis_socket}",
            **given,
            "DATA_DIR": str(environment.data_dir(given)),
        }
        settings = Settings.parse(variables)
        if is_demo:
            demo.mark(settings)
        database = Database(settings.database_url)
        source = "" if "DATABASE_URL" not in given else ", as DATABASE_URL says"
        if source and not os.environ.get("DATABASE_URL"):
            source += " in .env"
        click.echo(f"Events go to the database {database.name}{source}.", err=True)
        migrate(database)
        environment.remember_serve(variables | {"BASE_URL": settings.base_url})
        # An empty variable hides the same one in `.env` from the children.
        with Supervisor(
            dict.fromkeys(environment.ALL_NAMES, "") | variables, detach=True
        ) as supervisor:
            text = banner(settings, database, made_admin_token="ADMIN_TOKEN" not in given)
            _start(supervisor, settings, redis_socket)
            if is_demo and not supervisor.is_stopping:
                demo.fill(settings, database)
            database.close()
            if not supervisor.is_stopping:
                click.echo(text)
            supervisor.watch()


def _start(supervisor: Supervisor, settings: Settings, redis_socket: Path | None) -> None:
    redis = connect_redis(settings.redis_url)
    if redis_socket:
        supervisor.start_stage({"Redis": redis_command(settings.data_dir, redis_socket)})
        _wait(supervisor, redis.ping, f"See {settings.data_dir / 'redis.log'}.")
    redis.ping()
    # The demo logs to a file, or its events would scroll the banner off the screen.
    log = settings.data_dir / "events.jsonl" if settings.demo_marker.exists() else None
    supervisor.start_stage(WORKER_COMMANDS, output=log)
    supervisor.start_stage({"the web server": clickseal_command("web")})
    _wait(supervisor, lambda: _web_is_up(settings))
    if settings.smtp_url:
        supervisor.start_stage({"the relay": clickseal_command("relay")})
        address = (settings.relay_host, settings.relay_port)
        _wait(supervisor, lambda: _relay_is_up(address))
    _wait(supervisor, lambda: Role.STORE in Vitals(redis).running_roles())
    redis.close()


def _wait(
    supervisor: Supervisor, is_ready: Callable[[], object], advice: str = "See its messages above."
) -> None:
    deadline = time.monotonic() + _START_SECONDS
    while not supervisor.is_stopping:
        if (exited := supervisor.exited()) or time.monotonic() > deadline:
            raise ClicksealError(f"{exited[0] if exited else 'a process'} did not start. {advice}")
        with suppress(RedisError, OSError):
            if is_ready():
                return
        time.sleep(0.05)


def _web_is_up(settings: Settings) -> bool:
    with socket.create_connection(local_address(settings), timeout=1) as connection:
        connection.sendall(b"HEAD /health HTTP/1.0\r\n\r\n")
        return bool(connection.recv(1))


def _relay_is_up(address: tuple[str, int]) -> bool:
    with socket.create_connection(address, timeout=1) as connection:
        return connection.recv(64).startswith(b"220 clickseal")


@contextmanager
def _lock_data_dir(folder: Path) -> Iterator[None]:
    with (folder / "serve.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ClicksealError(
                f"another `clickseal serve` is using {folder}. Stop it, or set DATA_DIR."
            ) from None
        yield
