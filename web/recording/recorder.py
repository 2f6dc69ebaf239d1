"""The one way that every kind of link records a request."""

import hashlib
import re
from collections.abc import Mapping

from msgspec.structs import replace

from clickseal import Destination
from clickseal.ad_click import names_in
from clickseal.macros import CLICK_ID
from clickseal.query import query_of, raw_values
from clickseal.signing import CLOCK_SKEW_MS, now_ms, utf8
from shared import timestamps
from shared.config.hosts import for_host
from shared.config.settings import Settings
from shared.conversions.stores import woocommerce
from shared.events.event import (
    PEOPLE,
    Agent,
    Decision,
    Event,
    click_id_of,
    new_event_id,
    storable_text,
)
from shared.events.link_names import without_addresses
from shared.kinds import Kind
from shared.links.targeting import link_hash_of
from shared.messages.consent import Choice
from shared.pipeline.records import Record, encode_record
from shared.reasons import Reason
from shared.redis import keys
from shared.redis.scripts import SPENT_BY_BOT, SPENT_BY_PERSON
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.recording.overrides import Overrides
from web.recording.queue import EventQueue
from web.recording.rules import rules_by_kind
from web.recording.visit import PASSED, THROTTLED, Hit, Limit, Nonce, Subject, Verdict, Visit
from web.request import Request
from web.visitor.description import Visitor, Visitors

_WRONG_CREDENTIALS_PER_MINUTE = 20
_CHOICES_PER_MINUTE = 20
_NEVER_COUNTED = keys.counter("records", "")
_SPENDERS = {Agent.HUMAN: SPENT_BY_PERSON, Agent.BOT: SPENT_BY_BOT}


class Throttled(Exception):
    """The address is over its limit, on a route that refuses such requests."""


class PrefetchRefused(Exception):
    """A browser that got the redirect now would reuse it, and its click would never reach us."""


class LinkStopped(Exception):
    """An override has stopped the link."""


class Recorder:
    def __init__(
        self, settings: Settings, visitors: Visitors, queue: EventQueue, tallies: Tallies
    ) -> None:
        self._page_parameters = sorted(settings.report_query_params)
        self._visitors, self._queue, self._tallies = visitors, queue, tallies
        self._log_salt = settings.log_salt
        self._click_id_parameters = settings.click_id_params
        self._marks_visits = bool(settings.woocommerce_webhook_secret)
        self._looks_for_duplicates = bool(settings.duplicate_window_ms)
        self._rules = rules_by_kind(settings)
        self.overrides = Overrides()
        """Replaced whenever they change."""

    def subject(self, kind: Kind, destination: Destination | None, **details: str) -> Subject:
        """The part of an event that all a link's visitors share. `details` are event fields."""
        event = Event(
            event_id="",
            timestamp="",
            kind=kind,
            decision=Decision.ALLOW,
            reason_codes=(),
            agent=Agent.HUMAN,
            counted=True,
            country_detected=None,
            ip_hash="",
            ua_hash="",
        )
        for name, value in details.items():
            if value:
                setattr(event, name, storable_text(value))
        page = ""
        if destination:
            event.destination_host = destination.host
            event.link_hash = link_hash_of(destination.url, self._log_salt)
            page = storable_text(without_addresses(self._page_of(destination)))
        return Subject(event, destination, page, "\0".join(details.values()))

    def _page_of(self, destination: Destination) -> str:
        """The destination's path, with only the parameters in REPORT_QUERY_PARAMS."""
        if not self._page_parameters:
            return destination.path
        values = raw_values(query_of(destination.location))
        query = "&".join(f"{x}={values[x]}" for x in self._page_parameters if x in values)
        return f"{destination.path}?{query}" if query else destination.path

    def visitor(self, req: Request) -> Visitor:
        """For a link whose destination depends on who follows it. Pass the result to `visit`."""
        return self._visitors.describe(req)

    def visit(
        self, req: Request, limit: Limit, subject: Subject, visitor: Visitor | None = None
    ) -> Visit:
        destination = subject.destination
        visitor = visitor or self._visitors.describe(req, on_pixel=destination is None)
        event = _new_event(subject.event, visitor)
        # A page of prefetched links must not use up the limit for the click that follows.
        counter = f"{limit.name}-prefetch" if visitor.is_prefetching_link else limit.name
        key, most = keys.counter(counter, visitor.network_hash), visitor.rate_limit
        visit = Visit(
            visitor, event, subject, counter_key=key, limit=most, when_over=limit.when_over
        )
        if match := self.overrides.match(subject):
            visit.overridden, event.override_id = match, match.override.id
            if not (destination := match.destination):
                event.flag(Reason.LINK_STOPPED)
        if destination:
            visit.location = location_of(destination, event.event_id, self._click_id_parameters)
            if self._marks_visits:
                visit.location = woocommerce.as_new_visit(visit.location)
        if event.kind is Kind.EMAIL_CLICK:
            event.subnet_hash = self._visitors.subnet_hash(visitor)
        elif visitor.agent is Agent.PROXY:  # All readers share the proxy's address and agent.
            event.client_id = self._visitors.client_id_of(subject.details)
        self._apply_rules(visit)
        if not visitor.analytics.is_shared and event.counted:
            event.flag(Reason.NOT_SHARED)
        return visit

    def make_single_use(self, visit: Visit, nonce: str, remaining_ms: int) -> None:
        """Have the visit spend the nonce, unless a machine is only looking at the link."""
        visit.event.nonce_hash = self._visitors.hash(nonce.encode())
        spender = _SPENDERS.get(visit.event.agent, "")
        visit.nonce = Nonce(keys.nonce(nonce), spender, remaining_ms + CLOCK_SKEW_MS)

    async def record(self, visit: Visit) -> None:
        """Queue the visit's event, and flag it with what the counters found.

        Raises `PrefetchRefused` or `LinkStopped` once the event is queued, or `Throttled`.
        """
        if self._looks_for_duplicates and not visit.nonce:
            visit.duplicate_key = _duplicate_key(visit)
        if (verdict := await self._queue.submit(visit)) is not PASSED:
            self._check_throttled(verdict)
            if verdict.is_unrecorded:
                self._tallies.add(Tally.UNRECORDED)
            visit.apply(verdict)
        if visit.visitor.is_prefetching_link:
            raise PrefetchRefused
        if Reason.LINK_STOPPED in visit.event.reason_codes:
            raise LinkStopped

    def refused(self) -> None:
        self._tallies.add(Tally.REFUSED)

    async def count_refused(self, req: Request, limit: Limit) -> None:
        """Count a forged link, on a route where those use up the address's rate limit."""
        network_hash, rate_limit = self._visitors.client_of(req)
        key = keys.counter(limit.name, network_hash)
        hit = Hit(counter_key=key, limit=rate_limit, when_over=limit.when_over)
        await self._submit(hit)
        self.refused()

    async def count_attempt(
        self, req: Request, *, is_wrong: bool, at: str = "credentials", record: Record | None = None
    ) -> None:
        """Limit guessing: after too many wrong credentials, even the right one is refused.

        Unless it is refused, `record` is queued in the same call to Redis.
        """
        key = keys.counter(at, self._visitors.client_of(req)[0])
        hit = Hit(counter_key=key, limit=_WRONG_CREDENTIALS_PER_MINUTE, when_over=THROTTLED)
        hit.check_only = not is_wrong
        try:
            await self._submit(hit, record)
        except Throttled:
            self._tallies.add(Tally.LOCKED_OUT)
            raise
        if is_wrong:
            self._tallies.add(Tally.WRONG_CREDENTIALS)

    async def queue_record(self, record: Record) -> None:
        """Queue a record with no limit, or raise `TimeoutError`."""
        hit = Hit(counter_key=_NEVER_COUNTED, limit=1, when_over=PASSED, check_only=True)
        await self._submit(hit, record)

    async def queue_choice(self, req: Request, choice: Choice) -> None:
        """Queue a reader's choice, or raise `Throttled` or `TimeoutError`.

        Each link has its own limit, so that nobody can use up that of a neighbour's link.
        """
        link = f"{choice.tenant_id}\0{choice.message_id}"
        who = self._visitors.hash(utf8(self._visitors.client_of(req)[0] + link))
        key = keys.counter("choice", who)
        hit = Hit(counter_key=key, limit=_CHOICES_PER_MINUTE, when_over=THROTTLED)
        await self._submit(hit, choice)

    def _apply_rules(self, visit: Visit) -> None:
        event = visit.event
        for rule in self._rules[event.kind]:
            if not rule.applies_to(visit):
                continue
            if rule.only_when_repeated:
                who = f"{visit.visitor.network_hash}{event.ua_hash}"
                same = f"{who}{event.kind}{event.ad_id or event.tracking_code}"
                visit.repeats_key = keys.repeats(hashlib.sha256(utf8(same)).hexdigest())
            else:
                event.flag(rule.reason)

    async def _submit(self, hit: Hit, record: Record | None = None) -> None:
        hit.record = encode_record(record) if record else b""
        self._check_throttled(verdict := await self._queue.submit(hit))
        if record and verdict.is_unrecorded:
            raise TimeoutError("neither Redis nor the spool took a record")

    def _check_throttled(self, verdict: Verdict) -> None:
        if verdict.is_throttled:
            self._tallies.add(Tally.THROTTLED)
            raise Throttled


def _duplicate_key(visit: Visit) -> str:
    visitor, event = visit.visitor, visit.event
    who = (visitor.ip_hash, visitor.ua_hash, visitor.client_id, visitor.agent)
    same = "\0".join((*who, event.kind, event.link_hash or "", visit.subject.details))
    return keys.seen(hashlib.sha256(utf8(same)).hexdigest())


def _new_event(of_link: Event, visitor: Visitor) -> Event:
    """Copy the link's event and add the visitor. The link's own client id and country win."""
    now, event = now_ms(), replace(of_link)
    event.event_id, event.timestamp = new_event_id(now), timestamps.from_ms(now)
    event.agent, event.counted = visitor.agent, visitor.agent in PEOPLE
    event.country_detected = of_link.country_detected or visitor.country
    event.ip_hash, event.ua_hash = visitor.ip_hash, visitor.ua_hash
    event.client_id = of_link.client_id or visitor.client_id
    event.session_id = visitor.analytics.session_id
    event.method = "HEAD" if visitor.is_head else None
    event.device, event.browser, event.os = visitor.software
    event.referrer_host, event.network = visitor.referrer_host, visitor.network
    return event


_ORIGIN = re.compile(r"https?:/*[^/?]*")


def location_of(destination: Destination, event_id: str, parameters: Mapping[str, str]) -> str:
    """The destination with the click's id, if it has the macro or its host is in `parameters`."""
    location = destination.location
    if not parameters and "clickseal_id" not in location:
        return location
    click_id = click_id_of(event_id)
    address, hash_sign, fragment = location.partition("#")
    origin = _ORIGIN.match(address)
    split = origin.end() if origin else len(address)
    rest, filled = CLICK_ID.subn(click_id, address[split:])
    name = None if filled else for_host(parameters, destination.host)
    if name and name not in names_in(address):
        joint = "" if rest.endswith(("?", "&")) and "?" in rest else "&" if "?" in rest else "?"
        rest += f"{joint}{name}={click_id}"
    return f"{address[:split]}{rest}{hash_sign}{fragment}"
