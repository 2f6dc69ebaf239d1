"""`backfill set-aside`: try again the entries that could not be stored."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from shared.db.database import Database
from shared.event import encode_lines
from shared.logs import print_event_lines
from shared.redis.inbox import Batch, Unreadable, read_entries
from shared.store import set_aside
from shared.store.deliveries import Target
from shared.store.events import add_events
from shared.store.records import add_records, postbacks_in
from workers.backfill.step import Step
from workers.ingest import UNSTORABLE

_CHUNK = 200


def backfill_set_aside(
    database: Database,
    cursor: str | None,
    *,
    forward_to: Sequence[str],
    conversions_to: Sequence[str] = (),
    dry_run: bool = False,
    only_records: bool = False,
) -> Step:
    with database.reading() as db:
        entries = set_aside.after(db, cursor or "", _CHUNK, only_records=only_records)
    targets = (list(map(Target, forward_to)), list(map(Target, conversions_to)))
    counts = Counter(_try_again(database, entry, *targets, dry_run) for entry in entries)
    return Step(counts=counts, cursor=entries[-1].entry_id if len(entries) == _CHUNK else None)


def _try_again(
    database: Database,
    entry: Unreadable,
    targets: list[Target],
    conversions_to: list[Target],
    dry_run: bool,
) -> str:
    batch = read_entries([(entry.entry_id.encode(), entry.fields())], Batch())
    with suppress(*UNSTORABLE):
        if not batch.unreadable:
            with database.writing(dry_run=dry_run) as db:
                add_records(db, batch.records, conversions_to)
                stored = add_events(
                    db,
                    batch.events,
                    paths=batch.paths,
                    forward_to=targets,
                    conversions_to=conversions_to,
                )
                set_aside.remove(db, entry.entry_id)
            if not dry_run:
                print_event_lines(
                    encode_lines([*postbacks_in(batch.records), *stored.changes.current])
                )
            return "purged or erased" if stored.too_old or stored.erased else "stored"
    return "still set aside"
