"""`clickseal status`: is everything working, and is anything waiting?"""

from contextlib import suppress
from typing import Any

import click
from redis import Redis, RedisError
from sqlalchemy.exc import SQLAlchemyError

from shared.config.advice import settings_warnings
from shared.config.environment import load_settings
from shared.config.settings import Settings, SettingsError
from shared.db.database import Database
from shared.db.migrations import needs_migration
from shared.health import Unreachable, database_health, redis_health
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Tally
from shared.store.deliveries import State, Target, configured_targets


@click.command()
@click.option("--ga4", is_flag=True, help="Also have GA4 validate a sample of each event.")
def status(ga4: bool) -> None:
    """Check settings, Redis and the database; show the backlog and deliveries."""
    settings = load_settings()
    if ga4 and Target.GA4 not in configured_targets(settings):
        raise SettingsError("--ga4 needs GA4_MEASUREMENT_ID and GA4_API_SECRET.")
    _say("Settings", f"ok, {settings.app_env}")
    for warning in settings_warnings(settings):
        _say("Warning", warning)
    passed = [_show_redis(connect_redis(settings.redis_url)), _show_database(settings)]
    if ga4:
        passed.append(_show_ga4_validation(settings))
    if not all(passed):
        raise click.exceptions.Exit(1)


def _show_redis(redis: Redis) -> bool:
    if isinstance(health := redis_health(redis), Unreachable):
        _say("Redis", f"unreachable: {health.cause}. Check REDIS_URL, or start `clickseal serve`.")
        return False
    _say("Redis", "ok")
    with suppress(RedisError):
        info: Any = redis.info("memory")
        if info["maxmemory"] and info["maxmemory_policy"] != "noeviction":
            _say("Warning", "Redis may drop events: set its maxmemory-policy to noeviction")
    missing = " or ".join(role for role in Role if role not in health.workers)
    _say(
        "Workers", f"no {missing} worker is running. Start `clickseal worker`." if missing else "ok"
    )
    backlog = health.backlog
    _say("Backlog", f"{backlog.events:,} events, oldest {backlog.oldest_seconds:.0f} s")
    spooled, lost = health.tallies[Tally.SPOOLED], health.tallies[Tally.LOST]
    _say("Outages", f"{spooled:,} events spooled, {lost:,} lost")
    return True


def _show_database(settings: Settings) -> bool:
    database = Database(settings.database_url)
    with suppress(SQLAlchemyError):
        if needs_migration(database):
            _say("Database", "its tables are missing or out of date. Run `clickseal migrate`.")
            return False
    if isinstance(health := database_health(database), Unreachable):
        _say("Database", f"unreachable: {health.cause}. Check DATABASE_URL.")
        return False
    _say("Database", f"ok, {sum(health.events.values()):,} events, {health.set_aside:,} set aside")
    for target, name in ((Target.GA4, "GA4"), (Target.WEBHOOK, "Webhook")):
        each = health.deliveries[target]
        line = ", ".join(f"{getattr(each, state):,} {state}" for state in State)
        if target not in configured_targets(settings):
            line += " (not configured)"
        _say(name, f"{line}; last error: {each.last_error}" if each.last_error else line)
    return True


def _show_ga4_validation(settings: Settings) -> bool:
    from workers.delivery.ga4_check import check_samples

    results = list(check_samples(settings))
    for name, problems in results:
        _say("GA4 check", f"{name}: {'; '.join(problems) or 'ok'}")
    _say("GA4 check", "Google validates the events' shape, not the credentials.")
    return not any(problems for _, problems in results)


def _say(topic: str, text: str) -> None:
    click.echo(f"{topic:<11}{text}")
