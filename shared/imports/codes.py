"""Importing a file in Clickseal's own columns, which makes or changes the links that it names."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import ClassVar

from msgspec import UNSET
from msgspec.structs import replace
from sqlalchemy import Connection

from clickseal import InvalidInput
from clickseal.single_use import check_tracking_code
from shared.history.change import Author
from shared.imports.errors import BadRow
from shared.imports.importer import Importer
from shared.imports.link_cells import FIELDS, CellReader
from shared.imports.sheet import CsvFile, simple_sheet
from shared.imports.staging import ImportRow
from shared.links import link_store
from shared.links.link import LABELS, Link, LinkChange, changed
from shared.links.loops import LinkLoop
from shared.links.mistakes import check_changes
from shared.links.signing_store import lock_links

LinkRow = ImportRow[tuple[str, LinkChange]]
ChangesByCode = dict[str, LinkChange]

_NOT_SHORT = (
    "Some new links are not short, so they work only in single-use links, and /s/ answers 404. "
    "For a short link, put true in the column short."
)


class CodeImporter(Importer[tuple[str, LinkChange], ChangesByCode]):
    columns: ClassVar[tuple[str, ...]] = ("tracking_code", *FIELDS)
    value_type, chunk_type = tuple[str, LinkChange], ChangesByCode
    _only_adds = False

    def read(self, file: CsvFile) -> Iterator[LinkRow]:
        sheet = simple_sheet(file, (*CodeImporter.columns, "url"), self.options.columns)
        is_export = "url" in sheet.columns and "addresses" in sheet.columns
        self.summary.export = "an export from Clickseal" if is_export else None
        self.summary.unused_columns = sheet.unused
        reader = CellReader(sheet, self.options.date_order, self.backends.settings.report_timezone)
        for line, cells, _ in sheet.rows():
            try:
                code = check_tracking_code(cells["tracking_code"])
                change = reader.change(cells, empty_clears=is_export)
            except InvalidInput as error:
                sheet.refuse(line, error, cells)
                continue
            yield ImportRow(code.lower(), line, (code, change))  # Short codes clash in any case.

    def check(self, batch: dict[str, list[LinkRow]]) -> ChangesByCode:
        rows = [row for same in batch.values() for row in self._without_repeats(same)]
        with self.backends.database.reading() as db:
            return self._accept(db, rows)

    def store(self, chunk: ChangesByCode) -> None:
        if self.options.dry_run:
            return
        by = Author(self.options.by, part_of=self.summary.change_id or 0)
        with self.backends.database.writing() as db:
            lock_links(db)
            made = link_store.find_many(db, list(chunk)) if self._only_adds else {}
            chunk = {code: change for code, change in chunk.items() if code not in made}
            write = partial(link_store.change_many, db, by=by, settings=self.backends.settings)
            # These clash with an earlier chunk, or with a change that was made since the check.
            clashes = dict.fromkeys(made, "the code is taken") | _drop_clashes(chunk, write)
        for code, problem in clashes.items():
            self.summary.counts["stored"] -= 1
            self.summary.note("not stored", f"{code}: {problem}")

    def _accept(self, db: Connection, rows: list[LinkRow]) -> ChangesByCode:
        """Count and return the changes that can be stored. The others become bad rows."""
        stored = link_store.find_many(db, [row.value[0] for row in rows])
        chunk, lines, links = {}, {}, {}
        for row in rows:
            code, change = row.value
            if code in stored:
                change = _without_trimming(change, stored[code])
            elif self._are_short(row):
                change = replace(change, short=True)
            try:
                links[code] = changed(code, stored.get(code), change)
                check_changes(stored.get(code), links[code])
                chunk[code], lines[code] = change, row.line
            except InvalidInput as error:
                self.bad_rows.add(BadRow(row.line, error))

        def check(rest: ChangesByCode) -> None:
            link_store.check_together(
                db, stored, {x: links[x] for x in rest}, self.backends.settings
            )

        for code, problem in _drop_clashes(chunk, check).items():
            self.bad_rows.add(BadRow(lines[code], problem))
        for code in chunk:
            self.summary.counts["unchanged" if stored.get(code) == links[code] else "stored"] += 1
            self.summary.counts["new"] += code not in stored
            self.summary.add_to_checksum(stored.get(code))
            if code not in stored and not links[code].short:
                self.summary.advice = [_NOT_SHORT]
        return chunk

    def _without_repeats(self, rows: list[LinkRow]) -> list[LinkRow]:
        """One row for each of some codes that differ only by case. Repeats must agree."""
        firsts: dict[str, LinkRow] = {}
        for row in rows:
            code, change = row.value
            if first := firsts.get(code):
                if other := [x for x in FIELDS if getattr(change, x) != getattr(first.value[1], x)]:
                    problem = f"its code has another {other[0]} on line {first.line}"
                    self.bad_rows.add(BadRow(row.line, problem))
            elif twin := next((x for x in firsts.values() if self._are_short(x, row)), None):
                problem = f"its code differs only by case from that on line {twin.line}"
                self.bad_rows.add(BadRow(row.line, problem))
            else:
                firsts[code] = row
        return list(firsts.values())

    def _are_short(self, *rows: LinkRow) -> bool:
        default = not self.options.only_codes
        return all(default if x.value[1].short is UNSET else x.value[1].short for x in rows)


def _without_trimming(change: LinkChange, link: Link) -> LinkChange:
    """Cells are read without spaces at their ends. That alone is no change to a stored text."""
    texts = {name: text for name in ("title", *LABELS) if (text := getattr(link, name))}
    same = [name for name, text in texts.items() if getattr(change, name) == (text.strip() or None)]
    return replace(change, **dict.fromkeys(same, UNSET))


def _drop_clashes(
    chunk: ChangesByCode, attempt: Callable[[ChangesByCode], object]
) -> dict[str, str]:
    """Remove changes from the chunk until the attempt succeeds. Returns each one's problem."""
    dropped: dict[str, str] = {}
    while True:
        try:
            attempt(chunk)
            return dropped
        except (link_store.CodeTaken, LinkLoop) as error:
            codes = error.codes if isinstance(error, LinkLoop) else [error.tracking_code]
            if not (code := next((x for x in codes if x in chunk), None)):
                raise
            del chunk[code]
            dropped[code] = str(error)
