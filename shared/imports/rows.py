"""From each row of a spreadsheet to a report of a conversion. Nothing about money is guessed."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress

from msgspec import Struct

from clickseal import InvalidInput
from clickseal.macros import is_unfilled
from shared import timestamps
from shared.config.settings import Settings
from shared.conversions import money, reading
from shared.conversions.postback import Postback, Status
from shared.imports import dates, exports
from shared.imports.errors import BadFile, Question
from shared.imports.importer import Options, Summary
from shared.imports.sheet import ROUNDED_BY_EXCEL, CsvFile, Row, Sheet
from shared.timestamps import Timestamp

COLUMNS = (*reading.NAMES, "date")
STATUSES = ("approved", "pending", "rejected", "refunded")

_DATES = ("date", "changed_at")
_TOTAL = re.compile(r"(?:grand |sub)?totals?:?", re.IGNORECASE)


class OrderRow(Struct, array_like=True):
    """One row of an order, as a report."""

    line: int
    report: Postback
    others: str
    """A hash of the cells that could tell two items of an order apart."""
    other_txid: str | None = None
    """A Stripe payment can have a PaymentIntent and an invoice, and be stored under either."""


class RowReader:
    """A file's rows as reports. The summary is told what the file is, and what is skipped."""

    def __init__(
        self, file: CsvFile, options: Options, settings: Settings, summary: Summary
    ) -> None:
        self._notes = summary.notes
        self._export = export = exports.recognise(file)
        if export:
            self._sheet = Sheet(file, export.headers, options.columns, export.recognised_by)
            if "txid" not in self._sheet.columns:
                raise InvalidInput(f"this is {export.name}, but {export.without_txid}")
            summary.export = export.name
        else:
            headers = {name: [name] for name in COLUMNS}
            self._sheet = Sheet(file, headers, options.columns, ("txid", "click_id"))
            summary.unused_columns = self._sheet.unused
        self._options, self._attribution_days = options, settings.attribution_days
        self._zone = (export and export.zone) or settings.report_timezone
        self._statuses = {**(export.statuses if export else {}), **options.statuses}
        self._mark, self._order = _conventions(self._sheet, options)
        self._latest = timestamps.now(2 * 86400)

    def __iter__(self) -> Iterator[OrderRow]:
        rows = self._without_totals()
        if self._export:
            rows = self._export.orders(rows, self._notes)
        for line, values, others in rows:
            try:
                report = self._report(values)
            except InvalidInput as error:
                self._sheet.refuse(line, _with_remedy(error, values), values)
                continue
            cells = "\0".join([report.click_id or "", *others]).rstrip("\0")
            digest = hashlib.blake2b(cells.encode(), digest_size=8).hexdigest()
            yield OrderRow(line, report, digest, values.get("other_txid"))

    def _without_totals(self) -> Iterator[Row]:
        for row in self._sheet.rows():
            if any(map(_TOTAL.fullmatch, row.values.values())):
                self._notes["rows of totals skipped"] += 1
            else:
                yield row

    def _report(self, values: dict[str, str]) -> Postback:
        if ROUNDED_BY_EXCEL.fullmatch(values.get("txid", "")):
            raise InvalidInput(
                "txid was rounded by a spreadsheet. Import the file as it was downloaded"
            )
        for name, written in _amounts(values):
            if self._mark and self._mark not in written.readings:
                raise InvalidInput(f"{name} lacks the decimal mark {self._mark!r} of the others")
        date, changed_at = self._time("date", values.get("date")), values.get("changed_at", "")
        if changed_at and not changed_at.isdigit():  # Digits are Unix time, as in a postback.
            changed_at = self._time("changed_at", changed_at) or ""
        word = values.get("status", "").lower()
        word = self._statuses.get(word) or word.replace(" ", "_")
        currency = values.get("currency") or self._options.currency or ""
        given = {"status": self._statuses.get(word, word), "currency": currency}
        report = reading.read_postback(
            values | given | {"changed_at": changed_at},
            self._options.source,
            self._attribution_days,
            decimal_mark=self._mark,
            occurred_at=date,
        )
        if report.currency:
            money.check_currency_exists(report.currency)
        report.changed_at = report.changed_at or date
        if "status" in values and not word:
            report.status = Status.UNCHANGED
        return report

    def _time(self, name: str, text: str | None) -> Timestamp | None:
        time = dates.read(name, text, self._zone, self._order) if text else None
        if time and time > self._latest:
            raise InvalidInput(f"{name} is in the future")
        return time


def _with_remedy(error: InvalidInput, values: dict[str, str]) -> InvalidInput:
    match error:
        case reading.AmbiguousAmount():
            message = f"{error}. Give --decimal-mark . or --decimal-mark ,"
            return BadFile(message, Question("decimal_mark"))
        case reading.MissingCurrency():
            return BadFile(f"{error}: add a column, or give --currency", Question("currency"))
        case reading.UnknownStatus():
            option = f"{values['status'][:40]}=approved"
            return BadFile(
                f"its status is unknown. Give --status {option!r}, "
                "or pending, rejected or refunded",
                Question("status", values["status"].lower()),
            )
        case reading.UnknownType():
            message = f"{error}. If that column means something else, give --column type="
            return BadFile(message, Question("column", "type"))
    return error


def _conventions(sheet: Sheet, options: Options) -> tuple[str | None, str | None]:
    """The decimal mark and the order of dates. One value that shows either settles the rest."""
    mark, order = options.decimal_mark, options.date_order
    dated = [name for name in (*_DATES, "cancelled_at") if name in sheet.columns]
    for _, values, _ in sheet.rows():
        with suppress(InvalidInput):  # It is reported when its row is read.
            mark = mark or next(filter(None, (x.mark for _, x in _amounts(values))), None)
            for text in filter(None, map(values.get, dated)):
                order = order or dates.order_shown_by(text)
        if mark and (order or not dated):
            break
    return mark, order


def _amounts(row: dict[str, str]) -> Iterator[tuple[str, money.Written]]:
    for name in reading.MONEY:
        if (text := row.get(name)) and not is_unfilled(text):
            yield name, money.read(name, text)
