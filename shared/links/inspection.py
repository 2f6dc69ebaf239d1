"""What a link of any kind holds, and whether the service would accept it. Nothing is spent."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple
from urllib.parse import urlsplit

from msgspec.structs import asdict
from redis import Redis, RedisError

from clickseal import Destination, ExpiredLink, InvalidInput, InvalidLink
from clickseal.query import decode_leniently, last_segment, query_of, raw_values
from clickseal.single_use import TRACKING_CODE
from shared import timestamps
from shared.config.advice import default_country_note
from shared.config.settings import Settings
from shared.config.signers import Signers, SwitchedOff
from shared.db.database import Database
from shared.links import link_store, nonces, signing_store
from shared.links.link import Link
from shared.links.rule import Rule

UNVERIFIED = " (unverified)"
"""Ends the name of what an invalid link claims."""


class NotOurLink(InvalidInput):
    def __init__(self) -> None:
        super().__init__("that is not one of this service's links.")


class Service(NamedTuple):
    """A command may have no database or Redis, and then says less."""

    settings: Settings
    database: Database | None
    redis: Redis | None


class Inspection(NamedTuple):
    kind: str
    facts: dict[str, str]
    fault: InvalidLink | None
    note: str


_Facts = dict[str, object]
_Reader = Callable[[Service, str, _Facts], None]
"""Adds what it learns of a link to the facts, and raises `InvalidLink` on finding a fault."""


def inspect_link(service: Service, url: str) -> Inspection:
    link = url.strip()
    address = _address_of(link)
    kinds = (each[1:] for each in _KINDS if re.search(each[0], address))
    is_bare_code = _host_of(link) in service.settings.link_domains
    otherwise = ("short link", _short) if is_bare_code else ("ad landing page", _proof)
    kind, read = next(kinds, otherwise)
    facts: _Facts = {}
    fault = None
    try:
        read(service, link, facts)
    except InvalidLink as error:
        fault, claimed = error, raw_values(query_of(link)).items()
        facts = facts or {name + UNVERIFIED: decode_leniently(x) for name, x in reversed(claimed)}
    texts = {name: text for name, value in facts.items() if (text := _as_text(value))}
    note = "each &amp; was read as &, as the service does." if "&amp;" in url else ""
    return Inspection(kind, texts, fault, note)


def _address_of(link: str) -> str:
    return re.sub(r"/[\W_]*$", "", re.split("[?#]", link)[0])


def _as_text(value: object) -> str:
    if isinstance(value, Destination):
        return value.location
    return " ".join(value) if isinstance(value, tuple) else str(value)


def _outbound(service: Service, link: str, facts: _Facts) -> None:
    facts |= asdict(Signers(service.settings).require_outbound().verify(link))


def _ad_click(service: Service, link: str, facts: _Facts) -> None:
    facts |= asdict(Signers(service.settings).ad_links.verify(link))
    facts["countries"] = default_country_note(service.settings)


def _proof(service: Service, link: str, facts: _Facts) -> None:
    if not {"ad_id", "ts", "sig"} <= raw_values(query_of(link)).keys():
        raise NotOurLink
    if not (proofs := Signers(service.settings).ad_proofs(_host_of(link))):
        raise SwitchedOff("SIG_SECRET")
    facts |= asdict(proofs.verify(link))


def _host_of(link: str) -> str:
    try:
        return urlsplit(link).hostname or ""
    except ValueError:
        return ""


def _email(form: str, is_pixel: bool, service: Service, link: str, facts: _Facts) -> None:
    signer = Signers(service.settings).require_email(form)
    facts |= asdict(signer.verify_open(link) if is_pixel else signer.verify_click(link))


def _preferences(form: str, service: Service, link: str, facts: _Facts) -> None:
    facts |= asdict(Signers(service.settings).require_email(form).verify_preferences(link))


def _single_use(service: Service, link: str, facts: _Facts) -> None:
    signing = signing_store.read_signing(service.settings, service.database)
    code, signed = last_segment(link), None
    if not TRACKING_CODE.fullmatch(code):
        signed = signing.require_links().verify(link)
        code = signed.tracking_code
        facts["signed at"] = timestamps.from_ms(signed.timestamp)
    elif not signing.allow_legacy:
        raise InvalidLink("it is a bare code, and legacy codes are off")
    facts["tracking_code"] = code
    if service.database:
        with service.database.reading() as db:
            _describe_stored(link_store.find(db, code), facts)
    if signed and signed.expired:
        raise ExpiredLink("it has expired; it still redirects, but is not counted")
    if signed:
        facts |= {"seconds left": signed.remaining_ms // 1000, "used": "unknown, without Redis"}
        with suppress(RedisError):
            if service.redis:
                facts["used"] = "yes" if nonces.is_spent(service.redis, signed.nonce) else "no"
        if facts["used"] == "yes":
            raise InvalidLink("it has been used")


def _short(service: Service, link: str, facts: _Facts) -> None:
    if not service.database:
        raise InvalidInput("short links are kept in the database: set DATABASE_URL.")
    # Punctuation may follow a link in a sentence, and the route ignores it too.
    facts["tracking_code"] = code = re.sub(r"[^\w-]+$", "", last_segment(_address_of(link)))
    with service.database.reading() as db:
        if not (stored := link_store.find_short(db, code)) and link_store.find(db, code):
            raise InvalidLink("its code is for single-use links only, and is not marked as short")
    _describe_stored(stored, facts)


def _describe_stored(link: Link | None, facts: _Facts) -> None:
    if not link:
        raise InvalidLink("the code has no destination")
    facts |= {"destination": link.destination, "title": link.title or "", **link.labels}
    facts |= {f"rule {number}": _rule_as_text(x) for number, x in enumerate(link.rules, 1)}
    if link.expires_at:
        facts |= {"expires at": link.expires_at, "then leads to": link.expired_destination or ""}
        if link.expires_at <= timestamps.now() and not link.expired_destination:
            raise ExpiredLink("it has expired, and leads nowhere now")


def _rule_as_text(rule: Rule) -> str:
    conditions = [" or ".join(x) for x in (rule.country, rule.device, rule.os, rule.language) if x]
    share = [] if rule.share is None else [f"{rule.share:g}% of visitors"]
    return f"{', '.join(conditions + share)} → {rule.destination}"


_KINDS: list[tuple[str, str, _Reader]] = [
    (r"/api/v1/track/open/[^/]*$", "email pixel", partial(_email, "query", True)),
    (r"/api/v1/track/click/[^/]*$", "email link", partial(_email, "query", False)),
    (
        r"/preferences/SFMyNTY\.g[^/]*$",
        "preferences link, token form",
        partial(_preferences, "token"),
    ),
    (r"/preferences/[\w-]+\.[\w-]+\.[^/]*$", "preferences link", partial(_preferences, "query")),
    (r"/s/[^/]*$", "short link", _short),
    (r"/out$", "outbound link", _outbound),
    (r"/click$", "ad click", _ad_click),
    (r"/o/[^/]*$", "email pixel, token form", partial(_email, "token", True)),
    (r"/c/SFMyNTY\.[^/]*$", "email link, token form", partial(_email, "token", False)),
    (r"/c/[^/]*$", "single-use link", _single_use),
]
