"""Keeping the sending threads on one processor, on Linux.

Python runs one thread at a time anyway, and passing the GIL between processors at every system call
nearly doubles the cost of a request.
"""

import os
import sys
import time
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

_CHOOSE_EVERY_SECONDS = 5


def choose() -> int | None:
    """The processor to use. Call it from an unpinned thread, which runs where there is room."""
    return _current_processor(time.monotonic() // _CHOOSE_EVERY_SECONDS)


def move_this_thread(processor: int | None) -> None:
    if sys.platform == "linux" and processor is not None:
        with suppress(OSError):  # A container may forbid it.
            os.sched_setaffinity(0, {processor})


@lru_cache(maxsize=1)
def _current_processor(_period: float) -> int | None:
    try:
        after_the_name = Path("/proc/thread-self/stat").read_text().rpartition(")")[2]
    except OSError:
        return None
    return int(after_the_name.split()[36])
