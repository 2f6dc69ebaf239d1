"""Importing a file of conversions."""

import hashlib
from collections.abc import Iterator, Sequence

import msgspec
from msgspec.structs import replace

from clickseal import InvalidInput
from shared.conversions import conversion_store, history
from shared.conversions.matching import Update, changed_in
from shared.conversions.money import ZERO
from shared.conversions.postback import Postback
from shared.conversions.state import Conversion, StoredConversion, merged
from shared.db.database import Database
from shared.deliveries.delivery_store import Target
from shared.imports import orders
from shared.imports.errors import BadRow
from shared.imports.importer import Change, Importer
from shared.imports.rows import COLUMNS, OrderRow, RowReader
from shared.imports.sheet import CsvFile
from shared.imports.staging import ImportRow
from shared.pipeline.records import encode_record
from shared.pipeline.storing import Policy, add_postbacks


class ConversionImporter(Importer[OrderRow, list[Postback]]):
    columns = COLUMNS
    value_type, chunk_type = OrderRow, list[Postback]

    def read(self, file: CsvFile) -> Iterator[ImportRow[OrderRow]]:
        digest = hashlib.sha256()
        for row in RowReader(file, self.options, self.backends.settings, self.summary):
            name = row.report.conversion_id
            digest.update(msgspec.json.encode([name, orders.content(row.report)]))
            yield ImportRow(name, row.line, row)
        self._file_hash = digest.hexdigest()[:16]  # The same, however the file was saved.

    def check(self, batch: dict[str, list[ImportRow[OrderRow]]]) -> list[Postback]:
        by_id = {name: [each.value for each in rows] for name, rows in batch.items()}
        stored = _stored(self.backends.database, by_id)
        return [x for name, rows in by_id.items() for x in self._reports(rows, stored.get(name))]

    def store(self, chunk: list[Postback]) -> None:
        backends, dry_run = self.backends, self.options.dry_run
        if backends.worker:
            lines = b"\n".join(map(encode_record, chunk)).decode()
            self.summary.counts.update(backends.worker(lines))
            return
        forward_to = () if dry_run else Policy.of(backends.settings).conversions_to
        updates, counts = store_reports(backends.database, chunk, forward_to, dry_run=dry_run)
        self.summary.counts.update(counts)
        if not dry_run:
            backends.log([report for update in updates for report in update.reports])
            return
        for update in updates:
            if update.before:
                self._add_to_preview(update.before, -1)
            self._add_to_preview(update.after, +1)
        self.summary.unmatched += sum(not each.matched for each in changed_in(updates))

    def _reports(self, rows: list[OrderRow], old: StoredConversion | None) -> list[Postback]:
        """The reports that one conversion's rows make."""
        if self.summary.export:
            reports = orders.reports_of_export(rows)
            if not reports[0].click_id and not (old and old.conversion.click_id):
                self.summary.notes["with no click id"] += 1
        else:
            reports = orders.reports_of(rows, self.options.same_txid)
            if len(rows) > 1:
                self.summary.notes["rows with an earlier row's id"] += len(rows) - 1
        if old and not any(x.file == self._file_hash for x in old.reports):
            reports += orders.clearing_pending_items(old.reports, reports)
        for report in reports:
            report.file, report.txid = self._file_hash, old.conversion.txid if old else report.txid
        _check_it_adds_up(old, reports, rows[0].line)
        return reports

    def _add_to_preview(self, conversion: Conversion, sign: int) -> None:
        currency, changes = conversion.currency or "", self.summary.changes
        change = changes.setdefault((conversion.status, currency), Change())
        change.conversions += 0 if conversion.only_refunds else sign
        for name in ("payout", "amount", "refunded"):
            value = getattr(conversion, name) or 0
            change.sums[name] = change.sums.get(name, ZERO) + sign * value
        if payout := conversion.payout_still_pending:
            pending = changes.setdefault(("pending", currency), Change()).sums
            pending["payout"] = pending.get("payout", ZERO) + sign * payout


def store_reports(
    database: Database, batch: Sequence[Postback], forward_to: Sequence[str], *, dry_run: bool
) -> tuple[list[Update], dict[str, int]]:
    """Store reports and schedule their deliveries. Returns what changed, and the counts."""
    with database.writing(dry_run=dry_run) as db:
        updates = add_postbacks(db, batch, list(map(Target, forward_to)))
    changed = changed_in(updates)
    unchanged = len({each.conversion_id for each in batch}) - len(changed)
    return updates, {"stored": len(changed), "unchanged": unchanged}


def _stored(database: Database, by_id: dict[str, list[OrderRow]]) -> dict[str, StoredConversion]:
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
