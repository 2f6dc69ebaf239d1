"""Long computations run in another process: in a thread, they would still slow redirects."""

import asyncio
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from typing import TypeVar

T = TypeVar("T")


class HelperProcess:
    """A process that starts on first use, and again after it has failed. It runs `setup` first."""

    def __init__(self, setup: Callable[[], object] | None = None) -> None:
        self._setup = setup
        self._pool: ProcessPoolExecutor | None = None

    async def run(self, work: Callable[[], T]) -> T:
        """`work` and its result must be picklable. Raises `BrokenExecutor` if the process dies."""
        self._pool = pool = self._pool or ProcessPoolExecutor(
            1, multiprocessing.get_context("spawn"), _start, (self._setup,)
        )
        try:
            return await asyncio.wrap_future(pool.submit(work))
        except (BrokenExecutor, MemoryError):  # One that ran out may die of its next work.
            if pool is self._pool:
                pool.shutdown(wait=False)
                self._pool = None
            raise

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(wait=False, cancel_futures=True)
            self._pool = None


def _start(setup: Callable[[], object] | None) -> None:
    """Ignore signals so that running work finishes, and exit when the server does."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if setup:
        setup()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
