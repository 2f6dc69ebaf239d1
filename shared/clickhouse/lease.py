"""One worker at a time copies. Its lease is in the state's row, so it holds no connection."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Connection, or_, update

from shared import timestamps
from shared.clickhouse.state import State, read_state
from shared.clickhouse.tables import clickhouse_state
from shared.clickhouse.writing import LONG_TIMEOUT_SECONDS, TIMEOUT_SECONDS
from shared.db.database import Database, Lock, limit_time, lock

_LOCK_WAIT_SECONDS = 2
_ROW = clickhouse_state.c


class LeaseLost(Exception):
    """Another worker holds it, or has taken it over."""


class CopyLease:
    """The right to copy, for the length of a `with` block."""

    state: State

    def __init__(self, database: Database) -> None:
        self._database, self._token = database, secrets.token_hex(8)

    def __enter__(self) -> "CopyLease":
        is_available = or_(
            _ROW.leased_until.is_(None),
            _ROW.leased_until < timestamps.now(),
            _ROW.leased_until > timestamps.now(2 * LONG_TIMEOUT_SECONDS),  # By a wrong clock.
        )
        taken = {"lease_token": self._token, "leased_until": timestamps.now(TIMEOUT_SECONDS)}
        with self._database.writing() as db:
            self._update(db, is_available, taken)
        return self

    def __exit__(self, *_: object) -> None:
        is_ours = _ROW.lease_token == self._token
        with self._database.writing() as db:
            db.execute(update(clickhouse_state).where(is_ours).values(leased_until=None))

    @contextmanager
    def writing(
        self, *, seconds: float = TIMEOUT_SECONDS, pause_ingest: bool = False
    ) -> Iterator[Connection]:
        """A transaction that renews the lease for `seconds`, or raises `LeaseLost`."""
        with self._database.writing() as db:
            if pause_ingest:
                limit_time(db, _LOCK_WAIT_SECONDS)  # Ingest queues behind us while we wait.
                lock(db, Lock.EVENTS)
            self.save(db, leased_until=timestamps.now(seconds))
            yield db

    def renew(self, seconds: float = TIMEOUT_SECONDS, **values: Any) -> None:
        """Renew the lease, and save any values of the state."""
        with self._database.writing() as db:
            self.save(db, leased_until=timestamps.now(seconds), **values)

    def save(self, db: Connection, **values: Any) -> None:
        self._update(db, _ROW.lease_token == self._token, values)

    def _update(self, db: Connection, condition: Any, values: dict[str, Any]) -> None:
        is_saved = db.execute(update(clickhouse_state).where(condition).values(values)).rowcount
        if not (state := is_saved and read_state(db)):
            raise LeaseLost
        self.state = state
