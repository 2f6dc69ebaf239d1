"""Copying every table to another database, of either kind.

The target's tables are renamed until the copy is complete. So no process can store anything in
half a copy, and a later run knows that it may overwrite what it finds.
"""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Connection,
    LargeBinary,
    MetaData,
    Row,
    Table,
    delete,
    func,
    insert,
    inspect,
    literal,
    select,
    tuple_,
)

from clickseal import ClicksealError
from shared.access.tables import sessions
from shared.clickhouse.tables import clickhouse_state
from shared.db import bulk
from shared.db.columns import metadata
from shared.db.database import Database, Lock, is_postgresql, lock
from shared.events.tables import events
from shared.links.tables import link_signing
from shared.schema.migrations import BEING_COPIED, is_of_a_later_version, migrate, needs_migration
from shared.totals.tables import purges, totals_coverage

CHUNK = 5000

_TABLES = sorted(metadata.tables.values(), key=lambda table: table is not events)
_AS_NAMED = {x: x for x in _TABLES}
_HIDDEN = {x: x.to_metadata(MetaData(), name=BEING_COPIED + x.name) for x in _TABLES}
# Merely starting the service fills these, so a target may have rows in them.
_MAY_HAVE_ROWS = (link_signing, totals_coverage, purges, sessions, clickhouse_state)

Progress = Callable[[str, int], None]
"""Is told a table's name, and how many of its rows have been passed."""


class _Difference(NamedTuple):
    """A range of keys in a table of the target, and the rows that should be there."""

    table: Table
    keys: list[ColumnElement[bool]]
    rows: Sequence[Row[Any]]


def copy_database(source: Database, target: Database, progress: Progress) -> dict[str, int]:
    """Copy every table. Returns each one's count of rows, which is the same in both."""
    _check_source(source, target)
    if not _is_unfinished(target):
        migrate(target)
        if not any(_differences(source, target, _AS_NAMED, progress)):
            return _counts(target, _AS_NAMED)
        _hide_tables(target)
    for difference in _differences(source, target, _HIDDEN, progress):
        _fix(target, difference)
    if _has_changed(source, target, progress):
        raise ClicksealError(
            f"{source.name} changed while it was being copied. Stop what writes to it, and run "
            "this again: only the changes will be copied."
        )
    _show_tables(target)
    return _counts(target, _AS_NAMED)


def _check_source(source: Database, target: Database) -> None:
    with source.reading() as db, target.reading() as other:
        if needs_migration(db):
            raise ClicksealError(f"{source.name} is not up to date. Run `clickseal migrate`.")
        if is_of_a_later_version(db):
            raise ClicksealError(f"{source.name} is of a later release. Copy it with that one.")
        if _are_the_same(db, other):
            raise ClicksealError(f"{target.name} is the database in use. Name an empty one.")


def _are_the_same(db: Connection, other: Connection) -> bool:
    """Whether both reach the same database. Different URLs can."""
    if is_postgresql(db) != is_postgresql(other):
        return False
    if not is_postgresql(db):
        return Path(db.engine.url.database or "").samefile(other.engine.url.database or "")
    lock(db, Lock.COPY)
    return not other.scalar(select(func.pg_try_advisory_xact_lock(Lock.COPY.value)))


def _has_changed(source: Database, target: Database, progress: Progress) -> bool:
    """Whether they differ. The full comparison reads an old snapshot, so a quick one follows."""
    revision = {link_signing: _HIDDEN[link_signing]}
    return (
        any(_differences(source, target, _HIDDEN, progress))
        or any(_differences(source, target, revision, progress))
        or _counts(source, _AS_NAMED) != _counts(target, _HIDDEN)
    )


def _differences(
    source: Database, target: Database, copies: dict[Table, Table], progress: Progress
) -> Iterator[_Difference]:
    """Compare every row of both, a chunk at a time. Keys sort alike on both kinds of server."""
    with source.reading() as db:
        for table, copy in copies.items():
            after, passed, is_last = None, 0, False
            while not is_last:
                rows = _rows(db, table, _range(table, after, None), CHUNK)
                until = None if (is_last := len(rows) < CHUNK) else rows[-1]
                keys = _range(copy, after, until)
                with target.reading() as other:
                    is_same = _rows(other, copy, keys, CHUNK + 1) == rows
                if not is_same:
                    yield _Difference(copy, keys, rows)
                after, passed = until, passed + len(rows)
                progress(table.name, passed)


def _rows(
    db: Connection, table: Table, keys: list[ColumnElement[bool]], limit: int
) -> Sequence[Row[Any]]:
    return db.execute(select(table).where(*keys).order_by(*table.primary_key).limit(limit)).all()


def _range(
    table: Table, after: Row[Any] | None, until: Row[Any] | None
) -> list[ColumnElement[bool]]:
    def key_of(row: Row[Any]) -> ColumnElement[Any]:
        return tuple_(*(literal(getattr(row, x.key), x.type) for x in table.primary_key))

    key = tuple_(*table.primary_key)
    return [*([key > key_of(after)] if after else []), *([key <= key_of(until)] if until else [])]


def _fix(target: Database, difference: _Difference) -> None:
    table, keys, rows = difference
    values = [dict(zip(table.c.keys(), row, strict=True)) for row in rows]
    with target.writing() as db:
        db.execute(delete(table).where(*keys))
        if not any(isinstance(column.type, LargeBinary) for column in table.c):
            db.execute(bulk.insert_rows(db, table, values))
        elif values:  # JSON holds no bytes.
            db.execute(insert(table), values)


def _is_unfinished(target: Database) -> bool:
    with target.reading() as db:
        return inspect(db).has_table(_HIDDEN[events].name)


def _hide_tables(target: Database) -> None:
    with target.writing() as db:
        lock(db, Lock.EVENTS)
        for table in (each for each in _TABLES if each not in _MAY_HAVE_ROWS):
            if db.execute(select(table).limit(1)).first():
                raise ClicksealError(
                    f"{target.name} holds other data, in its table {table.name}, and is left as "
                    "it is. Copy to an empty database."
                )
        for table, hidden in _HIDDEN.items():
            db.exec_driver_sql(f"ALTER TABLE {table.name} RENAME TO {hidden.name}")


def _show_tables(target: Database) -> None:
    with target.writing() as db:
        for table, hidden in _HIDDEN.items():
            db.exec_driver_sql(f"ALTER TABLE {hidden.name} RENAME TO {table.name}")
            if is_postgresql(db):  # The query planner needs statistics.
                db.exec_driver_sql(f"ANALYZE {table.name}")


def _counts(database: Database, copies: dict[Table, Table]) -> dict[str, int]:
    with database.reading() as db:
        return {x.name: db.scalar(select(func.count()).select_from(copies[x])) or 0 for x in copies}
