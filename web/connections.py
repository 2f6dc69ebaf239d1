"""Keeping the server reachable past idle connections, and stopping without dropping a request.

Granian offers neither, so this works on the process's sockets. It runs only on Linux.
"""

import asyncio
import ctypes
import os
import signal
import socket
import stat
import struct
import sys
from collections.abc import Iterator
from contextlib import ExitStack, suppress

from shared.open_files import allow_open_files
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.background import Jobs

_MAX_CONNECTIONS = 8192
_OTHER_FILES = 128
_IDLE_AFTER_MS = 500
_DRAIN_SECONDS = 0.5
_SO_ATTACH_FILTER = 26
# Classic BPF: load TCP's flags; drop the packet if they are SYN without ACK, and else keep it.
_REFUSE_NEW_CONNECTIONS = [
    (0x30, 0, 0, 13),
    (0x54, 0, 0, 0x12),
    (0x15, 0, 1, 0x02),
    (0x06, 0, 0, 0),
    (0x06, 0, 0, 0xFFFFFFFF),
]
# In `tcp_info`: the milliseconds since data was last sent, and last received.
_QUIET_FOR = struct.Struct("44xI4xI")


def room_for_connections() -> int:
    """Raise the open-file limit, and return how many connections this process can hold."""
    return allow_open_files(_MAX_CONNECTIONS + _OTHER_FILES) - _OTHER_FILES


class Connections:
    """Middleware that uses only Falcon's start-up and shut-down hooks."""

    def __init__(self, port: int, tallies: Tallies) -> None:
        self.is_draining = False
        self._port, self._tallies, self._room = port, tallies, room_for_connections()
        self._jobs = Jobs()

    async def process_startup(self, scope: object, event: object) -> None:
        if sys.platform == "linux":
            self._jobs.every(
                0.5, "closing idle connections", lambda: asyncio.to_thread(self._close_idle)
            )
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, self._drain)

    async def process_shutdown(self, scope: object, event: object) -> None:
        await self._jobs.stop()

    def _close_idle(self) -> None:
        """At three quarters of the connection limit, close the longest idle, down to half."""
        if len(os.listdir("/proc/self/fd")) < self._room * 3 // 4:  # noqa: PTH208 (quicker)
            return
        quiet_ms = sorted(
            (_quiet_ms(each) for each in self._sockets(listening=False)), reverse=True
        )
        if (excess := len(quiet_ms) - self._room // 2) <= 0:
            return
        shortest = max(quiet_ms[excess - 1], _IDLE_AFTER_MS)
        for each in self._sockets(listening=False):
            if excess and _quiet_ms(each) >= shortest:
                with suppress(OSError):
                    each.shutdown(socket.SHUT_RDWR)
                    self._tallies.add(Tally.SHED)
                    excess -= 1

    def _drain(self) -> None:
        """Refuse new connections, close each open one after its response, then stop Granian.
        Stopping at once would drop the requests that Granian has not yet read."""
        if self.is_draining:
            return
        self.is_draining = True
        program = b"".join(struct.pack("HBBI", *step) for step in _REFUSE_NEW_CONNECTIONS)
        held = ctypes.create_string_buffer(program)
        pointer = struct.pack("HP", len(_REFUSE_NEW_CONNECTIONS), ctypes.addressof(held))
        for listener in self._sockets(listening=True):
            with suppress(OSError):
                listener.setsockopt(socket.SOL_SOCKET, _SO_ATTACH_FILTER, pointer)
        asyncio.get_running_loop().call_later(_DRAIN_SECONDS, os.kill, os.getpid(), signal.SIGINT)

    def _sockets(self, *, listening: bool) -> Iterator[socket.socket]:
        """Yield the port's sockets as duplicates, since a descriptor may be closed and reused."""
        for name in os.listdir("/proc/self/fd"):  # noqa: PTH208
            with suppress(OSError), ExitStack() as cleanup:
                if not stat.S_ISSOCK(os.fstat(int(name)).st_mode):
                    continue
                cleanup.callback(os.close, descriptor := os.dup(int(name)))
                each = socket.socket(fileno=descriptor)
                cleanup.callback(each.detach)
                if (
                    each.family != socket.AF_UNIX
                    and each.getsockname()[1] == self._port
                    and each.getsockopt(socket.SOL_SOCKET, socket.SO_ACCEPTCONN) == listening
                ):
                    yield each


def _quiet_ms(connection: socket.socket) -> int:
    info = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _QUIET_FOR.size)
    return int(min(_QUIET_FOR.unpack(info)))
