"""Reading the sheets of an .xlsx workbook as rows of text."""

import re
import tempfile
import warnings
import weakref
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from decimal import Decimal
from typing import IO, Any

from msgspec import json

from clickseal import InvalidInput

NO_RESULT = "\0"
"""Stands for a formula whose result was not saved. No cell can hold it."""

_MAX_BYTES = 200 * 10**6
# Sheets are streamed. Their shared text is held in memory, and any other XML as a tree.
_MAX_PART_BYTES = {
    r"worksheets/[^/]+\.xml|media/": _MAX_BYTES,
    r"(?i)strings|calcchain": 40 * 10**6,
}
_MAX_OTHER_BYTES, _MAX_ROWS = 10 * 10**6, 2**20
_TOO_LARGE = "the workbook is too large once unpacked. Save its sheet as CSV UTF-8."
_EXACT_DIGITS = 15
_CURRENCY_IN_FORMAT = re.compile(r"[€£₹]|R\$|(?<=\[\$)[A-Z]{3}")
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


class Workbook:
    """A workbook's visible sheets."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._copies: dict[str, IO[bytes]] = {}
        with _refusing_damage():
            _check_archive(zipfile.ZipFile(file))
            self._book = self._load(data_only=False)
        self.names = [x.title for x in self._book.worksheets if x.sheet_state == "visible"]

    def rows(self, name: str) -> Iterator[tuple[int, list[str]]]:
        """As `parse`, from a temporary copy: a sheet is slow to parse, and is read many times."""
        if not (copy := self._copies.get(name)):
            copy = tempfile.TemporaryFile()  # noqa: SIM115
            weakref.finalize(self, copy.close)
            for row in self.parse(name):
                copy.write(json.encode(row) + b"\n")
                if copy.tell() > _MAX_BYTES:
                    raise InvalidInput(_TOO_LARGE)
            self._copies[name] = copy
        copy.seek(0)
        return map(json.Decoder(tuple[int, list[str]]).decode, copy)

    def parse(self, name: str) -> Iterator[tuple[int, list[str]]]:
        """Each row that has cells, with its number."""
        results = None  # Opened at the first formula. Alone, it shows a missing result as empty.
        with _refusing_damage():
            for line, cells in _numbered(self._book[name]):
                if any(cell.data_type == "f" for cell in cells):
                    results = results or _numbered(self._load(data_only=True)[name])
                    saved = next(row for number, row in results if number == line)
                    yield line, list(map(_result, cells, saved))
                elif cells:
                    yield line, list(map(_text, cells))

    def _load(self, *, data_only: bool) -> Any:
        import openpyxl  # Here, since most processes never need it.

        warnings.filterwarnings("ignore", module="openpyxl")  # They are about saving it again.
        return openpyxl.load_workbook(self._file, True, data_only=data_only, keep_links=False)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (InvalidInput, MemoryError):
        raise
    except Exception:  # openpyxl has no error of its own.
        raise InvalidInput("the .xlsx is damaged. Download it again, or save it as CSV.") from None


def _check_archive(archive: zipfile.ZipFile) -> None:
    if "xl/workbook.xml" not in archive.namelist():
        raise InvalidInput("that is not an .xlsx workbook. Unpack it, or save it as CSV UTF-8.")
    unpacked = 0
    for part in archive.infolist():
        limits = (x for name, x in _MAX_PART_BYTES.items() if re.search(name, part.filename))
        unpacked += part.file_size
        if unpacked > _MAX_BYTES or part.file_size > next(limits, _MAX_OTHER_BYTES):
            raise InvalidInput(_TOO_LARGE)
    if archive.testzip():  # A part may be larger than it says.
        raise zipfile.BadZipFile


def _numbered(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # Some programs state too few rows.
    for line, cells in enumerate(sheet.rows, 1):
        if line > _MAX_ROWS:
            raise InvalidInput(_TOO_LARGE)
        yield line, cells


def _result(cell: Any, saved: Any) -> str:
    is_missing = cell.data_type == "f" and saved.value is None and saved.data_type == "n"
    return NO_RESULT if is_missing else _text(saved)


def _text(cell: Any) -> str:
    match value := cell.value:
        case None:
            return ""
        case datetime():
            nearest_second = value + timedelta(seconds=0.5)
            return nearest_second.isoformat(" ", "seconds").removesuffix(" 00:00:00")
        case int() | float() if not isinstance(value, bool):
            return _number(value, cell.number_format)
    return str(value)


def _number(value: float, number_format: str) -> str:
    """The number without a float's noise, and with the zeros or the currency that it shows."""
    number = Decimal(f"{value:.{_EXACT_DIGITS}g}")
    if abs(number) >= 10**_EXACT_DIGITS:
        # With no digit after those that spreadsheets keep, it has probably been rounded.
        return str(value) if isinstance(value, int) and value != number else f"{number:E}"
    text = f"{number:f}"
    if _LIKE_THOUSANDS.fullmatch(text):
        text += "0"
    if currency := _CURRENCY_IN_FORMAT.search(number_format):
        return f"{text} {currency[0]}"
    return text if number_format.strip("0") else text.zfill(len(number_format))
