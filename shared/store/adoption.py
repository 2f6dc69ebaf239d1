"""Counting as sent the messages that the first release registered. It kept no time of sending."""

from sqlalchemy import Connection, func, literal_column, select, update

from shared import timestamps
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.db.messages import KEY, MessageKey, among
from shared.db.tables import outbound_messages
from shared.records import Sent
from shared.store.registration import register
from shared.timestamps import Timestamp

_message = outbound_messages.c
# Spelled out, because neither database matches a bound value to the partial index.
_IS_UNKNOWN = _message.outcome == literal_column("'unknown'")


class Adoption:
    """Only registering gave a message a campaign. Each is dated by its campaign's first event."""

    def __init__(self) -> None:
        self._first_seen: dict[tuple[str, str], Timestamp] = {}

    def take_step(self, db: Connection) -> bool:
        """Returns whether there may be more."""
        rows = db.execute(select(*KEY, _message.campaign).where(_IS_UNKNOWN).limit(CHUNK)).all()
        if not rows:
            self._first_seen.clear()
            return False
        if any(
            row.campaign and (row.tenant_id, row.campaign) not in self._first_seen for row in rows
        ):
            self._first_seen = _first_seen(db) | self._first_seen
        lock(db, Lock.EVENTS)
        now = timestamps.now()
        register(
            db,
            [
                Sent(tenant_id, message_id, self._first_seen.get((tenant_id, campaign), now))
                for tenant_id, message_id, campaign in rows
                if campaign
            ],
        )
        done = among(db, outbound_messages, [MessageKey(*row[:2]) for row in rows])
        db.execute(update(outbound_messages).where(done, _IS_UNKNOWN).values(outcome=None))
        return True


def _first_seen(db: Connection) -> dict[tuple[str, str], Timestamp]:
    campaign = (_message.tenant_id, _message.campaign)
    first = func.min(func.coalesce(_message.opened_at, _message.clicked_at))
    rows = db.execute(select(*campaign, first).where(_IS_UNKNOWN).group_by(*campaign))
    return {(tenant_id, name): at or timestamps.now() for tenant_id, name, at in rows}
