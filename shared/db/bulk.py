"""Many rows in one statement. They travel as one JSON document, which the database unpacks.

Binding each value through the driver costs several times more than storing it.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import msgspec
from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    Select,
    Subquery,
    Table,
    Text,
    bindparam,
    column,
    delete,
    select,
    text,
    true,
    tuple_,
)
from sqlalchemy.dialects import postgresql, sqlite

from shared.db.database import is_postgresql

CHUNK = 2000
"""How many rows a long job takes in one transaction, so that ingest gets its turn."""

Insert = postgresql.Insert | sqlite.Insert


def upsert(db: Connection, table: Table) -> Insert:
    """An insert that can be told what to do on a conflict."""
    return postgresql.insert(table) if is_postgresql(db) else sqlite.insert(table)


def insert_rows(db: Connection, table: Table, rows: Sequence[object]) -> Insert:
    """An `upsert` of mappings or structs keyed like the table's columns. The rest are NULL."""
    source = unpacked(db, rows, *table.c)
    # SQLite needs a WHERE to tell a join's ON from ON CONFLICT.
    return upsert(db, table).from_select(list(table.c), select(source).where(true()))


def save(db: Connection, table: Table, rows: Sequence[object], names: Iterable[str]) -> None:
    """Insert the rows. Where one's key is taken, set only the named columns."""
    insert = insert_rows(db, table, rows)
    offered = {name: insert.excluded[name] for name in names}
    db.execute(insert.on_conflict_do_update(index_elements=list(table.primary_key), set_=offered))


def add_up(db: Connection, table: Table, cells: Sequence[tuple[Any, ...]]) -> None:
    """Add to a table of sums. A cell is a row's key, then `total`, then its other sums."""
    if cells:
        # In one order, so that two workers cannot deadlock.
        rows = [dict(zip(table.c.keys(), cell, strict=True)) for cell in sorted(cells)]
        may_lower = any(row["total"] <= 0 for row in rows)
        add_up_from(db, table, insert_rows(db, table, rows), may_lower=may_lower)


def add_up_from(db: Connection, table: Table, insert: Insert, *, may_lower: bool) -> None:
    """As `add_up`, with an insert's rows. With `may_lower`, rows that reach 0 are deleted."""
    key = list(table.primary_key)
    sums = {x.key: x + insert.excluded[x.key] for x in table.c if not x.primary_key}
    adding = insert.on_conflict_do_update(index_elements=key, set_=sums)
    if not may_lower:
        db.execute(adding)
    elif empty := [x._asdict() for x in db.execute(adding.returning(table)) if x.total <= 0]:
        db.execute(delete(table).where(tuple_(*key).in_(select(unpacked(db, empty, *key)))))


def unpacked(db: Connection, rows: Sequence[object], *columns: Column[Any]) -> Subquery:
    """The rows as something to select from or join with, typed like `columns`."""
    document = bindparam("rows", msgspec.json.encode(rows).decode(), Text, unique=True)
    typed = [column(each.key, each.type) for each in columns]
    return (
        text(_unpacking_sql(is_postgresql(db), columns))
        .bindparams(document)
        .columns(*typed)
        .subquery()
    )


def among(db: Connection, key: Column[Any], values: Sequence[str]) -> ColumnElement[bool]:
    """`key IN values`, for any number of values."""
    return key.in_(select(unpacked(db, [{key.key: value} for value in values], key)))


def looked_up(
    db: Connection, wanted: Subquery, table: Table, on: ColumnElement[bool]
) -> Select[*tuple[Any, ...]]:
    """The table's rows for each wanted one, by index. For a join, PostgreSQL may read them all."""
    if not is_postgresql(db):
        return select(table).join_from(wanted, table, on)
    found = select(table).where(on).offset(0).lateral()  # OFFSET keeps it from becoming a join.
    return select(found).join_from(wanted, found, true())


@cache
def _unpacking_sql(for_postgresql: bool, columns: tuple[Column[Any], ...]) -> str:
    if for_postgresql:
        dialect = postgresql.dialect()  # type: ignore[no-untyped-call]
        types = ", ".join(f'"{each.key}" {each.type.compile(dialect)}' for each in columns)
        return f"SELECT * FROM json_to_recordset(CAST(:rows AS json)) AS unpacked({types})"
    values = ", ".join(
        f"""json_extract(j.value, '$.{each.key}') AS "{each.key}" """ for each in columns
    )
    return f"SELECT {values} FROM json_each(:rows) AS j"
