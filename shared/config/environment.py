"""Where settings come from: the environment, then `.env`, then what `serve` left in DATA_DIR."""

import io
import json
import os
import secrets
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from pathlib import Path

from dotenv.parser import parse_stream

from clickseal import InvalidInput, charsets
from shared.config.settings import NAMES, Settings, SettingsError
from shared.logs import log

SECRETS_FILE = "secrets.env"
NEEDED_TO_RUN = ("LOG_SALT", "BASE_URL", "DATABASE_URL", "REDIS_URL")
FOR_A_LOCAL_INSTALL = "To try it, run `clickseal serve`, and other commands in the same folder."
_OTHER_NAMES = {"APP_ENV": "NODE_ENV", "BASE_URL": "NEXT_PUBLIC_APP_URL"}
ALL_NAMES = NAMES.union(_OTHER_NAMES.values())

_LAST_SERVE_FILE = "serve.json"


def load_settings(needs: Iterable[str] = NEEDED_TO_RUN) -> Settings:
    """The settings of a command that cannot work without the variables in `needs`."""
    return _complete(given_variables(), needs)


def load_deployed_settings() -> Settings:
    """As `load_settings`, but ignores an earlier `serve` if all that is needed is set."""
    variables = given_variables()
    if "APP_ENV" not in variables and variables.keys() >= set(NEEDED_TO_RUN):
        return Settings.parse(variables)
    return _complete(variables, NEEDED_TO_RUN)


def given_variables() -> dict[str, str]:
    """What the user set. An empty variable is unset, even if `.env` has it."""
    given = _all_variables()
    for name, other in _OTHER_NAMES.items():
        given[name] = given.get(name) or given.get(other, "")
    return {name: value for name, value in given.items() if name in NAMES and value.strip()}


def misspelt_names() -> dict[str, str]:
    """Variables that look like a typo of an unset setting, each with that setting's name."""
    given = _all_variables()
    unset = [name for name in ALL_NAMES if not given.get(name)]
    return {
        name: meant
        for name in sorted(given.keys() - ALL_NAMES)
        for meant in get_close_matches(name, unset, n=1, cutoff=0.9)
    }


def data_dir(variables: Mapping[str, str]) -> Path:
    return Path(variables.get("DATA_DIR", Settings.model_fields["data_dir"].default)).absolute()


def embedded_defaults(variables: Mapping[str, str]) -> dict[str, str]:
    folder = data_dir(variables)
    return {
        "DATABASE_URL": f"sqlite:///{folder / 'clickseal.db'}",
        "REDIS_URL": f"unix://{folder / 'redis.sock'}",
    }


def make_data_dir(variables: Mapping[str, str]) -> Path:
    folder = data_dir(variables)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SettingsError(f"DATA_DIR: cannot create {folder}: {error.strerror}") from None
    return folder


def kept_secrets(variables: Mapping[str, str], names: Iterable[str]) -> dict[str, str]:
    """The secrets saved in DATA_DIR. Any of `names` that is set nowhere is generated first."""
    path = make_data_dir(variables) / SECRETS_FILE
    kept = _read_dotenv(path)
    if missing := [name for name in names if name not in variables and name not in kept]:
        kept |= {name: secrets.token_hex(32) for name in missing}
        _write_privately(path, "".join(f"{name}={value}\n" for name, value in kept.items()))
    return kept


def remember_serve(variables: Mapping[str, str]) -> None:
    _write_privately(data_dir(variables) / _LAST_SERVE_FILE, json.dumps(variables, indent=2))


def _complete(variables: dict[str, str], needs: Iterable[str]) -> Settings:
    served = _last_serve(data_dir(variables))
    if _continues(served, variables):
        if "PORT" in variables and served.get("BASE_URL", "").startswith("http://127.0.0.1:"):
            del served["BASE_URL"]
        variables = served | variables
    if variables.get("APP_ENV") == "development":
        variables = embedded_defaults(variables) | variables
        if "LOG_SALT" in needs:
            variables = kept_secrets(variables, ["LOG_SALT"]) | variables
    settings = Settings.parse(variables)
    if settings.is_production and (missing := [name for name in needs if name not in variables]):
        raise SettingsError(
            f"{', '.join(missing)} must be set in production. "
            f"Use the environment or .env. {FOR_A_LOCAL_INSTALL}"
        )
    return settings


def _continues(served: Mapping[str, str], variables: Mapping[str, str]) -> bool:
    """Whether to use `serve`'s settings. A deployment never gets a local install's secrets."""
    if "APP_ENV" in variables:
        return variables["APP_ENV"] in ("development", served.get("APP_ENV"))
    return variables.get("DATABASE_URL") in (None, served.get("DATABASE_URL"))


def _last_serve(folder: Path) -> dict[str, str]:
    path = folder / _LAST_SERVE_FILE
    try:
        return dict(json.loads(path.read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (ValueError, TypeError, RecursionError):
        raise SettingsError(f"{path} is damaged. Run `clickseal serve` to rewrite it.") from None


def _all_variables() -> dict[str, str]:
    return _read_dotenv(Path(".env")) | dict(os.environ)


def _read_dotenv(path: Path) -> dict[str, str]:
    if not path.is_file():
        return {}
    try:
        content, encoding = charsets.decode(path.read_bytes())
    except InvalidInput as error:
        raise SettingsError(f"{path}: {error}") from None
    lines = list(parse_stream(io.StringIO(content.removeprefix(charsets.BOM), newline=None)))
    if encoding == charsets.FALLBACK and not all((line.value or "").isascii() for line in lines):
        log.warning("%s was read as Windows-1252. Save it as UTF-8 if that is wrong.", path)
    for line in lines:
        if line.error:
            text = line.original.string
            number = line.original.line + text[: len(text) - len(text.lstrip())].count("\n")
            raise SettingsError(f"{path}, line {number}: expected NAME=value")
    return {line.key: line.value or "" for line in lines if line.key}


def _write_privately(path: Path, text: str) -> None:
    draft = path.with_name(f"{path.name}.{os.getpid()}")
    with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
