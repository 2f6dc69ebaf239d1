"""Storing a batch of records. As with events, it is safe to repeat, in any order."""

from collections.abc import Sequence

from sqlalchemy import Connection

from shared.records import Postback, Record, Sent
from shared.store.conversions import add_postbacks
from shared.store.deliveries import Target
from shared.store.registration import register


def add_records(
    db: Connection, batch: Sequence[Record], conversions_to: Sequence[Target] = ()
) -> int:
    """Returns how many were of erased messages."""
    add_postbacks(db, postbacks_in(batch), conversions_to)
    return len(register(db, [each for each in batch if isinstance(each, Sent)]))


def postbacks_in(batch: Sequence[Record]) -> list[Postback]:
    """These are logged, as events are."""
    return [each for each in batch if isinstance(each, Postback)]
