"""`import conversions`: store a chunk of postbacks that were read from a file."""

from shared.conversions.matching import add_postbacks, changed_in
from shared.db.database import Database
from shared.deliveries import conversion_deliveries
from shared.deliveries.delivery_store import Target
from shared.events.event import encode_lines
from shared.logs import print_event_lines
from shared.pipeline.records import decode_record, postbacks_in
from workers.backfill import Step


def import_conversions(
    database: Database,
    lines: str,
    *,
    forward_to: list[str],
    is_logged: bool = True,
    dry_run: bool = False,
) -> Step:
    batch = postbacks_in([decode_record(line) for line in lines.encode().splitlines()])
    with database.writing(dry_run=dry_run) as db:
        updates = add_postbacks(db, batch)
        changed = changed_in(updates)
        conversion_deliveries.schedule(db, changed, list(map(Target, forward_to)))
    if is_logged and not dry_run:
        print_event_lines(encode_lines([row for update in updates for row in update.reports]))
    unchanged = len({each.conversion_id for each in batch}) - len(changed)
    return Step(counts={"stored": len(changed), "unchanged": unchanged}, cursor=None)
