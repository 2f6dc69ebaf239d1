"""Putting a click's id in its destination, for the sale to be reported with."""

import re
from collections.abc import Mapping

from clickseal import Destination
from clickseal.ad_click import names_in
from clickseal.macros import CLICK_ID
from shared.config.hosts import for_host
from shared.events.event import click_id_of

_ORIGIN = re.compile(r"https?:/*[^/?]*")


def location_of(destination: Destination, event_id: str, parameters: Mapping[str, str]) -> str:
    """A destination that doesn't ask for the id, and whose host is not listed, stays as it is."""
    location = destination.location
    if not parameters and "clickseal_id" not in location:
        return location
    click_id = click_id_of(event_id)
    address, hash_sign, fragment = location.partition("#")
    origin = _ORIGIN.match(address)
    split = origin.end() if origin else len(address)
    rest, filled = CLICK_ID.subn(click_id, address[split:])
    name = None if filled else for_host(parameters, destination.host)
    if name and name not in names_in(address):
        joint = "" if rest.endswith(("?", "&")) and "?" in rest else "&" if "?" in rest else "?"
        rest += f"{joint}{name}={click_id}"
    return f"{address[:split]}{rest}{hash_sign}{fragment}"
