"""What is kept of an uploaded file of conversions: its answers and its account, in the history."""

from typing import Any

import msgspec
from msgspec import Struct
from sqlalchemy import Connection, select

from shared.history import history_store
from shared.history.change import Action, Author
from shared.history.tables import history
from shared.imports.account import Account, Entry
from shared.timestamps import Timestamp

_SUBJECT = "upload:"
_columns = history.c


class Receipt(Struct):
    answers: dict[str, Any]
    """The fields of `Options` that say how the file was read."""
    account: Account
    table: list[Entry]
    """In place of the account's own sums, whose keys JSON can't hold."""
    notes: dict[str, int]
    imported_at: Timestamp | None


def save(db: Connection, by: Author, shape: str, receipt: Receipt) -> None:
    history_store.record(db, by, (Action.CONVERSIONS_IMPORTED, _SUBJECT + shape, None, receipt))


def of_import(db: Connection, change_id: int) -> Receipt | None:
    is_receipt = (_columns.part_of == change_id) & _columns.subject.startswith(_SUBJECT)
    text = db.scalar(select(_columns.after).where(is_receipt))
    return msgspec.json.decode(text, type=Receipt) if text else None


def last_answers(db: Connection, shape: str) -> dict[str, Any]:
    """The answers for the latest file of this shape. If it was undone, they may have been wrong."""
    actions = [Action.CONVERSIONS_IMPORTED]
    for change in history_store.page(db, actions, limit=1, subject=_SUBJECT + shape).changes:
        if not history_store.undos_of(db, [change.id]) and (receipt := of_import(db, change.id)):
            return receipt.answers
    return {}
