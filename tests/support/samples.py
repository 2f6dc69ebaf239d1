"""Settings, visitors and events that many tests share."""

import itertools
import json
from pathlib import Path

from shared import timestamps
from shared.events.event import Agent, Decision, Event, counts, new_event_id
from shared.kinds import Kind

CHROME = (
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) "
    "Chrome/140.0.0.0 Safari/537.36"
)
NAVIGATING = {"Sec-Fetch-Mode": "navigate", "Sec-Fetch-Dest": "document"}
BRAZIL, UNITED_STATES = "200.147.67.142", "8.8.8.8"
HOSTING, APPLE_RELAY = "40.94.1.1", "172.224.226.1"
SHOP = "https://shop.example/p/1?ref=private"

SECRETS = {
    name: f"{name.lower()}-0123456789abcdef"
    for name in (
        *("LOG_SALT", "ADMIN_TOKEN", "OUTBOUND_LINK_SECRET", "SIG_SECRET", "SIGNING_SECRET_KEY"),
        *("TRACKING_SECRET", "SECRET_KEY_BASE", "TRACKING_SALTS"),
    )
}
VARIABLES = SECRETS | {"BASE_URL": "https://links.example", "CLICK_ALLOWED_HOSTS": "shop.example"}
POSTBACK_KEYS = {source: f"{source}-key-0123456789abcdef" for source in ("awin", "shop")}
VARIABLES["POSTBACK_KEYS"] = ",".join(map("=".join, POSTBACK_KEYS.items()))
ADMIN = {"Authorization": f"Bearer {SECRETS['ADMIN_TOKEN']}"}

_CASES = Path(__file__).parents[1] / "cases"
VECTORS = json.loads((_CASES / "vectors.json").read_bytes())
REPORTED = json.loads((_CASES / "reported-inputs.json").read_bytes())
MONEY = json.loads((_CASES / "money.json").read_bytes())
FIELD = json.loads((_CASES / "field-inputs.json").read_bytes())

_visitors = itertools.count()


def an_event(at=None, *, reasons=(), kind=Kind.OUTBOUND_CLICK, agent=Agent.HUMAN, **fields):
    """An event by a new visitor. `at` is a time as text; by default, now."""
    timestamp = timestamps.parse(at) if at else timestamps.now()
    values = {
        "event_id": new_event_id(timestamps.to_ms(timestamp)),
        "counted": counts(Decision.ALLOW, agent, ()),
        "country_detected": "BR",
        "ip_hash": f"{next(_visitors):064x}",
        "ua_hash": "f" * 64,
    }
    event = Event(
        timestamp=timestamp,
        kind=kind,
        decision=Decision.ALLOW,
        reason_codes=(),
        agent=agent,
        **values | fields,
    )
    for reason in reasons:
        event.flag(reason)
    return event


def an_email_event(at=None, link=None, *, message_id="m1", **fields):
    """A click if `link` names one, and otherwise an open."""
    kind = Kind.EMAIL_CLICK if link else Kind.EMAIL_OPEN
    return an_event(
        at, kind=kind, message_id=message_id, tenant_id="default", link_hash=link, **fields
    )
