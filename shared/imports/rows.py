"""From each row of a spreadsheet to a report of a conversion. Nothing about money is guessed."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from clickseal import InvalidInput
from clickseal.macros import is_unfilled
from shared import timestamps
from shared.config.settings import Settings
from shared.conversions import money, reading
from shared.conversions.movements import Ledger, key_of
from shared.conversions.postback import Postback, Status
from shared.imports import dates, exports
from shared.imports.account import answers
from shared.imports.errors import BadFile, Question
from shared.imports.importer import Options, Summary
from shared.imports.sheet import ROUNDED_BY_EXCEL, CsvFile, Row, Sheet, plain
from shared.timestamps import Timestamp

COLUMNS = (*reading.NAMES, "date")
STATUSES = ("approved", "pending", "rejected", "refunded")

_DATES = ("date", "changed_at")
_TOTAL = re.compile(
    r"(?:(?:grand|report|overall|page|net|sub|sous)[ -]?)?"
    r"(?:tota(?:ls?|les?|al|lt|ux)|sum(?:me|ma|a)?|somme|(?:gesamt|zwischen|end)summe|(?:ins)?gesamt"
    r"|gesamtergebnis|razem|toplam|итого|всего|合計|合计|总计)"
    r"(?: ?[:(].*| (?:for|of) .*| g[eé]n[eé]ral| geral)?",
    re.IGNORECASE,
)
_DISCOUNT = re.compile(r"(?:order )?(?:discounts?|coupon|voucher|rabatt)", re.IGNORECASE)
_PARTIAL = re.compile(r"\bpart|\bteil|parcial|parzial|gedeelt")
_NUMBER = re.compile(r"(-?)0*(\d+)(?:[.,](\d*?)0*)?")
_MAY_BE_WHAT_IS_LEFT = (
    "it is a partial refund, so its sums could be what is left. If they are, its status means "
    "approved. If they are what went back, read their column as refunded, and not as amount"
)


class OrderRow(Struct, array_like=True):
    """One row of an order, as a report."""

    line: int
    report: Postback
    others: str
    """A hash of the cells that could tell two items of an order apart."""
    is_discount: bool = False
    is_net: bool = False
    """Its refund had been taken off its amount. The report has the amount from before that."""

    @property
    def as_written(self) -> Postback:
        report = self.report
        if self.is_net and report.amount and report.refunded:
            return replace(report, amount=report.amount - report.refunded)
        return report


class RowReader:
    """A file's rows as reports. The summary is told what the file is, and what is skipped."""

    def __init__(
        self, file: CsvFile, options: Options, settings: Settings, summary: Summary
    ) -> None:
        self._notes, self._account = summary.notes, summary.account
        self._export = export = exports.recognise(file)
        self.is_ledger = bool(options.ledger or (export and export.is_ledger))
        if export:
            self._sheet = Sheet(file, export.headers, options.columns, export.recognised_by)
            if export.without_txid and "txid" not in self._sheet.columns:
                raise InvalidInput(f"this is {export.name}, but {export.without_txid}")
            summary.export = export.name
        else:
            headers = {name: [name] for name in COLUMNS}
            needed = ("amount", "payout") if self.is_ledger else ("txid", "click_id")
            self._sheet = Sheet(file, headers, options.columns, needed)
            summary.unused_columns = self._sheet.unused
        if file.workbook and (unread := len(file.workbook.names) - 1):
            self._notes["other sheets not read"] = unread
        self._options, self._attribution_days = options, settings.attribution_days
        self._zone = (export and export.zone) or settings.report_timezone
        self._statuses = {**(export.statuses if export else {}), **options.statuses}
        self._mark, order = _conventions(self._sheet, options)
        self._order = order or (export.date_order if export else None)
        # A ledger's row is known by its other cells too, and by its date in this zone.
        others = f"(and {', '.join(map(plain, self._sheet.unused))[:500] or 'no others'})"
        self.columns = [*sorted(self._sheet.columns), others, f"in {self._zone}"]
        self._latest = timestamps.now(2 * 86400)

    def __iter__(self) -> Iterator[OrderRow]:
        rows, ledger = self._without_totals(), Ledger()
        said, known = hashlib.blake2b(digest_size=8), hashlib.blake2b(digest_size=8)
        if self._export:
            rows = self._export.orders(rows, self._notes)
        for line, values, others in rows:
            try:
                report = self._report(values)
            except InvalidInput as error:
                self._sheet.refuse(line, _with_remedy(error, values), values)
                continue
            if self.is_ledger:
                others = [_however_saved(cell, self._mark, self._order) for cell in others]
            cells = "\0".join([report.click_id or "", *others]).rstrip("\0")
            digest = hashlib.blake2b(cells.encode(), digest_size=8).hexdigest()
            row = OrderRow(line, report, digest)
            row.is_discount = any(map(_DISCOUNT.fullmatch, [report.line or "", *others]))
            amount = report.amount
            if (
                self._options.sums == "net"
                and report.refunded
                and amount is not None
                and amount >= 0
            ):
                report.amount, row.is_net = amount + report.refunded, True
            if self.is_ledger:
                ledger.mark(report, digest, is_discount=row.is_discount)
                said.update(msgspec.json.encode([report.txid, report.date, report.sums]))
                known.update(msgspec.json.encode([report.conversion_id, key_of(report)]))
            yield row
        if self.is_ledger and self._account:
            self._account.hashes = {"values_hash": said.hexdigest(), "rows_hash": known.hexdigest()}

    def _without_totals(self) -> Iterator[Row]:
        for row in self._sheet.rows():
            if _is_totals(row, self.is_ledger):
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
        said = values.get("status", "").lower()
        word = self._statuses.get(said) or said.replace(" ", "_")
        currency = values.get("currency") or self._options.currency or ""
        given = {"status": self._statuses.get(word, word), "currency": currency}
        report = reading.read_postback(
            values | given | {"changed_at": changed_at},
            self._options.source,
            self._attribution_days,
            decimal_mark=self._mark,
            occurred_at=date,
            needs_id=not self.is_ledger,
        )
        if values.get("invoice"):
            exports.add_invoice(report, values)
        if report.currency:
            money.check_currency_exists(report.currency)
        if self._export and not self.is_ledger:  # A store's later webhooks must win over it.
            report.changed_at = report.changed_at or date
        else:
            report.date = date
        if report.status is Status.REFUNDED and _PARTIAL.search(said) and not report.is_negative:
            raise BadFile(_MAY_BE_WHAT_IS_LEFT, Question("status", said))
        if "status" in values and not word:
            report.status = Status.UNCHANGED
        return report

    def _time(self, name: str, text: str | None) -> Timestamp | None:
        time = dates.read(name, text, self._zone, self._order) if text else None
        if time and time > self._latest:
            raise InvalidInput(f"{name} is in the future")
        return time


def _is_totals(row: Row, is_ledger: bool) -> bool:
    """Whether it is a row of totals. Beside an id or a date, the word may be a product's name."""
    values = row.values
    may_be_names = [x for x in values if x not in COLUMNS or (x == "line" and values.get("date"))]
    if any(_TOTAL.fullmatch(values[name]) for name in values if name not in may_be_names):
        return True
    ids = [values[name] for name in ("txid", "click_id", "date") if name in values]
    if any(ids):
        return False
    cells = [*row.others, *(values[name] for name in may_be_names)]
    words = [cell for cell in cells if any(map(str.isalpha, cell))]
    if is_ledger and ids and not words and not values.get("line"):
        return True  # It has sums, and nothing else.
    return any(map(_TOTAL.fullmatch, words)) and (bool(ids) or len(words) == 1)


@lru_cache(maxsize=1024)
def _however_saved(cell: str, mark: str | None, order: str | None) -> str:
    """A cell without what a spreadsheet changes: the form of a number or a date."""
    if not cell.isdigit() and not any(map(str.isalpha, cell)):
        with suppress(InvalidInput):
            readings = money.read("", cell).readings
            cell = f"{readings.get(mark or '.', min(readings.values())):f}"
    if number := _NUMBER.fullmatch(cell):
        return f"{number[1]}{number[2]}.{number[3] or ''}"
    if cell[:1].isdigit():
        with suppress(InvalidInput):
            return dates.read("", cell, "UTC", order)[:16]
    return cell


def _with_remedy(error: InvalidInput, values: dict[str, str]) -> InvalidInput:
    match error:
        case reading.AmbiguousAmount():
            message = f"{error}. Give --decimal-mark . or --decimal-mark ,"
            return BadFile(message, Question("decimal_mark"))
        case reading.MissingCurrency():
            return BadFile(f"{error}: add a column, or give --currency", Question("currency"))
        case reading.UnknownStatus():
            option = f"{values['status'][:40]}=approved"
            advice = answers("status", f"--status {option!r}", *STATUSES[1:])
            question = Question("status", values["status"].lower())
            return BadFile(f"its status is unknown. {advice}", question)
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
