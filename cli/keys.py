"""`clickseal key`: make, list and revoke keys."""

from typing import Any

import click

from clickseal import InvalidInput
from shared.access import api_keys
from shared.config.environment import load_settings
from shared.db.database import Database


@click.group()
def key() -> None:
    """Make, list and revoke keys to the API, the dashboard and the relay."""


@key.command()
@click.argument("name", required=False)
@click.option("--name", "named", hidden=True)  # As the API spells it.
@click.option("--scope", type=click.Choice(["read", "send", "admin"]), required=True)
@click.option("--tenant-id", help="The one tenant whose rows it may see and make.")
def create(name: str | None, named: str | None, scope: Any, tenant_id: str | None) -> None:
    """Print a new key called NAME. It is shown only this once."""
    with _database().writing() as db:
        made = api_keys.create(db, api_keys.NewKey(name or named or "", scope, tenant_id))
    click.echo(f"Its id is {made.id}.", err=True)
    click.echo(made.key)


@key.command("list")
def list_keys() -> None:
    """Print each key's id, scope, tenant, date and name."""
    with _database().reading() as db:
        for each in api_keys.listed(db):
            tenant = each.tenant_id or "-"
            click.echo("\t".join([each.id, each.scope, tenant, each.created_at[:10], each.name]))


@key.command()
@click.argument("key_id", metavar="ID")
def revoke(key_id: str) -> None:
    """End a key, and every session that it signed in."""
    with _database().writing() as db:
        if not api_keys.revoke(db, key_id):
            raise InvalidInput("no key has that id. See `clickseal key list`.")


def _database() -> Database:
    return Database(load_settings(["DATABASE_URL"]).database_url)
