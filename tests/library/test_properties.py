"""What holds for every kind of link."""

import contextlib
import itertools
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import unquote_plus

import pytest
from freezegun import freeze_time
from hypothesis import given, settings
from hypothesis import strategies as st

import clickseal
from clickseal import InvalidLink
from clickseal.ad_proof import Landing
from clickseal.query import decode_leniently, last_segment, query_of, raw_values

# One secret for all, so that only the formats keep the kinds apart.
SECRET, BASE = "one-secret", "https://links.example"
OUT = clickseal.OutboundLinks(SECRET, base_url=BASE)
ADS, PROOFS = clickseal.AdLinks("*", base_url=BASE), clickseal.AdProofs(SECRET)
ONCE = clickseal.SingleUseLinks(SECRET, base_url=BASE)
QUERY = clickseal.EmailLinks(SECRET, base_url=BASE)
TOKENS = clickseal.EmailTokens(SECRET, ["salt"], base_url=BASE)

texts = st.text(max_size=20)
ids = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=20)
ad_ids = ids.filter(lambda text: "&" not in text)
urls = texts.map("https://shop.example/{}".format)


class Kind(NamedTuple):
    inputs: st.SearchStrategy
    sign: Callable
    read: Callable


def sign_ad(ad_id, creative_id):
    click = ADS.verify(ADS.sign("https://shop.example/?a=1", ad_id=ad_id, creative_id=creative_id))
    return Landing(click).with_proof(PROOFS.sign(click.ad_id, click.creative_id), "1.2")


def pick(verify, *names):
    def read(link):
        found = verify(link)
        return tuple(
            found.destination.url if name == "url" else getattr(found, name) for name in names
        )

    return read


def email_kinds(name, signer):
    yield (
        f"{name} pixel",
        Kind(
            st.tuples(ids, ids),
            lambda message, tenant: signer.pixel_url(message, tenant_id=tenant),
            pick(signer.verify_open, "message_id", "tenant_id"),
        ),
    )
    yield (
        f"{name} link",
        Kind(
            st.tuples(ids, ids, urls),
            lambda message, tenant, url: signer.click_url(message, url, tenant_id=tenant),
            pick(signer.verify_click, "message_id", "tenant_id", "url"),
        ),
    )


KINDS = {
    "outbound": Kind(
        st.tuples(urls, texts, texts, texts),
        lambda url, rid, pid, pl: OUT.sign(url, rid=rid, pid=pid, pl=pl),
        pick(OUT.verify, "url", "rid", "pid", "pl"),
    ),
    "ad": Kind(st.tuples(ad_ids, ad_ids), sign_ad, pick(PROOFS.verify, "ad_id", "creative_id")),
    "single-use": Kind(
        st.tuples(st.from_regex(r"[a-z0-9_-]{1,20}", fullmatch=True)),
        ONCE.sign,
        pick(ONCE.verify, "tracking_code"),
    ),
    **dict(email_kinds("query", QUERY)),
    **dict(email_kinds("token", TOKENS)),
}
each_kind = pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)


@each_kind
@given(st.data())
def test_verifying_returns_what_was_signed(kind, data):
    inputs = data.draw(kind.inputs)
    assert kind.read(kind.sign(*inputs)) == inputs


@each_kind
@given(st.data())
def test_a_changed_link_is_refused_or_means_the_same(kind, data):
    inputs = data.draw(kind.inputs)
    link = kind.sign(*inputs)
    at = int(data.draw(st.floats(0, 1)) * len(link))
    changed = link[:at] + data.draw(st.text(max_size=3)) + link[at + data.draw(st.integers(0, 3)) :]
    with contextlib.suppress(InvalidLink):
        assert kind.read(changed) == inputs


MANGLING = [*".,)]>/-_ &?=#%。a0", "%20", "%29", "&amp;", "amp;", "&url=https://evil.example"]
MANGLING += ["&u=https://evil.example", "/SFMyNTY.x.y", "&sig=", "&pid=x"]


@each_kind
@given(st.data())
def test_a_mangled_link_is_refused_or_leads_where_its_signer_said(kind, data):
    inputs, others = data.draw(kind.inputs), data.draw(kind.inputs)
    link, another = kind.sign(*inputs), kind.sign(*others)
    link = link.replace("&", data.draw(st.sampled_from(["&", "&amp;", "&amp;amp;"])))
    pieces = st.sampled_from([*MANGLING, "/" + signature_in(another), another[-50:]])
    with contextlib.suppress(InvalidLink):
        assert kind.read(link + "".join(data.draw(st.lists(pieces, max_size=4)))) in (
            inputs,
            others,
        )


@each_kind
@given(st.data())
def test_tolerance_lets_no_shortened_signature_pass(kind, data):
    link = kind.sign(*data.draw(kind.inputs))
    own, tail = signature_in(link), data.draw(st.text(".,)/ ", max_size=45))
    with pytest.raises(InvalidLink):
        kind.read(link.replace(own, own[: data.draw(st.integers(0, len(own) - 1))] + tail))


def signature_in(link):
    token = last_segment(link).removesuffix(".gif")
    return raw_values(query_of(link)).get("sig") or token.rpartition(".")[2]


@pytest.mark.parametrize(("giver", "taker"), list(itertools.permutations(KINDS, 2)))
@settings(max_examples=10)
@given(st.from_regex(r"[a-z]{1,8}", fullmatch=True))
def test_one_kinds_signature_is_no_use_to_another(giver, taker, word):
    url = f"https://shop.example/{word}"
    inputs = {"outbound": (url, word, word, word), "single-use": (word,)}
    given_link, link = (
        KINDS[name].sign(*inputs.get(name, (word, word, url) if "link" in name else (word, word)))
        for name in (giver, taker)
    )
    own = signature_in(link)
    borrowed = link.replace(own, signature_in(given_link)[: len(own)])
    # A query-form link carries its message's token, which is that message's pixel by design.
    whole = [] if (giver, taker) == ("query link", "query pixel") else [given_link]
    for forged in (borrowed, *whole):
        with pytest.raises(InvalidLink):
            KINDS[taker].read(forged)


PIECES = [
    "?",
    "&",
    "=",
    ".",
    "%",
    "%ff",
    "/",
    "u=",
    "url=",
    "sig=",
    "ts=",
    "ad_id=",
    "SFMyNTY.",
    "\ud800",
]
noise = st.lists(st.sampled_from([*PIECES, "creative_id=", "redirect=", "http://"]) | texts).map(
    "".join
)


@each_kind
@given(noise)
def test_arbitrary_text_raises_only_invalid_link(kind, text):
    with pytest.raises(InvalidLink):
        kind.read(text)


@given(noise)
def test_an_arbitrary_click_tag_is_refused_or_leads_to_an_allowed_host(text):
    links = clickseal.AdLinks(["shop.example"], base_url=BASE)
    with contextlib.suppress(InvalidLink):
        click = links.verify(f"?ad_id=1&creative_id=2&redirect=https://shop.example{text}")
        assert click.destination.host == "shop.example"
        assert Landing(click).with_proof(PROOFS.sign("1", "2"), "c").isascii()


def test_a_proof_expires_after_five_minutes_by_default():
    with freeze_time("2026-03-01") as clock:
        link = sign_ad("1", "2")
        clock.tick(300)
        assert PROOFS.verify(link).ad_id == "1"
        clock.tick(1)
        with pytest.raises(clickseal.ExpiredLink):
            PROOFS.verify(link)
        assert PROOFS.verify(link, ttl_seconds=600).ad_id == "1"


@given(st.text("%+=_ 2Cc3Aa9fF\r\né", max_size=12))
def test_decoding_agrees_with_the_standard_library(text):
    assert decode_leniently(text) == unquote_plus(text)
