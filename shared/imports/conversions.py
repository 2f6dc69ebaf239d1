"""Importing a file of conversions."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence

import msgspec
from sqlalchemy import select

from clickseal import InvalidInput
from shared.conversions import conversion_store, history, subscriptions
from shared.conversions.matching import Update, changed_in
from shared.conversions.money import ZERO
from shared.conversions.postback import Postback
from shared.conversions.state import Conversion, StoredConversion, merged
from shared.conversions.tables import conversions
from shared.conversions.undoing import import_id_of
from shared.db import bulk
from shared.db.database import Database
from shared.deliveries.delivery_store import Target
from shared.imports import accounting, doubts, orders
from shared.imports.account import Account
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
        digest, self._has_negative_rows = hashlib.sha256(), False
        self._account = self.summary.account = Account()
        reader = RowReader(file, self.options, self.backends.settings, self.summary)
        self._is_ledger = reader.is_ledger
        if reader.is_ledger:
            self.summary.ledger_columns = " ".join(reader.columns)
        for row in reader:
            report, name = row.report, row.report.conversion_id
            digest.update(msgspec.json.encode([name, orders.content(report)]))
            self._has_negative_rows |= report.is_negative
            if report.refunded and report.payout and not row.is_net:
                self._account.remark(
                    "What was refunded lowers the amount alone, and not the payout."
                )
            if report.refunded and report.amount and not (self.options.sums or self.summary.export):
                self._account.remark("Amounts are read as they were before any refund.")
            yield ImportRow(name, row.line, row)
        self._file_hash = digest.hexdigest()[:16]  # The same, however the file was saved.

    def check(self, batch: dict[str, list[ImportRow[OrderRow]]]) -> list[Postback]:
        by_id = {name: [each.value for each in rows] for name, rows in batch.items()}
        stored = _stored(self.backends.database, by_id)
        new = [
            rows[0]
            for name, rows in by_id.items()
            if name not in stored or stored[name].conversion.is_undone
        ]
        by_click = _imported_by_click(self.backends.database, self.options.source, new)
        chunk = []
        for name, rows in by_id.items():
            try:
                doubts.check_is_no_copy(rows[0], by_click.get(rows[0].report.click_id, []))
                chunk += self._checked(rows, stored.get(name))
            except BadRow as error:
                self.bad_rows.add(error)
        return chunk

    def store(self, chunk: list[Postback]) -> None:
        backends, dry_run = self.backends, self.options.dry_run
        with backends.database.reading() as db:
            import_id = import_id_of(db, self.summary.change_id)
        for report in chunk:
            report.import_id = import_id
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

    def _checked(self, rows: list[OrderRow], old: StoredConversion | None) -> list[Postback]:
        """The reports that one conversion's rows make, once they are entered in the account."""
        stored = history.in_effect(old.reports) if old else []
        if not (self.options.sums or self.summary.export):
            doubts.check_sums_are_gross(rows, stored, self.options.columns.get("amount", ""))
        reports = self._reports(rows, stored)
        earlier = [x for x in stored if x.file == self._file_hash]
        if not earlier:
            reports += orders.clearing_pending_items(stored, reports)
        for report in (*reports, *(row.report for row in rows)):
            report.file, report.txid = self._file_hash, old.conversion.txid if old else report.txid
            if earlier and not earlier[0].import_id:  # As 0.3 stored it, to be known as a repeat.
                report.changed_at, report.date = report.changed_at or report.date, None
        _check_it_adds_up(old, reports, rows[0].line)
        accounting.enter(self._account, rows, reports, old)
        return reports

    def _reports(self, rows: list[OrderRow], stored: list[Postback]) -> list[Postback]:
        if self._is_ledger:
            return orders.reports_of_ledger(rows, stored)
        if self.summary.export:
            reports = orders.reports_of_export(rows)
            if not any(x.click_id for x in (*reports, *stored)):
                self.summary.notes["with no click id"] += 1
            return reports
        if len(rows) > 1:
            self.summary.notes["rows with an earlier row's id"] += len(rows) - 1
        if may_be_a_ledger := self.options.ledger is None:
            doubts.check_is_no_ledger(rows, stored)
        try:
            return orders.reports_of(rows, self.options.same_txid)
        except BadRow as error:
            if error.question and may_be_a_ledger and self._has_negative_rows:
                raise doubts.may_be_a_ledger(error.line) from None
            raise

    def _add_to_preview(self, conversion: Conversion, sign: int) -> None:
        currency, changes = conversion.currency or "", self.summary.changes
        change = changes.setdefault((conversion.status, currency), Change())
        change.conversions += 0 if conversion.only_refunds else sign
        for name in ("payout", "amount", "refunded"):
            value = getattr(conversion, name) or 0
            change.sums[name] = change.sums.get(name, ZERO) + sign * value
        for name in ("payout", "amount"):
            if value := getattr(conversion, f"{name}_still_pending"):
                pending = changes.setdefault(("pending", currency), Change()).sums
                pending[name] = pending.get(name, ZERO) + sign * value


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
    reports = [row.report for rows in by_id.values() for row in rows]
    with database.reading() as db:
        stored = {x.conversion.conversion_id: x for x in conversion_store.by_ids(db, list(by_id))}
        return stored | subscriptions.stored_payments(db, reports)


def _imported_by_click(
    database: Database, source: str, rows: list[OrderRow]
) -> dict[str | None, list[tuple[Conversion, Postback]]]:
    """The imported reports that name these rows' clicks, each with its conversion."""
    click_ids = list({row.report.click_id for row in rows if row.report.click_id})
    with database.reading() as db:
        naming = bulk.among(db, conversions.c.click_id, click_ids)
        query = select(conversions).where(naming, conversions.c.source == source)
        if all(row.report.txid for row in rows):
            query = query.where(conversions.c.txid.is_(None))
        found = conversion_store.fetch(db, query) if click_ids else []
    by_click: dict[str | None, list[tuple[Conversion, Postback]]] = defaultdict(list)
    for each in found:
        reports = history.in_effect(each.reports)
        by_click[each.conversion.click_id] += [(each.conversion, x) for x in reports if x.file]
    return by_click


def _check_it_adds_up(old: StoredConversion | None, reports: list[Postback], line: int) -> None:
    every = [*(old.reports if old else ()), *reports]
    if len(every) > history.MAX_REPORTS or len({x.currency for x in every} - {None}) > 1:
        try:
            merged(old, reports)
        except InvalidInput as error:
            name = reports[0].txid or reports[0].click_id
            raise BadRow(line, f"{name} can't be stored: {error}") from None
