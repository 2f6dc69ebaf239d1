"""What a link of any kind holds, and whether the service would accept it.

The verdict is the route's own, from a dry run. The readers here only describe and explain.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple
from urllib.parse import SplitResult, unquote, urlsplit

from msgspec.structs import asdict

from clickseal import Destination, ExpiredLink, InvalidInput, InvalidLink
from clickseal.email_token import TOKEN_PREFIX
from clickseal.query import decode_leniently, query_of, raw_values
from clickseal.single_use import TRACKING_CODE
from shared import timestamps
from shared.config.advice import default_country_note
from shared.config.signers import SwitchedOff
from shared.events.event import click_id_of
from shared.links import link_store
from shared.links.link import Link
from shared.links.rule import Rule
from shared.networks import is_loopback
from web.links.dry_run import DryRun, Service
from web.links.gateways import unwrap
from web.links.outbound import verify_outbound

UNVERIFIED = " (unverified)"
"""Ends the name of what an invalid link claims."""


class NotOurLink(InvalidInput):
    def __init__(self, gateways: list[str]) -> None:
        super().__init__(f"that is not one of this service's links. {_wrapped(gateways)}".strip())
        self.wrapped = _wrapped(gateways)


class Inspection(NamedTuple):
    kind: str
    facts: dict[str, str]
    fault: InvalidLink | None
    note: str


_Facts = dict[str, object]
_Reader = Callable[[Service, DryRun, str], _Facts]
"""Gives what a link holds, or raises `InvalidLink` to say why it can't be read."""


def inspect_link(service: Service, given: str) -> Inspection:
    link, gateways = unwrap(given.strip())
    try:
        url = urlsplit(link if re.match(r"(?i)https?://|/", link) else f"//{link}")
    except ValueError:
        raise NotOurLink(gateways) from None
    run, claimed = DryRun(service, url), raw_values(query_of(link))
    is_ours = _is_our_host(service, url.hostname)
    kind, read = _kind_of(service, run)
    if {"ad_id", "ts", "sig"} <= claimed.keys() and not (is_ours and read):
        kind, (facts, fault) = "ad landing page", _proof(run, url)
    elif read and is_ours:
        facts, fault = _follow(service, run, read)
    elif read:
        facts, fault = {}, InvalidLink(_OTHER_HOST.format(url.hostname))
    elif is_ours and url.path.strip("/") and not run.route:
        facts, fault = {}, InvalidLink("no kind of link has this path")
    else:
        raise NotOurLink(gateways)
    if fault and not facts:
        facts = {name + UNVERIFIED: decode_leniently(x) for name, x in reversed(claimed.items())}
    facts |= {"original link": link} if gateways else {}
    texts = {name: text for name, value in facts.items() if (text := _as_text(value))}
    unescaped = "each &amp; was read as &, as the service does." if "&amp;" in link else ""
    return Inspection(kind, texts, fault, f"{unescaped} {_wrapped(gateways)}".strip())


def _wrapped(gateways: list[str]) -> str:
    return f"It was wrapped by {', then '.join(reversed(gateways))}." if gateways else ""


def _is_our_host(service: Service, host: str | None) -> bool:
    own = urlsplit(service.settings.base_url).hostname or ""
    if not host or host.rstrip(".") in (own, *service.settings.link_domains):
        return True
    # A command that was given only a secret doesn't know the service's host.
    return is_loopback(own) and (is_loopback(host) or not service.database)


def _kind_of(service: Service, run: DryRun) -> tuple[str, _Reader | None]:
    base_path = unquote(service.settings.base_path)
    paths = (run.route.partition("{")[0], run.route.partition("{")[0].removeprefix(base_path))
    is_token = run.fields.get("token", "").startswith(TOKEN_PREFIX)
    kinds = _KINDS | (_TOKEN_KINDS if is_token else {})
    known = (kinds[path] for path in paths if path in kinds and (path != "/" or run.fields))
    return next(known, ("link", None))


def _follow(service: Service, run: DryRun, read: _Reader) -> tuple[_Facts, InvalidLink | None]:
    status = run.status()
    facts: _Facts = {}
    try:
        facts = read(service, run, run.request.link(run.fields.get("token", "")))
        why = _why_refused(service, run, status)
    except InvalidLink as error:
        why = _why_refused(service, run, status) if run.codes.asked else error
    facts |= {"tracking_code": run.codes.asked} if run.codes.asked else {}
    facts |= _describe_stored(run.codes.found) if run.codes.found else {}
    # Not the Location header, in which an ad click has a signed proof.
    if (visit := run.recorder.visited) and not run.codes.asked:
        location = visit.location.replace(click_id_of(visit.event.event_id), "{clickseal_id}")
        if location != _as_text(facts.get("destination", "")):
            facts["redirects to"] = location
        if visit.overridden:
            override = visit.overridden.override
            facts["override"] = ": ".join(filter(None, (override.id, override.note)))
            if override.stopped:
                return facts, InvalidLink("an override has stopped it")
        elif visit.location and run.recorder.lacks_overrides:
            facts["override"] = "unknown, without the database"
    if status not in (200, 302):
        return facts, why
    if facts.get("expired"):
        return facts, ExpiredLink("it has expired; it still redirects, but is not counted")
    return facts, None


def _why_refused(service: Service, run: DryRun, status: int) -> InvalidLink:
    if status == 404 and service.database and TRACKING_CODE.fullmatch(run.codes.asked):
        with service.database.reading() as db:
            if link_store.find(db, run.codes.asked):
                return InvalidLink(
                    "its code is for single-use links only, and is not marked as short"
                )
    return InvalidLink(_REFUSALS.get(status, f"the service answers it with {status}"))


def _as_text(value: object) -> str:
    if isinstance(value, Destination):
        return value.location
    return " ".join(value) if isinstance(value, tuple) else str(value)


def _outbound(service: Service, run: DryRun, link: str) -> _Facts:
    return asdict(verify_outbound(run.signers.require_outbound(), link))


def _ad_click(service: Service, run: DryRun, link: str) -> _Facts:
    countries = default_country_note(service.settings)
    return asdict(run.signers.ad_links.verify(link)) | {"countries": countries}


def _email(form: str, verify: str, service: Service, run: DryRun, link: str) -> _Facts:
    return asdict(getattr(run.signers.require_email(form), verify)(link))


def _single_use(service: Service, run: DryRun, link: str) -> _Facts:
    links = run.codes.signing.require_links()
    if TRACKING_CODE.fullmatch(run.fields["token"]):
        raise InvalidLink("it is a bare code, and legacy codes are off")
    signed = links.verify(link)
    facts: _Facts = {"signed at": timestamps.from_ms(signed.timestamp)}
    if signed.expired:
        return facts | {"expired": "yes"}
    return facts | {"seconds left": signed.remaining_ms // 1000, "used": run.recorder.used}


def _proof(run: DryRun, url: SplitResult) -> tuple[_Facts, InvalidLink | None]:
    if not (proofs := run.signers.ad_proofs(url.hostname or "")):
        raise SwitchedOff("SIG_SECRET")
    try:
        return asdict(proofs.verify(url.geturl())), None
    except InvalidLink as error:
        return {}, error


def _describe_stored(link: Link) -> _Facts:
    facts: _Facts = {"destination": link.destination, "title": link.title or "", **link.labels}
    facts |= {f"rule {number}": _rule_as_text(x) for number, x in enumerate(link.rules, 1)}
    if link.expires_at:
        facts |= {"expires at": link.expires_at, "then leads to": link.expired_destination or ""}
    return facts


def _rule_as_text(rule: Rule) -> str:
    conditions = [" or ".join(x) for x in (rule.country, rule.device, rule.os, rule.language) if x]
    share = [] if rule.share is None else [f"{rule.share:g}% of visitors"]
    return f"{', '.join(conditions + share)} → {rule.destination}"


_OTHER_HOST = "its host, {}, is neither BASE_URL's nor one of LINK_DOMAINS, so it may not lead here"
_REFUSALS = {
    403: "it has been used",
    404: "the code has no destination",
    410: "it has expired, and leads nowhere now",
    500: "SIG_SECRET is not set",
}
# By the route's path, up to its field.
_KINDS: dict[str, tuple[str, _Reader]] = {
    "/out": ("outbound link", _outbound),
    "/click": ("ad click", _ad_click),
    "/c/": ("single-use link", _single_use),
    **dict.fromkeys(("/s/", "/"), ("short link", lambda *_: {})),
    "/api/v1/track/open/": ("email pixel", partial(_email, "query", "verify_open")),
    "/api/v1/track/click/": ("email link", partial(_email, "query", "verify_click")),
    "/preferences/": ("preferences link", partial(_email, "query", "verify_preferences")),
    "/o/": ("email pixel, token form", partial(_email, "token", "verify_open")),
}
_TOKEN_KINDS: dict[str, tuple[str, _Reader]] = {
    "/c/": ("email link, token form", partial(_email, "token", "verify_click")),
    "/preferences/": (
        "preferences link, token form",
        partial(_email, "token", "verify_preferences"),
    ),
}
