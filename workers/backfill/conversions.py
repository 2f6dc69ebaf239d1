"""`import conversions`: store a chunk of postbacks that were read from a file."""

from shared.db.database import Database
from shared.imports.storing import store
from shared.logs import print_event_lines
from shared.pipeline.records import log_lines
from workers.backfill import Step


def import_conversions(
    database: Database,
    lines: str,
    *,
    forward_to: list[str],
    is_logged: bool = True,
    dry_run: bool = False,
) -> Step:
    updates, counts = store(database, lines, forward_to, dry_run=dry_run)
    if is_logged and not dry_run:
        print_event_lines(log_lines([row for update in updates for row in update.reports]))
    return Step(counts=counts, cursor=None)
