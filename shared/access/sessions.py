"""Who is signed in to the dashboard. A session is known by a hash of its cookie."""

from sqlalchemy import Connection, delete, insert, select

from shared import timestamps
from shared.access import api_keys
from shared.access.scopes import Access, Scope
from shared.access.tables import sessions

LIFETIME_SECONDS = 12 * 3600


def begin(db: Connection, session_hash: str, access: Access) -> None:
    db.execute(delete(sessions).where(sessions.c.expires_at <= timestamps.now()))
    row = (session_hash, access.key_id, timestamps.now(LIFETIME_SECONDS))
    db.execute(insert(sessions).values(row))


def access_of(db: Connection, session_hash: str) -> Access | None:
    is_live = sessions.c.expires_at > timestamps.now()
    query = select(sessions).where(sessions.c.session_hash == session_hash, is_live)
    if not (row := db.execute(query).first()):
        return None
    return api_keys.access_by_id(db, row.key_id) if row.key_id else Access(Scope.ADMIN)


def end(db: Connection, session_hash: str) -> None:
    db.execute(delete(sessions).where(sessions.c.session_hash == session_hash))
