"""Giving a backfill's steps to the workers, and showing how far it has come."""

import time
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any

import click
from redis import RedisError
from rich.console import Console

from clickseal import ClicksealError
from shared.config.settings import Settings
from shared.db.database import Database
from shared.logs import first_line
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Vitals
from workers.backfill import Step
from workers.celery_app import create_celery, queue_of
from workers.tasks import BACKFILL_TASK, BACKFILLS

DRY_RUN = "Dry run, nothing changed. "

# A step whose worker was killed is never answered. Any step is safe to send again.
_RESEND_SECONDS = 30
_QUIET_SECONDS = 10
_REPORT_EVERY_STEPS = 50


class Runner:
    """Sends steps to a worker. A dry run does them in this process and rolls them back."""

    def __init__(self, settings: Settings, name: str, *, dry_run: bool, **options: Any) -> None:
        self.counts: Counter[str] = Counter()
        self._name, self._dry_run, self._options = name, dry_run, options
        self._database = Database(settings.database_url)
        redis = connect_redis(settings.redis_url)
        self._celery, self._vitals = create_celery(settings.redis_url, redis), Vitals(redis)
        self._console, self._steps = Console(stderr=True, highlight=False), 0
        self._status = self._console.status("starting")

    def has_worker(self) -> bool:
        with suppress(RedisError):
            return Role.STORE in self._vitals.running_roles()
        return False

    def run_to_the_end(self) -> None:
        with self._status:
            cursor = self.run_step(None)["cursor"]
            while cursor is not None:
                cursor = self.run_step(cursor)["cursor"]

    def run_step(self, argument: Any) -> Step:
        return self._finish(self._start(argument))

    def run_each(self, chunks: Iterable[str]) -> None:
        """Run one step for each chunk, reading the next chunk while the current one runs."""
        with self._status:
            running = None
            for chunk in chunks:
                if running:
                    self._finish(running)
                running = self._start(chunk)
            if running:
                self._finish(running)

    def report(self, *always: str) -> None:
        """Print the counts named in `always`, and any other that is not zero."""
        prefix = DRY_RUN if self._dry_run else ""
        click.echo(prefix + self._summary(*always))

    def _start(self, argument: Any) -> Callable[[], Step]:
        if self._dry_run:
            step = BACKFILLS[self._name]
            return partial(step, self._database, argument, dry_run=True, **self._options)
        return partial(self._wait, [self._send_task(argument)], argument)

    def _send_task(self, argument: Any) -> Any:
        if Role.STORE not in self._vitals.running_roles():
            raise ClicksealError(
                "no worker is running. Start `clickseal worker` or `clickseal serve`."
            )
        arguments = (self._name, argument, self._options)
        return self._celery.send_task(BACKFILL_TASK, arguments, queue=queue_of(Role.STORE))

    def _wait(self, results: list[Any], argument: Any) -> Step:
        started, has_said = time.monotonic(), False
        while not (done := next((each for each in results if each.ready()), None)):
            waited = time.monotonic() - started
            if waited > _QUIET_SECONDS and not has_said:
                self._console.print("waiting for a worker to answer")
                has_said = True
            # The step may only be slow, so earlier tries still count, and each wait is longer.
            if waited > _RESEND_SECONDS * 4 ** (len(results) - 1):
                results.append(self._send_task(argument))
            time.sleep(0.01)
        outcome: Step | Exception = done.result
        done.forget()
        if isinstance(outcome, Exception):
            raise ClicksealError(
                f"a worker failed: {first_line(outcome)}. It is safe to try again."
            )
        return outcome

    def _finish(self, running: Callable[[], Step]) -> Step:
        step = running()
        self.counts.update(step["counts"])
        self._steps += 1
        self._status.update(self._summary())
        if not self._console.is_terminal and self._steps % _REPORT_EVERY_STEPS == 0:
            click.echo(f"so far: {self._summary()}", err=True)
        return step

    def _summary(self, *always: str) -> str:
        names = dict.fromkeys([*always, *+self.counts])
        return ", ".join(f"{self.counts[name]:,} {name}" for name in names)
