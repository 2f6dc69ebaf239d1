"""DJANGO_PYTHON names another interpreter to run the project with, such as one with Django 6."""

import html
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.mail import EmailMultiAlternatives

import clickseal
from tests.support.deployment import clean_environment
from tests.support.mail import parts
from tests.support.samples import SECRETS, SHOP
from tests.support.waiting import eventually

PYTHON = os.environ.get("DJANGO_PYTHON", sys.executable)
BACKENDS = "django.core.mail.backends"


def has_mailers():
    """Django 6.1's way to set backends up."""
    check = [PYTHON, "-c", "from django.core.mail import mailers"]
    return subprocess.run(check, capture_output=True).returncode == 0


def run_shop(deployment, **settings):
    settings = {"CLICKSEAL_BASE_URL": deployment.url} | settings
    run = subprocess.run(
        [PYTHON, "-P", Path(__file__).with_name("django_shop.py"), json.dumps(settings)],
        env=clean_environment(SECRETS),
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout), run.stderr


def assert_tracked_as_sent(deployment, shop, arrived):
    for original, data in zip(shop["originals"], arrived, strict=True):
        assert parts(data, deployment.signers.email_links) == parts(original.encode())
        assert b"X-Clickseal" not in data
    assert [str(parts(data)).count("/api/v1/track/") for data in arrived] == [3, 2, 0]


def sent_by_campaign(deployment):
    found = deployment.admin("GET", "/api/v1/campaigns").json()["campaigns"]
    return {each["campaign"]: each["sent"] for each in found}


@pytest.mark.parametrize("form", ["EMAIL_BACKEND", *["MAILERS"] * has_mailers()])
def test_a_project_sends_by_smtp_with_settings_alone(deploy, mail_server, form):
    deployment, server = deploy(), mail_server()
    deployment.start_web()
    key = deployment.admin("POST", "/api/admin/keys", {"name": "n", "scope": "send"}).json()["key"]
    settings = {"EMAIL_BACKEND": "clickseal.django.EmailBackend", "EMAIL_HOST": "127.0.0.1"}
    settings["EMAIL_PORT"] = server.port
    if form == "MAILERS":
        options = {"host": "127.0.0.1", "port": server.port}
        settings = {form: {"default": {"BACKEND": settings["EMAIL_BACKEND"], "OPTIONS": options}}}
    shop, logged = run_shop(deployment, CLICKSEAL_KEY=key, **settings)
    assert (shop["sent"], logged) == (
        3,
        "WARNING:clickseal:out_url made no link: the destination must start with http:// or https://\n",
    )
    assert_tracked_as_sent(deployment, shop, [each.content for each in server.received])
    assert sent_by_campaign(deployment) == {"sale": 2}
    assert not {"falcon", "redis", "requests", "shared"} & set(shop["modules"])

    link = html.unescape(shop["pages"][0].split('"')[1])
    assert deployment.signers.outbound.verify(link).pid == "12345"
    assert shop["pages"][1] == '<a href="">'


def test_a_project_can_be_one_tenant(deploy):
    deployment, new = deploy(), {"name": "n", "scope": "send", "tenant_id": "acme"}
    deployment.start_web()
    run_shop(
        deployment,
        CLICKSEAL_KEY=deployment.admin("POST", "/api/admin/keys", new).json()["key"],
        CLICKSEAL_TENANT_ID="acme",
        EMAIL_BACKEND="clickseal.django.EmailBackend",
        CLICKSEAL_EMAIL_BACKEND=f"{BACKENDS}.locmem.EmailBackend",
    )
    messages = deployment.admin("GET", "/api/v1/messages").json()["messages"]
    assert [each["tenant_id"] for each in messages] == ["acme"] * 3


def test_without_the_service_mail_is_still_sent_and_tracked(deploy):
    deployment = deploy()
    shop, logged = run_shop(
        deployment,
        CLICKSEAL_KEY="csk_secret",
        EMAIL_BACKEND="clickseal.django.EmailBackend",
        CLICKSEAL_EMAIL_BACKEND=f"{BACKENDS}.locmem.EmailBackend",
    )
    assert_tracked_as_sent(deployment, shop, [each.encode() for each in shop["outbox"][:3]])
    assert "were sent and tracked, but not registered: the service could not be reached" in logged
    assert "csk_secret" not in logged


def test_a_slow_send_registers_its_first_messages_before_it_ends(deploy):
    deployment = deploy()
    deployment.start_web()
    run_shop(
        deployment,
        CLICKSEAL_KEY=SECRETS["ADMIN_TOKEN"],
        EMAIL_BACKEND="clickseal.django.EmailBackend",
        CLICKSEAL_EMAIL_BACKEND="__main__.SlowAndThenKilled",
    )
    assert sent_by_campaign(deployment) == {"sale": 2}


@pytest.mark.long
def test_a_project_sends_through_the_relay(deploy, mail_server):
    deployment, server = deploy(), mail_server()
    deployment.start_web()
    deployment.start_worker("--role", "store")
    relay = deployment.start_relay(server.url)
    shop, _ = run_shop(deployment, EMAIL_HOST="127.0.0.1", EMAIL_PORT=relay.port)
    assert_tracked_as_sent(deployment, shop, [each.content for each in server.received])
    eventually(lambda: sent_by_campaign(deployment) == {"sale": 2})


def test_rewrite_email_takes_djangos_message():
    signer = clickseal.EmailLinks("secret", base_url="https://links.example")
    message = EmailMultiAlternatives(
        "Hi", SHOP, "a@shop.example", alternatives=[("<p>", "text/html")]
    )
    tracked = clickseal.rewrite_email(signer, 1, message)
    assert signer.verify_click(tracked.body).destination.url == message.body == SHOP
    assert "/track/open/" in tracked.alternatives[0].content


def test_the_client_registers_in_batches_and_says_why_it_could_not(deploy):
    deployment = deploy()
    deployment.start_web()
    client = clickseal.Client(SECRETS["ADMIN_TOKEN"], base_url=deployment.url)
    client.register({"message_id": n, "campaign": "sale", "tenant_id": None} for n in range(1500))
    assert sent_by_campaign(deployment) == {"sale": 1500}
    with pytest.raises(clickseal.ServiceError, match="answered 401"):
        clickseal.Client("wrong", base_url=deployment.url).register([{"message_id": 1}])
