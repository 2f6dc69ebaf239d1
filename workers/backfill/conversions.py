"""`import conversions`: store a chunk of postbacks that were read from a file."""

from shared.db.database import Database
from shared.event import encode_lines
from shared.logs import print_event_lines
from shared.records import decode_record
from shared.store.conversions import add_postbacks
from shared.store.deliveries import Target
from shared.store.records import postbacks_in
from workers.backfill.step import Step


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
        news = add_postbacks(db, batch, list(map(Target, forward_to)), only_news=True)
    if is_logged and not dry_run:
        print_event_lines(encode_lines(news))
    return Step(counts={"stored": len(news), "unchanged": len(batch) - len(news)}, cursor=None)
