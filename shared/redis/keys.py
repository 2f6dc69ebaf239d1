"""The name of every key. Those of queues and spent nonces outlive a deploy."""

_PREFIX = "cs:"

INBOX = f"{_PREFIX}inbox"
LATE_EVENTS = f"{_PREFIX}late"
LAGGING_EVENTS = f"{_PREFIX}lagging"
MESSAGE_IDS = f"{_PREFIX}message-ids"
OLDER_MESSAGE_IDS = f"{_PREFIX}message-ids:older"
OVERRIDES = f"{_PREFIX}overrides"
POSTBACK_KEYS = f"{_PREFIX}postback-keys"
PROBE = f"{_PREFIX}probe"
TALLIES = f"{_PREFIX}tallies"
TRACKING_CODES = f"{_PREFIX}links:2"
# Version 0.3 keeps its copy here. It leaves out the fields that it doesn't know, such as addresses.
TRACKING_CODES_OF_0_3 = f"{_PREFIX}links"
# Versions 0.1 and 0.2 keep their copy of the codes here. It holds only destinations.
LEGACY_TRACKING_CODES = f"{_PREFIX}codes"


def counter(route: str, network_hash: str) -> str:
    return f"{_PREFIX}ip:{route}:{network_hash[:24]}"


def seen(visit_hash: str) -> str:
    return f"{_PREFIX}seen:{visit_hash[:24]}"


def repeats(visit_hash: str) -> str:
    return f"{_PREFIX}repeats:{visit_hash[:16]}"


def nonce(value: str) -> str:
    return f"{_PREFIX}nonce:{value}"


def heartbeat(role: str) -> str:
    return f"{_PREFIX}worker:{role}"


def problem(cause: str) -> str:
    return f"{_PREFIX}problem:{cause}"
