"""Keeping GA4's purchases, less its refunds, equal to each conversion's value.

GA4 can't correct a purchase, and ignores a second one with the same transaction id. So the
deliveries are a ledger: when a value falls, a refund is added, and when it rises, another purchase.
A conversion goes by its order's number; or if another source has taken that, by its source too.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Self

from sqlalchemy import Column, Connection, Select, and_, delete, func, or_, select, true, union

from shared.conversions import matching, money
from shared.conversions.state import Conversion
from shared.conversions.tables import conversions
from shared.db import bulk
from shared.db.columns import Key
from shared.db.database import is_postgresql
from shared.deliveries.delivery_store import GIVEN_UP, UNSENT, UNTRIED, Target
from shared.deliveries.tables import deliveries
from shared.kinds import Kind
from shared.reasons import Reason

PREFIX = "conversion:"
_FIRST, _AFTER = Column("first", Key), Column("after", Key)


class Entry(NamedTuple):
    """One event for GA4."""

    name: str
    currency: str | None
    millionths: int
    purchase: int = 1
    """Which of the conversion's purchases it is, or is a refund of."""
    place: int = 0
    """In the ledger."""
    transaction_id: str | None = None
    """If it is not the order's own number."""

    def key(self, conversion_id: str) -> str:
        return f"{PREFIX}{conversion_id}:{self.place}:{self.purchase}:{self.name}"

    @classmethod
    def read(
        cls,
        key: str,
        currency: str | None,
        value: int | None,
        transaction_id: str | None,
        of: Conversion,
    ) -> Self:
        """The entry of a delivery. A legacy key has only the name, and maybe no value."""
        *numbers, name = key.split(":")[2:]
        place, purchase = map(int, numbers or (0, 1))
        if value is None:
            currency, value = of.currency, abs(_value(of))
        return cls(name, currency, value, purchase, place, transaction_id)


def conversion_id_in(key: str) -> str:
    return key.split(":")[1]


def settled_ledgers(db: Connection, batch: Sequence[Conversion]) -> dict[str, list[Entry]]:
    """What GA4 has got, or may have, by conversion. Entries that it surely has not are deleted."""
    by_id, ledgers = {each.conversion_id: each for each in batch}, defaultdict(list)
    rows = db.execute(_entries_of(db, list(by_id))).all()
    if unsent := [row.once_key for row in rows if row.state != "sent"]:
        these = (deliveries.c.target == Target.GA4.value, UNSENT)
        dropping = delete(deliveries).where(
            *these, bulk.among(db, deliveries.c.once_key, unsent), or_(UNTRIED, GIVEN_UP)
        )
        dropped = set(db.scalars(dropping.returning(deliveries.c.once_key)))
        rows = [row for row in rows if row.once_key not in dropped]
    for key, currency, value, transaction_id, _ in rows:
        name = conversion_id_in(key)
        ledgers[name].append(Entry.read(key, currency, value, transaction_id, by_id[name]))
    return ledgers


def unsent_keys(db: Connection, conversion_ids: Sequence[str]) -> list[str]:
    rows = db.execute(_entries_of(db, conversion_ids))
    return [row.once_key for row in rows if row.state != "sent"]


def number_of(conversion: Conversion) -> str:
    return conversion.txid or conversion.click_id or ""


def taken_numbers(db: Connection, batch: Sequence[Conversion]) -> set[str]:
    """Those of the conversions' numbers that a purchase has been queued under."""
    numbers, columns = list(map(number_of, batch)), conversions.c
    ids = select(*columns["conversion_id", "txid", "click_id"])
    same = (ids.where(bulk.among(db, each, numbers)) for each in columns["txid", "click_id"])
    found = db.execute(union(*same))
    by_id = {name: txid or click_id for name, txid, click_id in found}
    rows = db.execute(_entries_of(db, list(by_id))) if by_id else ()
    bare = (x.once_key for x in rows if x.once_key.endswith(":purchase") and not x.transaction_id)
    return {by_id[conversion_id_in(key)] for key in bare}


def choose_id(conversion: Conversion, entries: Sequence[Entry], taken: set[str]) -> str | None:
    """The id for a conversion's first entries; or none, if it can take its own number."""
    if not any(entry.name == "purchase" for entry in entries):
        return None
    if (number := number_of(conversion)) in taken:
        return f"{conversion.source}:{number}"
    taken.add(number)
    return None


def lost_by_undo(db: Connection, batch: Iterable[Conversion]) -> dict[str, Conversion]:
    """Those that an undo has left with no click that GA4 knows, as rejected on their old click."""
    unknown = [each.conversion_id for each in batch if not _is_known_to_ga4(each)]
    former = matching.on_undone_clicks(db, unknown)
    return {each.conversion_id: each for each in former if _is_known_to_ga4(each)}


def missing_entries(conversion: Conversion, ledger: Sequence[Entry]) -> list[Entry]:
    """The entries that bring the ledger to the conversion's value."""
    if not _is_known_to_ga4(conversion):
        return []
    is_approved, value = conversion.status == "approved", _value(conversion)
    if conversion.type == "lead":
        is_new = is_approved and not conversion.only_refunds and not ledger
        entries = [Entry("generate_lead", conversion.currency, max(value, 0))] if is_new else []
    elif is_approved and not (value or ledger or conversion.only_refunds):
        entries = [Entry("purchase", conversion.currency, 0)]
    else:
        entries = list(_corrections(conversion.currency, value if is_approved else 0, ledger))
    first = max((entry.place for entry in ledger), default=0) + 1
    return [entry._replace(place=place) for place, entry in enumerate(entries, first)]


def _corrections(currency: str | None, wanted: int, ledger: Sequence[Entry]) -> Iterator[Entry]:
    """Bring the ledger to `wanted` in this currency, and to nothing in any other."""
    held: Counter[tuple[int, str | None]] = Counter()
    excess = Counter({currency: -wanted})
    for x in ledger:
        value = x.millionths if x.name == "purchase" else -x.millionths
        held[x.purchase, x.currency] += value
        excess[x.currency] += value
    # No purchase has more refunded than it was for. The latest goes first.
    for (purchase, its), value in sorted(held.items(), key=lambda x: -x[0][0]):
        if (back := min(value, excess[its])) > 0:
            excess[its] -= back
            yield Entry("refund", its, back, purchase)
    latest = max((entry.purchase for entry in ledger if entry.name == "purchase"), default=0)
    for its, value in excess.items():
        if value > 0:  # It is a refund whose sale has another txid.
            yield Entry("refund", its, value)
        elif value < 0:
            yield Entry("purchase", its, -value, latest := latest + 1)


def _value(conversion: Conversion) -> int:
    """The order's amount, or with none, the payout."""
    if conversion.refunded and not conversion.amount and conversion.status == "approved":
        return 0  # All of it went back, whatever is left of the commission.
    return money.to_millionths(conversion.amount or conversion.payout or money.ZERO)


def _is_known_to_ga4(conversion: Conversion) -> bool:
    """Whether GA4 has its click's client id. A duplicate shares the first's, except on an ad."""
    if not (click := conversion.click) or Reason.NOT_SHARED in click["reasonCodes"]:
        return False
    is_second = click["reasonCodes"] == [Reason.DUPLICATE] and click["agent"] == "human"
    return bool(click["counted"] or (is_second and click["kind"] != Kind.AD_CLICK))


def _entries_of(db: Connection, conversion_ids: Sequence[str]) -> Select[*tuple[Any, ...]]:
    """Select the conversions' deliveries. Each one's keys are a range, since `;` follows `:`."""
    ranges = [{"first": f"{PREFIX}{x}:", "after": f"{PREFIX}{x};"} for x in conversion_ids]
    each, key = bulk.unpacked(db, ranges, _FIRST, _AFTER), deliveries.c.once_key
    is_its = and_(deliveries.c.target == Target.GA4.value, key > each.c.first, key < each.c.after)
    columns = deliveries.c["once_key", "currency", "value_millionths", "transaction_id", "state"]
    # Both forms make the database look up each range, whatever it guesses of the table's size.
    if is_postgresql(db):
        its = select(*columns).where(is_its).correlate(each).offset(0).lateral()
        return select(its).select_from(each.join(its, true()))
    found = select(*columns).select_from(each.outerjoin(deliveries, is_its))
    return found.where(func.coalesce(key, "") != "")
