"""Rows that have been checked, kept in a temporary file until all of them have been."""

import sqlite3
from collections.abc import Iterator


class Staging:
    def __init__(self) -> None:
        self._db = sqlite3.connect("")  # SQLite deletes it on closing.
        self._db.execute("CREATE TABLE rows (key TEXT PRIMARY KEY, line INTEGER, value TEXT)")

    def __len__(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM rows").fetchone()[0])

    def get(self, key: str) -> tuple[int, str] | None:
        """The line and the value of an earlier row with this key."""
        found = self._db.execute("SELECT line, value FROM rows WHERE key = ?", [key]).fetchone()
        return (found[0], found[1]) if found else None

    def put(self, key: str, line: int, value: str) -> None:
        self._db.execute("INSERT OR REPLACE INTO rows VALUES (?, ?, ?)", [key, line, value])

    def chunks(self, size: int) -> Iterator[dict[str, str]]:
        rows = self._db.execute("SELECT key, value FROM rows ORDER BY rowid")
        while chunk := rows.fetchmany(size):
            yield dict(chunk)

    def close(self) -> None:
        self._db.close()
