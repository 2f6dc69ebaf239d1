"""The signing state, and the revision that every change to it or to a tracking code raises.

Caches follow the revision.
"""

from collections.abc import Callable

import msgspec
from sqlalchemy import Connection, select, update

from shared.config.settings import Settings
from shared.db.database import Database
from shared.links.signing import LinkSigning, SigningState
from shared.links.tables import link_signing


def signing_state(db: Connection) -> tuple[int, SigningState]:
    """The latest revision, and the state."""
    revision, state = db.execute(select(link_signing.c.revision, link_signing.c.state)).one()
    return revision, msgspec.json.decode(state, type=SigningState)


def read_signing(settings: Settings, database: Database | None) -> LinkSigning:
    """For a command, which goes by the environment alone if it has no database."""
    if not database:
        return LinkSigning(settings, SigningState())
    with database.reading() as db:
        return LinkSigning(settings, signing_state(db)[1])


def change_signing(db: Connection, change: Callable[[SigningState], SigningState]) -> SigningState:
    next_revision(db)
    state = change(signing_state(db)[1])
    db.execute(update(link_signing).values(state=msgspec.json.encode(state).decode()))
    return state


def next_revision(db: Connection, steps: int = 1) -> int:
    """The row stays locked until the commit, so revisions become visible in order.

    With no steps it only takes that lock, for a writer that must read before it writes.
    """
    bump = update(link_signing).values(revision=link_signing.c.revision + steps)
    return int(db.execute(bump.returning(link_signing.c.revision)).scalar_one())
