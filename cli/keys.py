"""`clickseal key`: make, list and revoke keys."""

from typing import Any

import click

from clickseal import InvalidInput
from shared.access import api_keys
from shared.config.environment import load_settings
from shared.db.database import Database


@click.group()
def key() -> None:
    """Make, list and revoke keys to the API, the dashboard, postbacks and the relay."""


@key.command()
@click.argument("name", required=False)
@click.option("--name", "named", hidden=True)  # As the API spells it.
@click.option("--scope", type=click.Choice(api_keys.SCOPES), required=True)
@click.option("--tenant-id", help="The one tenant whose rows it may see and make.")
@click.option(
    "--filter",
    "filters",
    multiple=True,
    metavar="FIELD=VALUE",
    help=f"Make it a partner's, which sees only figures of such rows. Repeat it for more values. "
    f"FIELD is one of {', '.join(api_keys.FILTER_FIELDS)}.",
)
def create(
    name: str | None, named: str | None, scope: Any, tenant_id: str | None, filters: tuple[str, ...]
) -> None:
    """Print a new key called NAME. It is shown only this once.

    With the scope postback, NAME is the source of the conversions that it reports.
    """
    new = api_keys.NewKey(name or named or "", scope, tenant_id, _parse_filters(filters))
    with _database().writing() as db:
        made = api_keys.create(db, new)
    click.echo(f"Its id is {made.id}.", err=True)
    click.echo(made.key)


@key.command("list")
def list_keys() -> None:
    """Print each key's id, scope, tenant, date and name, a partner's filters, and its last use."""
    with _database().reading() as db:
        for each in api_keys.listed(db):
            tenant = each.tenant_id or "-"
            columns = [each.id, each.scope, tenant, each.created_at[:10], each.name]
            filters = [f"{name}={x}" for name, values in each.filters.items() for x in values]
            used = [f"last used {each.last_used_at}"] if each.last_used_at else []
            click.echo("\t".join(columns + filters + used))


@key.command()
@click.argument("key_id", metavar="ID")
def revoke(key_id: str) -> None:
    """End a key, and every session that it signed in."""
    with _database().writing() as db:
        if not api_keys.revoke(db, key_id):
            raise InvalidInput("no key has that id. See `clickseal key list`.")


def _parse_filters(pairs: tuple[str, ...]) -> api_keys.Filters:
    filters: api_keys.Filters = {}
    for name, _, value in (pair.partition("=") for pair in pairs):
        if not value:
            raise InvalidInput("--filter must be a field and a value, like rid=acme")
        filters.setdefault(name, []).append(value)
    return filters


def _database() -> Database:
    return Database(load_settings(["DATABASE_URL"]).database_url)
