"""Storing a batch of records. As with events, it is safe to repeat, in any order."""

from collections.abc import Sequence

from sqlalchemy import Connection

from shared.records import Postback, Record, Sent
from shared.store.conversions import add_postbacks
from shared.store.policy import Policy
from shared.store.registration import Outcome, register


def add_records(db: Connection, batch: Sequence[Record], policy: Policy) -> Outcome:
    add_postbacks(db, postbacks_in(batch), policy.conversions_to)
    return register(db, [each for each in batch if isinstance(each, Sent)])


def postbacks_in(batch: Sequence[Record]) -> list[Postback]:
    """These are logged, as events are."""
    return [each for each in batch if isinstance(each, Postback)]
