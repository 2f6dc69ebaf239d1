"""Reading a table from an .xlsx workbook, or from CSV in any encoding and with any separator."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby, islice
from operator import itemgetter
from typing import IO, NamedTuple

from clickseal import InvalidInput, charsets
from shared.imports.errors import BadFile, BadRow, BadRows, Question
from shared.imports.workbook import NO_RESULT, Workbook
from shared.spreadsheet_cells import from_cell

ROUNDED_BY_EXCEL = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)

_SEPARATORS = ",;\t|"
_HEADER_WITHIN_ROWS, _MAX_HEADERS = 50, 200
# Characters that depend on which single-byte encoding a file has.
_ENCODING_DEPENDENT = re.compile("[^\0-\x7f€£¥\xa0]")
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!"}
_UNCALCULATED = "is a formula with no saved result. Open the file in a spreadsheet, and save it"
# By how they start.
_OTHER_FILES = {
    rb"%PDF-": "a PDF",
    rb"(?i)<(?:[!?]|(?:html|head|body|meta|table|div|script|style)[\s>])": "a web page or XML",
    rb'[\[\s]*\{\s*"': "JSON",
    rb"\xd0\xcf\x11\xe0": "an old .xls, or a workbook with a password",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
}


class Row(NamedTuple):
    line: int
    values: dict[str, str]
    """By the names of the columns that are read."""
    others: list[str]
    """The cells of the other columns."""


class CsvFile:
    """A CSV file or a workbook. It is read more than once, so it must be seekable."""

    def __init__(
        self, file: IO[bytes], encoding: str | None, bad_rows: BadRows | None = None
    ) -> None:
        self._file, self.bad_rows = file, bad_rows or BadRows()
        file.seek(0)
        self.workbook = Workbook(file) if file.read(4) == b"PK\x03\x04" else None
        self._encoding, self.is_encoding_guessed = (
            ("", False) if self.workbook else _encoding(file, encoding)
        )

    def first_rows(self) -> Iterator[tuple[str, int, list[str]]]:
        """Each row that could be the header: its layout, its line, and its cells.

        A layout is a separator to try, or the name of a workbook's sheet.
        """
        read = self.workbook.parse if self.workbook else partial(self._csv_rows, is_strict=False)
        for layout in self.workbook.names if self.workbook else _SEPARATORS:
            for line, cells in islice(read(layout), _HEADER_WITHIN_ROWS):
                yield layout, line, cells

    def likely_headers(self) -> list[str]:
        """To choose a column from: a layout's first wide row, in the one where most are words."""
        candidates: list[list[str]] = [[]]
        for _, rows in groupby(self.first_rows(), itemgetter(0)):
            filled = [[x.strip() for x in cells if x.strip()] for _, _, cells in rows]
            widest = max(map(len, filled))
            candidates.append(next((cells for cells in filled if 2 * len(cells) > widest), []))
        return max(candidates, key=_count_words)[:_MAX_HEADERS]

    def rows(self, layout: str, width: int) -> Iterator[tuple[int, list[str]]]:
        """Each row with its line. A workbook's have no end of their own, so they get `width`."""
        if not self.workbook:
            return self._csv_rows(layout, is_strict=True)
        return (
            (line, (cells + [""] * width)[:width]) for line, cells in self.workbook.rows(layout)
        )

    def _csv_rows(self, separator: str, *, is_strict: bool) -> Iterator[tuple[int, list[str]]]:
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
            if not text.closed:  # After a bad row, this can run once the file has been closed.
                text.detach()


class Sheet:
    """A file's table, with its columns found by name.

    `spellings` gives each column's usual headers, and `chosen` the user's, which must be there.
    The header is a row that has one of the `needed` columns.
    """

    def __init__(
        self,
        file: CsvFile,
        spellings: Mapping[str, Sequence[str]],
        chosen: Mapping[str, str],
        needed: Sequence[str],
    ) -> None:
        self._file, self._last_refused = file, 0
        headers = {**spellings, **{name: [x] if x else [] for name, x in chosen.items()}}
        self.layout, self._header_line, self._header = _find_header(file, headers, needed)
        titles = list(map(plain, self._header))
        self.columns = _columns(titles, headers)
        if twice := [at for at in self.columns.values() if titles.count(titles[at]) > 1]:
            raise InvalidInput(f"two columns are called {self._header[twice[0]]!r}. Rename one.")
        self._others = [at for at in range(len(titles)) if at not in self.columns.values()]
        self._last, self._key = max(self.columns.values()), self.columns.get(needed[0])
        self.unused = [title for at in self._others if (title := self._header[at].strip())]
        for name, header in chosen.items():
            if header and name not in self.columns:
                raise BadFile(
                    f"no column is called {header!r}. Some are {', '.join(self.unused[:20])}.",
                    Question("column", name),
                )

    def rows(self) -> Iterator[Row]:
        """The rows below the header, without empty ones and repeats of the header."""
        for line, cells in self._file.rows(self.layout, len(self._header)):
            if line <= self._header_line or cells == self._header or not "".join(cells).strip():
                continue
            if problem := self._problem(cells):
                if line > self._last_refused:  # The rows may be read more than once.
                    self._last_refused = line
                    self._file.bad_rows.add(BadRow(line, problem))
                continue
            row = {name: from_cell(cells[at].strip()) for name, at in self.columns.items()}
            if self._file.is_encoding_guessed and _ENCODING_DEPENDENT.search("".join(row.values())):
                raise BadRow(
                    line,
                    "the file is not UTF-8. Give --encoding, such as cp1252",
                    Question("encoding"),
                )
            yield Row(line, row, [cells[at].strip() for at in self._others if at < len(cells)])

    def _problem(self, cells: list[str]) -> str | None:
        if "".join(cells[len(self._header) :]).strip():
            return "it has more cells than the header. Is a comma not in quotes?"
        if len(cells) <= self._last:
            return "it has fewer cells than the header. The file may be cut off"
        if self._key is not None and (key := cells[self._key]) in _SPREADSHEET_ERRORS:
            return f"{self._header[self._key]} has the spreadsheet error {key}"
        for at in self.columns.values() if self._file.workbook else ():
            if cells[at] == NO_RESULT:
                return f"{self._header[at]} {_UNCALCULATED}"
        return None

    def refuse(self, line: int, error: InvalidInput, values: Mapping[str, str]) -> None:
        """Add a bad row. An error that starts with a column's name gets its header and value."""
        name, _, rest = (problem := str(error)).removeprefix("the ").partition(" ")
        if name in self.columns:
            problem = f"{' '.join(self._header[self.columns[name]].split())} {rest}"
            if value := values.get(name):
                problem = f"{value[:60] + '…' * (len(value) > 60)!r} under {problem}"
        question = error.question if isinstance(error, BadFile) else None
        self._file.bad_rows.add(BadRow(line, problem, question))


def simple_sheet(
    file: CsvFile, columns: Sequence[str], chosen: Mapping[str, str], required: int = 2
) -> Sheet:
    """A sheet whose usual headers are the columns' names. The first few are `required`."""
    key, value = columns[0], columns[required - 1]
    chosen = {name: header for name, header in chosen.items() if header or name not in (key, value)}
    sheet = Sheet(file, {name: [name] for name in columns}, chosen, [key])
    if value not in sheet.columns:
        raise BadFile(
            f'no column is called {value}. Give --column {value}="Its header".',
            Question("column", value),
        )
    return sheet


def _find_header(
    file: CsvFile, headers: Mapping[str, Sequence[str]], needed: Sequence[str]
) -> tuple[str, int, list[str]]:
    """The layout, line number and cells of the row with the most wanted headers."""
    best: tuple[str, int, list[str]] | None = None
    most = 0
    for layout, line, cells in file.first_rows():
        if file.workbook and best and most > 1 and layout != best[0]:
            break  # The first sheet with the columns. One header alone may be a word in its notes.
        columns = _columns(list(map(plain, cells)), headers)
        if columns.keys() & needed and len(columns) > most:
            best, most = (layout, line, cells), len(columns)
    if not best:
        wanted = " or ".join(repr(header) for name in needed for header in headers[name][:1])
        raise BadFile(
            f"no row has a header {wanted}. Say which column that is, "
            f'as in --column {needed[0]}="Its header".',
            Question("column", needed[0]),
        )
    return best


def _count_words(cells: list[str]) -> tuple[int, int]:
    return sum(not re.search(r"\d", cell) for cell in cells), len(cells)


def _columns(titles: list[str], headers: Mapping[str, Sequence[str]]) -> dict[str, int]:
    return {
        name: titles.index(title)
        for name, spellings in headers.items()
        for title in map(plain, reversed(spellings))  # So that the first spelling wins.
        if title in titles
    }


def _encoding(file: IO[bytes], given: str | None) -> tuple[str, bool]:
    """The file's encoding, and whether that is only a guess."""
    file.seek(0)
    if not (head := file.read(512)).strip():
        raise InvalidInput("the file is empty.")
    start = head.replace(b"\0", b"").removeprefix(b"\xff\xfe").lstrip(b"\xef\xbb\xbf \t\r\n")
    if kind := next((kind for x, kind in _OTHER_FILES.items() if re.match(x, start)), None):
        raise InvalidInput(f"that is {kind}. Export or save it as CSV UTF-8 or .xlsx instead.")
    if head.startswith(b"\x1f\x8b"):
        raise InvalidInput("the file is compressed. Unpack it first.")
    if marked := charsets.unicode_encoding(head):
        has_mark = head.decode(marked, "ignore").startswith(charsets.BOM)
        return ("utf-8-sig" if marked == "utf-8" else marked[:6]) if has_mark else marked, False
    if given:
        if not (name := next(charsets.codecs_for(given), None)):
            raise InvalidInput("--encoding must name a character set, such as cp1252.")
        return name, False
    file.seek(0)
    try:
        for _ in codecs.iterdecode(iter(lambda: file.read(65536), b""), "utf-8"):
            pass
    except UnicodeDecodeError:
        return charsets.FALLBACK, True
    return "utf-8", False


def plain(header: str) -> str:
    """The header without the case, spaces and punctuation that differ between files."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", header).casefold())
