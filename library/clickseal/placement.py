"""An email link's placement, which says where in its message the link is.

    link "&pl=" placement "&pl_sig=" MAC("clickseal.placement.v1." signature "." placement)

`signature` is the link's own, which ties the placement to that link. It doesn't cover the
placement, so version 0.3, which ignores both parameters, still follows the link.
"""

from clickseal.destination import check_length
from clickseal.errors import InvalidLink
from clickseal.inputs import Label, label
from clickseal.query import (
    build_query,
    decode_strictly,
    query_of,
    raw_values,
    with_pairs,
    without_tail,
)
from clickseal.signing import Keyring

_PURPOSE = "clickseal.placement.v1."


def with_placement(link: str, pl: Label, keys: Keyring, signature: str) -> str:
    """The link with its signed placement, if it has one."""
    if placement := label("pl", pl):
        mac = keys.sign(f"{_PURPOSE}{signature}.{placement}")
        link = with_pairs(link, build_query(pl=placement, pl_sig=mac))
    return check_length(link)


def placement_of(link: str, keys: Keyring, signature: str) -> str:
    """A verified link's placement. A forged or damaged one is empty, and the link still works."""
    if "pl_sig=" not in link:
        return ""
    values = raw_values(query_of(link))
    mac = without_tail(values.get("pl_sig", ""), len(signature))
    try:
        placement = decode_strictly(values.get("pl", ""))
        keys.verify(f"{_PURPOSE}{signature}.{placement}", mac)
    except InvalidLink:
        return ""
    return placement
