"""Sends made-up visitors through the running service, and copies their events into the past."""

import http.client
import math
import random
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from urllib.parse import urlsplit

from msgspec.structs import replace
from sqlalchemy import delete, update

from cli.demo.short_links import SHORT_LINKS, SINGLE_USE_LINKS
from cli.demo.visitors import Visitor, Visitors
from cli.stored_codes import StoredCodes
from clickseal import ClicksealError
from clickseal.email_link import DEFAULT_TENANT
from clickseal.signing import now_ms
from shared import timestamps
from shared.clickhouse.changes import note_changes
from shared.config import environment
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.conversions.postback import Postback
from shared.conversions.reading import read_postback
from shared.db.database import Database
from shared.events import event_store
from shared.events.event import Decision, Event, encode_event, new_event_id
from shared.links import link_store
from shared.links.redis_copy import RedisCopy
from shared.links.tables import tracking_codes
from shared.messages.message import Sent, Tracking
from shared.messages.recipients import Recipients
from shared.messages.tables import outbound_messages
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import encode_record
from shared.redis.client import connect_redis
from shared.totals import totals_store
from web.server import local_address

_VISITORS, _DAYS, _DAY_MS = 330, 60, 86_400_000
_UNTIL_CODES_ARE_KNOWN_SECONDS = 1


def variables(given: Mapping[str, str]) -> dict[str, str]:
    """Only the address and the password carry over: nothing may reach a real database or GA4."""
    kept = {name: given[name] for name in ("HOST", "PORT", "ADMIN_TOKEN") if name in given}
    return kept | {"DATA_DIR": f"{environment.data_dir(given)}-demo", "STORE_ADDRESSES": "true"}


def mark(settings: Settings) -> None:
    settings.demo_marker.write_text("The traffic in this folder is made up. Delete it at will.\n")


def fill(settings: Settings, database: Database) -> None:
    """Real requests make the events. Only the web tier sets the time, so they are then replaced by
    copies that are spread over the past, and queued in the inbox."""
    with database.reading() as db:
        if event_store.page(db, [], limit=1):
            return
    redis = connect_redis(settings.redis_url)
    inbox, recipients = Inbox(redis), Recipients(settings)
    with database.writing() as db:
        link_store.change_many(db, SHORT_LINKS | SINGLE_USE_LINKS)
        made_at = timestamps.now(-(_DAYS + 1) * 86400)  # Before their first clicks.
        db.execute(update(tracking_codes).values(created_at=made_at, split_since=made_at))
    RedisCopy(redis).catch_up(database, known=None)  # Or the web tier would wait for its next poll.
    time.sleep(_UNTIL_CODES_ARE_KNOWN_SECONDS)
    made_up = Visitors(Signers(settings), StoredCodes(settings).signing().require_links())
    visitors = {f"mail-{number}": made_up.new(f"mail-{number}") for number in range(_VISITORS)}
    started_ms = now_ms()
    _send(settings, visitors.values())
    _wait_until_stored(inbox)
    with database.writing() as db:
        originals = event_store.remove(db, limit=100 * _VISITORS)
        totals_store.adjust(db, added=[], removed=originals)
        note_changes(db, changed=[], removed=originals)
        db.execute(delete(outbound_messages))
    for days_ago in range(_DAYS):
        inbox.append(map(encode_record, _sent_earlier(visitors, recipients, started_ms, days_ago)))
        copies = list(_earlier(originals, days_ago))
        inbox.append(map(encode_event, copies))
        inbox.append(map(encode_record, _sales(copies, settings.attribution_days)))
    _wait_until_stored(inbox)


def _send(settings: Settings, visitors: Iterable[Visitor]) -> None:
    with closing(http.client.HTTPConnection(*local_address(settings), timeout=30)) as connection:
        for visitor in visitors:
            headers = {"X-Forwarded-For": visitor.address, "Referer": visitor.referrer}
            for link, agent in visitor.requests:
                target = urlsplit(link)._replace(scheme="", netloc="").geturl()
                connection.request("GET", target, headers=headers | {"User-Agent": agent})
                connection.getresponse().read()


def _earlier(originals: list[Event], days_ago: int) -> Iterator[Event]:
    for event in originals:
        if before := _how_long_before(event.message_id or event.ip_hash, days_ago):
            ms = timestamps.to_ms(event.timestamp) - before
            yield replace(
                event,
                event_id=new_event_id(ms),
                timestamp=timestamps.from_ms(ms),
                message_id=event.message_id and f"{event.message_id}-{days_ago}",
                nonce_hash=None,
            )


def _sent_earlier(
    visitors: dict[str, Visitor], recipients: Recipients, ms: int, days_ago: int
) -> Iterator[Sent]:
    for number, (name, visitor) in enumerate(visitors.items()):
        if visitor.campaign and (before := _how_long_before(name, days_ago)):
            sent_at = timestamps.from_ms(ms - before - _DAY_MS // 24)
            sent = Sent(
                DEFAULT_TENANT,
                f"{name}-{days_ago}",
                sent_at,
                visitor.campaign,
                signed_for=Tracking.BOTH,
            )
            # Only the daily mail goes to the same people again.
            reader = number if visitor.campaign == "daily-deals" else number + days_ago * _VISITORS
            yield recipients.add_to(sent, [f"reader{reader}@mail.example"])


def _how_long_before(visitor: str, days_ago: int) -> int | None:
    """Some visitors came that day, at any hour. There are fewer in the past, and in waves."""
    chance = random.Random(f"{visitor}{days_ago}")
    if chance.random() > (1 - days_ago / 130) * (0.8 + 0.2 * math.sin(days_ago)):
        return None
    return int((days_ago + chance.random()) * _DAY_MS)


def _wait_until_stored(inbox: Inbox) -> None:
    while (backlog := inbox.backlog()).events:
        if backlog.oldest_seconds > 60:
            raise ClicksealError(
                "the worker is not storing the sample traffic. See its messages above."
            )
        time.sleep(0.1)


def _sales(events: list[Event], attribution_days: int) -> Iterator[Postback]:
    """Made-up sales for some clicks, including a few bots'. A retailer's earn a commission, and
    the shop's own don't. Recent ones are pending, and some are refunded, in whole or in part."""
    for event in events:
        chance = random.Random(f"{event.ip_hash}{event.timestamp[:10]}{event.link_hash}")
        is_own = event.destination_host == "shop.example"
        has_arrived = event.decision is not Decision.BLOCK and (is_own or event.rid)
        if not has_arrived or chance.random() > (0.05 if event.counted else 0.01):
            continue
        price = random.Random(event.pid or event.destination_host).randrange(20, 160) - 0.1
        sums = {"amount": price} if is_own else {"amount": price, "payout": price * 0.08}
        is_recent = event.timestamp > timestamps.now(-5 * 86400)
        values = {
            "txid": f"A{chance.randrange(10**7):07}",
            "click_id": event.event_id if chance.random() > 0.03 else "",
            **{name: f"{each:.2f}" for name, each in sums.items()},
            "currency": "USD",
            "status": "pending"
            if is_recent
            else chance.choices(["approved", "rejected"], [12, 1])[0],
        }
        reports = [values]
        if values["status"] == "approved" and chance.random() < 0.12:
            part = chance.choice([0.25, 0.5, 1])
            refund = {name: f"{float(values[name]) * part:.2f}" for name in sums}
            reports.append(values | refund | {"status": "refunded"})
        source = "shop" if is_own else "affiliate-network"
        bought_ms = min(
            timestamps.to_ms(event.timestamp) + chance.randrange(_DAY_MS // 24), now_ms()
        )
        for each in reports:
            yield read_postback(
                each,
                source,
                attribution_days,
                decimal_mark=".",
                occurred_at=timestamps.from_ms(bought_ms),
            )
