"""Wire formats, pinned. Links in mail outlive every release."""

from datetime import UTC, datetime

import pytest
from ada_url import normalize_url
from freezegun import freeze_time

import clickseal
from tests.support.samples import VECTORS

SECRET, BASE = VECTORS["secret"], "https://links.example"


def frozen_at(ms):
    return freeze_time(datetime.fromtimestamp(ms / 1000, UTC))


@pytest.mark.parametrize("vector", VECTORS["out"])
def test_outbound(vector):
    links = clickseal.OutboundLinks(SECRET, base_url=BASE)
    labels = {name: vector.get(name, "") for name in ("rid", "pid", "pl")}
    assert links.sign(vector["u"], **labels) == BASE + vector["path"]
    link = links.verify(vector["path"])
    assert normalize_url(link.destination.location) == vector["reaches"]
    assert (link.rid, link.pid, link.pl) == tuple(labels.values())


@pytest.mark.parametrize("vector", VECTORS["click"])
def test_ad_proof(vector):
    proofs, ts = clickseal.AdProofs(SECRET), int(vector["ts"])
    proof = proofs.sign(vector["ad_id"], vector["creative_id"], ts=ts, nonce=vector["nonce"])
    assert proof.sig == vector["sig"]
    with frozen_at(ts):
        assert proofs.verify(vector) == proof


@pytest.mark.parametrize("vector", VECTORS["link"])
def test_single_use(vector):
    links = clickseal.SingleUseLinks(SECRET, base_url=BASE)
    link = links.sign(vector["tracking_code"], timestamp=vector["timestamp"], nonce=vector["nonce"])
    assert link == f"{BASE}/c/{vector['token']}"
    assert links.verify(link).tracking_code == vector["tracking_code"]


@pytest.mark.parametrize("vector", VECTORS["token"])
def test_email_token(vector):
    signer = clickseal.EmailTokens(SECRET, [vector["salt"]], base_url=BASE)
    verifier = clickseal.EmailTokens(SECRET, ["q2-2026", "q1-2026"], base_url=BASE)
    message_id, tenant = vector["delivery_id"], vector["tenant_id"]
    tokens = [vector["token"], vector["token_otp25"]]
    with frozen_at(vector["signed_at_ms"]):
        if vector["kind"] == "open":
            assert signer.pixel_url(message_id, tenant_id=tenant) == f"{BASE}/o/{tokens[0]}.gif"
            found = [verifier.verify_open(token) for token in tokens]
        else:
            link = signer.click_url(message_id, vector["url"], tenant_id=tenant)
            assert link == f"{BASE}/c/{tokens[0]}"
            found = [verifier.verify_click(token) for token in tokens]
            assert {each.destination.url for each in found} == {vector["url"]}
    assert {(each.message_id, each.tenant_id) for each in found} == {(message_id, tenant)}


def test_email_query_form():
    token = "bTE.YWNtZQ.569d7cf76b3d41b7426fb1a8107a9dec"
    sig = "de0881159a8b620aac16163f18aa4970"
    assert clickseal.sign_message_id("m1", SECRET, tenant_id="acme") == token
    assert clickseal.sign_click("m1", "https://shop.example/", SECRET, tenant_id="acme") == sig
    link = f"{BASE}/api/v1/track/click/{token}?url=https%3A%2F%2Fshop.example%2F&sig={sig}"
    click = clickseal.EmailLinks(SECRET, base_url=BASE).verify_click(link)
    assert (click.message_id, click.tenant_id) == ("m1", "acme")
