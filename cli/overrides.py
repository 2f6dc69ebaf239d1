"""`clickseal override`: add, list and remove overrides."""

from typing import Any

import click

from clickseal import InvalidInput
from shared.config.environment import load_settings
from shared.db.database import Database
from shared.history.change import COMMAND
from shared.links import override_store
from shared.links.override import LABELS, NewOverride


@click.group()
def override() -> None:
    """Redirect or stop links that are already out."""


@override.command()
@click.option("--url", help="The links' destination. With a final *, all that begin so.")
@click.option("--rid", help="Only outbound links to this retailer.")
@click.option("--pid", help="Only outbound links to this product.")
@click.option("--ad-id", help="Only this ad's links.")
@click.option("--tenant-id", help="Only the links in this tenant's mail.")
@click.option("--destination", help="Where they lead now. A final * is the rest of the old one.")
@click.option("--stopped", "--stop", is_flag=True, help="Show a page that says the link has ended.")
@click.option("--note", help="Why.")
def add(**fields: Any) -> None:
    """Add an override, and print its id. It catches the links for which all conditions hold."""
    with _database().writing() as db:
        added = override_store.add(db, NewOverride(**fields), COMMAND)
    click.echo(added.id)


@override.command("list")
def list_overrides() -> None:
    """Print each override's id, date, clicks, conditions, destination and note, newest first."""
    with _database().reading() as db:
        found = override_store.listed(db)
    for each in found:
        conditions = [f"{x}={value}" for x in ("url", *LABELS) if (value := getattr(each, x))]
        columns = [each.id, each.created_at[:10], str(each.clicks), " ".join(conditions)]
        columns += each.destination or "stopped", each.note or "-"
        click.echo("\t".join(map(_printable, columns)))


@override.command()
@click.argument("override_id", metavar="ID")
def remove(override_id: str) -> None:
    """End an override, so that its links lead where they did."""
    with _database().writing() as db:
        if not override_store.remove(db, override_id, COMMAND):
            raise InvalidInput("no override has that id. See `clickseal override list`.")


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


def _database() -> Database:
    return Database(load_settings(["DATABASE_URL"]).database_url)
