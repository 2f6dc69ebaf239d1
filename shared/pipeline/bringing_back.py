"""Bringing events back from ClickHouse, for work that must find or change them.

They return as they were, and move no total. The work is then done as it is for any stored event,
and they are let go again later. No transaction is open while ClickHouse is asked.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Connection, select, union

from shared.clickhouse import day_counts, releases, writing
from shared.clickhouse.client import IN_PERIOD, ClickHouse
from shared.clickhouse.state import lost_days, read_state
from shared.clickhouse.tables import clickhouse_changes
from shared.db import bulk
from shared.db.database import Database, Lock, lock
from shared.events import event_store, waiting
from shared.events.event import Event
from shared.events.tables import events
from shared.messages import early_clicks, message_store
from shared.messages.campaign_totals import CampaignTotals
from shared.messages.message import KEY, MessageKey, Tracking, among
from shared.messages.tables import outbound_messages
from shared.pipeline import choosing, erasure, late_campaigns
from shared.timestamps import Timestamp
from shared.totals.coverage import purge_horizon

_WHERE = f"WHERE {IN_PERIOD} AND"


class Overtaken(Exception):
    """What was fetched may be stale or short: events were moved or lost meanwhile. Try again."""


class Retrieval:
    """One attempt. Make it in the transaction that reads which work is to be done."""

    def __init__(self, db: Connection, database: Database, clickhouse: ClickHouse) -> None:
        self._database, self._clickhouse = database, clickhouse
        self._state, self._conditions = read_state(db), _conditions(db)
        self._fetched: dict[str, Event] = {}
        self.since, self.until = purge_horizon(db).kept_since, releases.released_until(db)

    def fetch_chunk(
        self, since: Timestamp, until: Timestamp, condition: str = "true", **values: Sequence[str]
    ) -> Timestamp:
        """As `fetch`, for about a chunk of the events. Returns the time before which it has all."""
        since = max(since, self.since)
        where, parameters = f"{_WHERE} ({condition})", self._parameters(since, until, values)
        until = self._clickhouse.end_of_chunk(since, where, parameters) or until
        self.fetch(since, until, condition, **values)
        return until

    def fetch(
        self, since: Timestamp, until: Timestamp, condition: str, **values: Sequence[str]
    ) -> None:
        """Read the events that only ClickHouse holds, of those that an SQL condition selects."""
        where, parameters = f"{_WHERE} ({condition})", self._parameters(since, until, values)
        listed = self._clickhouse.rows(f"SELECT DISTINCT event_id FROM events {where}", parameters)
        # Check first and read second, so that no erased event comes back. If its erasure was copied
        # before the check, ClickHouse no longer has it. If not, the database has its row or a note.
        if missing := self._unknown_to_the_database([event_id for (event_id,) in listed]):
            found = self._clickhouse.events(where, parameters)
            self._fetched |= {x.event_id: x for x in found if x.event_id in missing}

    @contextmanager
    def storing(self) -> Iterator[Connection]:
        """A transaction in which the fetched events are in the database. Raises `Overtaken`."""
        self._check_for_a_new_loss()
        with self._database.writing() as db:
            lock(db, Lock.EVENTS)
            if _conditions(db) != self._conditions:
                raise Overtaken
            releases.note_move(db)
            event_store.insert_unseen(db, list(self._fetched.values()))
            yield db

    def _check_for_a_new_loss(self) -> None:
        """Until the copy notices one, an event that ClickHouse lacks would pass for a new one."""
        survey, state = writing.survey(self._clickhouse), self._state
        with self._database.reading() as db:
            expected = day_counts.expected_rows(db)
        if not state or survey.copy_id != state.copy_id:
            raise Overtaken
        if survey.version < state.copied_version or survey.rows < expected:
            raise Overtaken

    def _unknown_to_the_database(self, ids: Sequence[str]) -> set[str]:
        """An event with a note but no row was removed, and ClickHouse is yet to follow."""
        with self._database.reading() as db:
            columns = (events.c.event_id, clickhouse_changes.c.event_id)
            known = union(*(select(x).where(bulk.among(db, x, ids)) for x in columns))
            return set(ids).difference(db.scalars(known))

    def _parameters(
        self, since: Timestamp, until: Timestamp, values: Mapping[str, Sequence[str]]
    ) -> dict[str, Any]:
        return {**values, "since": max(since, self.since), "until": min(until, self.until)}


def repeat_changes(db: Connection, whole: dict[MessageKey, bool], default: Tracking) -> None:
    """Apply erasures, campaigns, choices and times of sending to messages whose events are back.

    `whole` says of each message whether its reader refused tracking meanwhile.
    """
    erased = message_store.erased(db, list(whole))
    erasure.erase(db, sorted(erased))
    if not (keys := [key for key in whole if key not in erased]):
        return
    choosing.apply(db, [key for key in keys if whole[key]], default)
    has_a_campaign = outbound_messages.c.campaign_arrived.is_not(None)
    named = select(*KEY).where(among(db, outbound_messages, keys), has_a_campaign)
    late_campaigns.begin(db, [MessageKey(*row) for row in db.execute(named).all()])
    message_store.recompute_times(db, keys, purge_horizon(db).kept_since)
    CampaignTotals(db).settle(keys)
    sent = {key: at for key, at in message_store.sent_times(db, keys).items() if at}
    if early := early_clicks.unflagged(db, sent):
        waiting.add_late_events(db, early, {})


def _conditions(db: Connection) -> object:
    """All that must stay the same from the start of a retrieval to its end."""
    state = read_state(db)
    is_filled = bool(state and state.complete_at)
    return releases.count_moves(db), purge_horizon(db), lost_days(db), is_filled
