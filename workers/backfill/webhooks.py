"""`backfill webhooks`: queue again the webhook deliveries that are dead or expired."""

from shared.db.bulk import CHUNK
from shared.db.database import Database
from shared.deliveries import delivery_store
from shared.deliveries.delivery_store import Target
from workers.backfill import Step


def backfill_webhooks(database: Database, cursor: str | None, *, dry_run: bool = False) -> Step:
    with database.writing(dry_run=dry_run) as db:
        keys = delivery_store.revive(db, Target.WEBHOOK, cursor or "", CHUNK)
    return Step(counts={"queued": len(keys)}, cursor=keys[-1] if len(keys) == CHUNK else None)
