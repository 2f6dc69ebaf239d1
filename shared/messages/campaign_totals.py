"""Keeping campaigns' totals in step with their messages, whose rows the caller has locked.

A message's `outcome` records how it is counted now, so counting it again changes nothing.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, null, select, update

from shared import timestamps
from shared.db import bulk
from shared.messages.message import KEY, OUTCOME, SLOT_SECONDS, SUMS, TRACKING, MessageKey, among
from shared.messages.tables import campaign_totals, outbound_messages

_message = outbound_messages.c


class CampaignTotals:
    """Gathers changes and writes them in one sorted statement, which cannot deadlock."""

    def __init__(self, db: Connection) -> None:
        self._db = db
        self._cells: dict[tuple[Any, ...], Counter[str]] = defaultdict(Counter)

    def withdraw(self, keys: Sequence[MessageKey]) -> None:
        """Take messages out of the totals, before they are erased or their rows change."""
        self._count_as(keys, null())

    def settle(self, keys: Sequence[MessageKey]) -> None:
        """Count the messages by their present outcome, and write all gathered changes."""
        self._count_as(keys, OUTCOME)
        cells = [(*cell, *(sums[name] for name in SUMS)) for cell, sums in self._cells.items()]
        bulk.add_up(self._db, campaign_totals, [each for each in cells if any(each[4:])])
        self._cells.clear()

    def _count_as(self, keys: Sequence[MessageKey], outcome: ColumnElement[Any]) -> None:
        if not keys:
            return
        db, is_changed = self._db, _message.outcome.is_distinct_from(outcome)
        wanted = (among(db, outbound_messages, keys), _message.sent_at.is_not(None), is_changed)
        columns = (
            _message.campaign,
            _message.sent_at,
            _message.outcome,
            outcome.label("new"),
            TRACKING,
        )
        changed = db.execute(select(*KEY, *columns).where(*wanted)).all()
        for tenant_id, _, campaign, sent_at, old, new, tracking in changed:
            for seconds in SLOT_SECONDS:
                starts = timestamps.to_ms(sent_at) // (seconds * 1000) * seconds * 1000
                sums = self._cells[seconds, timestamps.from_ms(starts), tenant_id, campaign or ""]
                for name, (outcomes, trackings) in SUMS.items():
                    if tracking in trackings:
                        sums[name] += (new in outcomes) - (old in outcomes)
        if changed:
            db.execute(update(outbound_messages).where(*wanted).values(outcome=outcome))
