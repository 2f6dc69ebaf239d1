"""Tracking codes and the signing state. Each change gets a revision, for caches to follow."""

from collections.abc import Callable, Mapping

import msgspec
from msgspec import Struct
from sqlalchemy import Connection, Select, select, update

from clickseal import InvalidInput
from clickseal.destination import check_destination, check_length
from clickseal.single_use import check_tracking_code
from shared.db import bulk
from shared.links.signing import SigningState
from shared.links.tables import link_signing, tracking_codes


class CodeChange(Struct):
    tracking_code: str
    destination: str | None
    """`None` once deleted."""
    revision: int


def signing_state(db: Connection) -> tuple[int, SigningState]:
    """The latest revision, and the state."""
    revision, state = db.execute(select(link_signing.c.revision, link_signing.c.state)).one()
    return revision, msgspec.json.decode(state, type=SigningState)


def change_signing(db: Connection, change: Callable[[SigningState], SigningState]) -> SigningState:
    next_revision(db)
    state = change(signing_state(db)[1])
    db.execute(update(link_signing).values(state=msgspec.json.encode(state).decode()))
    return state


def check(tracking_code: str, destination: str | None) -> None:
    check_tracking_code(tracking_code)
    if destination is not None:
        check_length(check_destination(destination).location)
        if "\0" in destination:
            raise InvalidInput("the destination must not hold NUL")


def set_destination(db: Connection, tracking_code: str, destination: str | None) -> None:
    check(tracking_code, destination)
    set_destinations(db, {tracking_code: destination})


def set_destinations(db: Connection, checked: Mapping[str, str | None]) -> int:
    """Returns how many changed."""
    next_revision(db, 0)
    listed = bulk.among(db, tracking_codes.c.tracking_code, list(checked))
    old = {row[0]: row[1] for row in db.execute(select(tracking_codes).where(listed))}
    changed = [code for code in checked if checked[code] != old.get(code)]
    first = next_revision(db, len(changed)) - len(changed) + 1
    rows = [
        CodeChange(code, checked[code], revision) for revision, code in enumerate(changed, first)
    ]
    bulk.save(db, tracking_codes, rows, ("destination", "revision"))
    return len(changed)


def destination_of(db: Connection, tracking_code: str) -> str | None:
    wanted = tracking_codes.c.tracking_code == tracking_code
    destination: str | None = db.scalar(select(tracking_codes.c.destination).where(wanted))
    return destination


def listed(db: Connection, after: str, limit: int) -> list[CodeChange]:
    code = tracking_codes.c.tracking_code
    live = select(tracking_codes).where(tracking_codes.c.destination.is_not(None), code > after)
    return _fetch(db, live.order_by(code).limit(limit))


def changes_since(
    db: Connection, revision: int, limit: int, *, newest_first: bool = False
) -> list[CodeChange]:
    order = tracking_codes.c.revision
    query = select(tracking_codes).where(order > revision).limit(limit)
    return _fetch(db, query.order_by(order.desc() if newest_first else order))


def _fetch(db: Connection, query: Select[*tuple[object, ...]]) -> list[CodeChange]:
    return [CodeChange(x.tracking_code, x.destination, x.revision) for x in db.execute(query)]


def next_revision(db: Connection, steps: int = 1) -> int:
    """The row stays locked until the commit, so revisions become visible in order."""
    bump = update(link_signing).values(revision=link_signing.c.revision + steps)
    return int(db.execute(bump.returning(link_signing.c.revision)).scalar_one())
