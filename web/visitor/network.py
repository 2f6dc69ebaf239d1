"""Whether an address is a hosting company's, or Apple's relay, which carries real people."""

from collections.abc import Callable

from iporigin import HOSTING
from iporigin._data import dataset

from shared.events.event import Network
from shared.networks import is_ipv4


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
