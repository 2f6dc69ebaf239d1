"""ClickHouse gives the database's answers, also for events that are archived."""

import random
from functools import partial

import pytest
from msgspec.structs import replace
from sqlalchemy import delete

from shared.db.database import Database
from shared.events.tables import events, link_labels
from shared.kinds import Kind
from shared.messages.message import MessageKey, Sent, Tracking
from shared.pipeline.registration import register
from shared.reports.events.source import EventsUnavailable, Paging
from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping, Rank
from shared.reports.messages import message_report, sent_messages
from shared.reports.stats import stats
from shared.totals.dimensions import PERIODS, REPORT_FIELDS
from tests.shared.reports.test_totals_agree import PATHS, VALUES, ZONES, a_question, some_events
from tests.support.report_sources import copy_events, reading, set_state
from tests.support.rows import store, stored_events, total_up
from tests.support.samples import an_event

RELEASED = "2026-04-01T00:00:00.000Z"


@pytest.fixture
def database(new_database):
    database = Database(new_database())
    yield database
    database.close()


def count(reader, wanted, grouping):
    return reader.count(wanted, grouping)[0].rows


def archive(database, clickhouse, until=RELEASED):
    copy_events(stored_events(database), clickhouse)
    set_state(database, released_until=until)
    with database.writing() as db:
        db.execute(delete(events).where(events.c.timestamp < until))


def answers(database, clickhouse, positions):
    chance, found = random.Random(1), {}
    with reading(database, clickhouse) as reader:
        for name in (*PERIODS, *REPORT_FIELDS):
            wanted = EventFilter(zone=chance.choice(ZONES))
            found[name] = stats(reader, wanted, name, chance.choice([2, 1000]), unique=True)
        for name in REPORT_FIELDS:
            found["without", name] = count(
                reader, EventFilter(fields={name: (None,)}), Grouping("os")
            )
        for number in range(12):
            wanted, name = a_question(chance, ZONES, list(VALUES)), chance.choice(list(VALUES))
            question = Grouping(
                name, 2, chance.randrange(2), chance.choice([Rank.UNCOUNTED, Rank.TOTAL])
            )
            page = Paging(
                9, chance.choice([0, 0, 7]), chance.choice([None, *positions]), number % 2
            )
            found[number, str(wanted), question, page] = (
                stats(reader, wanted, name, 2, unique=True),
                count(reader, wanted, question),
                reader.events.page(wanted, page),
                sent_messages(reader, EventFilter(), 9, with_event=wanted),
            )
        for page in (Paging(400), Paging(400, newest_first=False), Paging(5, 250), Paging(200, 20)):
            found[page] = reader.events.page(EventFilter(), page)
        found["message"] = message_report(reader, MessageKey("t1", "a"))
    return found


@pytest.mark.long
def test_every_answer_is_the_same_after_archiving(database, clickhouse):
    chance = random.Random(0)
    made = [replace(x, ip_hash=str(chance.randrange(9))) for x in some_events(chance)]
    made += [an_event("2026-03-01T10:00", redis_late=True, pid="", rid="é"), an_event(rid="Z")]
    store(database, made, paths=PATHS)
    with database.writing() as db:
        sent = [Sent(x, y, "2026-02-01T00:00:00.000Z") for x in ("t1", "t2") for y in "abc"]
        register(db, sent, Tracking.BOTH)
        db.execute(delete(link_labels).where(link_labels.c.link_hash == "L2"))
    total_up(database)
    positions = [(x.timestamp, x.event_id) for x in chance.sample(stored_events(database), 2)]
    expected = answers(database, None, positions)
    assert expected["message"]["opens"] and expected["page"].unique
    archive(database, clickhouse)
    for asked, answer in answers(database, clickhouse, positions).items():
        assert answer == expected[asked], asked


def test_users_text_reaches_clickhouse_only_as_parameters(database, clickhouse, monkeypatch):
    odd = ["odd' OR 1=1 --", "odd\\", "odd{p0:String}", "odd%s\t\n", "odd\\N", "odd東京/*"]
    made = [
        an_event(f"2026-03-0{n + 1}T10:00", kind=Kind.EMAIL_OPEN, pid=x, message_id=x, tenant_id=x)
        for n, x in enumerate(odd)
    ]
    store(database, [replace(x, link_hash=x.pid, destination_host=x.pid) for x in made])
    archive(database, clickhouse)
    statements = []

    def spy(send, sql, *rest, **options):
        statements.append(sql)
        return send(sql, *rest, **options)

    for name in ("rows", "events"):
        monkeypatch.setattr(clickhouse, name, partial(spy, getattr(clickhouse, name)))
    with reading(database, clickhouse) as reader:
        for text in odd:
            wanted = EventFilter.parse({x: [text] for x in ("pid", "page", "tenant_id")}, "UTC")
            for name in ("pid", "page"):
                (group,) = stats(reader, wanted, name, 9, unique=True).groups
                assert (group.key, group.total, group.unique) == (text, 1, 1)
            page = Paging(9, after=("2026-03-20T00:00:00.000Z", text))
            assert [x.pid for x in reader.events.page(wanted, page)] == [text]
            assert message_report(reader, MessageKey(text, text))["opens"] == 1
        many = [*odd, *(f"odd{n:060}" for n in range(5000))]
        found = count(reader, EventFilter(), Grouping("message_id", keys=many))
    assert {each.key for each in found} == set(odd)
    assert statements and not [sql for sql in statements if "odd" in sql]


def test_over_very_many_events_unique_is_marked_as_an_estimate(database, clickhouse, monkeypatch):
    store(database, [an_event("2026-03-01T10:00", ip_hash=str(n)) for n in range(3)])
    archive(database, clickhouse)
    for most, is_estimate in ((3, False), (2, True)):
        monkeypatch.setattr("shared.reports.events.clickhouse.MOST_COUNTED_EXACTLY", most)
        with reading(database, clickhouse) as reader:
            found = stats(reader, EventFilter(), "kind", 9, unique=True)
        assert (found.unique, found.groups[0].unique, found.unique_is_estimate) == (
            3,
            3,
            is_estimate,
        )


def test_too_many_groups_are_refused_and_not_cut_short(database, clickhouse, monkeypatch):
    store(database, [an_event("2026-03-01T10:00", ip_hash=str(n)) for n in range(3)])
    archive(database, clickhouse)
    monkeypatch.setattr("shared.reports.events.clickhouse._MOST_ROWS", 2)
    with reading(database, clickhouse) as reader, pytest.raises(EventsUnavailable, match="over 2"):
        count(reader, EventFilter(), Grouping("ip_hash"))
