"""Parts that answer, but slowly or wrongly. The count goes on, and `status` names the cause."""

import signal

import pytest

from clickseal import SingleUseLinks
from shared import timestamps
from shared.redis.vitals import Role, Vitals
from tests.faults.traffic import CODE
from tests.support import tables
from tests.support.deployment import fetch, is_serving
from tests.support.rows import rows, store, stored_events
from tests.support.samples import SECRETS, SHOP, an_event
from tests.support.servers import RedisServer
from tests.support.waiting import eventually, free_port

long, soak = pytest.mark.long, pytest.mark.soak


def assert_named(deployment, cause, words):
    eventually(lambda: cause in deployment.problems())
    assert words in deployment.status()


def test_a_single_use_link_works_once_with_redis_120_ms_away(deploy, own_redis, proxy_to):
    deployment = deploy(redis_url=f"redis://127.0.0.1:{proxy_to(own_redis.port, 0.12).port}")
    ports = [deployment.port, free_port()]
    for port in ports:
        deployment.start_web(port)
    deployment.start_worker("--role", "store", REDIS_URL=own_redis.url)
    deployment.admin("PUT", f"/api/admin/links/{CODE}", {"destination": SHOP})
    signer = SingleUseLinks(SECRETS["SIGNING_SECRET_KEY"], base_url="http://127.0.0.1")
    path = signer.sign(CODE).removeprefix("http://127.0.0.1")
    for port in ports:  # Ordinary clicks are the ones that find Redis slow.
        link = deployment.signers.outbound.sign(SHOP, pid=port)
        assert fetch(link.replace(str(deployment.port), str(port), 1)).status_code == 302
    answers = [fetch(f"http://127.0.0.1:{port}{path}").status_code for port in ports * 5]
    assert answers == [302] + [403] * 9

    def uses():
        return [e.decision for e in stored_events(deployment.database) if e.kind == "link_click"]

    eventually(lambda: uses() == ["allow"] + ["block"] * 9)
    assert_named(deployment, "redis_slow", "REDIS_DEADLINE_MS")


@soak
def test_redis_far_away(start_system, own_redis, proxy_to, ga4):
    proxy = proxy_to(own_redis.port)
    system = start_system(f"redis://127.0.0.1:{proxy.port}")
    proxy.delay = 0.12
    system.traffic.flow(400)
    assert system.traffic.check_the_books(ga4) == 0


@long
def test_a_failover_of_redis_that_leaves_connections_open(
    start_system, own_redis, proxy_to, tmp_path_factory, ga4
):
    proxy = proxy_to(own_redis.port)
    system = start_system(f"redis://127.0.0.1:{proxy.port}")
    successor = RedisServer(tmp_path_factory.mktemp("successor"))
    try:
        own_redis.client.config_set("repl-diskless-sync-delay", 0)
        successor.client.replicaof("127.0.0.1", own_redis.port)
        eventually(lambda: successor.client.info()["master_link_status"] == "up")
        own_redis.client.execute_command("FAILOVER")
        eventually(lambda: successor.client.info()["role"] == "master")
        system.traffic.flow()
        assert_named(system.deployment, "redis_read_only", "READONLY")
        proxy.target = successor.port
        system.traffic.flow()
        assert system.traffic.check_the_books(ga4) == 0
    finally:
        successor.kill()


@soak
def test_a_failover_of_postgresql_that_leaves_connections_open(system, postgres, ga4):
    """Connections made meanwhile stay read-only for as long as they are open."""
    name = system.deployment.database.engine.url.database
    with postgres.connect() as db:
        db.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
        db.execute(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = %s", [name]
        )
        system.traffic.flow()
        assert_named(system.deployment, "database_read_only", "read-only")
        db.execute(f"ALTER DATABASE {name} RESET default_transaction_read_only")
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


@long
def test_a_redis_that_refuses_scripts(system, own_redis, ga4):
    own_redis.client.execute_command("ACL", "SETUSER", "default", "-@scripting")
    system.traffic.flow()
    assert_named(system.deployment, "redis_refuses_scripts", "refuses scripts")
    assert system.traffic.check_the_books(ga4) == 0


@long
def test_a_backfill_by_a_user_with_no_channels(deploy, own_redis):
    own_redis.client.execute_command(*"ACL SETUSER app on >pw ~* +@all resetchannels".split())  # noqa: SIM905
    deployment = deploy(redis_url=own_redis.url.replace("//", "//app:pw@"))
    store(deployment.database, [an_event()])
    deployment.start_worker("--role", "store")
    eventually(lambda: Role.STORE in Vitals(own_redis.client).running_roles())
    assert b"1 days rebuilt" in deployment.run("backfill", "stats").stdout


@soak
def test_ingest_stuck_behind_a_lock(system, ga4):
    with system.deployment.database.writing() as db:
        db.exec_driver_sql("LOCK TABLE events IN EXCLUSIVE MODE")
        assert_named(system.deployment, "ingest_stalled", "Details: ingest is stalled")
    assert system.traffic.check_the_books(ga4) == 0


def test_a_worker_whose_clock_is_45_days_ahead_purges_nothing_new(deploy):
    deployment = deploy(RETENTION_DAYS="30")
    store(deployment.database, [an_event(timestamps.now(-n * 86400), pid=str(n)) for n in (1, 40)])
    deployment.start_web()
    deployment.start_with_clock(45, "worker", "--role", "store")
    eventually(lambda: rows(deployment.database, tables.purges))
    fetch(deployment.signers.outbound.sign(SHOP, pid="new"))
    eventually(lambda: [e.pid for e in stored_events(deployment.database)] == ["1", "new"])
    assert_named(deployment, "clock_wrong", "a worker's clock is +3,88")


@long
def test_a_web_clock_that_is_ahead_holds_no_email_click_back(deploy, webhook):
    deployment = deploy(**webhook.variables)
    web = deployment.start_with_clock(1, "web")
    deployment.start_worker()
    eventually(lambda: is_serving(deployment.port))
    fetch(deployment.signers.email_links.click_url("m1", SHOP))
    eventually(lambda: webhook.accepted)
    assert_named(deployment, "clock_wrong", "a web process's clock")
    assert web.stop(signal.SIGTERM) == 0
