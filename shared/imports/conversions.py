"""Checking a whole file of conversions, and turning it into chunks that are ready to store."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from clickseal import InvalidInput
from shared.config.settings import Settings
from shared.conversions import conversion_store, history
from shared.conversions.postback import Postback
from shared.conversions.state import StoredConversion, merged
from shared.db.database import Database
from shared.imports import orders
from shared.imports.errors import BadRow
from shared.imports.rows import Options, ReadRow, RowReader
from shared.imports.sheet import CsvFile
from shared.imports.staging import Staging
from shared.pipeline.records import encode_record

_decode_row = msgspec.json.Decoder(ReadRow).decode


class CheckedFile(NamedTuple):
    export: str | None
    """Which store's export it is, if any."""
    unused_columns: list[str]
    notes: dict[str, int]
    """Counts of the rows that are worth a word, such as those that were left out."""


def check_file(
    file: CsvFile, options: Options, settings: Settings, database: Database, staging: Staging
) -> CheckedFile:
    """Fill `staging` with chunks for `storing.store`, or raise `InvalidInput`. Changes nothing."""
    reader = RowReader(file, options, settings)
    file_hash = _stage_rows(reader, staging)
    for batch in staging.batches():
        by_id = {name: list(map(_decode_row, rows)) for name, rows in batch.items()}
        stored, chunk = _stored(database, by_id), []
        for name, rows in by_id.items():
            if reader.export:
                reports = orders.reports_of_export(rows)
            else:
                reports = orders.reports_of(rows, options.same_txid)
                reader.notes["rows with an earlier row's id"] += len(rows) - 1
            if (old := stored.get(name)) and not any(x.file == file_hash for x in old.reports):
                reports += orders.clearing_pending_items(old.reports, reports)
            if reader.export and not reports[0].click_id and not (old and old.conversion.click_id):
                reader.notes["with no click id"] += 1
            for report in reports:
                report.file, report.txid = file_hash, old.conversion.txid if old else report.txid
            _check_it_adds_up(old, reports, rows[0].line)
            chunk += reports
        staging.add_chunk(b"\n".join(map(encode_record, chunk)).decode())
    if reader.export:
        return CheckedFile(reader.export.name, [], +reader.notes)
    return CheckedFile(None, reader.sheet.unused, +reader.notes)


def _stage_rows(reader: RowReader, staging: Staging) -> str:
    """Returns a hash of what the rows say, which is the same however the file was saved."""
    digest = hashlib.sha256()

    def keyed() -> Iterator[tuple[str, bytes]]:
        for row in reader:
            name = row.report.conversion_id
            digest.update(msgspec.json.encode([name, orders.content(row.report)]))
            yield name, msgspec.json.encode(row)

    staging.add_rows(keyed())
    return digest.hexdigest()[:16]


def _stored(database: Database, by_id: dict[str, list[ReadRow]]) -> dict[str, StoredConversion]:
    """The stored conversion that each order is, whether by its txid or by its other one."""
    by_other = {
        name: replace(row.report, txid=row.other_txid).conversion_id
        for name, rows in by_id.items()
        for row in rows
        if row.other_txid not in (None, row.report.txid)
    }
    with database.reading() as db:
        found = conversion_store.by_ids(db, [*by_id, *by_other.values()])
    stored = {x.conversion.conversion_id: x for x in found}
    return {name: stored[x] for name, x in by_other.items() if x in stored} | stored


def _check_it_adds_up(old: StoredConversion | None, reports: list[Postback], line: int) -> None:
    every = [*(old.reports if old else ()), *reports]
    if len(every) > history.MAX_REPORTS or len({x.currency for x in every} - {None}) > 1:
        try:
            merged(old, reports)
        except InvalidInput as error:
            name = reports[0].txid or reports[0].click_id
            raise BadRow(line, f"{name} can't be stored: {error}") from None
