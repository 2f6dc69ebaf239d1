"""The client's address, believing only the proxies that we were told to trust."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from shared.networks import PRIVATE, IpNetwork, NetworkSet, parse_address

Address = tuple[str, int]

_UNKNOWN: Address = ("", 0)
# A chain of trusted proxies is never this long.
_MAX_HOPS = 32
_FORWARDING = frozenset({b"x-forwarded-for", b"cf-connecting-ip", b"x-real-ip"})


class ClientAddresses:
    def __init__(self, trusted_proxies: Iterable[IpNetwork]) -> None:
        self.saw_untrusted_proxy = False
        self._trusted = NetworkSet(trusted_proxies)
        self._peer = lru_cache(maxsize=1024)(self._read_peer)

    def of(self, peer: str, headers: Mapping[bytes, bytes]) -> Address:
        address, is_proxy = self._peer(peer)
        if not is_proxy:
            if not _FORWARDING.isdisjoint(headers) and address[1] in PRIVATE:
                self.saw_untrusted_proxy = True
            return address
        if (chain := headers.get(b"x-forwarded-for")) and (client := self._from_chain(chain)):
            return client
        for name in (b"cf-connecting-ip", b"x-real-ip"):
            if client := parse_address(headers.get(name, b"").decode("latin-1").strip()):
                return client
        return address

    def _from_chain(self, chain: bytes) -> Address | None:
        if b"," not in chain:
            return parse_address(chain.decode("latin-1").strip())
        client = None
        for entry in reversed(chain.decode("latin-1").rsplit(",", _MAX_HOPS)):
            if entry := entry.strip():
                # No proxy of ours wrote a malformed entry, so nothing to its left is trusted.
                if not (hop := parse_address(entry)):
                    break
                client = hop
                if hop[1] not in self._trusted:
                    break
        return client

    def _read_peer(self, peer: str) -> tuple[Address, bool]:
        address = parse_address(peer) or _UNKNOWN
        return address, address[1] in self._trusted
