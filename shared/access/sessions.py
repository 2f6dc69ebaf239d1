"""Who is signed in to the dashboard. A session is known by a hash of its cookie."""

from sqlalchemy import Connection, delete, insert, select

from shared import timestamps
from shared.access.scopes import Access, Scope
from shared.access.tables import api_keys, sessions

LIFETIME_SECONDS = 12 * 3600


def begin(db: Connection, session_hash: str, access: Access) -> None:
    db.execute(delete(sessions).where(sessions.c.expires_at <= timestamps.now()))
    row = (session_hash, access.key_id, timestamps.now(LIFETIME_SECONDS))
    db.execute(insert(sessions).values(row))


def access_of(db: Connection, session_hash: str) -> Access | None:
    row = db.execute(
        select(sessions.c.key_id, api_keys.c.scope, api_keys.c.tenant_id)
        .select_from(sessions.outerjoin(api_keys, api_keys.c.id == sessions.c.key_id))
        .where(sessions.c.session_hash == session_hash, sessions.c.expires_at > timestamps.now())
    ).first()
    if not row or (row.key_id and not row.scope):
        return None
    return Access(Scope(row.scope or Scope.ADMIN), row.tenant_id, row.key_id)


def end(db: Connection, session_hash: str) -> None:
    db.execute(delete(sessions).where(sessions.c.session_hash == session_hash))
