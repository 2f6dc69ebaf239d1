"""Marking reports with their import, and making the records that take an import back."""

from collections.abc import Iterator

from msgspec.structs import replace
from sqlalchemy import Connection, select

from clickseal import InvalidInput
from shared import timestamps
from shared.conversions import conversion_store
from shared.conversions.postback import Postback, Status
from shared.conversions.state import StoredConversion, merged
from shared.conversions.tables import conversions
from shared.db.database import Database
from shared.history.change import CannotUndo
from shared.history.tables import history

_CHUNK = 500


def import_id_of(db: Connection, change_id: int | None) -> str:
    """An import's entry in the history, with its time: logs outlive a database, and its ids."""
    at = db.scalar(select(history.c.at).where(history.c.id == change_id))
    return f"{change_id}-{timestamps.to_ms(at)}" if at else "preview"


def undos(database: Database, import_id: str) -> Iterator[list[Postback]]:
    """An undo for each conversion that has rows of the import, a chunk at a time."""
    key, after = conversions.c.conversion_id, ""
    has_rows = conversions.c.reports.contains(f'"import_id":"{import_id}"')
    query = select(conversions).where(has_rows).order_by(key).limit(_CHUNK)
    while True:
        with database.reading() as db:
            if not (found := conversion_store.fetch(db, query.where(key > after))):
                return
        after = found[-1].conversion.conversion_id
        yield [undo for stored in found if (undo := _undo_of(stored, import_id))]


def _undo_of(stored: StoredConversion, import_id: str) -> Postback | None:
    rows = [each for each in stored.reports if each.import_id == import_id]
    row = max(rows, key=lambda each: bool(each.click_id))  # GA4's refund needs the click.
    if row.is_undo:
        return None
    unsaid = dict.fromkeys(("currency", "payout", "amount", "refunded", "changed_at", "arrived"))
    undo = replace(row, is_undo=True, timestamp=timestamps.now(), status=Status.UNCHANGED, **unsaid)
    try:
        merged(stored, [undo])
    except InvalidInput as error:
        name = row.txid or row.click_id
        raise CannotUndo(f"later reports of {name} depend on this import: {error}") from None
    return undo
