"""Keeping campaigns' totals in step with their messages, whose rows the caller has locked.

A message's `outcome` records how it is counted now, so counting it again changes nothing.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from sqlalchemy import ColumnElement, Connection, null, select, update

from shared import timestamps
from shared.db import bulk
from shared.messages.message import OUTCOME, SLOT_SECONDS, SUMS, TRACKING, MessageKey, among
from shared.messages.tables import campaign_totals, outbound_messages

_message = outbound_messages.c
_Cells = dict[tuple[Any, ...], Counter[str]]


@contextmanager
def recounting(
    db: Connection, keys: Sequence[MessageKey], *, moving: Sequence[MessageKey] = ()
) -> Iterator[None]:
    """Count the messages as they are after the block, in one statement that cannot deadlock.

    `moving` are those that the block deletes, or gives another campaign, time or tracking.
    """
    cells: _Cells = defaultdict(Counter)
    _count_as(db, moving, null(), cells)
    yield
    _count_as(db, keys, OUTCOME, cells)
    rows = [(*cell, *(sums[name] for name in SUMS)) for cell, sums in cells.items()]
    bulk.add_up(db, campaign_totals, [row for row in rows if any(row[4:])])


def _count_as(
    db: Connection, keys: Sequence[MessageKey], outcome: ColumnElement[Any], cells: _Cells
) -> None:
    if not keys:
        return
    is_changed = _message.outcome.is_distinct_from(outcome)
    wanted = (among(db, outbound_messages, keys), _message.sent_at.is_not(None), is_changed)
    columns = (_message.tenant_id, _message.campaign, _message.sent_at, _message.outcome)
    changed = db.execute(select(*columns, outcome.label("new"), TRACKING).where(*wanted)).all()
    for tenant_id, campaign, sent_at, old, new, tracking in changed:
        for seconds in SLOT_SECONDS:
            starts = timestamps.to_ms(sent_at) // (seconds * 1000) * seconds * 1000
            sums = cells[seconds, timestamps.from_ms(starts), tenant_id, campaign or ""]
            for name, (outcomes, trackings) in SUMS.items():
                if tracking in trackings:
                    sums[name] += (new in outcomes) - (old in outcomes)
    if changed:
        db.execute(update(outbound_messages).where(*wanted).values(outcome=outcome))
