"""Running the application under Granian."""

import gc
import socket
from collections.abc import Callable
from functools import partial
from typing import Any

from granian import Granian
from granian.constants import HTTPModes, Interfaces, Loops
from granian.http import HTTP1Settings
from granian.log import LogLevels

from shared.config.settings import Settings, SettingsError
from web.connections import Connections, room_for_connections

MAX_HEAD_BYTES = 32 * 1024
# This is also the idle timeout, which must outlast a router's: Heroku's is 90 s.
_HEAD_TIMEOUT_MS = 120_000
# Granian's own log handlers write to standard output, which is for events.
_LOGGING = {"handlers": {}, "loggers": {"_granian": {"propagate": True}}}


def check_port(settings: Settings) -> None:
    """Raise if the port is busy. Granian itself would silently share it with another Granian."""
    try:
        family, _, _, _, address = _listen_address(settings)
        with socket.socket(family) as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind(address)
    except OSError as error:
        raise SettingsError(
            f"cannot listen on {settings.host}, port {settings.port}: {error.strerror}. "
            "Set PORT or HOST to another."
        ) from None


def local_address(settings: Settings) -> tuple[str, int]:
    """Where this machine reaches its own server."""
    return {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(settings.host, settings.host), settings.port


def run_server(settings: Settings, load_app: Callable[[], tuple[Any, Connections]]) -> None:
    """Serve until a signal. Each of the server's processes calls `load_app`."""
    Granian(
        "clickseal",
        address=_listen_address(settings)[4][0],
        port=settings.port,
        interface=Interfaces.ASGI,
        workers=settings.web_concurrency,
        loop=Loops.uvloop,
        http=HTTPModes.http1,
        websockets=False,
        backlog=2048,
        backpressure=room_for_connections(),
        http1_settings=HTTP1Settings(
            header_read_timeout=_HEAD_TIMEOUT_MS, max_buffer_size=MAX_HEAD_BYTES
        ),
        log_level=LogLevels.warning,
        log_dictconfig=_LOGGING,
        respawn_failed_workers=True,
        workers_kill_timeout=10,
    ).serve(target_loader=partial(_adapt, load_app), wrap_loader=False)


def _adapt(load_app: Callable[[], tuple[Any, Connections]]) -> Callable[..., Any]:
    app, connections = load_app()
    app.add_middleware(connections)
    # Start-up objects are never freed, so keep the garbage collector from pausing to scan them.
    gc.freeze()
    gc.set_threshold(20_000)

    def call(scope: dict[str, Any], receive: object, send: Any) -> Any:
        # Granian calls HTTP/1.0 (nginx's default) "1", which Falcon refuses.
        if scope.get("http_version") == "1":
            scope["http_version"] = "1.0"
        return app(scope, receive, partial(_closing, send) if connections.is_draining else send)

    return call


async def _closing(send: Any, message: dict[str, Any]) -> None:
    if message["type"] == "http.response.start":
        message = message | {"headers": [*message["headers"], (b"connection", b"close")]}
    await send(message)


def _listen_address(settings: Settings) -> Any:
    return socket.getaddrinfo(settings.host, settings.port, type=socket.SOCK_STREAM)[0]
