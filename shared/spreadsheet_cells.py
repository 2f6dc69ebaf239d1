"""Text in CSV, written so that no spreadsheet runs it or changes it."""

import csv
import io
import re
from collections.abc import Iterable
from decimal import Decimal

Cell = str | int | float | Decimal | None

# What a spreadsheet would run, in ASCII or full width. Text that looks guarded is guarded again.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[-=+@＝＋－＠])")
# What Excel would turn into another number, or into a date. Nothing here can end a quote.
_CHANGED_BY_EXCEL = re.compile(
    r"0\d+|\d{12,}|\d+[.,]\d+|\d+[eE]\d+|\d{1,4}[-/:]\d{1,4}(?:[-/:]\d{1,4})?", re.ASCII
)
_KEPT_AS_TEXT = re.compile(rf'="({_CHANGED_BY_EXCEL.pattern})"')


def to_csv(
    rows: Iterable[Iterable[Cell]], *, for_excel: bool = False, starts_file: bool = True
) -> bytes:
    """For Excel a file starts with a byte-order mark, or it would not be read as UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows((_to_cell(cell, for_excel) for cell in row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if for_excel and starts_file else "utf-8")


def from_cell(cell: str) -> str:
    if kept := _KEPT_AS_TEXT.fullmatch(cell):
        return kept[1]
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _to_cell(value: Cell, for_excel: bool) -> Cell:
    if not isinstance(value, str):
        return value
    if for_excel and _CHANGED_BY_EXCEL.fullmatch(value):
        return f'="{value}"'
    return f"'{value}" if _FORMULA.match(value) else value
