"""Importing a file of tracking codes and short links."""

from collections.abc import Iterator, Mapping
from typing import Any

import msgspec

from clickseal import InvalidInput
from clickseal.single_use import check_tracking_code
from shared.history.change import Author
from shared.imports.errors import BadRow
from shared.imports.importer import Importer
from shared.imports.sheet import CsvFile, simple_sheet
from shared.imports.staging import ImportRow
from shared.links import link_store
from shared.links.link import LinkChange, checked_fields
from shared.links.rule import Rule

_FIELDS = LinkChange.__struct_fields__
_YES, _NO = ("true", "yes", "1"), ("false", "no", "0")

_CodeAndChange = tuple[str, LinkChange]
_ChangesByCode = dict[str, LinkChange]


class LinkImporter(Importer[_CodeAndChange, _ChangesByCode]):
    columns = ("tracking_code", *_FIELDS)
    value_type, chunk_type = _CodeAndChange, _ChangesByCode

    def read(self, file: CsvFile) -> Iterator[ImportRow[_CodeAndChange]]:
        sheet = simple_sheet(file, self.columns, self.options.columns)
        self.summary.unused_columns = sheet.unused
        for line, cells, _ in sheet.rows():
            try:
                code = check_tracking_code(cells["tracking_code"])
                change = LinkChange(**checked_fields(_change_of(cells)))
            except InvalidInput as error:
                sheet.refuse(line, error, cells)
                continue
            yield ImportRow(code.lower(), line, (code, change))  # Short codes clash in any case.

    def check(self, batch: dict[str, list[ImportRow[_CodeAndChange]]]) -> _ChangesByCode:
        chunk = dict(pair for rows in batch.values() for pair in self._without_repeats(rows))
        try:
            with self.backends.database.reading() as db:
                planned = link_store.plan(db, chunk)
        except link_store.CodeTaken as taken:
            raise InvalidInput(f"{taken.tracking_code}: {taken}. Nothing was imported.") from None
        for before, after in planned:
            self.summary.counts["unchanged" if before == after else "stored"] += 1
            self.summary.counts["new"] += before is None
            self.summary.add_to_checksum(before)
        return chunk

    def store(self, chunk: _ChangesByCode) -> None:
        if not self.options.dry_run:
            with self.backends.database.writing() as db:
                by = Author(self.options.by, part_of=self.summary.change_id or 0)
                link_store.change_many(db, chunk, by)

    def _without_repeats(self, rows: list[ImportRow[_CodeAndChange]]) -> list[_CodeAndChange]:
        """One change for each of some codes that differ only by case. Repeats must agree."""
        firsts: dict[str, tuple[int, LinkChange]] = {}
        first_short: tuple[int, str] | None = None
        for row in rows:
            line, (code, change) = row.line, row.value
            first_line, first = firsts.setdefault(code, (line, change))
            if different := [x for x in _FIELDS if getattr(change, x) != getattr(first, x)]:
                self.bad_rows.add(
                    BadRow(line, f"its code has another {different[0]} on line {first_line}")
                )
            elif change.short is True:
                short_line, short_code = first_short = first_short or (line, code)
                if short_code != code:
                    self.bad_rows.add(
                        BadRow(
                            line, f"its code differs only by case from that on line {short_line}"
                        )
                    )
        return [(code, change) for code, (_, change) in firsts.items()]


def _change_of(cells: Mapping[str, str]) -> LinkChange:
    """The change that a row asks for. An empty cell keeps the link's value."""
    given: dict[str, Any] = {x: cells[x] for x in _FIELDS if cells.get(x) or x == "destination"}
    if "short" in given:
        if (word := given["short"].lower()) not in _YES + _NO:
            raise InvalidInput("short must be true or false")
        given["short"] = word in _YES
    if "rules" in given:
        try:
            given["rules"] = msgspec.json.decode(given["rules"], type=tuple[Rule, ...])
        except (msgspec.DecodeError, RecursionError) as error:
            raise InvalidInput(f"rules must be a JSON list, as the API takes ({error})") from None
    return LinkChange(**given)
