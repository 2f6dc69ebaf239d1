"""Holding a file's rows on disk until all of them have been checked."""

import sqlite3
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter

CHUNK_ROWS = 1000


class Staging:
    """Rows go in, and come out grouped by their keys. Checked chunks then wait here in turn."""

    def __init__(self) -> None:
        self.chunk_count = 0
        self._db = sqlite3.connect("")  # A temporary file, which SQLite deletes on closing.
        self._db.execute("CREATE TABLE rows (key TEXT, value BLOB)")
        self._db.execute("CREATE TABLE chunks (text TEXT)")

    def add_rows(self, keys_and_values: Iterable[tuple[str, bytes]]) -> None:
        self._db.executemany("INSERT INTO rows VALUES (?, ?)", keys_and_values)

    def batches(self) -> Iterator[dict[str, list[bytes]]]:
        """About `CHUNK_ROWS` rows at a time. A key's rows stay together, in the order added."""
        batch, size = {}, 0
        rows = self._db.execute("SELECT key, value FROM rows ORDER BY key, rowid")
        for key, group in groupby(rows, itemgetter(0)):
            batch[key] = [value for _, value in group]
            if (size := size + len(batch[key])) >= CHUNK_ROWS:
                yield batch
                batch, size = {}, 0
        if batch:
            yield batch

    def add_chunk(self, text: str) -> None:
        self._db.execute("INSERT INTO chunks VALUES (?)", [text])
        self.chunk_count += 1

    def chunks(self) -> Iterator[str]:
        return (text for (text,) in self._db.execute("SELECT text FROM chunks ORDER BY rowid"))

    def close(self) -> None:
        self._db.close()
