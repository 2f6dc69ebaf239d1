"""`backfill logs` and `backfill set-aside`: store events that ingest missed."""

from collections import Counter
from contextlib import suppress

import msgspec

from shared.db.database import Database
from shared.events import set_aside
from shared.events.event import decode_event, encode_lines
from shared.events.set_aside import Unreadable
from shared.legacy_data import SET_ASIDE_REASONS
from shared.logs import print_event_lines
from shared.messages.consent import Choice
from shared.messages.message import Erased
from shared.pipeline.inbox import Batch, read_entries
from shared.pipeline.records import START, decode_record, log_lines
from shared.pipeline.storing import Policy, add_events, add_records
from workers.backfill import Step
from workers.ingest import UNSTORABLE


def backfill_logs(
    database: Database, lines: str, *, dry_run: bool = False, **options: object
) -> Step:
    policy = msgspec.convert(options, Policy)
    documents = lines.encode().splitlines()
    batch = [decode_event(line) for line in documents if not line.startswith(START)]
    records = [decode_record(line) for line in documents if line.startswith(START)]
    with database.writing(dry_run=dry_run) as db:
        registered = add_records(db, records, policy)
    with database.writing(dry_run=dry_run) as db:
        stored = add_events(db, batch + registered.to_store_again, policy)
    if not dry_run:
        events = [*stored.changes.corrected, *stored.changes.new]
        print_event_lines(log_lines([*records, *registered.to_log]) + encode_lines(events))
    dropped = stored.too_old + stored.erased + stored.without_consent + stored.deferred
    dropped += stored.waiting + stored.unregistered
    by_readers = sum(isinstance(each, Choice | Erased) for each in records)
    counts = {
        "stored": len(stored.changes.new),
        "already stored": len(batch) - len(stored.changes.new) - dropped,
        "corrected": len(stored.changes.corrected),
        "conversions and registrations": len(records) - by_readers,
        "choices and erasures": by_readers,
        "past retention": stored.too_old,
        "of erased messages": stored.erased,
        "without consent": stored.without_consent,
        "waiting for their registration": stored.waiting,
        "unregistered, with no room to wait": stored.unregistered,
        "to be compared with ClickHouse": stored.deferred,
    }
    return Step(counts=counts, cursor=None)


_CHUNK = 200


def backfill_set_aside(
    database: Database,
    cursor: str | None,
    *,
    dry_run: bool = False,
    only_records: bool = False,
    **options: object,
) -> Step:
    reasons = SET_ASIDE_REASONS if only_records else ()
    with database.reading() as db:
        entries = set_aside.after(db, cursor or "", _CHUNK, reasons)
    policy = msgspec.convert(options, Policy)
    counts = Counter(_store_entry(database, entry, policy, dry_run) for entry in entries)
    return Step(counts=counts, cursor=entries[-1].entry_id if len(entries) == _CHUNK else None)


def _store_entry(database: Database, entry: Unreadable, policy: Policy, dry_run: bool) -> str:
    batch = read_entries([(entry.entry_id.encode(), entry.fields())], Batch())
    with suppress(*UNSTORABLE):
        if not batch.unreadable:
            with database.writing(dry_run=dry_run) as db:
                registered = add_records(db, batch.records, policy)
                stored = add_events(
                    db, batch.events + registered.to_store_again, policy, batch.paths
                )
                set_aside.remove(db, entry.entry_id)
            if not dry_run:
                records = log_lines([*batch.records, *registered.to_log])
                print_event_lines(records + encode_lines(stored.changes.current))
            if stored.waiting:
                return "waiting for their registration"
            if stored.without_consent or stored.unregistered:
                return "without consent"
            return "purged or erased" if stored.too_old or stored.erased else "stored"
    return "still set aside"
