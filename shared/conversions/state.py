"""A conversion, and the function that works out its state from its postbacks."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from shared.conversions.postback import Postback, Status
from shared.timestamps import Timestamp


class Conversion(Struct, kw_only=True):
    """As the API and webhooks give it."""

    conversion_id: str
    source: str
    type: str
    txid: str | None
    click_id: str | None
    status: Status
    currency: str | None
    payout: Decimal | None
    amount: Decimal | None
    occurred_at: Timestamp
    changed_at: Timestamp
    matched: bool = False
    click: dict[str, Any] | None = None
    """The click's labels, named as an event's fields are."""


class StoredConversion(Struct):
    conversion: Conversion
    clicks_since: Timestamp
    postbacks: list[Postback]


def merged(old: StoredConversion | None, new: Sequence[Postback]) -> StoredConversion:
    """For each field, the newest postback that has it wins. Pending ones rank below others."""
    ranked = sorted([*(old.postbacks if old else ()), *new], key=_rank, reverse=True)
    click, payout, amount, money = (
        next((each for each in ranked if getattr(each, name) is not None), ranked[0])
        for name in ("click_id", "payout", "amount", "currency")
    )
    earliest = min(ranked, key=lambda each: (each.occurred_at, each.clicks_since))
    conversion = Conversion(
        conversion_id=ranked[0].conversion_id,
        source=ranked[0].source,
        type=ranked[0].type,
        txid=ranked[0].txid,
        click_id=click.click_id,
        status=ranked[0].status,
        currency=money.currency,
        # An earlier figure in another currency can't stand beside the later one.
        payout=payout.payout if payout.currency == money.currency else None,
        amount=amount.amount if amount.currency == money.currency else None,
        occurred_at=earliest.occurred_at,
        changed_at=old.conversion.changed_at if old else earliest.occurred_at,
    )
    if old and old.conversion.click_id == conversion.click_id:
        conversion = replace(conversion, matched=old.conversion.matched, click=old.conversion.click)
    needed = {id(each) for each in (ranked[0], click, payout, amount, earliest)}
    return StoredConversion(
        conversion, earliest.clicks_since, [x for x in ranked if id(x) in needed]
    )


def _rank(postback: Postback) -> tuple[object, ...]:
    is_final = postback.status is not Status.PENDING
    return is_final, postback.timestamp, postback.sequence, msgspec.json.encode(postback)
