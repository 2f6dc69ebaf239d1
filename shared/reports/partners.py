"""What a partner's key may filter and group by."""

from shared.access.scopes import Access, Forbidden
from shared.totals.dimensions import DIMENSIONS, PERIODS

# A list of what is allowed, so that a new field is hidden from partners until it is added here.
_OF_MANY_VISITORS = {*DIMENSIONS, *PERIODS, "counted", "decision", "destination_host"}


def check_field(access: Access, name: str) -> None:
    if access.is_partner and name not in _OF_MANY_VISITORS:
        raise Forbidden(f"A partner's key shows figures, and can't filter or group by {name}.")
