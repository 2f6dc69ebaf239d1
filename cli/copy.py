"""`clickseal copy`: move everything to another database."""

import click
from rich.console import Console

from shared.clickhouse.health import read_progress
from shared.config.environment import load_settings
from shared.config.settings import Settings
from shared.db.database import Database
from shared.schema.copying import copy_database


@click.command()
@click.argument("database_url", metavar="TARGET_URL")
def copy(database_url: str) -> None:
    """Copy every table to the empty database at TARGET_URL, and check the copy.

    It reads the database that DATABASE_URL names. If it is interrupted, run it again.
    """
    if not database_url.strip():
        raise click.UsageError("TARGET_URL is empty.")
    source = Database(load_settings(["DATABASE_URL"]).database_url)
    target = Database(Settings.parse({"DATABASE_URL": database_url}).database_url)
    click.echo(f"Copying {source.name} to {target.name}.", err=True)
    with Console(stderr=True).status("starting") as status:
        counts = copy_database(source, target, lambda name, n: status.update(f"{name}: {n:,}"))
    for name, rows in counts.items():
        click.echo(f"{name:<20}{rows:>13,}")
    click.echo(f"Both databases hold the same {sum(counts.values()):,} rows.")
    with target.reading() as db:
        if day := read_progress(db).last_archived_day:
            click.echo(f"Events up to {day} are only in ClickHouse: keep the same CLICKHOUSE_URL.")
