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
    """The signing keys, for a command. With no database, the settings alone decide."""
    if not database:
        return LinkSigning(settings, SigningState())
    with database.reading() as db:
        return LinkSigning(settings, signing_state(db)[1])


def change_signing(db: Connection, change: Callable[[SigningState], SigningState]) -> SigningState:
    next_revision(db)
    state = change(signing_state(db)[1])
    db.execute(update(link_signing).values(state=msgspec.json.encode(state).decode()))
    return state


def lock_links(db: Connection) -> None:
    """Keep other writers of links out until the commit, for one that reads before it writes."""
    next_revision(db, steps=0)


def next_revision(db: Connection, steps: int = 1) -> int:
    """Raise the revision. Its row stays locked until the commit, so revisions appear in order."""
    bump = update(link_signing).values(revision=link_signing.c.revision + steps)
    return int(db.execute(bump.returning(link_signing.c.revision)).scalar_one())
