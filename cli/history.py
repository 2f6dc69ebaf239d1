"""`clickseal history` and `clickseal undo`."""

import click
import msgspec

from shared.config.environment import load_settings
from shared.db.database import Database
from shared.history import history_store
from shared.history.change import COMMAND, Action, Change
from shared.history.undo import undo as undo_change
from shared.imports.importer import Backends
from shared.redis.client import connect_redis


@click.command()
@click.option("--subject", default="", help="A link's code, or an override's or a key's id.")
@click.option("--limit", type=click.IntRange(1, 10_000), default=50, show_default=True)
@click.option("--cursor", default="", metavar="ID", help="Show only changes before this one.")
def history(subject: str, limit: int, cursor: str) -> None:
    """Print who changed what, newest first.

    The columns are id, time, author, action, subject, before and after.
    """
    with _database().reading() as db:
        page = history_store.page(db, list(Action), limit=limit, cursor=cursor, subject=subject)
    for change in page.changes:
        _show(change)
    if page.next_cursor:
        click.echo(f"For earlier changes, add --cursor {page.next_cursor}.", err=True)


@click.command()
@click.argument("change_id", metavar="ID")
def undo(change_id: str) -> None:
    """Take back a change or an import. `clickseal history` shows the ids."""
    backends = Backends(load_settings(["DATABASE_URL"]), _database())
    with backends.database.reading() as db:
        action = history_store.find(db, change_id, list(Action)).action
    if action is Action.CONVERSIONS_IMPORTED:  # Its undo is queued for the log.
        settings = load_settings(["DATABASE_URL", "REDIS_URL"])
        backends = Backends(settings, backends.database, connect_redis(settings.redis_url))
    _show(undo_change(backends, change_id, COMMAND, list(Action)))


def _show(change: Change) -> None:
    states = [msgspec.json.encode(x).decode() if x else "-" for x in (change.before, change.after)]
    columns = [str(change.id), change.at, change.by, change.action, change.subject, *states]
    click.echo("\t".join(columns))


def _database() -> Database:
    return Database(load_settings(["DATABASE_URL"]).database_url)
