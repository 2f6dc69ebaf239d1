"""Storing a chunk of a checked file, or working out what that would change."""

import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct
from redis import Redis, RedisError

from shared.conversions.matching import Update, add_postbacks, changed_in
from shared.conversions.money import ZERO
from shared.conversions.state import Conversion
from shared.db.database import Database
from shared.deliveries import conversion_deliveries
from shared.deliveries.delivery_store import Target
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import decode_record, postbacks_in
from shared.pipeline.spool import Spool
from shared.redis.vitals import Role, Vitals

_MOST_WAITING, _PATIENCE_SECONDS = 5000, 5


class Stored(NamedTuple):
    updates: list[Update]
    counts: dict[str, int]


class Change(Struct):
    conversions: int = 0
    sums: dict[str, Decimal] = {}


class Preview(Struct):
    counts: dict[str, int]
    changes: dict[tuple[str, str], Change]
    """By status and currency."""
    unmatched: int = 0
    """How many of the changed conversions have no known click."""


def store(
    database: Database, chunk: str, forward_to: Sequence[str], *, dry_run: bool = False
) -> Stored:
    """Safe to repeat."""
    batch = postbacks_in([decode_record(line) for line in chunk.encode().splitlines()])
    with database.writing(dry_run=dry_run) as db:
        updates = add_postbacks(db, batch)
        changed = changed_in(updates)
        conversion_deliveries.schedule(db, changed, list(map(Target, forward_to)))
    unchanged = len({each.conversion_id for each in batch}) - len(changed)
    return Stored(updates, {"stored": len(changed), "unchanged": unchanged})


def preview(database: Database, chunks: Iterable[str]) -> Preview:
    result = Preview({"stored": 0, "unchanged": 0}, defaultdict(Change))
    for chunk in chunks:
        stored = store(database, chunk, forward_to=[], dry_run=True)
        for name, count in stored.counts.items():
            result.counts[name] += count
        for update in stored.updates:
            if update.before:
                _add(result, update.before, -1)
            _add(result, update.after, +1)
        result.unmatched += sum(not each.matched for each in changed_in(stored.updates))
    return result


def queue_for_log(spool: Spool, redis: Redis, records: Sequence[bytes]) -> None:
    """Waits while a worker catches up, so that a long file doesn't hold up new events."""
    inbox, vitals = Inbox(redis), Vitals(redis)
    with suppress(RedisError):
        give_up_at = time.monotonic() + _PATIENCE_SECONDS
        while (
            inbox.backlog().events > _MOST_WAITING
            and Role.STORE in vitals.running_roles()
            and time.monotonic() < give_up_at
        ):
            time.sleep(0.05)
    spool.queue(inbox, records)


def _add(result: Preview, conversion: Conversion, sign: int) -> None:
    currency = conversion.currency or ""
    change = result.changes[conversion.status, currency]
    change.conversions += 0 if conversion.only_refunds else sign
    for name in ("payout", "amount", "refunded"):
        change.sums[name] = change.sums.get(name, ZERO) + sign * (getattr(conversion, name) or 0)
    if payout := conversion.payout_still_pending:
        pending = result.changes["pending", currency].sums
        pending["payout"] = pending.get("payout", ZERO) + sign * payout
