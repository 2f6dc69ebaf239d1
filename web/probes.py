"""`/health` and `/ready`, for load balancers and monitors."""

import asyncio
from collections.abc import Awaitable

from falcon.asgi import Response
from redis import Redis

from shared.access.scopes import Scope
from shared.links import signing_store
from web.answers import send_json
from web.background import UNAVAILABLE
from web.pools import Pools
from web.recording.queue import EventQueue
from web.routing import Route

_TIMEOUT_SECONDS = 1.5


class Probes:
    def __init__(self, pools: Pools, redis: Redis, queue: EventQueue) -> None:
        self._pools, self._redis, self._queue = pools, redis, queue

    @Route("GET HEAD /health", Scope.PUBLIC, "Whether links are served", {200: "They are."})
    async def alive(self, req: object, resp: Response) -> None:
        """Links are served even with Redis and the database down, so this checks neither."""
        send_json(resp, {"status": "ok"})

    @Route(
        "GET HEAD /ready",
        Scope.PUBLIC,
        "Whether Redis and the database answer",
        {200: "Both do.", 503: "One does not."},
    )
    async def ready(self, req: object, resp: Response) -> None:
        redis, database = await asyncio.gather(
            _passes(self._pools.redis.run(self._redis.ping)),
            _passes(self._pools.lookups.read(signing_store.signing_state)),
        )
        # A full Redis answers a ping, but takes no event.
        redis = redis and self._queue.reaches_redis
        parts = {"status": redis and database, "redis": redis, "database": database}
        report = {name: "ok" if is_up else "unavailable" for name, is_up in parts.items()}
        send_json(resp, report, 200 if parts["status"] else 503)


async def _passes(check: Awaitable[object]) -> bool:
    try:
        await asyncio.wait_for(check, _TIMEOUT_SECONDS)
    except UNAVAILABLE:
        return False
    return True
