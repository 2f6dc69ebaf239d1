"""A request's visitor, reduced to hashes and labels."""

import hashlib
import re
from collections.abc import Mapping
from functools import lru_cache

from msgspec import Struct

from clickseal.signing import utf8
from shared.config.settings import Settings
from shared.events.event import Agent, Network, client_id_from
from shared.networks import NetworkSet, is_ipv4, subnet_of
from web.request import Request
from web.visitor import agents, posing
from web.visitor.address import ClientAddresses
from web.visitor.analytics import Analytics, AnalyticsReader
from web.visitor.network import country_finder, network_finder
from web.visitor.software import Software, SoftwareReader

_PURPOSE_HEADERS = frozenset({b"sec-purpose", b"purpose", b"x-purpose", b"x-moz"})
_SPECULATIVE = re.compile(rb"prefetch|preview|prerender", re.IGNORECASE)
_FOR_A_LATER_CLICK = re.compile(rb"prefetch|prerender", re.IGNORECASE)
_REFERRER = re.compile(
    rb"[a-z-]{3,16}://(?:[^/?#@]*@)?((?:[a-z0-9_-]{1,63}\.){0,8}[a-z][a-z0-9-]{0,62})\.?(?:[:/?#]|$)"
)
_NO_SOFTWARE = Software()


class Visitor(Struct, gc=False):
    ip_hash: str
    ua_hash: str
    network_hash: str
    """The hash of what counts as one client: an IPv4 address, or an IPv6 /64."""
    rate_limit: int
    country: str | None
    agent: Agent
    named_agent: Agent
    """The agent as judged by the user agent alone, ignoring the method and other headers."""
    client_id: str
    analytics: Analytics
    is_head: bool
    is_prefetching_link: bool
    """A browser is fetching a link ahead of a click, and would reuse the answer for that click."""
    subnet: bytes
    software: Software
    network: str | None
    referrer_host: str | None
    lacks_browser_headers: bool
    has_contrary_hints: bool
    """Its client hints contradict its user agent. Checked only on a hosting network."""


class Visitors:
    def __init__(self, settings: Settings) -> None:
        self._salt = utf8(settings.log_salt)
        self.addresses = ClientAddresses(settings.trusted_proxies)
        self._country_of = country_finder(settings.geoip_database)
        self._locates_relay = settings.geoip_database is not None
        self._analytics = AnalyticsReader(settings)
        self._agents, self._software = agents.AgentRules(), SoftwareReader()
        self._network_of = network_finder()
        self._known_agent = lru_cache(maxsize=8192)(self._read_agent)
        self._default_limit = settings.rate_limit_per_minute
        self._limits = [(NetworkSet([net]), limit) for net, limit in settings.rate_limit_overrides]

    def describe(self, req: Request, *, on_pixel: bool = False) -> Visitor:
        headers = req.raw_headers
        address = text, number = self.addresses.of(req.peer, headers)
        ip_hash = self.hash(text.encode())
        user_agent = headers.get(b"user-agent", b"")
        read = self._known_agent if len(user_agent) <= agents.MAX_LENGTH else self._read_agent
        ua_hash, named, software = read(user_agent)
        agent = named_agent = named.on_pixel if on_pixel else named.on_link
        is_prefetching_link = False
        if is_head := req.method == "HEAD":
            agent = Agent.SCANNER
        elif not _PURPOSE_HEADERS.isdisjoint(headers) and _has_purpose(headers, _SPECULATIVE):
            agent = Agent.PREFETCH
            may_be_clicked = not on_pixel and named_agent is not Agent.SCANNER
            is_prefetching_link = may_be_clicked and _has_purpose(headers, _FOR_A_LATER_CLICK)
        analytics, network = self._analytics.read(headers), self._network_of(number)
        is_hosted = network == Network.HOSTING
        # The bundled data puts Apple's relay where its operators are, not where its users are.
        hides_country = agent is Agent.PROXY or (
            network == Network.RELAY and not self._locates_relay
        )
        return Visitor(
            ip_hash,
            ua_hash,
            ip_hash if is_ipv4(number) else self._hash_of_ipv6(number),
            self._limit_of(number),
            None if hides_country else self._country_of(address),
            agent,
            named_agent,
            analytics.client_id or self.client_id_of(f"{ip_hash}{ua_hash}"),
            analytics,
            is_head,
            is_prefetching_link,
            b"hosting" if is_hosted else subnet_of(number),
            software if agent is Agent.HUMAN else _NO_SOFTWARE,
            network,
            _host_of(referrer[:255]) if (referrer := headers.get(b"referer")) else None,
            posing.lacks_browser_headers(headers),
            is_hosted and posing.has_contrary_hints(headers),
        )

    def client_of(self, req: Request) -> tuple[str, int]:
        """The client's network hash and rate limit, for a request that records no event."""
        text, number = self.addresses.of(req.peer, req.raw_headers)
        network_hash = self.hash(text.encode()) if is_ipv4(number) else self._hash_of_ipv6(number)
        return network_hash, self._limit_of(number)

    def hash(self, value: bytes) -> str:
        return hashlib.sha256(value + self._salt).hexdigest()

    def client_id_of(self, who: str) -> str:
        return client_id_from(self.hash(utf8(f"client:{who}")))

    def subnet_hash(self, visitor: Visitor) -> str:
        """A hash that groups clicks to find sweeps. A prefetch's differs from its click's."""
        return self.hash(visitor.subnet + (b" prefetch" if visitor.is_prefetching_link else b""))[
            :16
        ]

    def _hash_of_ipv6(self, number: int) -> str:
        return self.hash(b"%x/64" % (number >> 64))

    def _read_agent(self, user_agent: bytes) -> tuple[str, agents.Agents, Software]:
        named, text = self._agents.classify(user_agent), user_agent[: agents.MAX_LENGTH]
        is_person = Agent.HUMAN in named
        software = self._software.read(text.decode("latin-1")) if is_person else _NO_SOFTWARE
        return self.hash(user_agent), named, software

    def _limit_of(self, number: int) -> int:
        for network, limit in self._limits:
            if number in network:
                return limit
        return self._default_limit


def _has_purpose(headers: Mapping[bytes, bytes], purpose: re.Pattern[bytes]) -> bool:
    return any(purpose.search(headers.get(name, b"")) for name in _PURPOSE_HEADERS)


@lru_cache(maxsize=1024)
def _host_of(referrer: bytes) -> str | None:
    """The referrer's host name. An IP address gives `None`, as it may be the visitor's own."""
    found = _REFERRER.match(referrer.lower())
    return found[1].decode() if found else None
