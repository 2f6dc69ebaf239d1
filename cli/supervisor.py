"""Child processes that are restarted if they die, and that never outlive their parent."""

import ctypes
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Self

from shared.logs import log

# Heroku sends SIGKILL 30 s after SIGTERM.
_STOP_SECONDS = 25
_PR_SET_PDEATHSIG = 1


def clickseal_command(*arguments: str) -> list[str]:
    # -P keeps the user's folder off the path: it may have a `web` or a `cli` of its own.
    return [sys.executable, "-P", "-m", "cli", *arguments]


def stop_with_parent() -> None:
    """Ask Linux for a SIGTERM when the parent dies, even by SIGKILL."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)


@dataclass
class _Child:
    name: str
    start: Callable[[], subprocess.Popen[bytes]]
    process: subprocess.Popen[bytes]


class Supervisor:
    """Starts child processes in stages, and on exit stops the stages in reverse order."""

    def __init__(self, variables: Mapping[str, str] | None = None, *, detach: bool = False) -> None:
        """`detach` keeps Ctrl-C from reaching the children, so they can be stopped in order."""
        self.is_stopping = False
        self._stages: list[list[_Child]] = []
        self._options: dict[str, Any] = {
            "env": {**os.environ, **(variables or {})},
            "stdin": subprocess.DEVNULL,
            "start_new_session": detach,
            "preexec_fn": stop_with_parent,
        }

    def __enter__(self) -> Self:
        for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            # `nohup` asks us to outlive the terminal.
            if each != signal.SIGHUP or signal.getsignal(each) != signal.SIG_IGN:
                signal.signal(each, self._on_signal)
        return self

    def __exit__(self, *_: object) -> None:
        deadline = time.monotonic() + _STOP_SECONDS
        for stage in reversed(self._stages):
            for child in stage:
                child.process.terminate()
            for child in stage:
                try:
                    child.process.wait(max(2, deadline - time.monotonic()))
                except subprocess.TimeoutExpired:
                    child.process.kill()
                    child.process.wait()

    def start_stage(
        self, commands: Mapping[str, Sequence[str]], output: Path | None = None
    ) -> None:
        self._stages.append([])
        for name, command in commands.items():
            start = partial(self._spawn, command, output)
            self._stages[-1].append(_Child(name, start, start()))

    def exited(self) -> list[str]:
        return [child.name for child in self._dead()]

    def watch(self) -> None:
        """Restart children that die, until a signal arrives."""
        while not self.is_stopping:
            dead = self._dead()
            # The same signal may be on its way to us, and a crash must not become a busy loop.
            time.sleep(1 if dead else 0.1)
            for child in [] if self.is_stopping else dead:
                log.warning(
                    "%s exited with status %s; restarting it", child.name, child.process.poll()
                )
                child.process = child.start()

    def _spawn(self, command: Sequence[str], output: Path | None) -> subprocess.Popen[bytes]:
        with output.open("ab") if output else nullcontext() as stdout:
            return subprocess.Popen(command, stdout=stdout, **self._options)

    def _dead(self) -> list[_Child]:
        return [
            child for stage in self._stages for child in stage if child.process.poll() is not None
        ]

    def _on_signal(self, number: int, frame: object) -> None:
        self.is_stopping = True
