"""An address's country, from a MaxMind-format file or from the regional registries' data."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import iptocc
import maxminddb

from shared.networks import PRIVATE
from web.visitor.address import Address


def country_finder(database: Path | None) -> Callable[[Address], str | None]:
    if database is None:
        # The registries allocate no private address.
        return lambda address: iptocc.country_code(address[0]) or None
    reader = maxminddb.open_database(database)

    def find(address: Address) -> str | None:
        try:
            record = None if address[1] in PRIVATE else reader.get(address[0])
        except (ValueError, maxminddb.InvalidDatabaseError):  # Such as IPv6 in an IPv4 file.
            return None
        return _country_in(record) if isinstance(record, dict) else None

    return find


def _country_in(record: dict[str, Any]) -> str | None:
    """MaxMind and DB-IP nest the code; other vendors of the format don't."""
    country = (
        record.get("country_code") or record.get("country") or record.get("registered_country")
    )
    code = country.get("iso_code") if isinstance(country, dict) else country
    return code.upper() if isinstance(code, str) and len(code) == 2 else None
