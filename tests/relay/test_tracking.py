"""What the relay registers that a message holds, and what becomes of mail that it can't track."""

import re
from types import SimpleNamespace

import pytest

from clickseal import EmailLinks
from relay.choices import Choices
from relay.message_ids import MessageIds
from relay.tracking import Submission, Tracker
from shared.config.settings import Settings
from shared.db.database import Database
from shared.redis.client import connect_redis
from shared.redis.vitals import Tally
from tests.support.samples import SHOP, VARIABLES

SIGNER = EmailLinks("secret", base_url="https://t.example")
HTML, BUTTON = "Content-Type: text/html", f'<a href="{SHOP}">Buy</a>'


@pytest.fixture
def tallied():
    return []


@pytest.fixture
def prepare(new_database, redis_url, tallied):
    database, redis = Database(new_database()), connect_redis(redis_url)
    ids, choices = MessageIds(redis, "secret"), Choices(Settings.parse(VARIABLES), database)
    tracker = Tracker(SIGNER, ids, choices, SimpleNamespace(add=tallied.append), [], {})

    def prepared(headers, body, max_bytes=None):
        data = "\r\n".join(["Subject: Hi", *headers, "", body, ""]).encode()
        return tracker.prepare(Submission(data, ["ana@reader.example"], None, max_bytes))

    yield prepared
    redis.close()
    database.close()


@pytest.mark.parametrize(
    ("headers", "body", "tracking"),
    [
        ([HTML], BUTTON, "both"),
        ([], SHOP, "clicks"),
        ([HTML], "Hi", "opens"),
        ([HTML, "X-PM-TrackLinks: TextOnly"], BUTTON, "opens"),
        ([], "Hi", "none"),
    ],
)
def test_mail_is_registered_with_the_tracking_that_it_holds(prepare, headers, body, tracking):
    assert prepare(headers, body).to_register.signed_for == tracking


def test_buttons_to_one_page_get_placements(prepare):
    links = re.findall('href="(.*?)"', prepare([HTML], BUTTON * 2).data.decode())
    assert [SIGNER.verify_click(link).pl for link in links] == ["1", "2"]


@pytest.mark.parametrize(
    ("headers", "max_bytes"),
    [
        (["X-Clickseal-Track: opnes"], None),
        (["X-Clickseal-Message-Id: " + "x" * 256], None),
        (["X-Clickseal-Tenant: a\tb"], None),
        ([], 400),
    ],
    ids=["switch", "id", "tenant", "size"],
)
def test_mail_that_cannot_be_tracked_gets_its_preferences_link(
    prepare, tallied, headers, max_bytes
):
    body = f'<a href="{{clickseal_preferences}}">Choose</a>{BUTTON}'
    data, sent = prepare([HTML, *headers], body, max_bytes)
    link = SIGNER.preferences_url(sent.message_id, tenant_id=sent.tenant_id)
    expected = f"Subject: Hi\r\n{HTML}\r\n\r\n{body}\r\n".replace("{clickseal_preferences}", link)
    assert data.decode() == expected
    assert (sent.only_recipients, len(sent.recipients), tallied) == (True, 1, [Tally.UNTRACKED])
