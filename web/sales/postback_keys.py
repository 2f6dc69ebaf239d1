"""The keys that `/postback` takes. They are polled, so a request never queries the database."""

import hashlib

from redis import Redis
from sqlalchemy import Connection

from clickseal.signing import utf8
from shared.access import api_keys
from shared.access.key_uses import KeyUses
from shared.config.settings import Settings
from shared.db.database import Database
from shared.redis import keys
from shared.snapshot import Backup, Contents, Snapshot
from web.background import Jobs
from web.pools import Pools

_POLL_SECONDS = 1.5


class _Stored(Contents):
    sources: dict[str, str] = {}  # noqa: RUF012 (msgspec copies it)
    """By the key's hash, so that the time of a look-up tells nothing of a key."""


class PostbackKeys:
    def __init__(self, settings: Settings, database: Database, redis: Redis, pools: Pools) -> None:
        self._configured = {_hash(key): source for source, key in settings.postback_keys.items()}
        backup = Backup(redis, keys.POSTBACK_KEYS, pools.redis.run)
        self._stored = Snapshot(
            "postbacks' keys", _Stored(), database, _read, pools.lookups.run, backup
        )
        self.uses = KeyUses(database)

    def start(self, jobs: Jobs) -> None:
        jobs.start(self._stored.poll(_POLL_SECONDS))

    async def source_of(self, key: str) -> str | None:
        """The key's source, or `None` for a wrong key. Raises `TimeoutError` if it can't tell."""
        hashed = _hash(key)
        if source := self._configured.get(hashed):
            return source
        if not (shape := api_keys.KEY.fullmatch(key.strip())):
            return None
        if hashed not in self._stored.contents.sources:
            # It may have been made a moment ago, and a sender doesn't retry what was refused.
            await self._stored.next_poll()
        if not self._stored.contents.read_at_ms:
            raise TimeoutError("neither the database nor Redis has given postbacks' keys")
        if source := self._stored.contents.sources.get(hashed):
            self.uses.note(shape[1])
        return source


def _read(db: Connection) -> _Stored:
    return _Stored(sources=api_keys.postback_sources(db))


def _hash(key: str) -> str:
    """The key's hash. A `+` that was not escaped arrives as a space, and is put back."""
    return hashlib.sha256(utf8(key.strip().replace(" ", "+"))).hexdigest()
