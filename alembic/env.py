"""Alembic's entry point. `clickseal migrate` passes a connection; `alembic` itself does not."""

from alembic import context
from sqlalchemy import Connection

import shared.schema  # noqa: F401 (it loads every table)
from shared.config.environment import load_settings
from shared.db.columns import metadata
from shared.db.database import Database


def run(db: Connection) -> None:
    context.configure(db, target_metadata=metadata, render_as_batch=True)
    with context.begin_transaction():
        context.run_migrations()


if connection := context.config.attributes.get("connection"):
    run(connection)
else:
    with Database(load_settings(["DATABASE_URL"]).database_url).writing() as connection:
        run(connection)
