"""A copy in Redis of the tracking codes and the signing state, at a known revision.

It is one hash. A code's field holds its link as JSON. A short link has a second field, `/` and its
code in lower case, which holds its code. So does a field for each address. Those may outlive the
link, so readers check `short` and `addresses`.
"""

from typing import Any

import msgspec
from redis import Redis

from shared.db.database import Database
from shared.links import link_store, signing_store
from shared.links.link import Link
from shared.links.signing import SigningState
from shared.redis import keys, scripts
from shared.redis.scripts import NO_REVISION, REVISION_FIELD, STATE_FIELD

_CHUNK = 1000
_LEGACY_COPY_SECONDS = 7 * 86400


def short_key(code: str) -> str:
    return f"/{code.lower()}"


class RedisCopy:
    def __init__(self, redis: Redis) -> None:
        self._redis: Any = redis
        self._apply = redis.register_script(scripts.APPLY_CODES)

    def find(self, tracking_code: str) -> tuple[int, Link | None]:
        revision, link = self._read(tracking_code)
        return revision, msgspec.json.decode(link, type=Link) if link else None

    def find_short(self, code: str) -> tuple[int, Link | None]:
        revision, tracking_code = self._read(short_key(code))
        if not tracking_code:
            return revision, None
        later_revision, link = self.find(tracking_code.decode())
        return min(revision, later_revision), link if link and link.short else None

    def find_at(self, address: str) -> tuple[int, Link | None]:
        revision, tracking_code = self._read(address)
        if not tracking_code:
            return revision, None
        later_revision, link = self.find(tracking_code.decode())
        if link and address in link.addresses:
            return min(revision, later_revision), link
        # Between the two reads, the address may have gone to another link.
        return revision if revision == later_revision else NO_REVISION, None

    def signing_state(self) -> tuple[int, SigningState]:
        revision, state = self._read(STATE_FIELD)
        return revision, msgspec.json.decode(state or b"{}", type=SigningState)

    def catch_up(self, database: Database, known: int | None) -> bool:
        """Copy what changed, unless Redis is at revision `known`. Safe to run concurrently.

        Returns whether the copy had to be made from nothing.
        """
        was_empty = False
        while True:
            # Read first, so that it can be ahead only of a database that was restored or replaced.
            copied, _ = self._read(STATE_FIELD)
            was_empty |= copied == NO_REVISION
            if copied == known:
                return was_empty
            with database.reading() as db:
                latest, state = signing_store.signing_state(db)
                changes = link_store.changes_since(db, copied, _CHUNK)
            if copied == latest:
                return was_empty
            if copied > latest:
                self._redis.unlink(keys.TRACKING_CODES)
                continue
            reached = changes[-1].revision if len(changes) == _CHUNK else latest
            if copied == NO_REVISION:  # Old processes recreate these keys.
                for key in (keys.LEGACY_TRACKING_CODES, keys.TRACKING_CODES_OF_0_3):
                    self._redis.expire(key, _LEGACY_COPY_SECONDS)
            pairs: list[str | bytes] = []
            for code, link, _ in changes:
                pairs += code, msgspec.json.encode(link) if link else ""
                if link and link.short:
                    pairs += short_key(code), code
                for address in link.addresses if link else ():
                    pairs += address, code
            self._apply(
                [keys.TRACKING_CODES], [copied, reached, msgspec.json.encode(state), *pairs]
            )

    def _read(self, field: str) -> tuple[int, bytes | None]:
        revision, value = self._redis.hmget(keys.TRACKING_CODES, [REVISION_FIELD, field])
        return int(revision or NO_REVISION), value
