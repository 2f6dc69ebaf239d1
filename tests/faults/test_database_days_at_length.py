"""DATABASE_DAYS with more seeds, on both databases, and with real workers."""

import pytest

from shared import timestamps
from shared.clickhouse.client import ClickHouse
from shared.messages.message import Erased
from shared.pipeline.storing import Policy, add_records
from tests.support import tables
from tests.support.rows import rows, store, stored_events, total_up
from tests.support.samples import an_email_event, an_event
from tests.support.twins import History, Twins, a_sale_of, copy_all, days_ago
from tests.support.waiting import eventually

pytestmark = pytest.mark.soak


@pytest.mark.parametrize("seed", range(1, 7))
def test_a_long_history_gives_the_same_answers(
    start_service, new_database, own_clickhouse, monkeypatch, seed
):
    if seed > 2:  # So that work is cut into steps, between which other changes come.
        for module in ("clickhouse.client", "archive.archiving"):
            monkeypatch.setattr(f"shared.{module}.CHUNK", 20)
    kind = ("sqlite", "postgresql")[seed % 2]
    twins = Twins(start_service, new_database, own_clickhouse.new_database(), kind)
    History(twins, own_clickhouse, seed).run(rounds=3)


def test_two_workers_finish_what_waited_while_clickhouse_was_down(deploy, own_clickhouse):
    url = own_clickhouse.new_database()
    deployment, clickhouse = deploy(CLICKHOUSE_URL=url, DATABASE_DAYS="7"), ClickHouse(url)
    database = deployment.database
    clicks = [an_event(days_ago(20, second), rid="r1") for second in range(5000)]
    store(database, [*clicks, an_email_event(days_ago(15))])
    total_up(database)
    copy_all(database, clickhouse)
    for _ in range(2):
        deployment.start_worker()
    eventually(lambda: not stored_events(database))

    own_clickhouse.kill()
    store(database, [*clicks[:150], an_event(days_ago(20), rid="r1")])
    with database.writing() as db:
        add_records(
            db, [a_sale_of(clicks[-1]), Erased("default", "m1", timestamps.now())], Policy()
        )
    own_clickhouse.start()

    eventually(lambda: rows(database, tables.conversions)[0]["rid"] == "r1")
    by_retailer = "SELECT rid, count() FROM events FINAL GROUP BY rid"
    eventually(lambda: clickhouse.rows(by_retailer) == [("r1", 5001)])
    totals = [x for x in rows(database, tables.totals) if x["dimension"] == "rid"]
    assert [(x["value"], x["total"]) for x in totals if x["span"] == "day"] == [("r1", 5001)]
