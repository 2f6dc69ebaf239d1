"""Text in CSV, written so that no spreadsheet runs it."""

import re

# What a spreadsheet would run, in ASCII or full width. Text that looks guarded is guarded again.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[-=+@＝＋－＠])")


def to_cell(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def from_cell(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
