"""Links that sign their first user in as the administrator, so that no password need be printed.

They are kept in the table of sessions, under hashes that no session's cookie can have.
"""

import secrets

from sqlalchemy import Connection, delete, insert, select, true

from shared import timestamps
from shared.access.api_keys import hash_of
from shared.access.tables import sessions
from shared.db.database import Database

LIFETIME_MINUTES = 60


def make_code(db: Connection, admin_token: str) -> str:
    code = secrets.token_hex(16)
    expires_at = timestamps.now(LIFETIME_MINUTES * 60)
    db.execute(
        insert(sessions).values(session_hash=_hash(code, admin_token), expires_at=expires_at)
    )
    return code


def spend(database: Database, code: str, admin_token: str) -> bool:
    """Use the code up. Returns whether it was valid."""
    is_this = sessions.c.session_hash == _hash(code, admin_token)
    # Anyone may offer a code, so a wrong one must not take the write lock.
    with database.reading() as db:
        if not db.scalar(select(true()).where(is_this, sessions.c.expires_at > timestamps.now())):
            return False
    with database.writing() as db:
        return db.execute(delete(sessions).where(is_this)).rowcount == 1


def _hash(code: str, admin_token: str) -> str:
    return hash_of(f"sign-in link {code!a} {admin_token!a}")
