"""A copy in Redis of the tracking codes and the signing state, at a known revision."""

from typing import Any

import msgspec
from redis import Redis

from shared.config.link_signing import SigningState
from shared.db.database import Database
from shared.redis.client import KEY_PREFIX
from shared.store import tracking_codes

NO_REVISION = -1

# One hash holds it all, so it is lost whole or not at all. No tracking code starts with a colon.
_KEY = f"{KEY_PREFIX}codes"
_REVISION, _STATE = ":revision", ":state"
_CHUNK = 1000
_APPLY = f"""
if (redis.call('HGET', KEYS[1], '{_REVISION}') or '{NO_REVISION}') ~= ARGV[1] then return end
redis.call('HSET', KEYS[1], '{_REVISION}', ARGV[2], '{_STATE}', ARGV[3])
for i = 4, #ARGV, 2 do
  if ARGV[i + 1] == '' then redis.call('HDEL', KEYS[1], ARGV[i])
  else redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 1]) end
end
"""


class Mirror:
    def __init__(self, redis: Redis) -> None:
        self._redis: Any = redis
        self._apply = redis.register_script(_APPLY)

    def destination_of(self, tracking_code: str) -> tuple[int, str | None]:
        revision, destination = self._read(tracking_code)
        return revision, destination.decode() if destination else None

    def signing_state(self) -> tuple[int, SigningState]:
        revision, state = self._read(_STATE)
        return revision, msgspec.json.decode(state or b"{}", type=SigningState)

    def catch_up(self, database: Database) -> None:
        """Copy what has changed. Any number of processes may do so at once."""
        while True:
            # Read first, so that it can be ahead only of a database that was restored or replaced.
            mirrored, _ = self._read(_STATE)
            with database.reading() as db:
                latest, state = tracking_codes.signing_state(db)
                changes = tracking_codes.changes_since(db, mirrored, _CHUNK)
            if mirrored == latest:
                return
            if mirrored > latest:
                self._redis.unlink(_KEY)
                continue
            reached = changes[-1].revision if len(changes) == _CHUNK else latest
            pairs = [
                text for each in changes for text in (each.tracking_code, each.destination or "")
            ]
            self._apply([_KEY], [mirrored, reached, msgspec.json.encode(state), *pairs])

    def _read(self, field: str) -> tuple[int, bytes | None]:
        revision, value = self._redis.hmget(_KEY, [_REVISION, field])
        return int(revision or NO_REVISION), value
