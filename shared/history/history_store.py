"""Writing and reading the history. A store records each change in that change's transaction."""

import re
from collections.abc import Collection
from typing import Any

import msgspec
from sqlalchemy import Connection, Row, func, select, update

from clickseal import InvalidInput
from shared import timestamps
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.history.change import Action, Author, Change, ChangePage, NoSuchChange
from shared.history.tables import history

_ID = re.compile(r"[0-9]{1,18}")
_columns = history.c
_LISTED = select(history).where(_columns.part_of == 0)

Entry = tuple[Action, str, object, object]
"""An action, its subject, and the subject before and after: a struct, a dictionary or `None`."""


def record(db: Connection, by: Author, *entries: Entry) -> int:
    """Add entries, and return the first one's id."""
    lock(db, Lock.HISTORY)  # Ids are in the order of commits, so a cursor misses none.
    first: int = (db.scalar(select(func.max(_columns.id))) or 0) + 1
    common = {"at": timestamps.now(), "author": by.name, "undoes": by.undoes, "part_of": by.part_of}
    rows = [
        {"id": id, "action": action, "subject": subject, "before": _json(old), "after": _json(new)}
        for id, (action, subject, old, new) in enumerate(entries, first)
    ]
    db.execute(bulk.insert_rows(db, history, [row | common for row in rows]))
    return first


def finish(db: Connection, change_id: int, after: object) -> None:
    """Set the outcome of a change that took several transactions."""
    db.execute(update(history).where(_columns.id == change_id).values(after=_json(after)))


def find(db: Connection, change_id: str, actions: Collection[Action]) -> Change:
    """The change, if it has one of these actions. Raises `NoSuchChange`."""
    wanted = _columns.id == (int(change_id) if _ID.fullmatch(change_id) else 0)
    if not (row := db.execute(_LISTED.where(wanted, _columns.action.in_(actions))).first()):
        raise NoSuchChange("no change has that id")
    return _change_of(row)


def undos_of(db: Connection, ids: Collection[int]) -> dict[int, Change]:
    """The latest undo of each of these changes that has one."""
    query = _LISTED.where(_columns.undoes.in_(ids), _columns.id > min(ids, default=0))
    return {row.undoes: _change_of(row) for row in db.execute(query.order_by(_columns.id))}


def page(
    db: Connection, actions: Collection[Action], *, limit: int, cursor: str = "", subject: str = ""
) -> ChangePage:
    """Changes with these actions, newest first. A link's include the imports that changed it."""
    if cursor and not _ID.fullmatch(cursor):
        raise InvalidInput("cursor must be the next_cursor of an earlier page")
    if "\0" in subject:
        raise InvalidInput("subject must not hold NUL")
    query = _LISTED.where(_columns.action.in_(actions))
    if cursor:
        query = query.where(_columns.id < int(cursor))
    if subject:
        listed_as = func.coalesce(func.nullif(_columns.part_of, 0), _columns.id)
        query = query.where(_columns.id.in_(select(listed_as).where(_columns.subject == subject)))
    found = list(map(_change_of, db.execute(query.order_by(_columns.id.desc()).limit(limit + 1))))
    return ChangePage(found[:limit], str(found[limit - 1].id) if found[limit:] else None)


def chunks_of(db: Connection, change_id: int) -> list[tuple[int, int]]:
    """The first and last id of each group of an import's parts that were stored together."""
    ends = select(func.min(_columns.id), func.max(_columns.id)).group_by(_columns.at)
    return sorted(map(tuple, db.execute(ends.where(_columns.part_of == change_id))))


def parts(db: Connection, change_id: int, chunk: tuple[int, int]) -> list[Change]:
    query = select(history).where(_columns.part_of == change_id, _columns.id.between(*chunk))
    return list(map(_change_of, db.execute(query)))


def _json(value: object) -> str | None:
    return None if value is None else msgspec.json.encode(value).decode()


def _change_of(row: Row[Any]) -> Change:
    before, after = (msgspec.json.decode(text or "null") for text in (row.before, row.after))
    action = Action(row.action)
    return Change(row.id, row.at, row.author, action, row.subject, before, after, row.undoes)
