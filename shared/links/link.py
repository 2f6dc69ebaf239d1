"""A tracking code with all that its owner has set, and a change to one."""

from typing import Any

from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import asdict, replace

from clickseal import InvalidInput
from clickseal.destination import check_length
from clickseal.single_use import check_tracking_code
from shared import timestamps
from shared.links.addresses import check_address
from shared.links.destinations import check_short_destination, is_for_an_app
from shared.links.pasted_text import without_invisible_ends
from shared.links.rule import Rule, check_rule
from shared.timestamps import Timestamp

MAX_RULES = 50
MAX_TEXT = 200
MAX_LISTED = 20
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
    addresses: tuple[str, ...] = ()
    """Further addresses on LINK_DOMAINS. They are matched exactly, and before codes."""
    tags: tuple[str, ...] = ()
    pass_query: bool = False
    """All of a visit's parameters are passed on, and its `utm_*` replace the link's."""
    created_at: Timestamp | None = None
    """When it was made, if that was at another service."""
    imported_clicks: int = 0
    """Its clicks at that service. They are in no report."""

    @property
    def destinations(self) -> list[str]:
        """Everywhere that it may lead."""
        urls = [self.destination, self.expired_destination, *(x.destination for x in self.rules)]
        return [url for url in urls if url]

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
    addresses: tuple[str, ...] | UnsetType | None = UNSET
    tags: tuple[str, ...] | UnsetType | None = UNSET
    pass_query: bool | UnsetType = UNSET
    created_at: str | UnsetType | None = UNSET
    imported_clicks: int | UnsetType | None = UNSET


def changed(tracking_code: str, link: Link | None, change: LinkChange) -> Link:
    """The link after the change, or a new one if `link` is `None`. Raises `InvalidInput`."""
    given = checked_fields(change)
    if link is None and "destination" not in given:
        raise InvalidInput("a new link needs a destination")
    new = replace(link or Link(check_tracking_code(tracking_code), ""), **given)
    if not new.short and any(map(is_for_an_app, new.destinations)):
        raise InvalidInput("only a short link's destination may be other than http(s)")
    return new


def checked_fields(change: LinkChange) -> dict[str, Any]:
    """The fields that the change sets, as they are stored. Raises `InvalidInput`."""
    given = {name: value for name, value in asdict(change).items() if value is not UNSET}
    return {name: _checked(name, value) for name, value in given.items()}


def _checked(name: str, value: Any) -> Any:
    match name:
        case "destination":
            return _check_url(value)
        case "short" | "pass_query":
            return value
        case "rules":
            return _check_rules(value or ())
        case "addresses" | "tags":
            return _check_list(name, value or ())
        case "imported_clicks":
            if not 0 <= (value or 0) < 10**15:
                raise InvalidInput("imported_clicks must be 0 or more, with at most 15 digits")
            return value or 0
        case _ if not value:
            return None
        case "expires_at" | "created_at":
            return _check_time(name, value)
        case "expired_destination":
            try:
                return _check_url(value)
            except InvalidInput as error:
                raise InvalidInput(f"{name}: {error}") from None
    return _check_text(name, value)


def _check_text(name: str, text: str) -> str:
    if len(text) > MAX_TEXT or "\0" in text:
        raise InvalidInput(f"{name} must be at most {MAX_TEXT} characters, without NUL")
    return text


def _check_list(name: str, values: tuple[str, ...]) -> tuple[str, ...]:
    if len(values) > MAX_LISTED:
        raise InvalidInput(f"a link can have at most {MAX_LISTED} {name}")
    try:
        if name == "addresses":
            return tuple(dict.fromkeys(map(check_address, values)))
        if any("," in tag for tag in values):
            raise InvalidInput("a tag must not hold a comma")
        return tuple(dict.fromkeys(_check_text("each", x.strip()) for x in values if x.strip()))
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}") from None


def _check_url(url: str) -> str:
    url = without_invisible_ends(url)
    check_length(check_short_destination(url).location)
    if "\0" in url:
        raise InvalidInput("the destination must not hold NUL")
    return url


def _check_time(name: str, text: str) -> Timestamp:
    try:
        return timestamps.parse(text)
    except (ValueError, OverflowError):
        raise InvalidInput(f"{name} must be a time like 2030-01-31T18:00:00Z") from None


def _check_rules(rules: tuple[Rule, ...]) -> tuple[Rule, ...]:
    if len(rules) > MAX_RULES:
        raise InvalidInput(f"a link can have at most {MAX_RULES} rules")
    checked = []
    for number, rule in enumerate(rules, 1):
        try:
            checked.append(check_rule(replace(rule, destination=_check_url(rule.destination))))
        except InvalidInput as error:
            raise InvalidInput(f"rule {number}: {error}") from None
    return tuple(checked)
