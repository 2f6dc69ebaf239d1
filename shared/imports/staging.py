"""Holding a file's rows on disk until all of them have been checked."""

import sqlite3
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import Any, Generic, TypeVar

from msgspec import Struct, json

CHUNK_ROWS = 1000

Value = TypeVar("Value")


class ImportRow(Struct, Generic[Value], array_like=True):
    """The shape that a row of any format is read into."""

    key: str
    """Rows that could clash or add up have the same key, and are checked together."""
    line: int
    value: Value


class Staging:
    """Rows go in, and come out grouped by their keys. Checked chunks then wait here."""

    def __init__(self, value_type: Any, chunk_type: Any) -> None:
        self._rows = json.Decoder(ImportRow[value_type])
        self._chunks = json.Decoder(chunk_type)
        self._db = sqlite3.connect("")  # A temporary file, which SQLite deletes on closing.
        self._db.execute("CREATE TABLE rows (key TEXT, json BLOB)")
        self._db.execute("CREATE TABLE chunks (number INTEGER PRIMARY KEY, json BLOB)")

    def add_rows(self, rows: Iterable[ImportRow[Any]]) -> None:
        values = ((row.key, json.encode(row)) for row in rows)
        self._db.executemany("INSERT INTO rows VALUES (?, ?)", values)

    def batches(self) -> Iterator[dict[str, list[ImportRow[Any]]]]:
        """About `CHUNK_ROWS` rows at a time. A key's stay together, in the order added."""
        batch, size = {}, 0
        rows = self._db.execute("SELECT json FROM rows ORDER BY key, rowid")
        for key, group in groupby((self._rows.decode(x) for (x,) in rows), attrgetter("key")):
            batch[key] = list(group)
            if (size := size + len(batch[key])) >= CHUNK_ROWS:
                yield batch
                batch, size = {}, 0
        if batch:
            yield batch

    def add_chunks(self, chunks: Iterable[object]) -> range:
        """Add all the chunks, and return their numbers."""
        rows = enumerate(map(json.encode, chunks))
        return range(self._db.executemany("INSERT INTO chunks VALUES (?, ?)", rows).rowcount)

    def chunk(self, number: int) -> Any:
        (text,) = self._db.execute("SELECT json FROM chunks WHERE number = ?", [number]).fetchone()
        return self._chunks.decode(text)

    def close(self) -> None:
        self._db.close()
