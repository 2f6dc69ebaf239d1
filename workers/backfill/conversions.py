"""`import conversions`: store a chunk of postbacks that were read from a file."""

from shared.db.database import Database
from shared.imports.conversions import store_reports
from shared.logs import print_event_lines
from shared.pipeline.records import decode_record, log_lines, postbacks_in
from workers.backfill import Step


def import_conversions(database: Database, lines: str, *, forward_to: list[str]) -> Step:
    batch = postbacks_in([decode_record(line) for line in lines.encode().splitlines()])
    updates, counts = store_reports(database, batch, forward_to, dry_run=False)
    print_event_lines(log_lines([row for update in updates for row in update.reports]))
    return Step(counts=counts, cursor=None)
