"""What the database holds about single-use links, for commands that may have no database."""

from contextlib import suppress

from redis import RedisError

from shared.config.settings import Settings
from shared.db.database import Database
from shared.links import link_store, tracking_codes
from shared.links.link import LinkChange
from shared.links.redis_copy import RedisCopy
from shared.links.signing import LinkSigning, SigningState
from shared.redis.client import connect_redis


class StoredCodes:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._database = Database(settings.database_url) if settings.database_url else None

    def signing(self) -> LinkSigning:
        """The stored signing settings, or only those of the environment if there is no database."""
        if not self._database:
            return LinkSigning(self._settings, SigningState())
        with self._database.reading() as db:
            return LinkSigning(self._settings, tracking_codes.signing_state(db)[1])

    def destination_of(self, tracking_code: str) -> str | None:
        if not self._database:
            return None
        with self._database.reading() as db:
            link = link_store.find(db, tracking_code)
        return link.destination if link else None

    def is_unknown(self, tracking_code: str) -> bool:
        return bool(self._database) and not self.destination_of(tracking_code)

    def set_destination(self, tracking_code: str, url: str) -> None:
        database = Database(self._settings.database_url)
        with database.writing() as db:
            link_store.change(db, tracking_code, LinkChange(destination=url))
        if self._settings.redis_url:
            # Copy to Redis so that the code works at once. If that fails, polling finds it.
            with suppress(RedisError):
                RedisCopy(connect_redis(self._settings.redis_url)).catch_up(database, known=None)
