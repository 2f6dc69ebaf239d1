"""The commands that each run one kind of process."""

from functools import partial
from typing import Any

import click

from cli.supervisor import Supervisor, clickseal_command, stop_with_parent
from shared.config.advice import settings_warnings, switched_off
from shared.config.environment import load_deployed_settings, load_settings
from shared.config.settings import Settings
from shared.logs import configure_logging, log
from shared.redis.vitals import Role

WORKER_COMMANDS = {
    f"the {role} worker": clickseal_command("worker", "--role", role.value) for role in Role
}


@click.command()
def migrate() -> None:
    """Create or upgrade the database's tables."""
    from shared.db.database import Database
    from shared.schema import migrations

    settings = load_settings(["DATABASE_URL"])
    database = Database(settings.database_url)
    migrations.migrate(database)
    log.info("the database is up to date: %s", database.name)
    migrations.migrate_clickhouse(settings)


@click.command()
def web() -> None:
    """Serve links, the API and the dashboard."""
    from shared.pipeline.spool import Spool
    from web.server import check_port, run_server

    settings = load_deployed_settings()
    check_port(settings)
    for warning in switched_off(settings) + settings_warnings(settings):
        log.warning(warning)
    log.info("listening on %s, port %d", settings.host, settings.port)
    try:
        run_server(settings, partial(_load_app, settings))
    finally:
        # The parent prints these, because a child that is slow to stop is killed.
        Spool(settings).print_unsent()


@click.command()
@click.option(
    "--role",
    type=click.Choice([role.value for role in Role]),
    help="Run only the process that stores, or the one that sends.",
)
def worker(role: str | None) -> None:
    """Store events, send them on, and run the schedule."""
    settings = load_deployed_settings()
    if role:
        from workers.process import run_worker

        return run_worker(settings, Role(role))
    with Supervisor() as supervisor:
        supervisor.start_stage(WORKER_COMMANDS)
        log.info("starting a store worker and a send worker")
        return supervisor.watch()


@click.command()
def relay() -> None:
    """Take mail by SMTP, add tracking, and hand it to SMTP_URL."""
    from relay.server import run_relay

    run_relay(load_deployed_settings())


def _load_app(settings: Settings) -> Any:
    """Build the application. Each of the web server's processes calls this."""
    from web.app import create_app
    from web.connections import Connections
    from web.services import Services

    stop_with_parent()
    configure_logging()
    services = Services(settings)
    return create_app(services), Connections(settings.port, services.tallies)
