"""Telling apart messages that share a Message-ID but differ in their recipients or campaign."""

import hmac
import json
import threading
import time
from collections import OrderedDict
from collections.abc import Sequence

from redis import Redis, RedisError

from clickseal.email_link import MAX_ID_LENGTH
from shared.logs import Outage
from shared.redis import keys

_REMEMBERED = 100_000
_KEPT_SECONDS = 7 * 86400
_RETRY_SECONDS = 10

# Returns the first recipients of an id. When the newer hash is full, it replaces the older.
_CLAIM = """
local newer, older, id = KEYS[1], KEYS[2], ARGV[1]
local first = redis.call('HGET', newer, id) or redis.call('HGET', older, id) or ARGV[2]
if redis.call('HLEN', newer) >= tonumber(ARGV[3]) then
    redis.call('UNLINK', older)
    redis.call('RENAME', newer, older)
end
redis.call('HSET', newer, id, first)
redis.call('EXPIRE', newer, ARGV[4])
return first
"""


class MessageIds:
    """Remembers who got each id first, as keyed hashes: in Redis, and here for when it is down."""

    def __init__(self, redis: Redis, secret: str) -> None:
        self._claim, self._secret = redis.register_script(_CLAIM), secret.encode()
        self._first: OrderedDict[bytes, bytes] = OrderedDict()
        self._lock, self._retry_at = threading.Lock(), 0.0
        self._outage = Outage("sharing message ids (this relay goes by its own memory)")

    def id_for(
        self,
        tenant_id: str,
        message_id: str,
        recipients: Sequence[str],
        campaign: str | None = None,
    ) -> str:
        """The id to track by: plain for its first use, and with a stable suffix for any other."""
        key = self._hash(tenant_id, message_id)
        addresses = sorted({x.lower() for x in recipients})
        in_campaign = ("campaign", campaign) if campaign else ()
        these = self._hash(tenant_id, message_id, *addresses, *in_campaign)
        with self._lock:
            first_here = self._first.setdefault(key, these)
        first = self._shared(key, first_here)  # Outside the lock: other messages needn't wait.
        with self._lock:
            self._first[key] = first
            self._first.move_to_end(key)
            if len(self._first) > _REMEMBERED:
                self._first.popitem(last=False)
        if first == these:
            return message_id
        suffix = f"~{these.hex()}"
        return message_id[: MAX_ID_LENGTH - len(suffix)] + suffix

    def _shared(self, key: bytes, first_here: bytes) -> bytes:
        if time.monotonic() < self._retry_at:
            return first_here
        try:
            first: bytes = self._claim(
                [keys.MESSAGE_IDS, keys.OLDER_MESSAGE_IDS],
                [key, first_here, _REMEMBERED, _KEPT_SECONDS],
            )
        except RedisError as error:
            self._retry_at = time.monotonic() + _RETRY_SECONDS
            self._outage.failed(error)
            return first_here
        self._outage.succeeded()
        return first

    def _hash(self, *parts: str) -> bytes:
        return hmac.digest(self._secret, json.dumps(["message id", *parts]).encode(), "sha256")[:8]
