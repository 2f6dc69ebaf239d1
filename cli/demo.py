"""`serve --demo`: made-up visitors, sent through the running service, in a folder of their own."""

import http.client
import random
import time
from collections.abc import Iterator, Mapping
from urllib.parse import urlsplit

from msgspec.structs import replace

from cli.banner import EXAMPLE_CODE
from cli.stored_codes import StoredCodes
from clickseal import ClicksealError
from shared import timestamps
from shared.config import environment
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db import events
from shared.db.database import Database
from shared.db.messages import MessageKey
from shared.event import Event, encode_event, new_event_id
from shared.redis.client import connect_redis
from shared.redis.inbox import Inbox
from shared.store import messages
from web.server import local_address

_VISITORS, _EARLIER_DAYS, _DAY_MS = 250, 29, 86_400_000
_BROWSER = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"
_AGENTS = {_BROWSER: 16, "curl/8.5.0": 2, "Slackbot-LinkExpanding 1.0": 1}
_PIXEL_AGENTS = {_BROWSER: 3, "Mozilla/5.0 (via ggpht.com GoogleImageProxy)": 4, "Mozilla/5.0": 3}
# Brazil, the United States, Germany and Japan.
_NETWORKS = {"200.147": 12, "8.8": 4, "85.214": 2, "133.11": 1}
_PRODUCTS = {"trail-shoes": 8, "rain-jacket": 5, "head-torch": 3, "wool-socks": 2, "tent": 1}
_CAMPAIGNS = {"weekly-digest": 5, "winter-sale": 3, "welcome": 1}
_ADS = {"video-15s": 3, "banner-wide": 2, "native-feed": 1}


def variables(given: Mapping[str, str]) -> dict[str, str]:
    """Only the address and the password carry over: nothing may reach a real database or GA4."""
    kept = {name: given[name] for name in ("HOST", "PORT", "ADMIN_TOKEN") if name in given}
    return kept | {"DATA_DIR": f"{environment.data_dir(given)}-demo"}


def mark(settings: Settings) -> None:
    settings.demo_marker.write_text("The traffic in this folder is made up. Delete it at will.\n")


def fill(settings: Settings, database: Database) -> None:
    """Today's traffic is real requests. Only the web tier sets the time, so earlier days are
    copies of those events, queued in the inbox."""
    with database.reading() as db:
        if events.page(db, [], limit=1):
            return
    chance, inbox = random.Random(1), Inbox(connect_redis(settings.redis_url))
    connection = http.client.HTTPConnection(*local_address(settings), timeout=30)
    for number in range(_VISITORS):
        address = f"{_pick(chance, _NETWORKS)}.{chance.randrange(256)}.{chance.randrange(1, 255)}"
        for link, agent in _visit(settings, database, chance, f"demo-{number}"):
            target = urlsplit(link)._replace(scheme="", netloc="").geturl()
            connection.request(
                "GET", target, headers={"User-Agent": agent, "X-Forwarded-For": address}
            )
            connection.getresponse().read()
    connection.close()
    _wait_until_stored(inbox)
    with database.reading() as db:
        today = events.matching(db)
    for days_ago in range(1, _EARLIER_DAYS + 1):
        share = chance.uniform(0.7, 1) * (1 - days_ago / 60)
        inbox.append(
            encode_event(_earlier(each, days_ago)) for each in today if chance.random() < share
        )
    _wait_until_stored(inbox)


def _visit(
    settings: Settings, database: Database, chance: random.Random, name: str
) -> Iterator[tuple[str, str]]:
    """One visitor's links, each with a user agent."""
    signers, agent, product = Signers(settings), _pick(chance, _AGENTS), _pick(chance, _PRODUCTS)
    url = f"https://shop.example/{product}"
    kind = _pick(chance, {"outbound": 6, "ad": 4, "single-use": 1, "email": 7})
    if kind == "outbound":
        yield signers.require_outbound().sign(url, rid="shop", pid=product, pl="search"), agent
    elif kind == "ad":
        yield signers.ad_links.sign(url, ad_id=_pick(chance, _ADS), creative_id=product), agent
    elif kind == "single-use":
        link = StoredCodes(settings).signing().require_links().sign(EXAMPLE_CODE)
        yield from [(link, agent)] * chance.choice([1, 1, 2])
    else:
        with database.writing() as db:
            messages.register(db, MessageKey("default", name), _pick(chance, _CAMPAIGNS))
        signer = signers.require_email(chance.choice(["query", "token"]))
        yield signer.pixel_url(name), _pick(chance, _PIXEL_AGENTS)
        # Three links at once are a mail gateway's sweep.
        for each in chance.sample(list(_PRODUCTS), chance.choices([0, 1, 3], [12, 7, 1])[0]):
            yield signer.click_url(name, f"https://shop.example/{each}"), _BROWSER


def _earlier(event: Event, days: int) -> Event:
    ms = timestamps.to_ms(event.timestamp) - days * _DAY_MS
    return replace(
        event,
        event_id=new_event_id(ms),
        timestamp=timestamps.from_ms(ms),
        message_id=event.message_id and f"{event.message_id}-{days}",
        nonce_hash=None,
    )


def _pick(chance: random.Random, weights: dict[str, int]) -> str:
    return chance.choices(list(weights), list(weights.values()))[0]


def _wait_until_stored(inbox: Inbox) -> None:
    while (backlog := inbox.backlog()).events:
        if backlog.oldest_seconds > 60:
            raise ClicksealError(
                "the worker is not storing the sample traffic. See its messages above."
            )
        time.sleep(0.1)
