import pytest

from relay.server import prepare
from relay.tracking import Submission
from shared.config.settings import Settings
from tests.support.samples import SHOP, VARIABLES


@pytest.mark.parametrize(
    ("sender", "host"),
    [
        ("Shop <news@Shop.example>", "go.shop.example"),
        ("news@eu.shop.example", "go.eu.shop.example"),
        ("news@hop.example", "links.example"),
        ("", "links.example"),
    ],
)
def test_links_are_on_the_domain_under_the_senders(sender, host, redis_url, new_database, tmp_path):
    variables = VARIABLES | {
        "LINK_DOMAINS": "go.eu.shop.example,go.shop.example",
        "SMTP_URL": "smtp://127.0.0.1:2525",  # Nothing is sent.
        "REDIS_URL": redis_url,
        "DATABASE_URL": new_database(),
        "DATA_DIR": str(tmp_path),
    }
    relay = prepare(Settings.parse(variables))
    data = f'From: {sender}\r\nContent-Type: text/html\r\n\r\n<a href="{SHOP}">Go</a>\r\n'
    outgoing = relay.tracker.prepare(Submission(data.encode(), ["a@reader.example"], None, None))
    relay.registry.close()
    assert f"https://{host}/api/v1/track/click/".encode() in outgoing.data.replace(b"=\r\n", b"")
