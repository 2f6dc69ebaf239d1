"""What the relay leaves out of mail, and registers, for its recipients' choices."""

import json
from types import SimpleNamespace

import pytest
from sqlalchemy import event

from clickseal import EmailLinks
from relay.choices import Choices
from relay.message_ids import MessageIds
from relay.registry import Registry
from relay.tracking import Submission, Tracker
from shared import timestamps
from shared.config.settings import Settings
from shared.db.database import Database
from shared.messages import consent
from shared.messages.consent import Choice
from shared.messages.message import Sent, Tracking
from shared.messages.recipients import Recipients
from shared.pipeline.choosing import choose_now
from shared.pipeline.storing import Policy, add_records
from shared.redis.client import connect_redis
from tests.support import tables
from tests.support.rows import rows
from tests.support.samples import SHOP, VARIABLES
from tests.support.waiting import eventually

SETTINGS, SECRET = Settings.parse(VARIABLES), "s3cret-" * 8
ANA, BEA, CAIO = (f"{name}@reader.example" for name in ("ana", "bea", "caio"))
NO_TALLIES = SimpleNamespace(add=lambda tally: None)


def hash_of(address):
    return Recipients(SETTINGS).hash("default", address)


def choose(database, address, tracking):
    with database.writing() as db:
        choose_now(db, "default", {hash_of(address): Tracking(tracking)}, Tracking.BOTH)


@pytest.fixture
def prepare(database, redis_url):
    signer, redis = EmailLinks(SECRET, base_url="https://t.example"), connect_redis(redis_url)
    ids, choices = MessageIds(redis, SECRET), Choices(SETTINGS, database)

    def prepared(*to, track="both", href=SHOP):
        head = f"X-Clickseal-Track: {track}\r\nContent-Type: text/html\r\n\r\n"
        data = f'{head}<body><a href="{href}">Go</a></body>\r\n'.encode()
        tracker = Tracker(signer, ids, choices, NO_TALLIES, [], {})
        return tracker.prepare(Submission(data, to, None, None))

    yield prepared
    redis.close()


def tracking_in(outgoing):
    found = Tracking.of(opens=b"/open/" in outgoing.data, clicks=b"/click/" in outgoing.data)
    assert outgoing.to_register.signed_for == found
    return found


def test_mail_gets_what_all_its_recipients_allow(database, prepare):
    assert tracking_in(prepare(ANA)) == "both"
    choose(database, ANA, "opens")
    choose(database, BEA, "clicks")
    eventually(lambda: tracking_in(prepare(ANA.upper())) == "opens")
    assert tracking_in(prepare(CAIO)) == "both"
    assert tracking_in(prepare(CAIO, BEA)) == "clicks"
    assert tracking_in(prepare(ANA, BEA)) == "none"
    assert tracking_in(prepare(ANA, track="clicks")) == "none"


def test_an_address_that_cannot_be_normalised_is_still_a_recipient(database, prepare):
    choose(database, ANA, "opens")
    for odd in ("", "x" * 400 + "@reader.example", "a\u200b@reader.example", "a@xn--a.example"):
        outgoing = prepare(odd, ANA)
        assert (tracking_in(outgoing), len(outgoing.to_register.recipients)) == ("opens", 2)


def test_a_choice_from_mail_with_tracking_off_reaches_its_recipient(database, prepare):
    assert prepare(ANA, track="none").to_register is None
    data, sent = prepare(ANA, track="none", href="{clickseal_preferences}")
    assert b'href="https://t.example/' in data
    choice = Choice("default", timestamps.now(), Tracking.NONE, message_id=sent.message_id)
    with database.writing() as db:
        add_records(db, [sent, choice], Policy())
        assert consent.allowed_now(db, [hash_of(ANA)], Tracking.BOTH) == "none"
    assert rows(database, tables.outbound_messages) == rows(database, tables.campaign_totals) == []


def test_mail_waits_only_once_for_a_slow_database(new_database, monkeypatch):
    monkeypatch.setattr("relay.choices._PATIENCE_SECONDS", 0.2)
    monkeypatch.setattr("relay.choices._RETRY_SECONDS", 0.05)
    database, is_slow = Database(new_database()), True
    choose(database, ANA, "none")
    event.listen(database.engine, "before_execute", lambda *_: eventually(lambda: not is_slow))
    choices = Choices(Settings.parse(VARIABLES | {"EMAIL_CONSENT_DEFAULT": "clicks"}), database)
    assert choices.allowed_by([hash_of(ANA)]) == "clicks"
    monkeypatch.setattr("relay.choices._PATIENCE_SECONDS", 3600)
    assert choices.allowed_by([hash_of(ANA)]) == "clicks"
    is_slow = False
    eventually(lambda: choices.allowed_by([hash_of(ANA)]) == "none")
    database.close()


def test_no_address_is_printed_with_no_disk_and_no_redis(own_redis, tmp_path, capfd):
    (tmp_path / "a file").touch()
    settings = Settings.parse(VARIABLES | {"DATA_DIR": str(tmp_path / "a file")})
    own_redis.kill()
    registry = Registry(settings, connect_redis(own_redis.url), NO_TALLIES)
    registry.add(Sent("default", "m1", timestamps.now(), recipients=["hash"], address=ANA))
    printed = capfd.readouterr().out
    assert (json.loads(printed)["recipients"], ANA in printed) == (["hash"], False)
