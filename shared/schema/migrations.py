"""Running the Alembic migrations, from a checkout or from an installed wheel."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, Index, inspect, text
from sqlalchemy.exc import OperationalError
from sqlalchemy.schema import CreateIndex

from clickseal import ClicksealError
from shared import legacy_data
from shared.clickhouse.client import ClickHouseError, clickhouse_of
from shared.clickhouse.schema import create_tables
from shared.config.settings import Settings
from shared.conversions.tables import conversions
from shared.db.columns import metadata
from shared.db.database import Database, Lock, is_postgresql, lock
from shared.events.tables import events
from shared.links.tables import link_signing
from shared.logs import log
from shared.messages.tables import outbound_messages

BEING_COPIED = "being_copied_"
"""The prefix of each table's name, until a copy is complete."""

_ROOT = Path(__file__).parents[2]
_IN_CHECKOUT = (_ROOT / "alembic" / "env.py").exists()
_FOLDER = _ROOT / ("alembic" if _IN_CHECKOUT else "clickseal_migrations")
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
    """Create ClickHouse's tables. A failure only warns, since links and storing don't need it."""
    if clickhouse := clickhouse_of(settings):
        try:
            create_tables(clickhouse, timeout=10)
            log.info("ClickHouse is up to date: %s", clickhouse.name)
        except ClickHouseError as error:
            log.warning("%s. A worker will make its tables when it can.", error)


def needs_migration(db: Connection) -> bool:
    """Whether the schema is behind. An unknown revision is a later version's, and suits us too."""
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
    return _revision_of(db) in (None, *_revisions()[:-1])


def is_of_a_later_version(db: Connection) -> bool:
    return _revision_of(db) not in (None, *_revisions())


def _revision_of(db: Connection) -> str | None:
    if not inspect(db).has_table("alembic_version"):
        return None
    return db.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def _revisions() -> list[str]:
    """Our revisions in order, from the files' names. Loading the scripts is too slow for a page."""
    return sorted(path.name[:4] for path in _FOLDER.glob("versions/[0-9]*.py"))


def _upgrade(database: Database) -> None:
    # Imported here, because web processes use this module and never migrate.
    from alembic import command
    from alembic.config import Config

    with database.writing() as db:
        lock(db, Lock.MIGRATIONS)
        if needs_migration(db):
            if is_postgresql(db):
                # While a change of a table waits for a long report, ingest waits behind it.
                db.exec_driver_sql("SET LOCAL lock_timeout = '500ms'")
            config = Config(attributes={"connection": db})
            config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
            command.upgrade(config, "head")
        legacy_data.copy_daily_totals(db)


def _build_indexes(database: Database) -> None:
    """Build the large tables' missing indexes. In a migration, that would block ingest."""
    wanted = [
        index for table in (events, outbound_messages, conversions) for index in table.indexes
    ]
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
