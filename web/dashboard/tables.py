"""A table, as a page and a CSV file both show it."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from msgspec import Struct

from clickseal import InvalidInput
from shared.conversions import money
from shared.spreadsheet_cells import Cell, to_csv


def percent(share: float) -> str:
    return "<0.1%" if 0 < share < 0.0005 else f"{share:.1%}".replace(".0%", "%")


class Column(NamedTuple):
    heading: str
    show: Callable[[Any], str] = "{:,}".format
    is_aside: bool = False
    """Whether it qualifies the column before it, as a share does."""
    is_text: bool = False
    is_in_rows_currency: bool = False
    if_missing: str = ""

    def text(self, cell: Any, row: "Row") -> str:
        if cell is None:
            return self.if_missing
        return money.show(cell, row.currency) if self.is_in_rows_currency else self.show(cell)

    def for_csv(self, cell: Any) -> Any:
        """A share reads as it does on the page. Other figures stay plain numbers."""
        return self.show(cell) if self.show is percent and cell is not None else cell


def text_columns(*headings: str) -> list[Column]:
    return [Column(heading, str, is_text=True) for heading in headings]


class Row(Struct):
    label: str
    url: str
    cells: list[Cell]
    weight: float = 0
    """Sets the length of the row's bar."""
    note: str = ""
    currency: str = ""
    is_none: bool = False
    """Whether it is the row for what has no value, like "No campaign"."""
    tracking_code: str = ""
    """The link that it is about."""
    link_url: str = ""
    """That link's own page."""
    override_url: str = ""
    """The form that sends its clicks elsewhere, or stops them."""


class Table(Struct):
    name: str
    title: str
    heading: str
    columns: list[Column]
    rows: list[Row]
    has_more: bool = False
    note: str = ""
    is_wide: bool = False

    def __post_init__(self) -> None:
        self.rows = none_last(self.rows)

    @property
    def scale(self) -> float:
        """The weight of a full bar."""
        return max((row.weight for row in self.rows if not row.is_none), default=0)

    def as_csv(self) -> bytes:
        header: list[Cell] = [self.heading, *(column.heading for column in self.columns)]
        rows: list[list[Cell]] = [
            [row.label, *map(Column.for_csv, self.columns, row.cells)] for row in self.rows
        ]
        return to_csv([header, *rows], for_excel=True)


def parse_offset(given: Mapping[str, str]) -> int:
    if not re.fullmatch("[0-9]{1,7}", offset := given.get("offset") or "0"):
        raise InvalidInput("offset must be a whole number under ten million")
    return int(offset)


def none_last(rows: list[Row]) -> list[Row]:
    return sorted(rows, key=lambda row: row.is_none)


def share(part: int, whole: int) -> float | None:
    return part / whole if whole else None
