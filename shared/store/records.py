"""Storing a batch of records. As with events, it is safe to repeat, in any order."""

from collections.abc import Sequence

from sqlalchemy import Connection

from shared.records import Record
from shared.store.registration import register


def add_records(db: Connection, batch: Sequence[Record]) -> int:
    """Returns how many were of erased messages."""
    return len(register(db, batch))
