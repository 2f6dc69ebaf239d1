"""What became of a message."""

from typing import Any

from sqlalchemy import Connection, func, select

from shared.db.messages import TIMES, MessageKey, belongs_to, is_of
from shared.db.tables import events, outbound_messages

_COUNTS = dict(zip(("opens", "clicks", "human_opens", "human_clicks"), TIMES.values(), strict=True))


def message_report(db: Connection, key: MessageKey) -> dict[str, Any] | None:
    """The message's row, with counts of its stored events."""
    row = db.execute(select(outbound_messages).where(belongs_to(outbound_messages, key))).first()
    if row is None:
        return None
    counts = [func.count().filter(is_of(*which)).label(name) for name, which in _COUNTS.items()]
    return (
        row._asdict() | db.execute(select(*counts).where(belongs_to(events, key))).one()._asdict()
    )
