"""Behind PgBouncer's transaction pooling, each transaction may get another server session."""

import os
import shutil
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import psycopg
import pytest

from cli.supervisor import stop_with_parent
from shared.db.database import Database
from shared.events.tables import events
from shared.schema.migrations import migrate
from tests.support.deployment import fetch
from tests.support.rows import stored_events
from tests.support.samples import SHOP
from tests.support.waiting import eventually, free_port

INDEX = min(index.name for index in events.indexes)


@pytest.fixture
def pooled_url(postgres, find_program):
    """An empty database, reached through PgBouncer."""
    program, port = find_program("pgbouncer", "/usr/sbin/pgbouncer"), free_port()
    url = postgres.new_database().replace(f":{postgres.port}/", f":{port}/")

    def answers():
        with suppress(psycopg.OperationalError), psycopg.connect(url):
            return True

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgres.port} user=postgres\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = transaction\nserver_round_robin = 1\n"
        )
        user = "nobody" if os.geteuid() == 0 else None  # PgBouncer refuses root.
        if user:
            shutil.chown(folder, user)
        command = [program, "-q", "pgbouncer.ini"]
        with subprocess.Popen(command, cwd=folder, user=user, preexec_fn=stop_with_parent) as pool:
            try:
                eventually(answers)
                yield url
            finally:
                pool.kill()


def test_migrate_leaves_no_lock_and_builds_a_missing_index(pooled_url):
    locks = """SELECT count(*) FROM pg_locks JOIN pg_database ON oid = database
        WHERE locktype = 'advisory' AND datname = current_database()"""
    is_valid = f"SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass('{INDEX}')"

    def migrate_and_look(_=None):
        with closing(Database(pooled_url)) as database:
            migrate(database)
            with database.reading() as db:
                return db.exec_driver_sql(is_valid).scalar()

    with psycopg.connect(pooled_url, autocommit=True) as db:
        assert migrate_and_look()
        assert db.execute(locks).fetchone() == (0,)
        db.execute(f"DROP INDEX {INDEX}")
        with ThreadPoolExecutor() as threads:
            assert list(threads.map(migrate_and_look, range(2))) == [True, True]
        assert db.execute(locks).fetchone() == (0,)


def test_the_service_works_through_it_with_two_connections_a_process(deploy, pooled_url, webhook):
    deployment = deploy(pooled_url, DATABASE_CONNECTIONS="2", **webhook.variables)
    assert deployment.run("migrate").returncode == 0
    deployment.start_worker()
    deployment.start_web()

    def visit(number):
        click = fetch(deployment.signers.outbound.sign(SHOP, pid=number))
        return click.status_code, deployment.admin("GET", "/api/v1/stats").status_code

    with ThreadPoolExecutor(8) as threads:
        assert set(threads.map(visit, range(16))) == {(302, 200)}
    eventually(lambda: len(stored_events(deployment.database)) == len(webhook.accepted) == 16)
    assert deployment.run("backfill", "stats").returncode == 0
    assert deployment.run("status").returncode == 0
