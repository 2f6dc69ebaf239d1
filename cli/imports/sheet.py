"""Reading a CSV file in any encoding and with any separator, and holding its checked rows."""

import codecs
import csv
import io
import re
import sqlite3
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import IO

import click

from clickseal import InvalidInput, charsets
from shared.spreadsheet_cells import from_cell

_SEPARATORS = ",;\t|"
_HEADER_WITHIN_ROWS = 50
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class BadRow(InvalidInput):
    def __init__(self, line: int, problem: object) -> None:
        super().__init__(f"line {line}: {str(problem).rstrip('.')}. Nothing was imported.")


class Sheet:
    """`headers` gives each wanted column's header. One of `needed` must be there."""

    def __init__(
        self,
        file: IO[bytes],
        headers: Mapping[str, str],
        needed: Sequence[str],
        encoding: str | None,
    ) -> None:
        self._file = file
        self._encoding, self._is_guessed = _encoding(file, encoding)
        self._separator, self._header_line, self._header = self._find_header(headers, needed)
        titles = list(map(_plain, self._header))
        self.columns = {
            x: titles.index(_plain(h)) for x, h in headers.items() if _plain(h) in titles
        }
        if twice := [x for x, at in self.columns.items() if titles.count(titles[at]) > 1]:
            raise InvalidInput(f"two columns are called {headers[twice[0]]!r}. Rename one.")

    @property
    def unused(self) -> list[str]:
        titles = enumerate(map(str.strip, self._header))
        return [title for at, title in titles if title and at not in self.columns.values()]

    def rows(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Each with its line's number. Empty rows and repeats of the header are left out."""
        for line, cells in self._all_rows(self._separator):
            if line <= self._header_line or cells == self._header or not "".join(cells).strip():
                continue
            if "".join(cells[len(self._header) :]).strip():
                raise BadRow(line, "it has more cells than the header. Is a comma not in quotes?")
            if len(cells) <= max(self.columns.values()):
                raise BadRow(line, "it has fewer cells than the header. The file may be cut off")
            row = {name: from_cell(cells[at].strip()) for name, at in self.columns.items()}
            if self._is_guessed and re.search("[^\0-\x7f€£¥\xa0]", "".join(row.values())):
                raise BadRow(line, "the file is not UTF-8. Give --encoding, such as cp1252")
            yield line, row

    def _find_header(
        self, headers: Mapping[str, str], needed: Sequence[str]
    ) -> tuple[str, int, list[str]]:
        """The separator, line number and cells of the row with the most wanted headers."""
        wanted, best, most = set(map(_plain, headers.values())), None, 0
        for separator in _SEPARATORS:
            rows = self._all_rows(separator, is_strict=False)
            for line, cells in islice(rows, _HEADER_WITHIN_ROWS):
                titles = set(map(_plain, cells))
                has_needed = any(_plain(headers[x]) in titles for x in needed)
                if has_needed and len(titles & wanted) > most:
                    best, most = (separator, line, cells), len(titles & wanted)
        if not best:
            raise InvalidInput(
                f"no row has a header {' or '.join(repr(headers[x]) for x in needed)}. Say which "
                f'column that is, as in --column {needed[0]}="Its header".'
            )
        return best

    def _all_rows(
        self, separator: str, *, is_strict: bool = True
    ) -> Iterator[tuple[int, list[str]]]:
        self._file.seek(0)
        errors = "strict" if is_strict else "replace"
        text = io.TextIOWrapper(self._file, self._encoding, errors, newline="")
        rows = csv.reader(text, delimiter=separator, skipinitialspace=True, strict=is_strict)
        line = 1
        try:
            for cells in rows:
                yield line, cells
                line = rows.line_num + 1
        except csv.Error:
            if is_strict:
                raise BadRow(line, "here or soon after, its quotes don't match") from None
        except UnicodeError:
            if is_strict:
                raise BadRow(line, f"here or soon after, it is not {self._encoding}") from None
        finally:
            text.detach()


def _encoding(file: IO[bytes], given: str | None) -> tuple[str, bool]:
    """The file's encoding, and whether that is only a guess."""
    if not (head := file.read(512)).strip():
        raise InvalidInput("the file is empty.")
    if head.startswith(_WORKBOOKS):
        raise InvalidInput(
            "that is an .xlsx or another workbook. Save it as CSV UTF-8, and import that."
        )
    if head.startswith(b"\x1f\x8b"):
        raise InvalidInput("the file is compressed. Unpack it first.")
    if marked := charsets.unicode_encoding(head):
        has_mark = head.decode(marked, "ignore").startswith(charsets.BOM)
        return ("utf-8-sig" if marked == "utf-8" else marked[:6]) if has_mark else marked, False
    if given:
        if not (name := next(charsets.codecs_for(given), None)):
            raise click.BadParameter(
                "it must name a character set, such as cp1252.", param_hint="--encoding"
            )
        return name, False
    file.seek(0)
    try:
        for _ in codecs.iterdecode(iter(lambda: file.read(65536), b""), "utf-8"):
            pass
    except UnicodeDecodeError:
        return charsets.FALLBACK, True
    return "utf-8", False


def _plain(header: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", header).casefold())


class Staging:
    """Holds checked rows in a temporary file until the whole sheet has passed."""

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
