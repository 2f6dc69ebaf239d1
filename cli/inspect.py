"""`clickseal inspect`: what a link holds, and whether the service would accept it."""

import click

from clickseal import ClicksealError
from shared.config.environment import load_settings
from shared.db.database import Database
from shared.redis.client import connect_redis
from web.links.dry_run import Service
from web.links.inspection import NotOurLink, inspect_link
from web.visitor.description import Visitors


@click.command()
@click.argument("url")
def inspect(url: str) -> None:
    """Say what a link holds, and why it is or isn't valid. Spends nothing."""
    settings = load_settings([])
    service = Service(
        settings,
        Visitors(settings),
        Database(settings.database_url) if settings.database_url else None,
        connect_redis(settings.redis_url) if settings.redis_url else None,
    )
    try:
        found = inspect_link(service, url)
    except NotOurLink as error:
        raise ClicksealError(f"{error} Give the whole URL, in quotes.") from None
    valid = f"no: {found.fault}" if found.fault else "yes"
    lines = [("kind", found.kind), *found.facts.items(), ("valid", valid), ("note", found.note)]
    for line in (f"{name}: {text}" for name, text in lines if text):
        click.echo(line if line.isprintable() else ascii(line)[1:-1])
    if found.fault:
        raise click.exceptions.Exit(1)
