"""`clickseal status`: is everything working, and is anything waiting?"""

import click

from shared.config.advice import default_country_note, settings_warnings, switched_off
from shared.config.environment import load_settings
from shared.config.settings import Settings, SettingsError
from shared.db.database import Database
from shared.deliveries.delivery_store import State, Target, configured_targets
from shared.health import DatabaseHealth, Health, RedisHealth
from shared.problems import Cause, explain
from shared.redis.client import connect_redis
from shared.redis.vitals import Tally

_WORKER_CAUSES = (Cause.WORKER_MISSING, Cause.INGEST_STALLED)


@click.command()
@click.option("--ga4", is_flag=True, help="Also have GA4 validate a sample of each event.")
@click.option("--strict", is_flag=True, help="Exit 1 on any warning or problem, for a monitor.")
def status(ga4: bool, strict: bool) -> None:
    """Check settings, Redis and the database; show the backlog and deliveries.

    Exits 1 if events are not being stored.
    """
    settings = load_settings()
    if ga4 and Target.GA4 not in configured_targets(settings):
        raise SettingsError("--ga4 needs GA4_MEASUREMENT_ID and GA4_API_SECRET.")
    warnings = settings_warnings(settings)
    _say(
        "Settings", f"{settings.app_env}, with warnings" if warnings else f"ok, {settings.app_env}"
    )
    for topic, lines in (("Warning", warnings), ("Off", switched_off(settings))):
        for line in lines:
            _say(topic, line)
    serves_ads = settings.click_allowed_hosts or settings.value_of("SIG_SECRET")
    if serves_ads and (note := default_country_note(settings)):
        _say("Ad clicks", note)
    health = Health(settings, connect_redis(settings.redis_url), Database(settings.database_url))
    _show(health, settings)
    is_valid = not ga4 or _show_ga4_validation(settings)
    if not health.is_storing:
        _say(
            "Failed",
            "events are not being stored in the database, or some were lost in the last hour.",
        )
    if not health.is_storing or not is_valid or (strict and (warnings or health.problems)):
        raise click.exceptions.Exit(1)


def _show(health: Health, settings: Settings) -> None:
    _say_problems("Redis", health, "ok")
    if health.redis:
        _say_problems("Workers", health, "ok" if health.redis.workers else "unknown, without Redis")
        _show_queue(health.redis)
    summary = ""
    if stored := health.database:
        number = f"{sum(stored.events.values()):,}" if stored.events else "an unknown number of"
        summary = f"ok, {number} events, {stored.set_aside:,} set aside"
    _say_problems("Database", health, summary)
    _say_problems(
        "ClickHouse", health, _clickhouse_summary(stored) if settings.clickhouse_url else ""
    )
    if stored:
        _show_work(stored, configured_targets(settings))
    _say_problems("Problem", health, "")
    if health.problems:
        _say("Note", "Links work only while the web server runs, which this does not check.")
    for text in health.notes:
        _say("Note", f"{text}.")


def _topic_of(cause: Cause) -> str:
    servers = (
        each for each in ("Redis", "Database", "ClickHouse") if cause.startswith(each.lower())
    )
    return "Workers" if cause in _WORKER_CAUSES else next(servers, "Problem")


def _clickhouse_summary(stored: DatabaseHealth | None) -> str:
    if not stored or not (state := stored.clickhouse.state):
        return "it answers"
    summary = f"ok, {state.seconds_behind or 0:.0f} s behind"
    last_day = stored.clickhouse.last_archived_day
    return f"{summary}, and alone holds events up to {last_day}" if last_day else summary


def _say_problems(topic: str, health: Health, otherwise: str) -> None:
    causes = [cause for cause in health.problems if _topic_of(cause) == topic]
    for cause in causes:
        _say(topic, f"\n{'':<11}".join(explain(cause, health.problems)))
        if details := health.problems[cause]:
            _say("", f"Details: {details}")
    if otherwise and not causes:
        _say(topic, otherwise)


def _show_queue(health: RedisHealth) -> None:
    backlog, tallies = health.backlog, health.tallies
    _say("Backlog", f"{backlog.events:,} events, oldest {backlog.oldest_seconds:.0f} s")
    _say("Outages", f"{tallies[Tally.SPOOLED]:,} events spooled, {tallies[Tally.LOST]:,} lost")
    for tally, amount in tallies.items():
        if amount and tally not in (Tally.SPOOLED, Tally.LOST):
            _say("So far", f"{amount:,} {tally.meaning.text}")


def _show_work(health: DatabaseHealth, targets: list[Target]) -> None:
    if health.erasures:
        _say("Erasing", f"{health.erasures:,} messages still have events to delete")
    if waiting := health.restore_requests:
        _say("Waiting", f"{waiting:,} changes need old events from ClickHouse")
    for target, name in ((Target.GA4, "GA4"), (Target.WEBHOOK, "Webhook")):
        each = health.deliveries[target]
        line = ", ".join(f"{getattr(each, state):,} {state}" for state in State)
        if target not in targets:
            line += " (not configured)"
        _say(name, f"{line}; last error: {each.last_error}" if each.last_error else line)


def _show_ga4_validation(settings: Settings) -> bool:
    from workers.delivery.ga4_check import check_samples

    results = list(check_samples(settings))
    for name, problems in results:
        _say("GA4 check", f"{name}: {'; '.join(problems) or 'ok'}")
    _say("GA4 check", "Google validates the events' shape, not the credentials.")
    return not any(problems for _, problems in results)


def _say(topic: str, text: str) -> None:
    click.echo(f"{topic:<11}{text}")
