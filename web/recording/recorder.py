"""The one way that every kind of link records a request."""

import hashlib

from msgspec.structs import replace

from clickseal.signing import CLOCK_SKEW_MS, now_ms, utf8
from shared import timestamps
from shared.config.settings import Settings
from shared.events.event import PEOPLE, Agent, Event, new_event_id
from shared.kinds import Kind
from shared.pipeline.records import Record, encode_record
from shared.reasons import Reason
from shared.redis import keys
from shared.redis.scripts import SPENT_BY_BOT, SPENT_BY_PERSON
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.recording.click_ids import location_of
from web.recording.intake import Intake
from web.recording.rules import rules_by_kind
from web.recording.subject import Subject, Subjects
from web.recording.visit import (
    PASSED,
    THROTTLED,
    Deposit,
    FreeHit,
    Hit,
    Limit,
    Nonce,
    Verdict,
    Visit,
)
from web.request import Request
from web.visitor.description import Visitor, Visitors

_WRONG_CREDENTIALS_PER_MINUTE = 20
_SPENDERS = {Agent.HUMAN: SPENT_BY_PERSON, Agent.BOT: SPENT_BY_BOT}


class Throttled(Exception):
    """The address is over its limit, on a route that refuses such requests."""


class Recorder:
    def __init__(
        self, settings: Settings, visitors: Visitors, intake: Intake, tallies: Tallies
    ) -> None:
        self.subjects = Subjects(settings, visitors.hash)
        self._visitors, self._intake, self._tallies = visitors, intake, tallies
        self._click_id_parameters = settings.click_id_params
        self._looks_for_duplicates = bool(settings.duplicate_window_ms)
        self._rules = rules_by_kind(settings)

    def visit(self, req: Request, limit: Limit, subject: Subject) -> Visit:
        destination = subject.destination
        visitor = self._visitors.describe(req, on_pixel=destination is None)
        event = _new_event(subject.event, visitor)
        counter_key = keys.counter(limit.name, visitor.network_hash)
        visit = Visit(counter_key, visitor.rate_limit, limit.when_over, visitor, event, subject)
        if destination:
            visit.location = location_of(destination, event.event_id, self._click_id_parameters)
        if event.kind is Kind.EMAIL_CLICK:
            event.subnet_hash = self._visitors.subnet_hash(visitor)
        elif visitor.agent is Agent.PROXY:  # Its many readers have one address and user agent.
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
        """Queue the visit's event, and flag it with what the counters found."""
        if self._looks_for_duplicates and not visit.nonce:
            visit.duplicate_key = _duplicate_key(visit)
        if (verdict := await self._intake.submit(visit)) is not PASSED:
            self._check_throttled(verdict)
            if verdict.is_unrecorded:
                self._tallies.add(Tally.UNRECORDED)
            visit.take(verdict)

    def refused(self) -> None:
        self._tallies.add(Tally.REFUSED)

    async def count_refused(self, req: Request, limit: Limit) -> None:
        """As `refused`, where forged links count toward the address's limit."""
        network_hash, rate_limit = self._visitors.client_of(req)
        hit = Hit(keys.counter(limit.name, network_hash), rate_limit, limit.when_over)
        self._check_throttled(await self._intake.submit(hit))
        self.refused()

    async def count_attempt(self, req: Request, *, is_wrong: bool, at: str = "credentials") -> None:
        """After too many wrong credentials the right one is refused too, or guessing goes on."""
        hit = (Hit if is_wrong else FreeHit)(*self._attempts(req, at))
        self._check_locked_out(await self._intake.submit(hit))
        if is_wrong:
            self._tallies.add(Tally.WRONG_CREDENTIALS)

    async def deposit(self, req: Request, record: Record, at: str) -> None:
        """Queue a record that came with the right credential, or raise."""
        verdict = await self._intake.submit(
            Deposit(*self._attempts(req, at), encode_record(record))
        )
        self._check_locked_out(verdict)
        if verdict.is_unrecorded:
            raise TimeoutError("neither Redis nor the spool took a conversion")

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

    def _attempts(self, req: Request, at: str) -> tuple[str, int, Verdict]:
        key = keys.counter(at, self._visitors.client_of(req)[0])
        return key, _WRONG_CREDENTIALS_PER_MINUTE, THROTTLED

    def _check_locked_out(self, verdict: Verdict) -> None:
        if verdict.is_throttled:
            self._tallies.add(Tally.LOCKED_OUT)
        self._check_throttled(verdict)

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
    """Where the link gives a client id or a country, that stands."""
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
