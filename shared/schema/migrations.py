"""Running the Alembic migrations, from a checkout or from an installed wheel."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Index, inspect, text
from sqlalchemy.exc import OperationalError
from sqlalchemy.schema import CreateIndex

from clickseal import ClicksealError
from shared import earlier_releases
from shared.clickhouse.client import ClickHouseError, clickhouse_of
from shared.clickhouse.schema import create_tables
from shared.config.settings import Settings
from shared.db.columns import metadata
from shared.db.database import Database, Lock, is_postgresql, lock
from shared.events.tables import events
from shared.links.tables import link_signing
from shared.logs import log
from shared.messages.tables import outbound_messages

BEING_COPIED = "being_copied_"
"""Before each table's name, until a copy is whole."""

_LOCK_NOT_AVAILABLE = "55P03"
_VALID_INDEXES = "SELECT indexrelid::regclass::text FROM pg_index WHERE indisvalid"


class UnusableDatabase(ClicksealError):
    """The database is another application's, or an unfinished copy."""


def migrate(database: Database) -> None:
    while True:
        try:
            _upgrade(database)
            return _build_indexes(database)
        except OperationalError as error:
            if getattr(error.orig, "sqlstate", None) != _LOCK_NOT_AVAILABLE:
                raise
            log.info("waiting for a long transaction to end")
            time.sleep(2)


def migrate_clickhouse(settings: Settings) -> None:
    """A failure is only a warning: links and storing work without it, so a deploy must go on."""
    if clickhouse := clickhouse_of(settings):
        try:
            create_tables(clickhouse, timeout=10)
            log.info("ClickHouse is up to date: %s", clickhouse.name)
        except ClickHouseError as error:
            log.warning("%s. A worker will make its tables when it can.", error)


def needs_migration(db: Connection) -> bool:
    """An unknown revision is a later release's, whose schema works with this release too."""
    found = inspect(db).get_table_names()
    if BEING_COPIED + events.name in found:
        raise UnusableDatabase("the database is an unfinished copy. Run `clickseal copy` again.")
    if link_signing.name not in found:
        for name in ("alembic_version", *metadata.tables):
            if name in found:
                raise UnusableDatabase(
                    f"the database holds another application's table {name}. Point DATABASE_URL "
                    "at a database of Clickseal's own."
                )
        return True
    scripts = ScriptDirectory.from_config(_config())
    earlier = {script.revision for script in scripts.walk_revisions() if not script.is_head}
    return MigrationContext.configure(db).get_current_revision() in (None, *earlier)


def is_of_a_later_release(db: Connection) -> bool:
    known = {script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()}
    return MigrationContext.configure(db).get_current_revision() not in {None, *known}


def _upgrade(database: Database) -> None:
    with database.writing() as db:
        lock(db, Lock.MIGRATIONS)
        if needs_migration(db):
            if is_postgresql(db):
                # While a change of a table waits for a long report, ingest waits behind it.
                db.exec_driver_sql("SET LOCAL lock_timeout = '500ms'")
            config = _config()
            config.attributes["connection"] = db
            command.upgrade(config, "head")
        earlier_releases.copy_daily_totals(db)


def _build_indexes(database: Database) -> None:
    """Build the large tables' missing indexes. In a migration, that would block ingest."""
    wanted = [index for table in (events, outbound_messages) for index in table.indexes]
    with database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as db:
        if not is_postgresql(db):
            for index in wanted:
                index.create(db, checkfirst=True)
        elif _missing(db, wanted):
            with _index_lock(database):
                for index in _missing(db, wanted):
                    create = str(CreateIndex(index).compile(db))
                    db.exec_driver_sql(f"DROP INDEX CONCURRENTLY IF EXISTS {index.name}")
                    db.exec_driver_sql(create.replace("INDEX", "INDEX CONCURRENTLY", 1))


def _missing(db: Connection, indexes: list[Index]) -> list[Index]:
    built = set(db.scalars(text(_VALID_INDEXES)))
    return [index for index in indexes if index.name not in built]


@contextmanager
def _index_lock(database: Database) -> Iterator[None]:
    """Hold the lock in a transaction of its own: behind PgBouncer, a session's lock would leak.

    A concurrent build waits for every older snapshot, so this must keep none. That is why it is
    READ COMMITTED, binds no parameter, and polls for the lock.
    """
    with database.engine.connect().execution_options(isolation_level="READ COMMITTED") as db:
        db.exec_driver_sql("SET LOCAL idle_in_transaction_session_timeout = 0")
        take = text(f"SELECT pg_try_advisory_xact_lock({Lock.INDEXES.value})")
        if not db.scalar(take):
            log.info("waiting for another `migrate` to build indexes")
            while not db.scalar(take):
                time.sleep(0.2)
        yield


def _config() -> Config:
    root = Path(__file__).parents[2]
    # In a checkout the folder beside pyproject.toml is the one being worked on.
    in_checkout = (root / "alembic" / "env.py").exists()
    config = Config()
    folder = root / ("alembic" if in_checkout else "clickseal_migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config
