"""ClickHouse breaks under load, with two workers. Nobody gives a command, and nothing is lost."""

from statistics import median

import pytest

from shared import timestamps
from shared.clickhouse.client import ClickHouse
from tests.support.rows import store, stored_events, total_up
from tests.support.samples import an_event
from tests.support.waiting import eventually

pytestmark = pytest.mark.soak

REPORT = "/api/v1/stats?group_by=kind"


@pytest.fixture
def system(start_system, own_clickhouse):
    url = own_clickhouse.new_database()
    system = start_system(CLICKHOUSE_URL=url)
    second = system.deployment.start_worker("--role", "store")
    system.clickhouse = ClickHouse(url)
    eventually(lambda: second.logged_events() and system.clickhouse.events("LIMIT 1"))
    eventually(lambda: not problems(system))
    system.usual_wait = median_wait(system)
    return system


def problems(system):
    return {cause for cause in system.deployment.problems() if cause.startswith("clickhouse")}


def median_wait(system):
    before = len(system.traffic.waits)
    system.traffic.flow(150)
    return median(system.traffic.waits[before:])


def check_the_outage(system):
    deployment = system.deployment
    wait, answered = median_wait(system), set(system.traffic.answered)
    print(f"median answer: {system.usual_wait * 1000:.1f} ms before, {wait * 1000:.1f} ms during")
    # Far less than any timeout of ClickHouse's, which a redirect that waited for it would show.
    assert wait < system.usual_wait + 0.25
    eventually(lambda: answered <= {x.ip_hash for x in stored_events(deployment.database)}, 15)
    eventually(lambda: "clickhouse_unreachable" in problems(system))
    # A request that has timed out may still be carried out, once a hung server wakes.
    eventually(lambda: "copying to ClickHouse failed" in deployment.all_output(), 45)
    report = deployment.admin("GET", REPORT)
    assert report.status_code == 200
    assert report.json()["total"] >= len(answered)


def check_that_it_catches_up(system, ga4):
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0
    eventually(lambda: not problems(system), 90)
    stored = stored_events(system.deployment.database)
    eventually(lambda: system.clickhouse.events("ORDER BY timestamp, event_id") == stored)
    assert system.deployment.admin("GET", REPORT).json()["total"] == len(stored)
    log = system.deployment.all_output()
    assert "hidden-word" not in log
    assert "urllib3" not in log, "an outage is not a line for each attempt"


def test_clickhouse_killed(system, own_clickhouse, ga4):
    own_clickhouse.kill()
    check_the_outage(system)
    own_clickhouse.start()
    check_that_it_catches_up(system, ga4)


def test_clickhouse_hung(system, own_clickhouse, ga4):
    own_clickhouse.hang()
    check_the_outage(system)
    own_clickhouse.resume()
    check_that_it_catches_up(system, ga4)


def test_clickhouse_emptied(system, own_clickhouse, ga4):
    own_clickhouse.empty()
    check_that_it_catches_up(system, ga4)


def test_clickhouses_table_truncated(system, ga4):
    system.clickhouse.command("TRUNCATE TABLE events")
    check_that_it_catches_up(system, ga4)


def test_days_are_archived_only_to_a_working_clickhouse_and_their_loss_is_told(
    deploy, own_clickhouse
):
    deployment = deploy(CLICKHOUSE_URL=own_clickhouse.new_url(), DATABASE_DAYS="7")
    history = [an_event(timestamps.now(-age * 86400), ip_hash=str(age)) for age in (30, 20, 1)]
    store(deployment.database, history)
    total_up(deployment.database)
    own_clickhouse.kill()
    deployment.start_web()
    for _ in range(2):
        deployment.start_worker("--role", "store")
    eventually(lambda: deployment.all_output().count("copying to ClickHouse failed") >= 2)
    assert stored_events(deployment.database) == history

    def report(query=""):
        return deployment.admin("GET", f"{REPORT}&from={history[0].timestamp[:10]}{query}")

    own_clickhouse.start()
    eventually(lambda: stored_events(deployment.database) == history[2:])
    assert eventually(report).json()["unique"] == 3
    unset = deployment.run("status", CLICKHOUSE_URL="", DATABASE_DAYS="")
    assert b"Set CLICKHOUSE_URL again" in unset.stdout

    own_clickhouse.empty()
    eventually(lambda: "clickhouse_lost_days" in deployment.problems())
    assert "has lost events that only it held, of 2 days" in deployment.status()
    refused = report()
    assert (refused.status_code, "has lost events of 2 days" in refused.text) == (503, True)
    assert report("&unique=false").json()["total"] == 3
