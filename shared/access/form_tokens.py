"""The one-time tokens of the dashboard's forms, and the page that each spent one led to."""

from sqlalchemy import Connection, delete, select, update

from shared import timestamps
from shared.access.tables import form_tokens
from shared.db.bulk import upsert

_LIFETIME_SECONDS = 7 * 86400
# If a process dies during the work, the form can be sent again after this long.
_UNFINISHED_SECONDS = 120
_columns = form_tokens.c


def spend(db: Connection, token_hash: str) -> bool:
    """Returns whether the token was unspent. It waits for a transaction that is spending it."""
    db.execute(delete(form_tokens).where(_columns.expires_at <= timestamps.now()))
    row = {"token_hash": token_hash, "expires_at": timestamps.now(_UNFINISHED_SECONDS)}
    insert = upsert(db, form_tokens).values(row).on_conflict_do_nothing()
    return db.scalar(insert.returning(_columns.token_hash)) is not None


def renew(db: Connection, token_hash: str) -> None:
    """Keep an unfinished token spent, while its work goes on."""
    query = update(form_tokens).where(
        _columns.token_hash == token_hash, _columns.location.is_(None)
    )
    db.execute(query.values(expires_at=timestamps.now(_UNFINISHED_SECONDS)))


def finish(db: Connection, token_hash: str, location: str) -> None:
    """Record where the form led. With no location, the token expires at once."""
    expires_at = timestamps.now(_LIFETIME_SECONDS if location else 0)
    query = update(form_tokens).where(_columns.token_hash == token_hash)
    db.execute(query.values(location=location, expires_at=expires_at))


def location_of(db: Connection, token_hash: str) -> str | None:
    query = select(_columns.location).where(_columns.token_hash == token_hash)
    location: str | None = db.scalar(query)
    return location
