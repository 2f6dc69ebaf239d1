"""What Node signs and sends, against the real service."""

import json

import pytest

from tests.node.calls import Call, in_node
from tests.support.deployment import fetch
from tests.support.samples import SECRETS, SHOP
from tests.support.waiting import eventually

AWKWARD_URL = "https://faß.example/e\u0301 🎁?q=1+2&x=%20"
ITS_LOCATION = "https://xn--fa-hia.example/e%CC%81%20%F0%9F%8E%81?q=1+2&x=%20"


@pytest.fixture
def deployment(node, deploy, new_database):
    deployment = deploy(new_database())
    deployment.start_web()
    return deployment


def test_links_signed_by_node_lead_on_and_are_recorded(node, deployment, service):
    def signing(signer, setting, method, *args, **options):
        return Call(signer, SECRETS[setting], {"base_url": deployment.url}, method, args, options)

    email = ("EmailLinks", "TRACKING_SECRET")
    calls = [
        signing("OutboundLinks", "OUTBOUND_LINK_SECRET", "sign", AWKWARD_URL, rid="a&b 🎁", pid=7),
        signing("SingleUseLinks", "SIGNING_SECRET_KEY", "sign", "offer"),
        signing(*email, "click_url", "ação", AWKWARD_URL, tenant_id="acme"),
        signing(*email, "pixel_url", "ação", tenant_id="acme"),
        signing(*email, "preferences_url", "ação", tenant_id="acme"),
    ]
    outbound, once, click, pixel, preferences = (each["value"] for each in in_node(node, calls))
    assert deployment.admin("PUT", "/api/admin/links/offer", {"destination": SHOP}).ok

    assert fetch(outbound).headers["Location"] == fetch(click).headers["Location"] == ITS_LOCATION
    assert fetch(once).headers["Location"] == SHOP
    assert fetch(once).status_code == 403
    assert fetch(pixel).headers["Content-Type"] == "image/gif"
    assert fetch(preferences).status_code == 200

    def events_by_kind():
        """`service` reads the same Redis, and stands in for a worker."""
        events = {each.kind: each for each in service.events()}
        return "email_open" in events and events

    events = eventually(events_by_kind)
    assert (events["outbound_click"].rid, events["outbound_click"].pid) == ("a&b 🎁", "7")
    for kind in ("email_open", "email_click"):
        assert (events[kind].message_id, events[kind].tenant_id) == ("ação", "acme")


def test_node_verifies_the_proof_of_a_real_ad_click(node, service):
    tag = service.signers.ad_links.sign(SHOP, ad_id="verão 26", creative_id="x=y")
    landing = service.get(tag).headers["Location"]
    call = Call("AdProofs", SECRETS["SIG_SECRET"], {}, "verify", [landing], {})
    proof = in_node(node, [call])[0]["value"]
    assert (proof["ad_id"], proof["creative_id"]) == ("verão 26", "x=y")


def test_the_client_registers_has_mail_rewritten_and_says_why_it_could_not(node, deployment):
    key = deployment.admin("POST", "/api/admin/keys", {"name": "node", "scope": "send"}).json()
    printed = json.loads(node("use-client.mjs", BASE_URL=deployment.url, CLICKSEAL_KEY=key["key"]))

    campaigns = deployment.admin("GET", "/api/v1/campaigns").json()["campaigns"]
    assert {each["campaign"]: each["sent"] for each in campaigns} == {"sale": 1001, "receipt": 1}

    tracked = printed["tracked"]
    link = deployment.signers.email_links.click_url(
        5000, "https://shop.example/a", tenant_id="acme"
    )
    assert (tracked["messageId"], tracked["html"]) == ("5000", None)
    assert tracked["text"] == f"See {link} and https://shop.example/b"
    assert tracked["links"] == [{"url": "https://shop.example/a", "trackedUrl": link}]

    wrong_key, misspelt = printed["refusals"]
    assert wrong_key.startswith("ServiceError: the service answered 401")
    assert misspelt.startswith("ServiceError: the service answered 400") and "campain" in misspelt
