"""The schedule: each worker runs its repeating tasks itself.

They bypass the Celery broker, because a full Redis would refuse the task that empties it.
"""

import threading
import time
from collections.abc import Callable

from shared.logs import Outage

_AFTER_FAILURE_SECONDS = 0.5
_STUCK_AFTER_SECONDS = 5


class Schedule:
    def __init__(self, stopping: threading.Event) -> None:
        self._stopping = stopping
        self._threads: list[threading.Thread] = []
        self._outages: dict[str, Outage] = {}
        self._last_success: dict[str, float] = {}

    def every(
        self,
        seconds: float,
        what: str,
        task: Callable[[], int | None],
        *,
        full: int = 1,
        rest: float = 0,
    ) -> None:
        """Run `task` every `seconds`. If it returns `full` or more, pause only for `rest`."""
        self._outages[what] = outage = Outage(what)
        self._last_success[what] = time.monotonic()

        def repeat() -> None:
            pause = 0.0
            while not self._stopping.wait(pause):
                try:
                    pause = rest if (task() or 0) >= full else seconds
                    outage.succeeded()
                    self._last_success[what] = time.monotonic()
                except Exception as error:
                    pause = _AFTER_FAILURE_SECONDS
                    outage.failed(error)

        self._threads.append(threading.Thread(target=repeat, name=what))
        self._threads[-1].start()

    def stuck(self, what: str) -> str | None:
        """Why the task has not succeeded in the last few seconds, or `None` if it has."""
        now = time.monotonic()
        if (seconds := now - self._last_success.get(what, now)) < _STUCK_AFTER_SECONDS:
            return None
        outage = self._outages[what]
        return outage.cause if outage.ongoing else f"it has waited {seconds:.0f} s for the database"

    def stop(self) -> None:
        self._stopping.set()
        for thread in self._threads:
            thread.join()
