"""Marking reports with their import, and making the records that take an import back."""

from msgspec.structs import replace
from sqlalchemy import Connection, select

from shared import timestamps
from shared.conversions import conversion_store
from shared.conversions.postback import Postback, Status
from shared.conversions.tables import conversions
from shared.history.tables import history

_CHUNK = 500


def import_id_of(db: Connection, change_id: int | None) -> str:
    """An import's entry in the history, with its time: logs outlive a database, and its ids."""
    at = db.scalar(select(history.c.at).where(history.c.id == change_id))
    return f"{change_id}-{timestamps.to_ms(at)}" if at else "preview"


def next_undos(db: Connection, import_id: str, after: str) -> tuple[list[Postback], str]:
    """Undos for the next few conversions that have the import's rows, and a cursor, or ""."""
    key = conversions.c.conversion_id
    has_it = conversions.c.reports.contains(f'"import_id":"{import_id}"')
    query = select(conversions).where(key > after, has_it).order_by(key).limit(_CHUNK)
    undos, cursor = [], ""
    for stored in conversion_store.fetch(db, query):
        cursor = stored.conversion.conversion_id
        rows = [x for x in stored.reports if x.import_id == import_id and not x.is_undo]
        undos += map(_undo_of, rows[:1])
    return undos, cursor


def _undo_of(row: Postback) -> Postback:
    unsaid = dict.fromkeys(("currency", "payout", "amount", "refunded", "changed_at", "arrived"))
    return replace(row, is_undo=True, timestamp=timestamps.now(), status=Status.UNCHANGED, **unsaid)
