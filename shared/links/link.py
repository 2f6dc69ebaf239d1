"""A tracking code with all that its owner has set, and a change to one."""

from typing import Any

from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import asdict, replace

from clickseal import InvalidInput
from clickseal.destination import check_destination, check_length
from clickseal.single_use import check_tracking_code
from shared import timestamps
from shared.links.rule import Rule, check_rule
from shared.timestamps import Timestamp

MAX_RULES = 50
MAX_TEXT = 200
LABELS = ("campaign", "rid", "pid", "pl")


class Link(Struct, frozen=True, omit_defaults=True):
    tracking_code: str
    destination: str
    short: bool = False
    """Anyone may follow it at `/s/{code}`, in any letter case."""
    title: str | None = None
    campaign: str | None = None
    rid: str | None = None
    pid: str | None = None
    pl: str | None = None
    expires_at: Timestamp | None = None
    expired_destination: str | None = None
    rules: tuple[Rule, ...] = ()

    @property
    def labels(self) -> dict[str, str]:
        """The fields that go on its events."""
        return {name: value for name in LABELS if (value := getattr(self, name))}


class LinkChange(Struct, frozen=True, forbid_unknown_fields=True):
    """A change to a link. A missing field keeps its value, and null or empty text clears it."""

    destination: str | UnsetType = UNSET
    short: bool | UnsetType = UNSET
    title: str | UnsetType | None = UNSET
    campaign: str | UnsetType | None = UNSET
    rid: str | UnsetType | None = UNSET
    pid: str | UnsetType | None = UNSET
    pl: str | UnsetType | None = UNSET
    expires_at: str | UnsetType | None = UNSET
    expired_destination: str | UnsetType | None = UNSET
    rules: tuple[Rule, ...] | UnsetType | None = UNSET


def changed(tracking_code: str, link: Link | None, change: LinkChange) -> Link:
    """The link after the change, or a new one if `link` is `None`. Raises `InvalidInput`."""
    given = checked_fields(change)
    if link is None and "destination" not in given:
        raise InvalidInput("a new link needs a destination")
    return replace(link or Link(check_tracking_code(tracking_code), ""), **given)


def checked_fields(change: LinkChange) -> dict[str, Any]:
    """The fields that the change sets, as they are stored. Raises `InvalidInput`."""
    given = {name: value for name, value in asdict(change).items() if value is not UNSET}
    return {name: _checked(name, value) for name, value in given.items()}


def _checked(name: str, value: Any) -> Any:
    match name:
        case "destination":
            return _check_url(value)
        case "short":
            return value
        case "rules":
            return _check_rules(value or ())
        case _ if not value:
            return None
        case "expires_at":
            return _check_time(value)
        case "expired_destination":
            try:
                return _check_url(value)
            except InvalidInput as error:
                raise InvalidInput(f"{name}: {error}") from None
    if len(value) > MAX_TEXT or "\0" in value:
        raise InvalidInput(f"{name} must be at most {MAX_TEXT} characters, without NUL")
    return value


def _check_url(url: str) -> str:
    check_length(check_destination(url).location)
    if "\0" in url:
        raise InvalidInput("the destination must not hold NUL")
    return url


def _check_time(text: str) -> Timestamp:
    try:
        return timestamps.parse(text)
    except (ValueError, OverflowError):
        raise InvalidInput("expires_at must be a time like 2030-01-31T18:00:00Z") from None


def _check_rules(rules: tuple[Rule, ...]) -> tuple[Rule, ...]:
    if len(rules) > MAX_RULES:
        raise InvalidInput(f"a link can have at most {MAX_RULES} rules")
    checked = []
    for number, rule in enumerate(rules, 1):
        try:
            _check_url(rule.destination)
            checked.append(check_rule(rule))
        except InvalidInput as error:
            raise InvalidInput(f"rule {number}: {error}") from None
    return tuple(checked)
