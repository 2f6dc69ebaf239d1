"""The forms of the Links pages: what each shows at first, and the change that it asks for."""

import re
import unicodedata
from zoneinfo import ZoneInfo

import msgspec
from msgspec.structs import replace

from clickseal import InvalidInput
from clickseal.destination import check_destination
from clickseal.single_use import TRACKING_CODE
from shared import days, timestamps
from shared.links.destinations import is_for_an_app
from shared.links.expiry import END_OF_DAY
from shared.links.link import LABELS, Link, LinkChange
from shared.links.pasted_text import without_invisible_ends
from shared.links.rule import Rule
from shared.reports.filters import parse_zone
from web.dashboard.forms import StalePage, check_version, version_of
from web.dashboard.manage import rule_words
from web.dashboard.manage.rule_words import LANGUAGES, is_split, items, names
from web.dashboard.manage.utm_tags import TAGS, tags_of, with_tags, without_tags
from web.dashboard.words import countries


class Form(dict[str, str]):
    """A form's fields. A missing one is empty, and checkboxes of one name are joined by commas."""

    def __missing__(self, name: str) -> str:
        return ""


FIELD_NAMES = {
    "destination": "Main destination",
    "title": "Title",
    "tags": "Tags",
    "addresses": "Further addresses",
    "pass_query": "Passes on all parameters",
    "campaign": "Campaign",
    "rid": "Retailer",
    "pid": "Product",
    "pl": "Placement",
} | {name: label for name, (label, _) in TAGS.items()}
_HAS_SCHEME = re.compile(r"(?i)(?:tel|sms|geo):|[a-z][a-z0-9+-]*:(?!\d)")
STARTS_WITH_HOST = re.compile(r"(?:[^\s/?#.]+\.[^\s/?#]+|localhost(?::\d+)?)(?:[/?#]|$)")
_MERGED = ("details", "tags", "addresses")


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
    stored = filled_forms(link, zone)
    match form["form"].split("-"):
        case ["details"]:
            fields = _merged(form, stored["details"])
            fields["destination"] = _keeping_tags(link.destination, fields["destination"])
            return msgspec.convert(fields | {"tags": fields["tags"].split(",")}, LinkChange)
        case ["addresses"]:
            fields = _merged(form, stored["addresses"])
            addresses = tuple(filter(None, map(str.strip, fields["addresses"].split("\n"))))
            return LinkChange(addresses=addresses, pass_query=bool(fields["pass_query"]))
        case ["tags"]:
            return LinkChange(with_tags(link.destination, _merged(form, stored["tags"])))
        case ["expiry"]:
            check_version(form, stored["expiry"]["version"], "the expiry")
            return _expiry(form, parse_zone(form["zone"] or zone))
        case ["add" | "split"]:
            return LinkChange(rules=_with_new_rule(link.rules, _rule(form)))
        case ["edit" | "remove" | "up" as action, rule_id]:
            return LinkChange(rules=_with_changed_rule(link, action, rule_id, form))
    raise InvalidInput("There is no such form.")


def filled_forms(link: Link, zone: str) -> dict[str, Form]:
    """Each of a link's forms by name, holding what is stored and its version."""
    ends = days.local(link.expires_at, zone) if link.expires_at else None
    details = {name: getattr(link, name) or "" for name in ("title", *LABELS)}
    details["tags"] = ", ".join(link.tags)
    addresses = {"addresses": "\n".join(link.addresses), "pass_query": "yes" * link.pass_query}
    tags = dict.fromkeys(TAGS, "") | tags_of(link.destination)
    return {
        "details": _versioned_by_field(details | {"destination": without_tags(link.destination)}),
        "tags": _versioned_by_field(tags),
        "addresses": _versioned_by_field(addresses),
        "expiry": Form(
            day=f"{ends:%Y-%m-%d}" if ends else "",
            time=f"{ends:%H:%M}" if ends else END_OF_DAY,
            zone=zone,
            destination=link.expired_destination or "",
            version=version_of(link.expires_at, link.expired_destination),
        ),
        "add": Form(),
        "split": Form(share="50"),
        "order": Form(version=version_of(link.rules)),
        "delete": Form(version=version_of(link)),
    } | {f"edit-{rule_id}": _filled_rule(rule) for rule_id, rule in rules_by_id(link).items()}


def for_retry(link: Link, typed: Form, zone: str) -> Form:
    """A stale form as it is shown again: the user's edits, on top of what is stored now."""
    name = typed["form"]
    stored = filled_forms(link, zone).get(name, Form())
    if name in _MERGED:
        return Form(stored | _edits(typed, stored), form=name)
    is_lost_rule = name.startswith("edit-") and not stored
    return Form(typed, form="add" if is_lost_rule else name, version=stored["version"])


def rules_by_id(link: Link) -> dict[str, Rule]:
    """Forms name a rule by its content, since another rule may have taken its position."""
    rules = link.rules
    return {version_of(x, rules[:n].count(x), rules.count(x)): x for n, x in enumerate(rules)}


def _versioned_by_field(fields: dict[str, str]) -> Form:
    """A form whose version has a part for each field, so that two people's edits can be merged."""
    return Form(fields, version=".".join(map(version_of, fields.values())))


def _versions(typed: Form, stored: Form) -> Form:
    return Form(zip(stored, typed["version"].split("."), strict=False))


def _edits(typed: Form, stored: Form) -> dict[str, str]:
    """The fields that differ from what the user's page showed."""
    shown = _versions(typed, stored)
    return {x: typed[x] for x in stored if x != "version" and version_of(typed[x]) != shown[x]}


def _merged(typed: Form, stored: Form) -> dict[str, str]:
    """The stored fields with the user's edits. `StalePage` if someone else edited one of those."""
    edits, shown = _edits(typed, stored), _versions(typed, stored)
    for name, value in edits.items():
        if value != stored[name] and shown[name] not in ("", version_of(stored[name])):
            raise StalePage(
                f"Someone changed “{FIELD_NAMES[name]}” to “{stored[name]}” after you opened this "
                "page, so nothing was saved. Save again to replace it with yours."
            )
    return {name: value for name, value in (stored | edits).items() if name != "version"}


def _keeping_tags(old: str, typed: str) -> str:
    """The new destination, with each of the old one's UTM tags that it doesn't set itself."""
    if typed == without_tags(old):
        return old
    if is_for_an_app(typed):
        return _web_address(typed)
    return with_tags(_web_address(typed), tags_of(old) | tags_of(typed))


def _web_address(typed: str) -> str:
    """The address, with https:// in front if it has no scheme."""
    typed = without_invisible_ends(typed)
    if not _HAS_SCHEME.match(typed):
        if not STARTS_WITH_HOST.match(typed := typed.removeprefix("//")):
            raise InvalidInput("Enter a web address, such as shop.example/offer.")
        typed = f"https://{typed}"
    return typed if is_for_an_app(typed) else check_destination(typed).url


def _expiry(form: Form, zone: str) -> LinkChange:
    if form["never"] or not (form["day"] or form["destination"]):
        return LinkChange(expires_at=None, expired_destination=None)
    try:
        moment = timestamps.parse(f"{form['day']}T{form['time'] or END_OF_DAY}", ZoneInfo(zone))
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


def _with_new_rule(rules: tuple[Rule, ...], rule: Rule) -> tuple[Rule, ...]:
    """Insert a rule above any trailing splits, which would take some of its visitors."""
    for number, other in enumerate(rules, 1):
        if other == rule or other == replace(rule, destination=other.destination, share=None):
            raise InvalidInput(f"Rule {number} already takes those visitors. Edit it instead.")
    position = len(rules)
    while position and not is_split(rule) and is_split(rules[position - 1]):
        position -= 1
    return (*rules[:position], rule, *rules[position:])


def _with_changed_rule(link: Link, action: str, rule_id: str, form: Form) -> tuple[Rule, ...]:
    rules, ids = list(link.rules), list(rules_by_id(link))
    if rule_id not in ids:
        advice = " What you typed is below, to add as a new rule." if action == "edit" else ""
        raise StalePage(f"Someone has changed or removed that rule, so nothing was saved.{advice}")
    position = ids.index(rule_id)
    rule = rules.pop(position)
    if action == "edit":
        rules.insert(position, _rule(form))
    elif action == "up":
        check_version(form, version_of(link.rules), "the list of rules")
        rules.insert(max(position - 1, 0), rule)
    return tuple(rules)
