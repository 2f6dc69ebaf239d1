"""Given the same input, the two libraries give the same link, the same fields or the same error."""

from collections import Counter
from datetime import UTC, datetime
from urllib.parse import urlencode

import pytest
from freezegun import freeze_time

from tests.node.awkward import Awkward
from tests.node.calls import Call, in_node, in_python
from tests.support.samples import VECTORS

pytestmark = pytest.mark.slow

SEED, EXAMPLES = 1, 300
NOW = datetime(2026, 6, 1, tzinfo=UTC)
NOW_MS = int(NOW.timestamp()) * 1000
# On each side of the clock skew that is allowed, and of the 5 minutes that a link lasts.
TIMES = [NOW_MS + offset for offset in (0, 60_000, 60_001, -300_000, -300_001)]
BASE = "https://links.example"
BASE_URLS = [f"{BASE}/go//", "HTTP://Faß.example:80", f"{BASE}/?", "https://a@b.example", "b", None]


def outbound(draw):
    return [draw.url()], {name: draw.label() for name in ("rid", "pid", "pl")}


def single_use(draw):
    code = draw.choice(["offer", "A-b_c~9", 12, "x" * 128, "SFMyNTYx"])
    code = draw.rarely([draw.label(), "x" * 129, "SFMyNTY", "a.b", "offer\n", "é"], code)
    timestamp = draw.rarely([0, -1, 1.5, 10**15 - 1, 10**15], draw.choice(TIMES))
    nonce = draw.rarely(["-_" * 16, "n" * 31, "n" * 33, "٣" * 32], draw.randbytes(16).hex())
    return [code], {"timestamp": timestamp, "nonce": nonce}


def message(draw):
    return [draw.label()], {"tenant_id": draw.choice([None, draw.label()])}


def email_click(draw):
    args, options = message(draw)
    return [*args, draw.url()], options | {"pl": draw.choice([None, draw.label()])}


def ad_proof(draw):
    return [draw.label(), draw.label()], {"ts": draw.choice(TIMES), "nonce": draw.text()}


KINDS = [
    ("OutboundLinks", "sign", "verify", outbound),
    ("SingleUseLinks", "sign", "verify", single_use),
    ("EmailLinks", "pixel_url", "verify_open", message),
    ("EmailLinks", "click_url", "verify_click", email_click),
    ("EmailLinks", "preferences_url", "verify_preferences", message),
    ("AdProofs", "sign", "verify", ad_proof),
]


def agreed_outcomes(node, calls):
    with freeze_time(NOW):
        outcomes = [in_python(call) for call in calls]
    for call, python, javascript in zip(calls, outcomes, in_node(node, calls, NOW_MS), strict=True):
        assert javascript == python, ascii(call)
    return outcomes


def verifying_calls(draw, signing, method, signed):
    """The link as it is, then damaged, then after each of two changes of the secret."""
    is_proof = signing.signer == "AdProofs"
    link = f"/offer?{urlencode(signed, errors='replace')}" if is_proof else signed
    intact = signing._replace(method=method, args=[link], options={})
    yield intact
    yield from (intact._replace(args=[draw.damaged(link)]) for _ in range(3))
    yield intact._replace(secret="another")
    if is_proof:
        yield intact._replace(args=[signed], options={"ttl_seconds": draw.choice([0, 300.5])})
    else:
        previous = draw.choice([signing.secret, ["", "older", signing.secret]])
        yield intact._replace(secret="another", settings=signing.settings | {"previous": previous})


@pytest.mark.parametrize(("signer", "sign", "verify", "arguments"), KINDS)
def test_each_verifies_what_the_other_signs(node, signer, sign, verify, arguments):
    draw, signing = Awkward(SEED), []
    for _ in range(EXAMPLES):
        settings = {} if signer == "AdProofs" else {"base_url": draw.rarely(BASE_URLS, BASE)}
        secret = draw.rarely(["", None, 12, "long" * 40], draw.text())
        signing.append(Call(signer, secret, settings, sign, *arguments(draw)))

    # The two sign alike, so each link from here on is both Python's and Node's.
    signed = agreed_outcomes(node, signing)
    verifying = [
        each
        for call, outcome in zip(signing, signed, strict=True)
        if "value" in outcome
        for each in verifying_calls(draw, call, verify, outcome["value"])
    ]
    verified = agreed_outcomes(node, verifying)

    seen = Counter(outcome.get("error", "verified") for outcome in verified)
    seen.update(outcome.get("error", "signed") for outcome in signed)
    assert min(seen[x] for x in ("signed", "InvalidInput", "verified", "InvalidLink")) > 40


def test_the_limits_on_length_are_the_same_to_the_character(node):
    def signing(signer, method, *args, **options):
        return Call(signer, "secret", {"base_url": BASE}, method, args, options)

    url = "https://shop.example/"
    for calls in (
        [signing("OutboundLinks", "sign", url + "x" * n) for n in range(4060, 4075)],
        [signing("OutboundLinks", "sign", url, pl="x" * n) for n in range(7880, 7900)],
        [signing("EmailLinks", "click_url", "m", url + "x" * n) for n in range(7830, 7850)],
    ):
        longest_last = agreed_outcomes(node, calls)
        assert "value" in longest_last[0] and longest_last[-1] == {"error": "InvalidInput"}


@pytest.mark.parametrize("vector", VECTORS["email"])
def test_both_sign_the_email_vectors(node, vector):
    options = {"tenant_id": vector["tenant_id"]}
    message_id, settings = vector["message_id"], {"base_url": BASE}
    pixel = Call("EmailLinks", VECTORS["secret"], settings, "pixel_url", [message_id], options)
    click = pixel._replace(method="click_url", args=[message_id, vector["url"]])
    expected = [{"value": BASE + vector[name]} for name in ("pixel", "click")]
    assert agreed_outcomes(node, [pixel, click]) == expected
