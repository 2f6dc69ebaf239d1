"""Totals and events give the same answers, and both equal a count made here."""

import random
from collections import Counter
from copy import deepcopy
from datetime import datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo

import pytest
from freezegun import freeze_time

from shared import timestamps
from shared.db.database import Database
from shared.events.event import Agent, Decision
from shared.kinds import Kind
from shared.messages.message import MessageKey
from shared.pipeline import erasure
from shared.reasons import DISCOUNTING
from shared.reports.filters import EventFilter
from shared.reports.stats import stats
from shared.totals import roll_up
from tests.support.report_sources import copy_events, reading, set_state
from tests.support.rows import purge, store, stored_events, total_up
from tests.support.samples import an_event

pytestmark = pytest.mark.slow

# Clocks change on 8 March in New York, 29 March in Lisbon, and 5 April on both islands.
ZONES = ["UTC", "America/New_York", "Europe/Lisbon", "Asia/Kathmandu", "Pacific/Chatham"]
ZONES += ["Australia/Lord_Howe", "America/Santiago"]
START, DAYS = datetime.fromisoformat("2026-02-20T00:00Z"), 75
# Counted from START: the ends of February and March, the changes of clocks, and the last day.
EDGE_DAYS = [8, 9, 16, 17, 37, 38, 39, 40, 43, 44, 45, DAYS - 1]
PATHS = {"L0": "/a", "L1": "/a/", "L2": "/b/", "L3": "/c/?to=/"}
PAGES = {"L0": "/a", "L1": "/a", "L2": "/b", "L3": "/c?to=/"}
PAGES = {link: f"s.example{path}" for link, path in PAGES.items()}
VALUES = {
    "rid": ["r1", "r2", "r3"],
    "ad_id": ["a1", "a2"],
    "device": ["phone", "desktop"],
    "tenant_id": ["t1", "t2"],
    "kind": list(map(str, Kind)),
    "counted": ["true", "false"],
    "link_hash": list(PATHS),
    "page": ["s.example/a", "s.example/b"],
    "reasonCodes": ["CLICK_FLOOD", "OUT_OF_GEO", "LINK_SWEEP"],
    "why_uncounted": ["bot", "LINK_SWEEP", "CLICK_FLOOD"],
}
GROUPINGS = [None, "hour", "day", "day", "week", "week", "month", *VALUES]


def some_events(chance):
    # Totalling costs by the day, so only some days have events.
    days = [*EDGE_DAYS, *chance.sample(range(DAYS), 10)]
    for _ in range(260):
        at = START + timedelta(
            chance.choice(days),
            minutes=15 * chance.randrange(96),
            milliseconds=-chance.randrange(2),
        )
        kind, fields = chance.choice(list(Kind)), {"device": chance.choice(VALUES["device"])}
        if kind in (Kind.EMAIL_CLICK, Kind.EMAIL_OPEN):
            fields |= {"tenant_id": chance.choice(["t1", "t2"]), "message_id": chance.choice("abc")}
        else:
            fields |= {name: chance.choice([*VALUES[name], None]) for name in ("rid", "ad_id")}
        is_sweep = kind is Kind.EMAIL_CLICK and chance.random() < 0.3
        for link in chance.sample(list(PATHS), 3) if is_sweep else [chance.choice([*PATHS, None])]:
            yield an_event(
                at.isoformat(),
                kind=kind,
                agent=chance.choice([Agent.HUMAN] * 3 + [Agent.BOT]),
                reasons=chance.sample(
                    ["CLICK_FLOOD", "OUT_OF_GEO"], chance.choice([0, 0, 0, 1, 2])
                ),
                **fields | {"link_hash": link, "destination_host": "s.example"},
            )


def values_of(event, name, zone, week_start="monday"):
    local = datetime.fromisoformat(event.timestamp).astimezone(ZoneInfo(zone))
    why = next((str(x) for x in DISCOUNTING if x in event.reason_codes), event.agent)
    into_the_hour = timedelta(
        minutes=local.minute, seconds=local.second, microseconds=local.microsecond
    )
    into_the_week = int(f"{local:%w}") if week_start == "sunday" else local.weekday()
    derived = {
        None: [None],
        "hour": [timestamps.from_datetime(datetime.fromisoformat(event.timestamp) - into_the_hour)],
        "day": [f"{local:%Y-%m-%d}"],
        "week": [f"{local - timedelta(into_the_week):%Y-%m-%d}"],
        "month": [f"{local:%Y-%m}"],
        "page": [PAGES.get(event.link_hash)],
        "reasonCodes": event.reason_codes,
        "why_uncounted": [None if event.counted else why],
    }
    return derived[name] if name in derived else [getattr(event, name)]


def by_hand(events, wanted, group_by):
    total, counted = Counter(), Counter()
    for event in events:
        if (wanted.start or "") <= event.timestamp < (wanted.end or "9") and all(
            set(values) & set(values_of(event, name, "UTC") or [None])
            for name, values in wanted.fields.items()
        ):
            for key in values_of(event, group_by, wanted.zone, wanted.week_start):
                total[key] += 1
                counted[key] += event.counted
    return {key: (total[key], counted[key]) for key in total}


def report(database, wanted, group_by, clickhouse):
    with reading(database, clickhouse) as reader:
        found = stats(reader, wanted, group_by, 1000, unique=False)
    if group_by:
        return {group.key: (group.total, group.counted) for group in found.groups}
    return {None: (found.total, found.counted)} if found.total else {}


def a_question(chance, zones, names, edges=("", "T07:45", "T23:59:59.999Z")):
    days = sorted(START + timedelta(each) for each in chance.sample(range(-5, DAYS + 5, 2), 2))
    given = {
        name: [f"{day:%Y-%m-%d}{chance.choice(edges)}"]
        for name, day in zip(("from", "to"), days, strict=True)
        if chance.random() < 0.7
    }
    for name in chance.sample(names, chance.choice([0, 0, 1, 1, 2])):
        if chance.random() < 0.3:
            given.setdefault("without", []).append(name)
        else:
            given[name] = chance.sample(VALUES[name], chance.choice([1, 1, 2]))
    return EventFilter.parse(given, chance.choice(zones), chance.choice(["monday", "sunday"]))


def restart(database, zone):
    with database.writing() as db:
        roll_up.restart(db, zone)


def erase(database, key):
    with database.writing() as db:
        erasure.begin(db, key)
        while erasure.take_step(db, key):
            pass


@pytest.mark.parametrize(
    ("seed", "source"),
    [
        (1, "database"),
        *(pytest.param(x, "database", marks=pytest.mark.long) for x in range(len(ZONES)) if x != 1),
        pytest.param(5, "clickhouse", marks=pytest.mark.long),
    ],
)
def test_any_filter_grouping_and_zone(new_database, seed, source, monkeypatch, request):
    clickhouse = request.getfixturevalue(source) if source == "clickhouse" else None
    reported = partial(report, clickhouse=clickhouse)
    database = Database(new_database(("postgresql", "sqlite")[seed % 2]))
    monkeypatch.setattr("shared.totals.roll_up._EVENTS_AT_ONCE", 14)
    chance, zone = random.Random(seed), ZONES[seed]
    events = list(some_events(chance))
    chance.shuffle(events)
    restart(database, chance.choice(ZONES))
    # Late events and corrections meet totals that are at any stage, and then change zone.
    for stage in range(4):
        store(database, deepcopy(events[stage::4]), paths=PATHS)
        total_up(database, timestamps.from_datetime(START + timedelta(chance.uniform(20, DAYS))))
        if stage == 0:
            restart(database, zone)
    erase(database, MessageKey("t1", "a"))
    stored = stored_events(database)
    assert any("LINK_SWEEP" in event.reason_codes for event in stored)
    if clickhouse:
        copy_events(stored, clickhouse)
        set_state(database, released_until="2026-04-05T00:00:00.000Z")

    for _ in range(45):
        wanted = a_question(chance, [zone, zone, *ZONES[:3]], list(VALUES))
        group_by = chance.choice(GROUPINGS)
        # No total is kept by decision, so this filter, which lets all through, reads the events.
        from_events = wanted.narrowed("decision", tuple(map(str, Decision)))
        answers = [reported(database, each, group_by) for each in (wanted, from_events)]
        assert answers == [by_hand(stored, wanted, group_by)] * 2, (wanted, group_by)

    for name in ("page", "reasonCodes", "ad_id"):
        wanted = EventFilter.parse({"without": [name]}, zone, "sunday")
        assert reported(database, wanted, "week") == by_hand(stored, wanted, "week") != {}
    slashed, plain = (EventFilter(fields={"page": (f"s.example/a{x}",)}) for x in ("/", ""))
    assert reported(database, slashed, "page") == by_hand(stored, plain, "page")

    if clickhouse:
        set_state(database)  # A purge of days that were let go would wait for a worker.
    with freeze_time(START + timedelta(DAYS)):
        assert purge(database, keep_days=chance.randrange(15, 40))
    restart(database, zone)
    total_up(database)
    for _ in range(25):
        wanted = a_question(chance, [zone], ["kind", "tenant_id", "counted"], edges=[""])
        group_by = chance.choice(["day", "week", "month", "rid", "reasonCodes", "why_uncounted"])
        assert reported(database, wanted, group_by) == by_hand(stored, wanted, group_by), wanted

    # In another zone, the purged days stay as they were, and nothing is lost or counted twice.
    kept = stored_events(database)
    restart(database, other := ZONES[seed - 3])
    total_up(database)
    assert reported(database, EventFilter(), "rid") == by_hand(stored, EventFilter(), "rid")
    recent = EventFilter(kept[0].timestamp, zone=other)
    assert reported(database, recent, "day") == by_hand(kept, recent, "day")
    database.close()
