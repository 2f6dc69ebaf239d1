"""Running the Alembic migrations, from a checkout or from an installed wheel."""

import time
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, inspect
from sqlalchemy.exc import OperationalError

from clickseal import ClicksealError
from shared.db.database import Database, Lock, is_postgresql, lock
from shared.db.tables import link_signing, metadata
from shared.logs import log

_LOCK_NOT_AVAILABLE = "55P03"


class ForeignDatabase(ClicksealError):
    def __init__(self, table: str) -> None:
        super().__init__(
            f"the database holds another application's table {table}. Point DATABASE_URL at a "
            "database of Clickseal's own."
        )


def migrate(database: Database) -> None:
    while True:
        try:
            return _upgrade(database)
        except OperationalError as error:
            if getattr(error.orig, "sqlstate", None) != _LOCK_NOT_AVAILABLE:
                raise
            log.info("waiting for a long transaction to end")
            time.sleep(2)


def needs_migration(db: Connection) -> bool:
    """A revision that we don't know is a later release's, and suits this one too."""
    found = inspect(db).get_table_names()
    if link_signing.name not in found:
        for name in ("alembic_version", *metadata.tables):
            if name in found:
                raise ForeignDatabase(name)
        return True
    scripts = ScriptDirectory.from_config(_config())
    earlier = {script.revision for script in scripts.walk_revisions() if not script.is_head}
    return MigrationContext.configure(db).get_current_revision() in (None, *earlier)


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


def _config() -> Config:
    root = Path(__file__).parents[2]
    # In a checkout the folder beside pyproject.toml is the one being worked on.
    in_checkout = (root / "alembic" / "env.py").exists()
    config = Config()
    folder = root / ("alembic" if in_checkout else "clickseal_migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config
