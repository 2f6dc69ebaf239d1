"""Outbound links: `/out?u&sig&rid&pid&pl`."""

from collections.abc import Iterable, Mapping
from typing import Any

from msgspec import Struct

from clickseal.destination import Destination, check_base_url, check_destination, check_length
from clickseal.errors import InvalidInput, InvalidLink
from clickseal.inputs import Label, label
from clickseal.query import (
    build_query,
    decode_leniently,
    decode_strictly,
    encode_component,
    query_of,
    raw_values,
)
from clickseal.signing import Keyring, key_list

_MAX_ENCODED_URL = 4096


class OutboundLink(Struct, frozen=True, gc=False):
    destination: Destination
    rid: str
    pid: str
    pl: str


class OutboundLinks:
    """Signs and verifies links from a shop's pages to a retailer."""

    def __init__(self, secret: str, *, base_url: str, previous: str | None = None) -> None:
        self._keys = Keyring(key_list(secret, previous))
        self._base_url = check_base_url(base_url)

    def sign(self, url: str, *, rid: Label = "", pid: Label = "", pl: Label = "") -> str:
        """The link to `url`, labelled with a retailer, a product and a placement."""
        check_destination(url)
        rid, pid, pl = label("rid", rid), label("pid", pid), label("pl", pl)
        if len(build_query(u=url).removeprefix("u=")) > _MAX_ENCODED_URL:
            raise InvalidInput(f"the destination is over {_MAX_ENCODED_URL} characters, encoded")
        sig = self._keys.sign(_canonical(url, rid, pid, pl))
        query = build_query(u=url, sig=sig, rid=rid, pid=pid, pl=pl)
        return check_length(f"{self._base_url}/out?{query}")

    def verify(self, link: str) -> OutboundLink:
        """Check the signature of a link, or of its path and query, and return its fields."""
        values = raw_values(query_of(link))
        encoded_url, sig = values.get("u"), values.get("sig")
        if not encoded_url or not sig:
            raise InvalidLink("u or sig is missing")
        if len(encoded_url) > _MAX_ENCODED_URL:
            raise InvalidLink(f"u is over {_MAX_ENCODED_URL} characters")
        url = decode_strictly(encoded_url)
        rid = decode_leniently(values.get("rid", ""))
        pid = decode_leniently(values.get("pid", ""))
        pl = decode_leniently(values.get("pl", ""))
        self._keys.verify(_canonical(url, rid, pid, pl), decode_leniently(sig))
        return OutboundLink(check_destination(url, InvalidLink), rid, pid, pl)

    def add_out_urls(
        self,
        rows: Iterable[object],
        *,
        pl: Label = "",
        url_key: str = "url",
        rid_key: str = "rid",
        pid_key: str = "pid",
    ) -> list[dict[str, Any]]:
        """Copy each row, adding `out_url`: its signed link, or `None` if it can't be signed."""
        placement = label("pl", pl)

        def out_url(row: object) -> str | None:
            url, rid, pid = (_field_of(row, key) for key in (url_key, rid_key, pid_key))
            try:
                return self.sign(url, rid=rid, pid=pid, pl=placement)
            except InvalidInput:
                # One bad offer must not take down the page that lists it.
                return None

        return [_with_out_url(row, out_url(row)) for row in rows]


def _canonical(url: str, rid: str, pid: str, pl: str) -> str:
    e = encode_component
    return f"u={e(url)}&rid={e(rid)}&pid={e(pid)}&pl={e(pl)}"


class ObjectRow(dict[str, Any]):
    """An object's fields and `out_url`, by key or by attribute. Its methods still work."""

    def __init__(self, source: object, out_url: str | None) -> None:
        own = [*getattr(source, "__dict__", ()), *getattr(source, "_fields", ())]
        own += [name for each in type(source).__mro__ for name in getattr(each, "__slots__", ())]
        fields = {name: getattr(source, name, None) for name in own if not name.startswith("_")}
        super().__init__(fields, out_url=out_url)
        self._source = source

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name] if name in self else getattr(self._source, name)


def _field_of(row: object, name: str) -> str:
    if row is None or isinstance(row, str | bytes | int):
        raise InvalidInput(f"an offer must be a mapping or an object, not {type(row).__name__}")
    value = row.get(name) if isinstance(row, Mapping) else getattr(row, name, None)
    return "" if value is None else str(value)


def _with_out_url(row: object, out_url: str | None) -> dict[str, Any]:
    return {**row, "out_url": out_url} if isinstance(row, Mapping) else ObjectRow(row, out_url)
