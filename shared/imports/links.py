"""Importing short links from another shortener, so that every old address leads where it did."""

import hashlib
import re
import sqlite3
import unicodedata
from collections.abc import Iterator
from contextlib import closing

from msgspec.structs import replace
from sqlalchemy import Connection

from clickseal import InvalidInput
from clickseal.single_use import TRACKING_CODE
from shared.imports import link_exports
from shared.imports.codes import ChangesByCode, CodeImporter, LinkRow
from shared.imports.link_cells import CellReader
from shared.imports.sheet import CsvFile, Sheet
from shared.imports.staging import ImportRow
from shared.links import link_store
from shared.links.addresses import check_address

_RENAMED = "given another code"
_CANNOT_MOVE = "left behind, on the shortener's own domain"
_KEPT = "not changed, since the address has another destination here"


class LinkImporter(CodeImporter):
    """Another shortener's links are only ever added. Any other file is read as our own."""

    columns = (*CodeImporter.columns, "short_url", "old_code")

    def read(self, file: CsvFile) -> Iterator[LinkRow]:
        chosen = self.options.columns
        if not (self.options.only_codes or chosen.get("tracking_code")):
            self.summary.export = link_exports.recognise(file)
            self._only_adds = bool(
                self.summary.export or chosen.get("short_url") or chosen.get("old_code")
            )
        return self._read_export(file) if self._only_adds else super().read(file)

    def check(self, batch: dict[str, list[LinkRow]]) -> ChangesByCode:
        if not self._only_adds:
            return super().check(batch)
        with self.backends.database.reading() as db:
            new = list(self._not_yet_here(db, [row for rows in batch.values() for row in rows]))
            return self._accept(db, list(self._with_free_codes(db, new)))

    def _read_export(self, file: CsvFile) -> Iterator[LinkRow]:
        sheet = Sheet(file, link_exports.HEADERS, self.options.columns, ["destination"])
        self.summary.unused_columns = sheet.unused
        reader = CellReader(sheet, self.options.date_order, self.backends.settings.report_timezone)
        with closing(sqlite3.connect("")) as seen:  # A temporary file, to keep memory bounded.
            seen.execute("CREATE TABLE seen (address TEXT PRIMARY KEY, line, destination)")
            for line, cells, _ in sheet.rows():
                try:
                    if not (addresses := self._movable(cells)):
                        continue
                    given = cells | {"short": "true"}
                    if self.summary.export == link_exports.SHLINK:
                        given |= {
                            "pass_query": "true",
                            "tags": cells.get("tags", "").replace("|", ","),
                        }
                    change = reader.change(given)
                    new = _unseen(seen, addresses, line, cells["destination"])
                except InvalidInput as error:
                    sheet.refuse(line, error, cells)
                    continue
                if new:
                    code = new[0].partition("/")[2]
                    yield ImportRow(code.lower(), line, (code, replace(change, addresses=new)))
                else:
                    self.summary.notes["repeated rows skipped"] += 1
            hosts = (
                "SELECT DISTINCT substr(address, 1, instr(address, '/') - 1) FROM seen ORDER BY 1"
            )
            self._advise([host for (host,) in seen.execute(hosts)])

    def _movable(self, cells: dict[str, str]) -> list[str]:
        addresses: list[str] = []
        for address in dict.fromkeys(link_exports.addresses_in(cells, self.options.domain)):
            if address.partition("/")[0].lower() in link_exports.SHORTENERS_HOSTS:
                self.summary.note(_CANNOT_MOVE, address)
            else:
                # A Mac may have saved an accent as a character of its own, so both forms work.
                forms = dict.fromkeys([unicodedata.normalize("NFC", address), address])
                addresses += map(check_address, forms)
        return addresses

    def _advise(self, hosts: list[str]) -> None:
        if missing := [x for x in hosts if x not in self.backends.settings.link_domains]:
            self.summary.advice.append(f"Add to LINK_DOMAINS, and restart: {','.join(missing)}")
        if hosts:
            self.summary.advice.append(f"Point these hosts at this service: {', '.join(hosts)}")

    def _not_yet_here(self, db: Connection, rows: list[LinkRow]) -> Iterator[LinkRow]:
        """The rows, with only those addresses that no stored link has."""
        owners = link_store.find_at(db, [x for row in rows for x in _addresses(row)])
        for row in rows:
            code, change = row.value
            for address in _addresses(row):
                if (owner := owners.get(address)) and owner.destination != change.destination:
                    self.summary.note(_KEPT, f"{address} belongs to {owner.tracking_code}")
            if free := tuple(x for x in _addresses(row) if x not in owners):
                yield replace(row, value=(code, replace(change, addresses=free)))
            else:
                self.summary.counts["unchanged"] += 1

    def _with_free_codes(self, db: Connection, rows: list[LinkRow]) -> Iterator[LinkRow]:
        """The rows, each with its old code if we can take that, and otherwise with another."""
        taken: set[str] = set()
        attempt = 0
        while rows:
            codes = [_another_code(row, attempt) if attempt else row.value[0] for row in rows]
            valid = list(filter(TRACKING_CODE.fullmatch, codes))
            stored = link_store.find_many(db, valid)
            taken.update(link_store.find_shorts(db, valid))
            left = []
            for row, code in zip(rows, codes, strict=True):
                if code in stored or code.lower() in taken or not TRACKING_CODE.fullmatch(code):
                    left.append(row)
                    continue
                if attempt:
                    self.summary.note(_RENAMED, f"{_addresses(row)[0]} has the code {code}")
                taken.add(code.lower())
                yield replace(row, value=(code, row.value[1]))
            rows, attempt = left, attempt + 1


def _addresses(row: LinkRow) -> tuple[str, ...]:
    return row.value[1].addresses or ()


def _unseen(
    seen: sqlite3.Connection, addresses: list[str], line: int, destination: str
) -> tuple[str, ...]:
    """Remember the addresses, and return those that no earlier row had. Repeats must agree."""
    query = "SELECT line, destination FROM seen WHERE address = ?"
    firsts = {address: seen.execute(query, [address]).fetchone() for address in addresses}
    for address, first in firsts.items():
        if first and first[1] != destination:
            raise InvalidInput(f"{address} has another destination on line {first[0]}")
    new = tuple(address for address, first in firsts.items() if not first)
    seen.executemany("INSERT INTO seen VALUES (?, ?, ?)", [(x, line, destination) for x in new])
    return new


def _another_code(row: LinkRow, attempt: int) -> str:
    """A code like the old one. It is the same at each run, so that a preview shows the real one."""
    digest = hashlib.sha256(f"{attempt} {_addresses(row)[0]}".encode()).hexdigest()
    words = re.sub(r"[^a-z0-9]+", "-", row.key)[:40].strip("-")
    return f"{words}-{digest[:8]}".lstrip("-")
