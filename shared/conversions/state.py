"""A conversion, and the function that works out its state from its reports."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, Literal

from msgspec import Struct
from msgspec.structs import replace

from clickseal import InvalidInput
from shared.conversions import history, money
from shared.conversions.movements import figures_of
from shared.conversions.postback import Postback
from shared.timestamps import Timestamp

SUMS = ("payout", "amount", "refunded", "payout_still_pending", "amount_still_pending")


class Conversion(Struct, kw_only=True):
    """A sale or a lead, as the API and webhooks give it."""

    conversion_id: str
    source: str
    type: str
    txid: str | None
    click_id: str | None
    status: Literal["pending", "approved", "rejected"]
    currency: str | None
    payout: Decimal | None
    amount: Decimal | None
    """Less refunds, as `payout` is. A rejected conversion shows what it was for."""
    refunded: Decimal | None = None
    payout_still_pending: Decimal | None = None
    amount_still_pending: Decimal | None = None
    """If it is approved, and also has lines that are pending."""
    only_refunds: bool = False
    """No sale has its txid, or its ledger leaves nothing of it, so it is not counted."""
    occurred_at: Timestamp
    changed_at: Timestamp
    matched: bool = False
    click: dict[str, Any] | None = None
    """The click's labels, named as an event's fields are."""

    @property
    def awaits_its_sale(self) -> bool:
        """Whether it is only a store's refund, of an order that may be untracked. It is hidden."""
        return self.only_refunds and not self.currency

    @property
    def is_undone(self) -> bool:
        """Whether its sale came only by imports that were undone. It is hidden too."""
        return self.awaits_its_sale and self.status == "rejected"


class StoredConversion(Struct):
    conversion: Conversion
    clicks_since: Timestamp
    reports: list[Postback]


def merged(old: StoredConversion | None, new: Sequence[Postback]) -> StoredConversion:
    """The conversion with more reports; or `InvalidInput`, if they can't be added up."""
    kept = history.to_keep([*(old.reports if old else ()), *new])
    result = _from_reports(old, kept)
    if undos := [each.timestamp for each in kept if each.is_undo]:
        _follow_undo(result.conversion, old.conversion if old else None, max(undos))
    return result


def _follow_undo(new: Conversion, old: Conversion | None, undone_at: Timestamp) -> None:
    if new.awaits_its_sale:
        new.status = "rejected"
        if old:  # GA4 needs the click, to be told of the refund.
            new.click_id, new.matched, new.click = old.click_id, old.matched, old.click
    # A return to earlier figures is a change too, with a time of its own.
    if old and replace(new, changed_at=old.changed_at) == old:
        new.changed_at = old.changed_at
    else:
        new.changed_at = max(new.changed_at, undone_at)


def _from_reports(old: StoredConversion | None, kept: list[Postback]) -> StoredConversion:
    reports = history.in_effect(kept)
    ordered = history.in_order(reports)
    figures = figures_of(ordered)
    sums: dict[str, Decimal | None]
    sums = {f"{name}_still_pending": x for name, x in (figures.still_pending or {}).items()}
    sums |= figures.sums | {"refunded": figures.refunded}
    earliest = min(reports or kept, key=lambda each: (each.occurred_at, each.clicks_since))
    conversion = Conversion(
        conversion_id=old.conversion.conversion_id if old else earliest.conversion_id,
        source=earliest.source,
        type="renewal" if _is_renewal(reports) else earliest.type,
        txid=earliest.txid,
        click_id=next((each.click_id for each in reversed(ordered) if each.click_id), None),
        status=figures.status.value,  # type: ignore[arg-type]
        currency=figures.currency,
        **{name: _storable(sums.get(name)) for name in SUMS},  # type: ignore[arg-type]
        only_refunds=figures.only_refunds,
        occurred_at=earliest.occurred_at,
        changed_at=_last_change(reports)
        or (old.conversion.changed_at if old else earliest.occurred_at),
    )
    if old and old.conversion.click_id == conversion.click_id:
        conversion.matched, conversion.click = old.conversion.matched, old.conversion.click
    return StoredConversion(conversion, min(x.clicks_since for x in reports or kept), kept)


def _is_renewal(reports: list[Postback]) -> bool:
    is_presumed = not any(each.click_id and not each.file for each in reports)
    return any(each.type == "renewal" or (is_presumed and each.may_be_renewal) for each in reports)


def _last_change(reports: list[Postback]) -> Timestamp | None:
    """When the latest report came that made a difference, unless it came with the first."""
    if len({each.file or place for place, each in enumerate(reports)}) < 2:
        return None
    count, whole = len(reports), _figures_and_clicks(reports)
    # Looking back a few is enough, and keeps the work bounded.
    while count > max(1, len(reports) - 20) and _figures_and_clicks(reports[: count - 1]) == whole:
        count -= 1
    last = reports[count - 1]
    return None if count == 1 or (last.file and last.file == reports[0].file) else last.timestamp


def _figures_and_clicks(reports: list[Postback]) -> object:
    with suppress(InvalidInput):
        return figures_of(history.in_order(reports)), {x.click_id for x in reports} - {None}
    return None


def _storable(amount: Decimal | None) -> Decimal | None:
    return None if amount is None else money.rounded(amount)
