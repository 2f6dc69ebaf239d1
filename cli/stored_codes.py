"""What the database holds about single-use links, for commands that may have no database."""

from contextlib import suppress

from redis import RedisError

from shared.config.settings import Settings
from shared.db.database import Database
from shared.links import link_store, signing_store
from shared.links.link import LinkChange
from shared.links.redis_copy import RedisCopy
from shared.links.signing import LinkSigning
from shared.redis.client import connect_redis


class StoredCodes:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._database = Database(settings.database_url) if settings.database_url else None

    def signing(self) -> LinkSigning:
        return signing_store.read_signing(self._settings, self._database)

    def is_unknown(self, tracking_code: str) -> bool:
        if not self._database:
            return False
        with self._database.reading() as db:
            return not link_store.find(db, tracking_code)

    def set_destination(self, tracking_code: str, url: str) -> None:
        database = Database(self._settings.database_url)
        with database.writing() as db:
            link_store.change(db, tracking_code, LinkChange(destination=url))
        if self._settings.redis_url:
            # Copy to Redis so that the code works at once. If that fails, polling finds it.
            with suppress(RedisError):
                RedisCopy(connect_redis(self._settings.redis_url)).catch_up(database, known=None)
