"""The schedule: each worker runs its repeating tasks itself.

Through the broker, a full Redis would refuse the very task that empties it.
"""

from collections.abc import Callable
from threading import Event as Flag
from threading import Thread

from shared.logs import Outage

_AFTER_FAILURE_SECONDS = 0.5


class Schedule:
    def __init__(self, stopping: Flag) -> None:
        self._stopping = stopping
        self._threads: list[Thread] = []

    def every(
        self, seconds: float, what: str, task: Callable[[], int | None], *, full: int = 1
    ) -> None:
        """Run `task` again at once while it handles `full` items or more, and otherwise pause."""

        def repeat() -> None:
            outage, pause = Outage(what), 0.0
            while not self._stopping.wait(pause):
                try:
                    pause = 0 if (task() or 0) >= full else seconds
                    outage.succeeded()
                except Exception as error:
                    pause = _AFTER_FAILURE_SECONDS
                    outage.failed(error)

        self._threads.append(Thread(target=repeat, name=what))
        self._threads[-1].start()

    def stop(self) -> None:
        self._stopping.set()
        for thread in self._threads:
            thread.join()
