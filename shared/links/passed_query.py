"""Passing a visit's parameters on to the destination of a link that has `pass_query`."""

import string
from urllib.parse import quote

from clickseal.ad_click import names_in
from clickseal.query import decode_leniently

_LEFT_UNESCAPED = string.punctuation.translate(str.maketrans("", "", '#"<>\\'))


def with_query(location: str, query: str) -> str:
    """The visit's `utm_*` replace the link's. The link's other parameters can't be overridden."""
    pairs = quote(query, _LEFT_UNESCAPED, errors="surrogateescape").split("&")
    taken = {name for name in names_in(location) if not name.startswith("utm_")}
    if not (passed := [pair for pair in pairs if pair and _name(pair) not in taken]):
        return location
    start, mark, fragment = location.partition("#")
    path, _, own = start.partition("?")
    replaced = set(map(_name, passed))
    kept = [pair for pair in own.split("&") if pair and _name(pair) not in replaced]
    return f"{path}?{'&'.join(kept + passed)}{mark}{fragment}"


def _name(pair: str) -> str:
    return decode_leniently(pair.partition("=")[0])
