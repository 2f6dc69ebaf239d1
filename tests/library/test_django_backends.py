"""Our backend with Anymail's and django-post_office. DJANGO_PYTHON is as in test_django.py."""

import json
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from clickseal import Client, EmailLinks
from clickseal.django import repeated_ids
from clickseal.rewriting.headers import instructions_in
from tests.support.mail_providers import MailProviders

pytestmark = pytest.mark.slow

PYTHON = os.environ.get("DJANGO_PYTHON", sys.executable)
OURS, POST_OFFICE = "clickseal.django.EmailBackend", "post_office.EmailBackend"
PROVIDERS = ["mailjet", "mailgun", "postmark", "amazon_ses"]
MAILJET = "anymail.backends.mailjet.EmailBackend"
TWO = ["b@reader.example", "c@reader.example"]
SALE = {"extra_headers": {"X-Clickseal-Campaign": "sale"}}
TEMPLATE = {"template_id": "1", "subject": "", "body": "", "alternatives": []}
LOOP = "ImproperlyConfigured: Mail would loop: Clickseal's backend wraps"
# The whole environment: no proxy, and no real credentials or metadata service for boto3.
ENVIRONMENT = {
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    "PYTHONPATH": str(Path(__file__).parents[2] / "library"),
}


def command(settings):
    return [PYTHON, "-P", Path(__file__).with_name("django_sender.py"), json.dumps(settings)]


@pytest.fixture(scope="module")
def api():
    with MailProviders() as server:
        yield server
        server.shutdown()


@contextmanager
def project(api, folder, **settings):
    settings |= {
        "DATABASES": {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": f"{folder}/db"}},
        "ANYMAIL": api.anymail_settings,
        "CLICKSEAL_BASE_URL": api.url,
        "CLICKSEAL_KEY": "key",
        "CLICKSEAL_TRACKING_SECRET": "secret",
    }
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command(settings), env=ENVIRONMENT, **pipes) as process:

        def send(*messages, via=None, **changes):
            api.received.clear()
            api.registered.clear()
            if via:
                changes["CLICKSEAL_EMAIL_BACKEND"] = f"anymail.backends.{via}.EmailBackend"
            print(json.dumps([changes, messages]), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield send


@pytest.fixture(scope="module")
def send(api, tmp_path_factory):
    with project(api, tmp_path_factory.mktemp("django"), EMAIL_BACKEND=OURS) as send:
        yield send


def first_click(api, text):
    link = re.search(r"http\S*/track/click/\S*?sig=[0-9a-f]{32}", text)[0]
    return EmailLinks("secret", base_url=api.url).verify_click(link)


def assert_one_tracked_sale(api):
    [text], [message] = api.received, api.registered
    assert (text.count("/track/click/"), text.count("/track/open/")) == (2, 1)
    assert message["campaign"] == "sale"
    assert message["message_id"] == first_click(api, text).message_id
    assert "x-clickseal" not in text.lower()


@pytest.mark.parametrize("provider", PROVIDERS)
def test_each_provider_gets_tracked_mail_whose_tag_is_its_campaign(api, send, provider):
    assert send({"tags": ["sale"]}, via=provider).get("sent") == 1
    assert_one_tracked_sale(api)
    # SES takes a whole MIME message, in which Django itself writes a Message-ID.
    assert provider == "amazon_ses" or "message-id" not in api.received[0].lower()


def test_the_campaign_header_wins_over_tags(api, send):
    send({"tags": ["other"], **SALE}, via="mailgun")
    assert_one_tracked_sale(api)


@pytest.mark.parametrize(
    ("provider", "attributes"),
    [
        *((x, TEMPLATE) for x in PROVIDERS),
        *((x, {"merge_data": {TWO[0]: {"name": "B"}}}) for x in ("mailjet", "mailgun")),
        *((x, {"merge_data": {TWO[0]: {"name": "B"}}, **TEMPLATE}) for x in PROVIDERS),
        ("mailgun", {"template_id": "welcome"}),
        ("mailgun", {"esp_extra": {"template": "welcome"}}),
        ("mailjet", {"merge_data": {}}),
        ("postmark", {"merge_metadata": {TWO[0]: {"n": "1"}}}),
    ],
)
def test_what_the_provider_fills_in_is_unchanged_and_not_counted(api, send, provider, attributes):
    send({"to": TWO, **attributes}, EMAIL_BACKEND=f"anymail.backends.{provider}.EmailBackend")
    [direct] = api.received
    assert send({"to": TWO, **attributes, **SALE}, via=provider).get("sent") == 1
    assert (api.received, api.registered) == ([direct], [])


@pytest.mark.parametrize(("opens", "clicks"), [(False, True), (True, False), (False, False)])
def test_a_message_can_switch_tracking_off(api, send, opens, clicks):
    send({"track_opens": opens, "track_clicks": clicks}, via="postmark")
    [text] = api.received
    assert ("/track/open/" in text, "/track/click/" in text) == (opens, clicks)
    assert len(api.registered) == (opens or clicks)


def test_the_client_splits_a_batch_that_recipients_make_too_large(monkeypatch):
    client, bodies = Client("key", base_url="https://links.example"), []
    monkeypatch.setattr(client, "_post", bodies.append)
    people = [f"reader-{number}@reader.example" for number in range(1000)]
    client.register({"message_id": number, "recipient": people} for number in range(100))
    assert max(map(len, bodies)) <= 2 * 1024 * 1024
    listed = [each for body in bodies for each in json.loads(body)["messages"]]
    assert listed == [{"message_id": str(number), "recipient": people} for number in range(100)]


def test_every_recipient_is_registered_with_what_was_tracked(api, send):
    others = {"cc": ["Cé <c@reader.example>"], "bcc": ["d@reader.example", TWO[0]]}
    send({"track_opens": False, **others}, via="postmark")
    [message] = api.registered
    assert (message["recipient"], message["tracking"]) == ([*TWO, "d@reader.example"], "clicks")


@pytest.mark.parametrize(
    "untracked",
    [
        {"extra_headers": {"X-Clickseal-Track": "none", "X-Clickseal-Campaign": "sale"}},
        {"extra_headers": {"X-Clickseal-Track": "mistyped"}},
        {"extra_headers": {"X-Clickseal-Message-Id": "x" * 256}},
        {"merge_data": {}},
    ],
)
def test_untracked_mail_gets_its_preferences_link_and_is_registered(api, send, untracked):
    send({"body": "Choose: {clickseal_preferences}", **untracked}, via="mailjet")
    [text], [message] = api.received, api.registered
    assert EmailLinks("secret", base_url=api.url).preferences_url(message["message_id"]) in text
    assert "/track/" not in text
    assert (message["recipient"], message["tracking"]) == (TWO[:1], "none")
    assert not message.get("campaign")


@pytest.mark.parametrize(
    ("attributes", "tracking"),
    [
        ({"alternatives": []}, "clicks"),
        ({"body": "Hi", "alternatives": [["Hi", "text/html"]]}, "opens"),
    ],
)
def test_mail_is_registered_with_the_tracking_that_it_holds(api, send, attributes, tracking):
    send(attributes, via="postmark")
    assert [message["tracking"] for message in api.registered] == [tracking]


def test_buttons_to_one_page_get_placements(api, send):
    page = '<a href="https://shop.example/p">Buy</a>' * 2
    send({"alternatives": [[page, "text/html"]]}, via="postmark")
    links = re.findall('href="(.*?)"', json.loads(api.received[0])["HtmlBody"])
    signer = EmailLinks("secret", base_url=api.url)
    assert [signer.verify_click(link).pl for link in links] == ["1", "2"]


def test_send_defaults_give_a_tag_and_switch_off_only_the_providers_tracking(api, send):
    defaults = {"SEND_DEFAULTS": {"tags": ["sale"], "track_clicks": False}}
    send({}, via="mailgun", ANYMAIL=api.anymail_settings | defaults)
    assert_one_tracked_sale(api)


@pytest.mark.parametrize("provider", ["mailjet", "postmark"])
@pytest.mark.parametrize("is_ignored", [False, True])
def test_a_rejected_recipient_is_not_counted(api, send, provider, is_ignored):
    anymail = api.anymail_settings | {"IGNORE_RECIPIENT_STATUS": is_ignored}
    send(SALE, {"to": ["nobody@reader.example"]}, via=provider, ANYMAIL=anymail)
    assert_one_tracked_sale(api)


def test_a_message_id_used_for_other_recipients_is_another_message(api, send):
    recipients = [*TWO, "Bea <B@reader.example>", TWO[1]]
    headers = {"Message-ID": "<same@shop.example>"}
    send(*({"to": [to], "extra_headers": headers} for to in recipients), via="mailgun")
    first, second, *again = ids = [each["message_id"] for each in api.registered]
    assert first == "same@shop.example" != second and again == [first, second]
    for message_id, text in zip(ids, api.received, strict=True):
        assert first_click(api, text).message_id == message_id and "<same@shop.example>" in text


def test_only_the_latest_message_ids_are_remembered(monkeypatch):
    monkeypatch.setattr(repeated_ids, "_REMEMBERED", 3)
    for number in range(9):
        repeated_ids.distinct_id(instructions_in([("Message-ID", number)]), TWO, "secret")
    assert [key[1] for key in repeated_ids._first_recipients] == ["6", "7", "8"]


@pytest.mark.parametrize("hosts", [["shop.example"], "other.example, shop.example"])
def test_links_to_listed_hosts_get_utm_tags(api, send, hosts):
    send({"tags": ["sale"]}, via="postmark", CLICKSEAL_UTM_HOSTS=hosts)
    assert "utm_campaign=sale" in first_click(api, api.received[0]).destination.url


@pytest.mark.parametrize("priority", ["medium", "now"])
@pytest.mark.parametrize("order", [(POST_OFFICE, OURS, MAILJET), (OURS, POST_OFFICE, MAILJET)])
def test_post_office_works_in_front_and_behind(api, send, order, priority):
    result = send(
        SALE,
        EMAIL_BACKEND=order[0],
        CLICKSEAL_EMAIL_BACKEND=order[order.index(OURS) + 1],
        POST_OFFICE={
            "BACKENDS": {"default": order[order.index(POST_OFFICE) + 1]},
            "DEFAULT_PRIORITY": priority,
        },
    )
    assert result == {"sent": priority == "now", "dequeued": priority != "now"}
    assert_one_tracked_sale(api)


@pytest.mark.parametrize("wrapped", [OURS, POST_OFFICE, "__main__.HandsBack"])
def test_a_loop_is_stopped_when_mail_is_sent(api, send, wrapped):
    result = send({}, CLICKSEAL_EMAIL_BACKEND=wrapped)
    assert result["error"].startswith(f"{LOOP} {wrapped},")
    assert (result["dequeued"], api.registered) == (0, [])


def assert_refused_at_start(why=f"{LOOP} {POST_OFFICE},", **settings):
    run = subprocess.run(
        command(settings), env=ENVIRONMENT, input="", capture_output=True, text=True
    )
    assert run.returncode == 1
    assert why in run.stderr.splitlines()[-1]


def test_a_loop_is_refused_at_start():
    assert_refused_at_start(
        CLICKSEAL_EMAIL_BACKEND=POST_OFFICE, POST_OFFICE={"BACKENDS": {"default": OURS}}
    )


def test_a_bad_utm_host_is_refused_at_start():
    why = "CLICKSEAL_UTM_HOSTS: a UTM host must look like"
    assert_refused_at_start(why, CLICKSEAL_UTM_HOSTS=["https://shop.example/"])


# MAILERS came with Django 6.1, which `make django6` installs.
if "DJANGO_PYTHON" in os.environ:

    def test_mailers_can_put_post_office_in_front(api, tmp_path):
        tracked = {"BACKEND": OURS, "OPTIONS": {"backend": MAILJET}}
        mailers = {"default": {"BACKEND": POST_OFFICE}, "tracked": tracked}
        with project(
            api, tmp_path, MAILERS=mailers, POST_OFFICE={"DEFAULT_MAILER": "tracked"}
        ) as send:
            assert send(SALE) == {"sent": 0, "dequeued": 1}
        assert_one_tracked_sale(api)

    def test_a_loop_of_mailers_is_refused_at_start():
        looping = {"BACKEND": OURS, "OPTIONS": {"backend": POST_OFFICE}}
        assert_refused_at_start(MAILERS={"default": looping})
