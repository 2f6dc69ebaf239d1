"""The upgrade of legacy data finishes, but not while old processes still write."""

import subprocess
import sys
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from freezegun import freeze_time
from sqlalchemy import insert

from shared.db.database import Database
from shared.pipeline.storing import Policy
from shared.redis import keys
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Vitals
from shared.schema.migrations import migrate
from tests.support import tables
from tests.support.rows import rows
from workers.legacy_upgrade import LegacyUpgrade

HOUR = 3601
AS_STORED, MASKED = "s.example/ana@reader.example", "s.example/…"


@pytest.fixture
def clock():
    with freeze_time(tick=True) as frozen:
        yield frozen


def add_name(database):
    with database.writing() as db:
        db.execute(insert(tables.link_labels).values(link_hash="a", label=AS_STORED))


def name(database):
    return rows(database, tables.link_labels)[0]["label"]


def add_legacy_message(database, message_id):
    with database.writing() as db:
        row = {"tenant_id": "default", "message_id": message_id, "outcome": "unknown"}
        db.execute(insert(tables.outbound_messages).values(row))


def outcomes(database):
    return [row["outcome"] for row in rows(database, tables.outbound_messages)]


def test_names_are_not_scanned_at_each_start(database):
    add_name(database)
    LegacyUpgrade(database, Policy()).take_step()
    assert name(database) == AS_STORED


def test_names_are_scanned_once_after_an_upgrade(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/old.db")
    with database.writing() as db:
        config = Config(attributes={"connection": db})
        config.set_main_option("script_location", str(Path(__file__).parents[2] / "alembic"))
        command.upgrade(config, "0014")
    add_name(database)
    migrate(database)
    LegacyUpgrade(database, Policy()).take_step()
    assert (name(database), rows(database, tables.legacy_scans)) == (MASKED, [])
    database.close()


def test_names_are_scanned_again_once_an_old_worker_has_stopped(database, clock):
    upgrade = LegacyUpgrade(database, Policy())
    upgrade.note_old_worker()
    upgrade.take_step()
    add_name(database)
    clock.tick(61)
    LegacyUpgrade(database, Policy()).take_step()
    assert name(database) == MASKED


def test_it_finishes_after_a_quiet_hour_and_an_old_worker_starts_it_again(database, clock):
    upgrade = LegacyUpgrade(database, Policy())
    for message_id in "12":
        clock.tick(HOUR)
        add_legacy_message(database, message_id)
        while upgrade.take_step():
            pass
    clock.tick(HOUR)
    upgrade.take_step()
    add_legacy_message(database, "3")
    upgrade.take_step()
    assert outcomes(database) == [None, None, "unknown"]
    upgrade.note_old_worker()
    upgrade.take_step()
    assert outcomes(database) == [None] * 3


def test_a_heartbeat_tells_of_an_old_worker(redis_url):
    with connect_redis(redis_url) as redis:
        vitals = Vitals(redis)
        assert [vitals.beat(Role.STORE), vitals.beat(Role.STORE)] == [False, False]
        redis.set(keys.heartbeat(Role.STORE), 1)
        assert [vitals.beat(Role.STORE), vitals.beat(Role.STORE)] == [True, False]


def test_checking_the_schema_loads_no_alembic(new_database):
    program = """
import sys
from shared.db.database import Database
from shared.schema.migrations import needs_migration
with Database(sys.argv[1]).reading() as db:
    print(needs_migration(db), "alembic" in sys.modules)
"""
    ran = subprocess.run([sys.executable, "-c", program, new_database()], capture_output=True)
    assert ran.stdout == b"False False\n"
