"""Searching and sorting a whole table, by the words and figures that it shows."""

import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple, Self

from msgspec.structs import replace

from shared.conversions.reading import tidy_click_id
from shared.reports.filters import check_choice
from web.dashboard.tables import Row, Table, none_last


class Arrangement(NamedTuple):
    search: str = ""
    sort: str = ""
    """A column's heading."""
    order: str = ""

    @classmethod
    def parse(cls, given: Mapping[str, str]) -> Self:
        search, sort, order = (given.get(name, "").strip() for name in cls._fields)
        return cls(search, sort, order and check_choice("order", order, ("asc", "desc")))

    def apply(self, table: Table) -> Table:
        """Search and sort a table that has all its rows. Rows with no sort value come last."""
        words = _folded(self.search).split()
        rows = [row for row in table.rows if not words or _mentions(table, row, words)]
        headings = [table.heading, *(column.heading for column in table.columns)]
        # A column with nothing in it is left out, so a bookmark may name one that is missing.
        if self.sort in headings:
            at = headings.index(self.sort)
            keyed = [(_sort_key(table, row, at), row) for row in rows]
            filled = [each for each in keyed if each[0] is not None]
            filled.sort(key=lambda each: each[0], reverse=self.order != "asc")
            rows = [row for _, row in filled] + [row for key, row in keyed if key is None]
        return replace(table, rows=none_last(rows))


def _mentions(table: Table, row: Row, words: list[str]) -> bool:
    texts = (
        str(x) for x, column in zip(row.cells, table.columns, strict=True) if column.is_text and x
    )
    text = _folded(" ".join([row.label, *texts]))
    return all(word in text or tidy_click_id(word) in text for word in words)


def _sort_key(table: Table, row: Row, at: int) -> Any:
    cell = row.cells[at - 1] if at else row.label
    if cell is not None and at and table.columns[at - 1].is_in_rows_currency:
        return row.currency, cell  # Sums in different currencies can't be compared.
    return _folded(cell) if isinstance(cell, str) else cell


def _folded(text: str) -> str:
    """The text without case or accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(each for each in letters if not unicodedata.combining(each))
