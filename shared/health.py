"""How the service is doing, as `clickseal status`, the dashboard and /metrics show it."""

import json
import re
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from typing import Any

from msgspec import Struct
from redis import Redis, RedisError, ResponseError
from redis.exceptions import OutOfMemoryError
from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from clickseal.signing import now_ms
from shared import archive, timestamps
from shared.clickhouse.health import Progress, clickhouse_problems, read_progress
from shared.config.settings import Settings
from shared.db.database import Database, is_read_only
from shared.deliveries import delivery_store
from shared.deliveries.delivery_store import DeliveryHealth, Target, configured_targets
from shared.events import set_aside
from shared.kinds import Kind
from shared.logs import first_line
from shared.messages.consent import has_another_secret
from shared.messages.recipients import Recipients
from shared.pipeline import erasure
from shared.pipeline.inbox import Backlog, Inbox
from shared.problems import OUTAGES, REDIS_OUTAGES, Cause, Problems
from shared.reasons import Reason
from shared.redis.client import is_from_a_replica
from shared.redis.vitals import Role, Tally, Vitals
from shared.reports.events.clickhouse_reader import reader_of
from shared.reports.events.source import EventsUnavailable
from shared.reports.filters import EventFilter
from shared.reports.groupings import Count, Grouping
from shared.reports.reader import ReportReader
from shared.reports.rule_failures import latest_failures
from shared.schema.migrations import UnusableDatabase, needs_migration

_COUNTING_SECONDS = 10
# Twice the time after which a dead worker's batch is taken over.
_STALLED_SECONDS = 20
_ENOUGH_CLICKS = 20
_ERRNO = re.compile(r"^Error -?\d+ ")
_UNTRUSTED_PROXY = "A CDN or proxy may be taken for every visitor: add it to TRUSTED_PROXIES"
_LIKELY_CAUSES = {
    Reason.NOT_A_BROWSER: "A CDN or proxy may be stripping the Sec-Fetch-* and Accept-Language "
    "headers: have it pass them on",
    Reason.HOSTED_MACHINE: _UNTRUSTED_PROXY,
    Reason.REPEATED_CLICKS: _UNTRUSTED_PROXY,
}

_Findings = Iterator[tuple[Cause, str]]


class RedisHealth(Struct):
    backlog: Backlog
    tallies: dict[Tally, int]
    workers: list[Role] | None = None
    """Unknown while Redis refuses writes, and so their heartbeats."""


class DatabaseHealth(Struct):
    deliveries: dict[Target, DeliveryHealth]
    set_aside: int
    erasures: int
    restore_requests: int
    events: dict[str, int]
    """By kind, as `counted` is."""
    counted: dict[str, int]
    clickhouse: Progress


class Health:
    """Runs the checks when created. A part that can't be read is `None`, and has a problem."""

    def __init__(self, settings: Settings, redis: Redis, database: Database) -> None:
        self.redis: RedisHealth | None = None
        self.database: DatabaseHealth | None = None
        self.notes: list[str] = []
        """What could not be checked."""
        self._settings = settings
        self.problems: Problems = dict([*self._check_redis(redis), *self._check_database(database)])
        self.problems.update(self._check_spool())
        progress = self.database.clickhouse if self.database else None
        self.problems |= clickhouse_problems(settings, progress)

    @property
    def is_storing(self) -> bool:
        """Whether events are reaching the database."""
        has_worker = self.redis is not None and Role.STORE in (self.redis.workers or ())
        return has_worker and OUTAGES.isdisjoint(self.problems)

    def _check_redis(self, redis: Redis) -> _Findings:
        vitals = Vitals(redis)
        try:
            self.redis = health = RedisHealth(Inbox(redis).backlog(), vitals.tallies())
            yield from (reported := vitals.problems()).items()
            yield from _redis_findings(redis, self._settings.redis_deadline_ms)
            health.workers = vitals.running_roles()
            # A worker's own account replaces ours.
            yield from (dict(_worker_findings(health.workers, health.backlog)) | reported).items()
            yield from self._check_eviction(redis)
        except OutOfMemoryError:
            yield Cause.REDIS_FULL, "it has reached its maxmemory"
        except RedisError as error:
            if is_from_a_replica(error):
                yield Cause.REDIS_READ_ONLY, "it is a READONLY replica"
            else:
                yield Cause.REDIS_UNREACHABLE, f"unreachable: {_ERRNO.sub('', first_line(error))}"

    def _check_eviction(self, redis: Any) -> _Findings:
        memory = {}
        with suppress(ResponseError):
            memory = redis.info("memory")
        if "maxmemory_policy" not in memory:
            advice = "set its maxmemory-policy to noeviction"
            self.notes.append(f"Redis does not say whether it may drop events: {advice}")
        # 0 means no limit. A hosted Redis that hides the field does have one.
        elif memory["maxmemory_policy"] != "noeviction" and memory.get("maxmemory") != 0:
            yield Cause.REDIS_EVICTS, f"its policy is {memory['maxmemory_policy']}"

    def _check_database(self, database: Database) -> _Findings:
        try:
            with database.reading() as db:
                if needs_migration(db):
                    yield Cause.DATABASE_NOT_MIGRATED, "its tables are missing or out of date"
                    return
                if is_read_only(db):
                    db.invalidate()
                    yield Cause.DATABASE_READ_ONLY, ""
                    return
                yield from _rule_findings(db, self._settings)
                yield from _secret_findings(db, self._settings)
                kinds = _count_kinds(db, self._settings)
                self.database = health = DatabaseHealth(
                    {target: delivery_store.health(db, target) for target in Target},
                    set_aside.count(db),
                    erasure.unfinished(db),
                    archive.count_requests(db),
                    events={name: each.total for name, each in kinds.items()},
                    counted={name: each.counted for name, each in kinds.items()},
                    clickhouse=read_progress(db),
                )
            yield from _stored_findings(health, configured_targets(self._settings))
        except UnusableDatabase as error:
            yield Cause.DATABASE_NOT_MIGRATED, str(error).rstrip(".")
        except SQLAlchemyError as error:
            yield Cause.DATABASE_UNREACHABLE, f"unreachable: {first_line(error)}"

    def _check_spool(self) -> _Findings:
        """It sees only this machine's spool, but works while Redis is down."""
        if sum(self._settings.spool_sizes()) > 0.99 * self._settings.spool_max_mb * 1_000_000:
            yield Cause.SPOOL_FULL, "the spool has reached SPOOL_MAX_MB"
        can_replay = REDIS_OUTAGES.isdisjoint(self.problems)
        if can_replay and (waited := _oldest_spooled_seconds(self._settings)) > _STALLED_SECONDS:
            yield (
                Cause.INGEST_STALLED,
                f"an event has waited {waited:.0f} s in the spool. "
                "Check that a web process runs on this machine, and reaches Redis",
            )


def _count_kinds(db: Connection, settings: Settings) -> dict[str, Count]:
    """Asks ClickHouse only if it must, as while totals are rebuilt. Empty if that fails too."""
    with suppress(EventsUnavailable):
        return _by_kind(ReportReader(db))
    if reader := reader_of(settings):
        with closing(reader.clickhouse), suppress(EventsUnavailable):
            return _by_kind(ReportReader(db, reader, _COUNTING_SECONDS))
    return {}


def _by_kind(reader: ReportReader) -> dict[str, Count]:
    (kinds,) = reader.count(EventFilter(), Grouping("kind"))
    return {str(kind): Count() for kind in Kind} | {str(each.key): each for each in kinds.rows}


def _oldest_spooled_seconds(settings: Settings) -> float:
    ages = [0.0]
    for path in settings.spool_dir.glob("*.jsonl"):
        # A file may be gone by now, or its first line may be unfinished.
        unreadable = (OSError, ValueError, LookupError, TypeError, RecursionError)
        with suppress(*unreadable), path.open("rb") as file:
            written_ms = timestamps.to_ms(json.loads(file.readline())["timestamp"])
            ages.append((now_ms() - written_ms) / 1000)
    return max(ages)


def _redis_findings(redis: Any, deadline_ms: int) -> _Findings:
    round_trips = []
    for _ in range(2):
        started = time.monotonic()
        Inbox(redis).check_writable()
        round_trips.append(round((time.monotonic() - started) * 1000))
    if (ms := min(round_trips)) > deadline_ms:
        yield Cause.REDIS_SLOW, f"it is slow: {ms} ms is over REDIS_DEADLINE_MS"
    try:
        redis.register_script("return 1")()
    except ResponseError as error:
        yield Cause.REDIS_REFUSES_SCRIPTS, first_line(error)


def _worker_findings(running: list[Role], backlog: Backlog) -> _Findings:
    if missing := " or ".join(role for role in Role if role not in running):
        yield Cause.WORKER_MISSING, f"no {missing} worker is running"
    if backlog.oldest_seconds > _STALLED_SECONDS:
        yield Cause.INGEST_STALLED, f"an event has waited {backlog.oldest_seconds:.0f} s"


def _rule_findings(db: Connection, settings: Settings) -> _Findings:
    clicks, failures = latest_failures(db, list(_LIKELY_CAUSES))
    texts = [
        f"most clicks fail the rule {reason}: {failed} of the latest {clicks}. "
        f"{_LIKELY_CAUSES[reason]}. If they are people's all the same, set SKIP_RULES={reason}"
        for reason, failed in failures.items()
        if clicks >= _ENOUGH_CLICKS and failed > clicks / 2 and reason not in settings.skip_rules
    ]
    if texts:
        yield Cause.MOST_CLICKS_FAIL, "; ".join(texts)


def _secret_findings(db: Connection, settings: Settings) -> _Findings:
    is_known = settings.recipient_secret or settings.log_salt  # `status` can run without either.
    if is_known and has_another_secret(db, Recipients(settings).key_id):
        yield Cause.RECIPIENT_SECRET_CHANGED, ""


def _stored_findings(health: DatabaseHealth, targets: list[Target]) -> _Findings:
    if health.set_aside:
        yield Cause.ENTRIES_SET_ASIDE, f"{health.set_aside:,} entries could not be stored"
    failing = [
        f"{target} ({each.last_error or 'too old'})"
        for target, each in health.deliveries.items()
        if target in targets and each.is_failing
    ]
    if failing:
        yield Cause.DELIVERIES_FAILING, f"deliveries are failing: {', '.join(failing)}"
