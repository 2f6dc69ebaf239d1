import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from shared.config.settings import Settings
from shared.db.database import Database

OPEN = "SELECT count(DISTINCT pid) FROM pg_locks WHERE locktype = 'advisory' AND objid = 1"


@pytest.mark.parametrize(("variables", "most"), [({}, 6), ({"DATABASE_CONNECTIONS": "2"}, 2)])
def test_a_process_keeps_to_its_connections(postgres, variables, most):
    """Three processes of six, and `migrate`'s two, make 20."""
    settings = Settings.parse({"DATABASE_URL": postgres.new_database(), **variables})

    def count_in_use(_):
        with database.reading() as db:
            db.exec_driver_sql("SELECT pg_advisory_xact_lock_shared(1), pg_sleep(0.05)")
            return db.exec_driver_sql(OPEN).scalar()

    database = Database(settings.database_url, settings.database_connections)
    with closing(database), ThreadPoolExecutor(12) as threads:
        assert max(threads.map(count_in_use, range(24))) <= most


def test_a_busy_thread_does_not_keep_the_connection_from_others(postgres):
    database, done, rounds = Database(postgres.new_database(), 1), threading.Event(), []

    def keep_busy():
        while not done.is_set():
            with database.writing() as db:
                rounds.append(db.exec_driver_sql("SELECT pg_sleep(0.01)").scalar())

    with closing(database), ThreadPoolExecutor() as threads:
        busy = threads.submit(keep_busy)
        try:
            for _ in range(20):
                with database.reading() as db:
                    db.exec_driver_sql("SELECT 1")
        finally:
            done.set()
        busy.result()
    assert len(rounds) <= 60


def test_reports_leave_a_connection_for_other_work(postgres):
    database, begun, done = (
        Database(postgres.new_database(), 2),
        threading.Event(),
        threading.Event(),
    )

    def report():
        with database.long_reading():
            begun.set()
            return done.wait(10)

    with closing(database), ThreadPoolExecutor() as threads:
        reports = [threads.submit(report) for _ in range(4)]
        assert begun.wait(10)
        with database.writing():
            done.set()
        assert all(each.result() for each in reports)
