"""Ids as an application's database holds them."""

import pickle
from collections import namedtuple
from contextlib import closing
from dataclasses import dataclass
from enum import Enum
from types import SimpleNamespace
from uuid import UUID

import pytest
from freezegun import freeze_time

import clickseal
from tests.support.receivers import Receiver

BASE, URL = "https://links.example", "https://shop.example/"
OUT = clickseal.OutboundLinks("secret", base_url=BASE)
ADS, PROOFS = clickseal.AdLinks("*", base_url=BASE), clickseal.AdProofs("secret")
ONCE = clickseal.SingleUseLinks("secret", base_url=BASE)
QUERY = clickseal.EmailLinks("secret", base_url=BASE)
TOKENS = clickseal.EmailTokens("secret", "salt", base_url=BASE)
Placement = Enum("Placement", {"CARD": "card"}, type=str)

CALLS = {
    "outbound": lambda x: OUT.sign(URL, rid=x, pid=x, pl=x),
    "offers": lambda x: OUT.add_out_urls([{"url": URL}], pl=x),
    "ad": lambda x: ADS.sign(URL, ad_id=x, creative_id=x, dsp=x, cid=x),
    "proof": lambda x: PROOFS.sign(x, x, nonce=x),
    "single-use": lambda x: ONCE.sign(x, nonce="n" * 32),
    "query pixel": lambda x: QUERY.pixel_url(x, tenant_id=x),
    "query link": lambda x: QUERY.click_url(x, URL, tenant_id=x),
    "token pixel": lambda x: TOKENS.pixel_url(x, tenant_id=x),
    "token link": lambda x: TOKENS.click_url(x, URL, tenant_id=x),
    "sign_message_id": lambda x: clickseal.sign_message_id(x, "secret", tenant_id=x),
    "sign_click": lambda x: clickseal.sign_click(x, URL, "secret", tenant_id=x),
    "rewrite": lambda x: clickseal.rewrite(QUERY, x, text=URL, tenant_id=x),
    "rewrite_many": lambda x: list(clickseal.rewrite_many(QUERY, [x], text=URL, tenant_id=x)),
    "rewrite_email": lambda x: clickseal.rewrite_email(QUERY, x, b"To: x\n\n" + URL.encode()),
}
each_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


@each_call
def test_an_int_or_a_uuid_is_taken_as_its_text(call):
    texts = {12: "12", 0: "0", UUID(int=7): str(UUID(int=7)), Placement.CARD: "card"}
    with freeze_time("2026-03-01"):
        assert list(map(call, texts)) == list(map(call, texts.values()))


@each_call
@pytest.mark.parametrize("value", [1.5, True, b"x", ["x"], object()], ids=type)
def test_any_other_type_is_named(call, value):
    with pytest.raises(clickseal.InvalidInput, match=f"not {type(value).__name__}"):
        call(value)


def test_none_is_absent():
    assert OUT.sign(URL, rid=None, pid=None, pl=None) == OUT.sign(URL)
    assert ADS.sign(URL, ad_id=1, creative_id=2, dsp=None, cid=None).endswith("example%2F")
    assert QUERY.pixel_url("m", tenant_id=None) == QUERY.pixel_url("m")
    for needs_one in ("ad", "proof", "single-use", "query link", "token pixel", "rewrite"):
        with pytest.raises(clickseal.InvalidInput):
            CALLS[needs_one](None)


@pytest.mark.parametrize("value", [None, 12, b"https://shop.example/"])
def test_what_must_be_text_says_so(value):
    for mistake in (
        lambda: OUT.sign(value),
        lambda: TOKENS.click_url("m", value),
        lambda: clickseal.OutboundLinks("secret", base_url=value),
        lambda: clickseal.AdLinks([value], base_url=BASE),
        lambda: clickseal.EmailTokens(value, "salt", base_url=BASE),
        lambda: clickseal.AdProofs([value]),
        lambda: clickseal.rewrite(QUERY, "m", html=[value]),
        lambda: clickseal.rewrite_email(QUERY, "m", [value]),
        lambda: OUT.add_out_urls([value]),
    ):
        with pytest.raises(clickseal.InvalidInput):
            mistake()
    for verify in (OUT.verify, ADS.verify, PROOFS.verify, ONCE.verify, QUERY.verify_open):
        with pytest.raises(clickseal.InvalidLink):
            verify(value)


@dataclass(frozen=True, slots=True)
class Offer:
    url: str
    pid: int

    @property
    def rid(self):
        return "shop"


Row = namedtuple("Row", "url pid rid")


@pytest.mark.parametrize(
    "offer", [Offer(URL, 7), Row(URL, 7, "shop"), SimpleNamespace(url=URL, pid=7, rid="shop")]
)
def test_an_offer_may_be_an_object(offer):
    (row,) = pickle.loads(pickle.dumps(OUT.add_out_urls([offer])))
    assert row.out_url == row["out_url"] == OUT.sign(URL, rid="shop", pid="7")
    assert (row["pid"], row.rid) == (7, "shop")
    assert not hasattr(offer, "out_url")


@pytest.mark.parametrize("ts", [1.5, -1, True, 10**16])
def test_a_proof_that_could_never_be_verified_is_not_signed(ts):
    with pytest.raises(clickseal.InvalidInput, match="milliseconds"):
        PROOFS.sign("a", "c", ts=ts)


def test_a_lifetime_that_is_not_a_number_keeps_no_proof_alive():
    proof = PROOFS.sign("a", "c", ts=1)
    landing = {name: getattr(proof, name) for name in proof.__struct_fields__}
    with pytest.raises(clickseal.ExpiredLink):
        PROOFS.verify(landing, ttl_seconds=float("nan"))


def test_the_client_follows_no_redirect():
    receiver = Receiver()
    receiver.status, receiver.read = 302, lambda *_: None
    client = clickseal.Client("key", base_url=receiver.url)
    with closing(receiver), pytest.raises(clickseal.ServiceError, match="302: check base_url"):
        client.register([{"message_id": "m1"}])
