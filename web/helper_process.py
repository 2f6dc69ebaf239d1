"""Long computations run in another process: in a thread, they would still slow redirects."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

T = TypeVar("T")


def run_in_new_process(work: Callable[[], T]) -> T:
    """Blocks. `work` and its result must be picklable. Raises `BrokenExecutor` if it dies."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), follow_the_server) as helper:
        return helper.submit(work).result()


def follow_the_server() -> None:
    """Ignore signals so that running work finishes, and exit when the server does."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
