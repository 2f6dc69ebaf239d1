"""The keys that the relay takes as passwords. While the database is down, a snapshot is used."""

from sqlalchemy import Connection

from shared.access import api_keys
from shared.access.key_uses import KeyUses
from shared.access.scopes import Access, Scope
from shared.db.database import Database
from shared.snapshot import Contents, Snapshot

_RETRY_SECONDS = 10


def looks_like_a_key(password: bytes) -> bool:
    return bool(api_keys.KEY.fullmatch(password.decode("latin-1").strip()))


class _Known(Contents):
    by_hash: dict[str, Access] = {}  # noqa: RUF012 (msgspec copies it)


class Keys:
    def __init__(self, database: Database) -> None:
        self.snapshot = Snapshot("keys", _Known(), database, _read)
        self._uses = KeyUses(database)

    async def access_of(self, password: bytes) -> Access | None:
        await self.snapshot.refresh(_RETRY_SECONDS)  # A revoked key stops working at once.
        access = self.snapshot.contents.by_hash.get(api_keys.hash_of(password.decode("latin-1")))
        if not (access and access.opens(Scope.SEND)):
            return None
        self._uses.note(access.key_id)
        return access


def _read(db: Connection) -> _Known:
    return _Known(by_hash=api_keys.all_by_hash(db))
