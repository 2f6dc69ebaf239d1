"""One Message-ID for one reader in two campaigns, through the relay and through Django."""

from clickseal.django.repeated_ids import distinct_id
from clickseal.rewriting.headers import instructions_in
from tests.relay.test_cases import READER, SECRET, SENDER, html, relay  # noqa: F401

HEADERS = [
    {"Message-ID": "<weekly@shop>", "X-Clickseal-Campaign": campaign}
    for campaign in ("sale", "winter", "sale", "winter")
]


def assert_two_messages(first, second, *retries):
    assert first == "weekly@shop" != second
    assert retries == (first, second)


def test_the_relay_makes_a_message_for_each_campaign(relay):  # noqa: F811
    for headers in HEADERS:
        relay.client.sendmail(SENDER, READER, html(headers))
    assert_two_messages(*(sent.message_id for sent in relay.registered))


def test_django_makes_a_message_for_each_campaign():
    told = [instructions_in(headers.items()) for headers in HEADERS]
    assert_two_messages(*(distinct_id(each, [READER], SECRET) for each in told))
