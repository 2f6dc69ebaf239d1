"""IP addresses as integers: `ipaddress` is too slow to use on every request."""

import socket
from collections.abc import Iterable
from ipaddress import IPv4Network, IPv6Network, ip_address, ip_network

IpNetwork = IPv4Network | IPv6Network

PRIVATE_NETWORKS = tuple(
    ip_network(cidr)
    for cidr in (
        *("127.0.0.0/8", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "169.254.0.0/16"),
        *("::1/128", "fe80::/10", "fc00::/7"),
    )
)

# An IPv4 address is held as its IPv6-mapped form, so both spellings are one number.
_MAPPED = 0xFFFF << 32


def parse_address(text: str) -> tuple[str, int] | None:
    """An address in its usual spelling, and as a number. Ports and brackets are dropped."""
    try:
        if text.count(":") < 2:
            host = text.partition(":")[0]
            return host, _MAPPED | int.from_bytes(socket.inet_pton(socket.AF_INET, host))
        host = text.removeprefix("[").partition("]")[0].partition("%")[0]
        if "." in host and host.rfind(":") > host.find("."):  # ::ffff:a.b.c.d:port
            host = host.rpartition(":")[0]
        packed = socket.inet_pton(socket.AF_INET6, host)
    except (OSError, ValueError):
        return None
    number = int.from_bytes(packed)
    if is_ipv4(number):
        return socket.inet_ntop(socket.AF_INET, packed[12:]), number
    return socket.inet_ntop(socket.AF_INET6, packed), number


def is_ipv4(number: int) -> bool:
    return number >> 32 == 0xFFFF


def subnet_of(number: int) -> bytes:
    """An IPv4 /16 or an IPv6 /32: about what one provider holds."""
    return b"%x/16" % (number >> 16) if is_ipv4(number) else b"%x/32" % (number >> 96)


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


class NetworkSet:
    def __init__(self, networks: Iterable[IpNetwork]) -> None:
        self._ranges = [_bounds(network) for network in networks]

    def __contains__(self, number: int) -> bool:
        for first, last in self._ranges:  # noqa: SIM110 (a generator takes three times as long)
            if first <= number <= last:
                return True
        return False


def _bounds(network: IpNetwork) -> tuple[int, int]:
    offset = _MAPPED if network.version == 4 else 0
    return offset | int(network.network_address), offset | int(network.broadcast_address)


PRIVATE = NetworkSet(PRIVATE_NETWORKS)
