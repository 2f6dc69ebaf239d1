"""`backfill logs`: store a chunk of events that were read from log files."""

import msgspec

from shared.db.database import Database
from shared.events.event import decode_event, encode_lines
from shared.logs import print_event_lines
from shared.pipeline.records import START, decode_record, postbacks_in
from shared.pipeline.storing import Policy, add_events, add_records
from workers.backfill.step import Step


def backfill_logs(
    database: Database, lines: str, *, dry_run: bool = False, **options: object
) -> Step:
    policy = msgspec.convert(options, Policy)
    documents = lines.encode().splitlines()
    batch = [decode_event(line) for line in documents if not line.startswith(START)]
    records = [decode_record(line) for line in documents if line.startswith(START)]
    with database.writing(dry_run=dry_run) as db:
        again = add_records(db, records, policy).to_store_again
    with database.writing(dry_run=dry_run) as db:
        stored = add_events(db, batch + again, policy)
    if not dry_run:
        print_event_lines(
            encode_lines([*postbacks_in(records), *stored.changes.corrected, *stored.changes.new])
        )
    counts = {
        "stored": len(stored.changes.new),
        "already stored": len(batch) - len(stored.changes.new) - stored.too_old - stored.erased,
        "corrected": len(stored.changes.corrected),
        "conversions and registrations": len(records),
        "past retention": stored.too_old,
        "of erased messages": stored.erased,
    }
    return Step(counts=counts, cursor=None)
