"""`backfill set-aside`: try again the entries that could not be stored."""

from collections import Counter
from contextlib import suppress

import msgspec

from shared.db.database import Database
from shared.events import set_aside
from shared.events.event import encode_lines
from shared.events.set_aside import Unreadable
from shared.first_release import SET_ASIDE_REASONS
from shared.logs import print_event_lines
from shared.pipeline.inbox import Batch, read_entries
from shared.pipeline.records import postbacks_in
from shared.pipeline.storing import Policy, add_events, add_records
from workers.backfill.step import Step
from workers.ingest import UNSTORABLE

_CHUNK = 200


def backfill_set_aside(
    database: Database,
    cursor: str | None,
    *,
    dry_run: bool = False,
    only_records: bool = False,
    **options: object,
) -> Step:
    with database.reading() as db:
        entries = set_aside.after(
            db, cursor or "", _CHUNK, SET_ASIDE_REASONS if only_records else ()
        )
    policy = msgspec.convert(options, Policy)
    counts = Counter(_try_again(database, entry, policy, dry_run) for entry in entries)
    return Step(counts=counts, cursor=entries[-1].entry_id if len(entries) == _CHUNK else None)


def _try_again(database: Database, entry: Unreadable, policy: Policy, dry_run: bool) -> str:
    batch = read_entries([(entry.entry_id.encode(), entry.fields())], Batch())
    with suppress(*UNSTORABLE):
        if not batch.unreadable:
            with database.writing(dry_run=dry_run) as db:
                again = add_records(db, batch.records, policy).to_store_again
                stored = add_events(db, batch.events + again, policy, batch.paths)
                set_aside.remove(db, entry.entry_id)
            if not dry_run:
                print_event_lines(
                    encode_lines([*postbacks_in(batch.records), *stored.changes.current])
                )
            return "purged or erased" if stored.too_old or stored.erased else "stored"
    return "still set aside"
