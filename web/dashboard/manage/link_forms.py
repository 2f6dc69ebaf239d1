"""The forms of the Links pages: what each shows at first, and the change that it asks for."""

import hashlib
import re
import unicodedata
from collections.abc import Callable
from zoneinfo import ZoneInfo

import msgspec

from clickseal import InvalidInput
from clickseal.destination import check_destination
from clickseal.single_use import TRACKING_CODE
from shared import days, timestamps
from shared.links.link import LABELS, Link, LinkChange
from shared.links.rule import Rule
from web.dashboard.manage import rule_words
from web.dashboard.manage.rule_words import LANGUAGES, is_split, items, names
from web.dashboard.manage.utm_tags import TAGS, tags_of, with_tags
from web.dashboard.words import countries


class Form(dict[str, str]):
    """A form's fields. A missing one is empty, and checkboxes of one name are joined by commas."""

    def __missing__(self, name: str) -> str:
        return ""


_HAS_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+-]*:(?!\d)")
_STARTS_WITH_HOST = re.compile(r"(?:[^\s/?#.]+\.[^\s/?#]+|localhost(?::\d+)?)(?:[/?#]|$)")
_END_OF_DAY = "23:59"


def new_link(form: Form) -> tuple[str | None, LinkChange]:
    """A new link's code and fields. The name "Café flyer" gives the code `cafe-flyer`."""
    name = form["name"]
    change = LinkChange(destination=_web_address(form["destination"]), short=True, title=name)
    if TRACKING_CODE.fullmatch(name):
        return name, change
    decomposed = unicodedata.normalize("NFKD", name.casefold())
    if any(x.isalpha() and not x.isascii() for x in decomposed):  # Its code would lack letters.
        return None, change
    letters = decomposed.encode("ascii", "ignore").decode()
    return "-".join(re.findall("[a-z0-9]+", letters.replace("'", "")))[:60] or None, change


def change_of(link: Link, form: Form, zone: str) -> LinkChange:
    """The change that a form asks for, or `InvalidInput`. Its field `form` names the form."""
    match form["form"].partition("-")[0]:
        case "details":
            texts = {name: form[name] for name in ("title", *LABELS)}
            return msgspec.convert(
                texts | {"destination": _web_address(form["destination"])}, LinkChange
            )
        case "tags":
            return LinkChange(destination=with_tags(link.destination, {x: form[x] for x in TAGS}))
        case "expiry":
            return _expiry(form, zone)
        case action if action in _RULE_CHANGES:
            # Rules are named by position, so a form that is sent twice would hit another rule.
            if form["version"] != version_of_rules(link):
                raise InvalidInput(
                    "The rules have changed since you opened this page. Check them, and try again."
                )
            rules = list(link.rules)
            _RULE_CHANGES[action](rules, form)
            return LinkChange(rules=tuple(rules))
    raise InvalidInput("There is no such form.")


def filled_forms(link: Link, zone: str) -> dict[str, Form]:
    """Each of a link's forms by name, holding what is stored."""
    ends = days.local(link.expires_at, zone) if link.expires_at else None
    return {
        "details": Form(link.labels, title=link.title or "", destination=link.destination),
        "tags": Form(tags_of(link.destination)),
        "expiry": Form(
            day=f"{ends:%Y-%m-%d}" if ends else "",
            time=f"{ends:%H:%M}" if ends else _END_OF_DAY,
            destination=link.expired_destination or "",
        ),
        "add": Form(),
        "split": Form(share="50"),
    } | {f"edit-{index}": _filled_rule(rule) for index, rule in enumerate(link.rules)}


def version_of_rules(link: Link) -> str:
    return hashlib.sha256(msgspec.json.encode(link.rules)).hexdigest()[:16]


def _web_address(typed: str) -> str:
    """The address, with https:// in front if it has no scheme."""
    if not _HAS_SCHEME.match(typed):
        if not _STARTS_WITH_HOST.match(typed := typed.removeprefix("//")):
            raise InvalidInput("Enter a web address, such as shop.example/offer.")
        typed = f"https://{typed}"
    return check_destination(typed).url


def _expiry(form: Form, zone: str) -> LinkChange:
    if form["never"] or not (form["day"] or form["destination"]):
        return LinkChange(expires_at=None, expired_destination=None)
    try:
        moment = timestamps.parse(f"{form['day']}T{form['time'] or _END_OF_DAY}", ZoneInfo(zone))
    except (ValueError, OverflowError):
        raise InvalidInput("Choose the date and time at which the link expires.") from None
    afterwards = form["destination"] and _web_address(form["destination"])
    return LinkChange(expires_at=moment, expired_destination=afterwards)


def _filled_rule(rule: Rule) -> Form:
    return Form(
        destination=rule.destination,
        os=",".join(rule.os),
        device=",".join(rule.device),
        country=names(rule.country, countries()),
        language=names(rule.language, LANGUAGES),
        share="" if rule.share is None else f"{rule.share:g}",
    )


def _rule(form: Form) -> Rule:
    rule = Rule(
        _web_address(form["destination"]),
        country=rule_words.country_codes(form["country"]),
        device=items(form["device"]),
        os=items(form["os"]),
        language=rule_words.language_codes(form["language"]),
        share=_share(form["share"]) if form["share"] else None,
    )
    if is_split(rule) and rule.share is None:
        raise InvalidInput("Choose who goes there: a system, device, country, language or share.")
    return rule


def _share(typed: str) -> int | float:
    number = re.fullmatch(r"([0-9]{1,3}(?:[.,][0-9]+)?) ?%?", typed)
    if not number or (share := float(number[1].replace(",", "."))) > 100:
        raise InvalidInput("The share must be a number from 0 to 100.")
    return int(share) if share.is_integer() else share


def _add(rules: list[Rule], form: Form) -> None:
    """Insert a rule above any trailing splits, which would take some of its visitors."""
    rule, position = _rule(form), len(rules)
    while position and not is_split(rule) and is_split(rules[position - 1]):
        position -= 1
    rules.insert(position, rule)


def _edit(rules: list[Rule], form: Form) -> None:
    rules[_position(rules, form)] = _rule(form)


def _remove(rules: list[Rule], form: Form) -> None:
    del rules[_position(rules, form)]


def _move_up(rules: list[Rule], form: Form) -> None:
    position = _position(rules, form)
    rules.insert(max(position - 1, 0), rules.pop(position))


def _position(rules: list[Rule], form: Form) -> int:
    if (number := form["form"].partition("-")[2]) not in map(str, range(len(rules))):
        raise InvalidInput("There is no such rule.")
    return int(number)


_RULE_CHANGES: dict[str, Callable[[list[Rule], Form], None]] = {
    "add": _add,
    "split": _add,
    "edit": _edit,
    "remove": _remove,
    "up": _move_up,
}
