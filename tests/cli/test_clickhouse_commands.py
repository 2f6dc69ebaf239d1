"""What the settings, `migrate`, `status`, /metrics and the dashboard say of ClickHouse."""

import sys

import pytest
from msgspec.structs import asdict
from sqlalchemy import insert

from shared import timestamps
from shared.clickhouse.client import ClickHouse
from shared.clickhouse.state import State
from shared.clickhouse.tables import clickhouse_days, clickhouse_state
from shared.config.settings import Settings, SettingsError
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Vitals
from tests.support.deployment import read_metrics
from tests.support.waiting import free_port

URL = "http://me:hidden-word@127.0.0.1:8123/clicks"
RELEASED = "2026-02-01T00:00:00.000Z"


@pytest.mark.parametrize(
    ("variables", "words"),
    [
        ({"DATABASE_DAYS": "30"}, "DATABASE_DAYS needs CLICKHOUSE_URL"),
        ({"CLICKHOUSE_CLUSTER": "main"}, "CLICKHOUSE_CLUSTER needs CLICKHOUSE_URL"),
        ({"CLICKHOUSE_URL": URL, "DATABASE_DAYS": "6"}, "DATABASE_DAYS: .* 7"),
        ({"CLICKHOUSE_URL": URL, "CLICKHOUSE_CLUSTER": "a`b"}, "a cluster's name is"),
        ({"CLICKHOUSE_URL": URL.replace("http", "tcp")}, "must start with one of http://"),
        ({"CLICKHOUSE_URL": URL.removesuffix("clicks")}, "must look like"),
        ({"CLICKHOUSE_URL": f"{URL}?secure=1"}, "must look like"),
    ],
)
def test_a_wrong_setting_is_explained(variables, words):
    with pytest.raises(SettingsError, match=words) as error:
        Settings.parse(variables)
    assert "hidden-word" not in str(error.value)


def test_a_missing_driver_is_explained(monkeypatch):
    monkeypatch.setitem(sys.modules, "clickhouse_connect", None)
    with pytest.raises(SettingsError, match=r"pip install 'clickseal\[clickhouse\]'$"):
        Settings.parse({"CLICKHOUSE_URL": URL})


def test_migrate_makes_the_tables_and_can_be_repeated(run, new_database, clickhouse_server):
    url = clickhouse_server.new_url()
    for _ in range(2):
        assert run("migrate", DATABASE_URL=new_database(), CLICKHOUSE_URL=url).exit_code == 0
    assert ClickHouse(url).events() == []


def test_migrate_only_warns_while_clickhouse_is_down(run, new_database, caplog):
    url = URL.replace("8123", str(free_port()))
    assert run("migrate", DATABASE_URL=new_database(), CLICKHOUSE_URL=url).exit_code == 0
    assert "ClickHouse does not answer" in caplog.text
    assert "hidden-word" not in caplog.text


@pytest.fixture
def check(run, start_service):
    """The causes that /metrics names, and what `status` prints, with the copy in some state."""

    def check(url, lost=(), **state):
        service = start_service(CLICKHOUSE_URL=url)
        with service.database.writing() as db:
            if state:
                db.execute(insert(clickhouse_state), asdict(State("id", **state)))
            for day in lost:
                db.execute(insert(clickhouse_days), {"day": day, "held": 0, "missing": 1})
        for role in Role:
            Vitals(connect_redis(service.settings.redis_url)).beat(role)
        metrics = read_metrics(service.admin("GET", "/metrics").text)
        causes = {x[8:] for x, value in metrics.items() if value and x.startswith("problem:")}
        is_up = "clickhouse_unreachable" not in causes
        assert metrics.get("up:clickhouse") == (is_up if url else None)
        page = service.admin("GET", "/dashboard/health").text
        assert ("Everything is working" in page, "ClickHouse" in page) == (not causes, bool(causes))
        settings = service.settings
        stores = {"DATABASE_URL": settings.database_url, "REDIS_URL": settings.redis_url}
        status = run("status", "--strict", CLICKHOUSE_URL=url, **stores)
        assert status.exit_code == bool(causes)
        assert "not being stored" not in status.stdout
        assert "hidden-word" not in status.stdout
        return causes, status.stdout

    return check


def test_status_is_silent_about_a_clickhouse_that_is_not_needed(check):
    causes, text = check(None, complete_at=timestamps.now(-600))
    assert (causes, "ClickHouse" in text) == (set(), False)


def test_a_current_copy_is_ok(check, clickhouse_url):
    causes, text = check(clickhouse_url, complete_at=timestamps.now(60), released_until=RELEASED)
    assert causes == set()
    assert "ClickHouse ok, 0 s behind, and alone holds events up to 2026-02-01" in text


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ({}, "no worker has copied"),
        ({"copied_until": RELEASED}, "being filled, and has events until 2026-02-01"),
        ({"complete_at": RELEASED}, " s behind"),
    ],
)
def test_a_copy_that_is_behind_is_named(check, clickhouse_url, state, words):
    causes, text = check(clickhouse_url, **state)
    assert (causes, words in text) == ({"clickhouse_behind"}, True)


def test_an_emptied_clickhouse_is_named_before_a_worker_notices(check, clickhouse_server):
    causes, text = check(clickhouse_server.new_url(), complete_at=timestamps.now(60))
    assert (causes, "has no tables" in text) == ({"clickhouse_behind"}, True)


def test_an_unreachable_clickhouse_is_named(check):
    causes, text = check(URL.replace("8123", str(free_port())), complete_at=timestamps.now(60))
    assert (causes, "does not answer" in text) == ({"clickhouse_unreachable"}, True)


def test_lost_days_are_named(check, clickhouse_url):
    lost = ["2026-01-03", "2026-01-09"]
    causes, text = check(clickhouse_url, lost, complete_at=timestamps.now(60))
    assert causes == {"clickhouse_lost_days"}
    assert "2 days, from 2026-01-03 to 2026-01-09" in text


def test_removing_the_setting_after_days_were_let_go_is_named(check):
    causes, text = check(None, released_until=RELEASED)
    assert causes == {"clickhouse_unset"}
    assert "events up to 2026-02-01 are only in ClickHouse" in text
