"""Adding, removing and listing overrides, and counting the clicks that they catch."""

import secrets
from collections import Counter
from collections.abc import Iterable

import msgspec
from msgspec.structs import astuple, replace
from sqlalchemy import Connection, func, insert, select, update

from clickseal import InvalidInput
from shared import timestamps
from shared.db import bulk
from shared.history import history_store
from shared.history.change import Action, Author, CannotUndo, Change
from shared.links.override import MAX_OVERRIDES, NewOverride, Override, check_override
from shared.links.signing_store import lock_links, next_revision
from shared.links.tables import override_clicks, overrides

_columns = overrides.c
_ACTIVE = select(_columns.fields).where(_columns.is_active)


class ListedOverride(Override, frozen=True):
    clicks: int = 0
    """All that it has caught, whether or not reports count them."""


def active(db: Connection) -> list[Override]:
    """The overrides in force, oldest first."""
    found = db.scalars(_ACTIVE.order_by(_columns.position))
    return [msgspec.json.decode(fields, type=Override) for fields in found]


def last_revision(db: Connection) -> int:
    """The links' revision when an override last changed, or 0."""
    return db.scalar(select(func.max(_columns.revision))) or 0


def find(db: Connection, override_id: str) -> Override | None:
    if not override_id.isalnum():
        return None
    fields = db.scalar(_ACTIVE.where(_columns.override_id == override_id))
    return msgspec.json.decode(fields, type=Override) if fields else None


def listed(
    db: Connection, search: str = "", limit: int | None = None, offset: int = 0
) -> list[ListedOverride]:
    """The overrides in force, newest first. `search` looks in their texts, in any letter case."""
    query = (
        _ACTIVE.add_columns(override_clicks.c.total)
        .outerjoin(override_clicks, override_clicks.c.override_id == _columns.override_id)
        .order_by(_columns.position.desc())
    )
    if search := search.strip().lower().replace("\0", "\ufffd"):
        query = query.where(_columns.keywords.contains(search, autoescape=True))
    return [
        replace(msgspec.json.decode(fields, type=ListedOverride), clicks=clicks or 0)
        for fields, clicks in db.execute(query.limit(limit).offset(offset))
    ]


def add(db: Connection, new: NewOverride, by: Author) -> Override:
    """Save an override. Raises `InvalidInput`."""
    override = replace(check_override(new), id=secrets.token_hex(6), created_at=timestamps.now())
    revision = next_revision(db)
    _check_room(db, InvalidInput)
    texts = [each for each in (*astuple(new), override.id) if isinstance(each, str)]
    db.execute(
        insert(overrides).values(
            override_id=override.id,
            fields=msgspec.json.encode(override).decode(),
            keywords=" ".join(texts).lower(),
            is_active=True,
            position=revision,
            revision=revision,
        )
    )
    history_store.record(db, by, (Action.OVERRIDE_ADDED, override.id, None, override))
    return override


def remove(db: Connection, override_id: str, by: Author) -> bool:
    """End an override. Returns whether it was in force."""
    lock_links(db)
    if override := find(db, override_id):
        _set_active(db, override_id, False)
        history_store.record(db, by, (Action.OVERRIDE_REMOVED, override_id, override, None))
    return override is not None


def undo(db: Connection, change: Change, by: Author) -> None:
    """Remove an added override, or put a removed one back, with its clicks and precedence."""
    lock_links(db)
    if change.action is Action.OVERRIDE_ADDED:
        if not remove(db, change.subject, by):
            raise CannotUndo("there is nothing to undo: the override has been removed")
        return
    if find(db, change.subject):
        raise CannotUndo("there is nothing to undo: the override is back in force")
    _check_room(db, CannotUndo)
    _set_active(db, change.subject, True)
    history_store.record(db, by, (Action.OVERRIDE_ADDED, change.subject, None, change.before))


def add_clicks(db: Connection, override_ids: Iterable[str | None]) -> None:
    """Count a click for each id. Call it in the transaction that first stores their events."""
    bulk.add_up(db, override_clicks, list(Counter(filter(None, override_ids)).items()))


def _check_room(db: Connection, error: type[InvalidInput]) -> None:
    if db.execute(select(func.count()).where(_columns.is_active)).scalar_one() >= MAX_OVERRIDES:
        raise error(f"there may be at most {MAX_OVERRIDES:,} overrides. Remove one first")


def _set_active(db: Connection, override_id: str, is_active: bool) -> None:
    change = update(overrides).where(_columns.override_id == override_id)
    db.execute(change.values(is_active=is_active, revision=next_revision(db)))
