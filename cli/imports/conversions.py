"""From a network's spreadsheet to postbacks. Nothing about money is guessed."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from cli.imports import dates
from cli.imports.sheet import BadRow, Sheet, Staging
from clickseal import InvalidInput
from shared import timestamps
from shared.config.settings import Settings
from shared.conversions import money
from shared.conversions.postback import Postback
from shared.conversions.reading import (
    MONEY,
    AmbiguousAmount,
    MissingCurrency,
    present,
    read_postback,
)
from shared.conversions.state import merged
from shared.pipeline.records import encode_record

_TOTAL = re.compile(r"(?:grand |sub)?totals?:?", re.IGNORECASE)
_ROUNDED_BY_EXCEL = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


class Options(NamedTuple):
    source: str
    currency: str | None
    decimal_mark: str | None
    date_order: str | None
    same_txid: str | None


def stage(sheet: Sheet, options: Options, settings: Settings, staging: Staging) -> Counter[str]:
    """Returns counts of the rows that are no conversion of their own."""
    options, counts = _with_conventions(sheet, options, settings.report_timezone), Counter[str]()
    for line, row in sheet.rows():
        if any(_TOTAL.fullmatch(value) for value in row.values()):
            counts["rows of totals skipped"] += 1
            continue
        try:
            postback = _postback(row, options, settings)
            if earlier := staging.get(postback.conversion_id):
                counts["rows with an earlier row's id"] += 1
                postback = _joined(*earlier, postback, options.same_txid)
        except AmbiguousAmount as error:
            raise BadRow(line, f"{error}. Give --decimal-mark . or --decimal-mark ,") from None
        except MissingCurrency as error:
            raise BadRow(line, f"{error}: add a column, or give --currency") from None
        except InvalidInput as error:
            raise BadRow(line, error) from None
        staging.put(postback.conversion_id, line, encode_record(postback).decode())
    return counts


def _postback(row: dict[str, str], options: Options, settings: Settings) -> Postback:
    if _ROUNDED_BY_EXCEL.fullmatch(row.get("txid", "")):
        raise InvalidInput(
            "txid was rounded by a spreadsheet. Import the file as it was downloaded"
        )
    for name, written in _amounts(row):
        if options.decimal_mark and options.decimal_mark not in written.readings:
            raise InvalidInput(
                f"{name} lacks the decimal mark {options.decimal_mark!r} of the others"
            )
    occurred_at = None
    if text := row.get("date"):
        occurred_at = dates.read(text, settings.report_timezone).time(options.date_order)
        if occurred_at > timestamps.now(2 * 86400):
            raise InvalidInput("date is in the future")
    return read_postback(
        row | {"currency": row.get("currency") or options.currency or ""},
        options.source,
        settings.attribution_days,
        decimal_mark=options.decimal_mark,
        occurred_at=occurred_at,
    )


def _joined(line: int, encoded: str, later: Postback, same_txid: str | None) -> Postback:
    """Two rows of one conversion: a repeat, a change of status, or two items of an order."""
    earlier = msgspec.json.decode(encoded, type=Postback)
    pairs = {name: (getattr(earlier, name), getattr(later, name)) for name in MONEY}
    if same_txid == "add":
        if (earlier.status, earlier.currency) != (later.status, later.currency):
            raise InvalidInput(f"it can't be added to line {line}: its status or currency differs")
        sums = {name: b if a is None else a + (b or 0) for name, (a, b) in pairs.items()}
        return replace(earlier, **sums)
    differs = any(None not in pair and pair[0] != pair[1] for pair in pairs.values())
    if differs and earlier.status is later.status and not same_txid:
        raise InvalidInput(
            f"it has the id of line {line}, with other amounts. If rows are an order's items, "
            "give --same-txid add; if the later corrects the earlier, --same-txid last"
        )
    whole = merged(None, [earlier, later]).conversion
    names = (*MONEY, "status", "currency", "click_id", "occurred_at")
    clicks_since = min(earlier.clicks_since, later.clicks_since)
    return replace(later, clicks_since=clicks_since, **{x: getattr(whole, x) for x in names})


def _with_conventions(sheet: Sheet, options: Options, zone: str) -> Options:
    """One amount or date that can be read only one way shows how the rest are written."""
    mark, order = options.decimal_mark, options.date_order
    for _, row in sheet.rows():
        with suppress(InvalidInput):  # It is reported when its row is staged.
            mark = mark or next(filter(None, (x.mark for _, x in _amounts(row))), None)
            order = order or (dates.read(row["date"], zone).order if row.get("date") else None)
        if mark and (order or "date" not in row):
            break
    return options._replace(decimal_mark=mark, date_order=order)


def _amounts(row: dict[str, str]) -> Iterator[tuple[str, money.Written]]:
    values = present(row)
    return ((name, money.read(name, values[name])) for name in MONEY if name in values)
