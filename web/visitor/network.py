"""An address's country, and whether it is a hosting company's or Apple's relay's."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import iptocc
import maxminddb
from iporigin import HOSTING
from iporigin._data import dataset

from shared.events.event import Network
from shared.networks import PRIVATE, is_ipv4
from web.visitor.address import Address


def country_finder(database: Path | None) -> Callable[[Address], str | None]:
    if database is None:
        # No check for private addresses is needed: the registries' data has none.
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
    """The record's country code, which MaxMind and DB-IP nest and other vendors don't."""
    country = (
        record.get("country_code") or record.get("country") or record.get("registered_country")
    )
    code = country.get("iso_code") if isinstance(country, dict) else country
    return code.upper() if isinstance(code, str) and len(code) == 2 else None


def network_finder() -> Callable[[int], str | None]:
    # The table itself: `iporigin.classify` parses the address again, and takes ten times as long.
    table = dataset()  # type: ignore[no-untyped-call]
    networks = {label: Network.HOSTING.value for label in table.labels if label[1] == HOSTING}
    networks |= {x: Network.RELAY.value for x in table.labels if x[0] == "Apple Private Relay"}

    def find(number: int) -> str | None:
        return networks.get(
            table.find(number & 0xFFFF_FFFF, 4) if is_ipv4(number) else table.find(number, 6)
        )

    return find
