"""The event: one shape for the inbox, the spool, the log, the export, the API and webhooks."""

import random
import re
from enum import StrEnum

import msgspec
from msgspec import Struct, field

from clickseal.email_link import MAX_ID_LENGTH
from shared import timestamps
from shared.kinds import Kind
from shared.reasons import BLOCKING, OF_MACHINES, REPEATS, WARNING, Reason
from shared.timestamps import Timestamp


class Decision(StrEnum):
    ALLOW = "allow"
    WARN = "warn"
    BLOCK = "block"


class Agent(StrEnum):
    HUMAN = "human"
    PROXY = "proxy"
    PREFETCH = "prefetch"
    SCANNER = "scanner"
    BOT = "bot"


class Device(StrEnum):
    DESKTOP = "desktop"
    PHONE = "phone"
    TABLET = "tablet"
    OTHER = "other"


class Network(StrEnum):
    HOSTING = "hosting"
    RELAY = "relay"


PEOPLE = frozenset({Agent.HUMAN, Agent.PROXY})
CLICK_ID = re.compile("[0-9a-f]{32}")
"""What `click_id_of` gives."""


class Event(Struct, kw_only=True, omit_defaults=True, gc=False):
    event_id: str
    timestamp: Timestamp
    kind: Kind
    decision: Decision
    reason_codes: tuple[str, ...] = field(name="reasonCodes")
    agent: Agent
    counted: bool
    country_detected: str | None
    ip_hash: str
    ua_hash: str
    # The rest are left out of the JSON where they don't apply.
    destination_host: str | None = None
    link_hash: str | None = None
    client_id: str | None = None
    campaign: str | None = None
    rid: str | None = None
    pid: str | None = None
    pl: str | None = None
    ad_id: str | None = None
    creative_id: str | None = None
    dsp: str | None = None
    tracking_code: str | None = None
    nonce_hash: str | None = None
    message_id: str | None = None
    tenant_id: str | None = None
    method: str | None = None
    """Set only for `HEAD` requests, which never set a message's times."""
    subnet_hash: str | None = None
    """An email click's IPv4 /16 or IPv6 /32, for finding sweeps. All hosting networks share one."""
    redis_late: bool | None = None
    """Redis answered too late. It may queue a copy with its own verdict, which this replaces."""
    session_id: str | None = None
    """The page's own GA4 session."""
    device: str | None = None
    browser: str | None = None
    os: str | None = None
    referrer_host: str | None = None
    network: str | None = None
    override_id: str | None = None
    """The override that caught it. It is counted when the event is stored, and has no column."""

    def flag(self, reason: str) -> None:
        """Add a reason, and update the decision, agent and `counted`. Order does not matter."""
        self.reason_codes = tuple(sorted({*self.reason_codes, str(reason)}))
        if reason in BLOCKING:
            self.decision = Decision.BLOCK
        elif reason in WARNING and self.decision is Decision.ALLOW:
            self.decision = Decision.WARN
        elif reason in OF_MACHINES:
            is_gateway = self.kind is Kind.EMAIL_CLICK and reason != Reason.NOT_A_BROWSER
            self.agent = Agent.SCANNER if is_gateway or self.agent is Agent.SCANNER else Agent.BOT
            self.device = self.browser = self.os = None
        self.counted = counts(self.decision, self.agent, self.reason_codes)


FIELDS: tuple[str, ...] = tuple(x for x in Event.__struct_encode_fields__ if x != "override_id")
"""Those that are stored, as they are named in JSON."""

encode_event = msgspec.json.Encoder().encode
encode_lines = msgspec.json.Encoder().encode_lines
_decoder = msgspec.json.Decoder(Event)


def counts(decision: Decision, agent: Agent, reason_codes: tuple[str, ...]) -> bool:
    return decision is Decision.ALLOW and agent in PEOPLE and REPEATS.isdisjoint(reason_codes)


def new_event_id(ms: int) -> str:
    """A UUID v7. Ids that rise with time keep inserts at one end of the index."""
    # An id need not be unguessable, and `uuid` is slower: its system call releases the GIL.
    digits = (ms << 72 | random.getrandbits(72)).to_bytes(15).hex()
    return f"{digits[:8]}-{digits[8:12]}-7{digits[12:15]}-8{digits[15:18]}-{digits[18:]}"


def click_id_of(event_id: str) -> str:
    """An event's id without its dashes, since some networks take only letters and digits."""
    return event_id.replace("-", "")


def ad_client_id(nonce: str, form: str) -> str:
    """An ad click's client id. It comes from the nonce, so a duplicate click gets the same."""
    if form == "numeric":
        return client_id_from(nonce)
    return f"{nonce[:8]}-{nonce[8:12]}-4{nonce[13:16]}-8{nonce[17:20]}-{nonce[20:]}"


def client_id_from(hex_digest: str) -> str:
    """Two numbers, as Google's tag makes a client id."""
    number = int(hex_digest[:16], 16)
    return f"{number >> 33}.{number & 0x7FFF_FFFF}"


def decode_event(data: bytes) -> Event:
    """The event in a JSON document, fixed so that every database can hold it; or `ValueError`."""
    event = _decoder.decode(data)
    # Only a string with an escape, or a long one, can need fixing.
    if b"\\" in data or max(map(len, data.split(b'"'))) > MAX_ID_LENGTH:
        for name in event.__struct_fields__:
            if type(value := getattr(event, name)) is str:
                setattr(event, name, storable_text(value))
        event.reason_codes = tuple(map(storable_text, event.reason_codes))
    event.timestamp = timestamps.parse(event.timestamp)
    return event


def storable_text(text: str) -> str:
    """Text without NUL, which PostgreSQL refuses, and cut to fit an index or a log line."""
    return text[:MAX_ID_LENGTH].replace("\0", "\ufffd")
