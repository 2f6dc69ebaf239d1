"""An application that only speaks SMTP, and a reader who refuses tracking and is then erased."""

import html
import re
import smtplib
from email import message_from_bytes, policy
from email.message import EmailMessage

from shared.redis.keys import INBOX
from tests.support import tables
from tests.support.deployment import fetch
from tests.support.rows import rows, stored_events
from tests.support.waiting import eventually

OTHER_ADDRESS = "203.0.113.9"
NAME = "ana.quixote"
READER = f"{NAME}@reader.example"
PAGE = f"https://shop.example/account/{READER}/orders"
TEMPLATE = (
    f'<body><a href="{PAGE}">Orders</a><a href="{{clickseal_preferences}}">Privacy</a></body>'
)


def send(relay, upstream, campaign):
    """Returns the URLs in the mail that arrived: the link, the preferences, and any pixel."""
    message = EmailMessage()
    message["From"], message["To"] = "shop@sender.example", f"Ana <{READER}>"
    message["Message-ID"], message["X-PM-Tag"] = f"<{campaign}@sender.example>", campaign
    message.set_content(TEMPLATE, subtype="html")
    with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
        client.send_message(message, to_addrs=[READER, "nobody@reader.example"])
    body = message_from_bytes(upstream.received[-1].content, policy=policy.SMTP).get_content()
    return [html.unescape(url) for url in re.findall(r'(?:href|src)="(.*?)"', body)]


def test_a_reader_refuses_and_their_address_is_kept_only_as_asked(
    deploy, own_redis, mail_server, ga4, webhook
):
    own_redis.client.config_set("rdbcompression", "no")
    deployment = deploy(redis_url=own_redis.url, **ga4.variables, **webhook.variables)
    upstream, database = mail_server(), deployment.database
    relay, _ = deployment.start_relay(upstream.url), deployment.start_web()

    def places_with_the_address():
        redis, files = own_redis.client, (deployment.folder / "data").rglob("*")
        places = {
            **{name: rows(database, table) for name, table in tables.metadata.tables.items()},
            "Redis": [(key, redis.dump(key)) for key in redis.keys()],
            "spool": [file.read_bytes() for file in files if file.is_file()],
            "logs": deployment.all_output(),
            "GA4": ga4.accepted,
            "webhook": webhook.accepted,
        }
        return [name for name, content in places.items() if NAME in str(content).lower()]

    def ask(action):
        return deployment.admin(
            "POST", f"/api/v1/recipients/{action}", {"recipient": READER}
        ).json()

    def campaigns():
        found = deployment.admin("GET", "/api/v1/campaigns").json()["campaigns"]
        return {x["campaign"]: (x["sent"], x["untracked"]) for x in found}

    link, preferences, pixel = send(relay, upstream, "first")
    assert (fetch(pixel).status_code, fetch(link).headers["Location"]) == (200, PAGE)
    eventually(lambda: own_redis.client.xlen(INBOX) == 3)
    assert places_with_the_address() == []  # While all of it is still queued.
    deployment.start_worker()
    eventually(lambda: len(ga4.events) == len(webhook.accepted) == 2)

    assert fetch(preferences, "POST", data={"tracking": "none"}).ok
    eventually(lambda: ask("lookup")["tracking"] == "none")
    assert fetch(pixel, ip=OTHER_ADDRESS).status_code == 200
    assert fetch(link, ip=OTHER_ADDRESS).headers["Location"] == PAGE
    eventually(lambda: deployment.metrics().get("events_without_consent_total") == 2)
    assert len(stored_events(database)) == len(ga4.events) == len(webhook.accepted) == 2
    link, preferences = send(relay, upstream, "second")
    assert (link, fetch(preferences).status_code) == (PAGE, 200)
    eventually(lambda: campaigns() == {"first": (1, 0), "second": (0, 1)})
    assert places_with_the_address() == []

    send(deployment.start_relay(upstream.url, STORE_ADDRESSES="true"), upstream, "third")
    eventually(lambda: "third" in campaigns())
    eventually(lambda: places_with_the_address() == ["outbound_messages"])
    assert ask("erase") == {"messages": 3}
    assert places_with_the_address() == []
    left = ask("lookup")
    assert (left["tracking"], left["messages"]) == ("none", [])
