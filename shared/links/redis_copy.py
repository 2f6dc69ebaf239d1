"""A copy in Redis of the tracking codes and the signing state, at a known revision."""

from typing import Any

import msgspec
from redis import Redis

from shared.db.database import Database
from shared.links import tracking_codes
from shared.links.signing import SigningState
from shared.redis import keys, scripts
from shared.redis.scripts import NO_REVISION, REVISION_FIELD, STATE_FIELD

_CHUNK = 1000


class RedisCopy:
    def __init__(self, redis: Redis) -> None:
        self._redis: Any = redis
        self._apply = redis.register_script(scripts.APPLY_CODES)

    def destination_of(self, tracking_code: str) -> tuple[int, str | None]:
        revision, destination = self._read(tracking_code)
        return revision, destination.decode() if destination else None

    def signing_state(self) -> tuple[int, SigningState]:
        revision, state = self._read(STATE_FIELD)
        return revision, msgspec.json.decode(state or b"{}", type=SigningState)

    def catch_up(self, database: Database, known: int | None) -> None:
        """Copy what changed, unless Redis is at revision `known`. Safe to run concurrently."""
        while True:
            # Read first, so that it can be ahead only of a database that was restored or replaced.
            mirrored, _ = self._read(STATE_FIELD)
            if mirrored == known:
                return
            with database.reading() as db:
                latest, state = tracking_codes.signing_state(db)
                changes = tracking_codes.changes_since(db, mirrored, _CHUNK)
            if mirrored == latest:
                return
            if mirrored > latest:
                self._redis.unlink(keys.TRACKING_CODES)
                continue
            reached = changes[-1].revision if len(changes) == _CHUNK else latest
            pairs = [
                text for each in changes for text in (each.tracking_code, each.destination or "")
            ]
            self._apply(
                [keys.TRACKING_CODES], [mirrored, reached, msgspec.json.encode(state), *pairs]
            )

    def _read(self, field: str) -> tuple[int, bytes | None]:
        revision, value = self._redis.hmget(keys.TRACKING_CODES, [REVISION_FIELD, field])
        return int(revision or NO_REVISION), value
