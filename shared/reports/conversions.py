"""Listing conversions, and showing one with its reports."""

from collections.abc import Mapping
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import ColumnElement, Connection, func, select

from clickseal import InvalidInput
from shared.access.scopes import Access
from shared.conversions import conversion_store, history
from shared.conversions.postback import Postback, Status
from shared.conversions.reading import tidy_click_id
from shared.conversions.state import Conversion
from shared.conversions.tables import conversions as table
from shared.db.paging import paged
from shared.events.event import FIELDS, storable_text
from shared.reports.filters import EventFilter, within
from shared.timestamps import Timestamp

AWAITS_ITS_SALE = table.c.only_refunds.is_(True) & table.c.currency.is_(None)
IS_LIVE = table.c.status != Status.REJECTED.value
IS_IN_TOTALS = IS_LIVE | table.c.refunded_millionths.is_not(None)
OWN_FILTERS = ("source", "type", "status", "txid", "click_id")


class ConversionReport(Struct):
    """What one postback, webhook or imported row said. What it left out is null."""

    received_at: Timestamp
    changed_at: Timestamp | None
    imported: bool
    status: Status | None
    line: str | None
    click_id: str | None
    currency: str | None
    payout: Decimal | None
    amount: Decimal | None
    refunded: Decimal | None


class ConversionWithReports(Conversion, kw_only=True):
    reports: list[ConversionReport]
    """Its reports, in the order in which they apply."""


def with_reports(
    db: Connection, conversion_id: str, access: Access
) -> ConversionWithReports | None:
    """A conversion with its reports, if `access` may see its click."""
    query = select(table).where(
        table.c.conversion_id == storable_text(conversion_id), ~AWAITS_ITS_SALE
    )
    query = query.where(*click_conditions(EventFilter().seen_by(access)))
    if not (found := conversion_store.fetch(db, query)):
        return None
    reports = list(map(_report, history.in_order(history.in_effect(found[0].reports))))
    return ConversionWithReports(**asdict(found[0].conversion), reports=reports)


def _report(postback: Postback) -> ConversionReport:
    return ConversionReport(
        received_at=postback.timestamp,
        changed_at=postback.changed_at,
        imported=postback.file is not None,
        status=postback.status,
        line=postback.line,
        click_id=postback.click_id,
        currency=postback.currency,
        payout=postback.payout,
        amount=postback.amount,
        refunded=postback.refunded,
    )


def listed(
    db: Connection,
    wanted: EventFilter,
    limit: int,
    *,
    own: Mapping[str, str] | None = None,
    is_matched: bool | None = None,
    as_totalled: bool = False,
    after: tuple[Timestamp, str] | None = None,
    offset: int = 0,
) -> list[Conversion]:
    """Conversions, newest first, in a date range of their own time.

    `as_totalled` gives those that revenue adds up: by their click's time, and not the declined.
    """
    time = table.c.timestamp if as_totalled else table.c.occurred_at
    order = (table.c.occurred_at, table.c.conversion_id)
    query = select(table).where(
        ~AWAITS_ITS_SALE,
        *click_conditions(wanted),
        *within(time, wanted.start, wanted.end),
    )
    if as_totalled:
        query = query.where(IS_IN_TOTALS)
    for name, value in (own or {}).items():
        query = query.where(
            table.c[name] == (tidy_click_id(value) if name == "click_id" else value)
        )
    if is_matched is not None:
        query = query.where(
            table.c.event_id.is_not(None) if is_matched else table.c.event_id.is_(None)
        )
    query = paged(query, order, after=after, limit=limit, offset=offset)
    return [stored.conversion for stored in conversion_store.fetch(db, query)]


def search(db: Connection, text: str, access: Access, limit: int) -> list[Conversion]:
    """Conversions of any date with that click id, or that text in their txid. Exact ones lead."""
    text = storable_text(text)
    txid, wanted = func.coalesce(table.c.txid, ""), tidy_click_id(text)
    query = select(table).where(
        txid.icontains(text, autoescape=True) | (table.c.click_id == wanted),
        ~AWAITS_ITS_SALE,
        *click_conditions(EventFilter().seen_by(access)),
    )
    query = query.order_by(func.lower(txid) != func.lower(text), table.c.occurred_at.desc())
    return [stored.conversion for stored in conversion_store.fetch(db, query.limit(limit))]


def click_conditions(wanted: EventFilter) -> list[ColumnElement[bool]]:
    for name in wanted.fields:
        check_label(name)
    return wanted.field_conditions(table)


def has_labels(wanted: EventFilter) -> bool:
    return all(map(_is_label, wanted.fields))


def check_label(name: str) -> str:
    if not _is_label(name):
        raise InvalidInput(f"a conversion doesn't keep its click's {name}")
    return name


def _is_label(name: str) -> bool:
    return name in table.c or name not in FIELDS
