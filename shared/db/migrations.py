"""Running the Alembic migrations, from a checkout or from an installed wheel."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from shared.db.database import Database, Lock, lock


def migrate(database: Database) -> None:
    with database.writing() as db:
        lock(db, Lock.MIGRATIONS)
        if _is_behind(db):
            config = _config()
            config.attributes["connection"] = db
            command.upgrade(config, "head")


def needs_migration(database: Database) -> bool:
    with database.reading() as db:
        return _is_behind(db)


def _is_behind(db: Connection) -> bool:
    """A revision that we don't know is a later release's, and suits this one too."""
    scripts = ScriptDirectory.from_config(_config())
    earlier = {script.revision for script in scripts.walk_revisions() if not script.is_head}
    return MigrationContext.configure(db).get_current_revision() in (None, *earlier)


def _config() -> Config:
    root = Path(__file__).parents[2]
    # In a checkout the folder beside pyproject.toml is the one being worked on.
    in_checkout = (root / "alembic" / "env.py").exists()
    config = Config()
    folder = root / ("alembic" if in_checkout else "clickseal_migrations")
    config.set_main_option("script_location", str(folder).replace("%", "%%"))
    return config
