"""The proof that an ad click passed through the service, added to the advertiser's URL."""

import re
import secrets
from collections.abc import Mapping

from msgspec import Struct

from clickseal.ad_click import AdClick, check_ids, names_in
from clickseal.errors import ExpiredLink, InvalidInput, InvalidLink
from clickseal.inputs import Label, label
from clickseal.query import decode_leniently, encode_component, query_of, raw_values
from clickseal.signing import CLOCK_SKEW_MS, Keyring, now_ms

_FIELDS = ("ad_id", "creative_id", "ts", "nonce", "sig")
_TIMESTAMP = re.compile(r"0|[1-9][0-9]{0,15}")


class AdProof(Struct, frozen=True, gc=False):
    ad_id: str
    creative_id: str
    ts: int
    nonce: str
    sig: str


class AdProofs:
    """Signs proofs for the service, and verifies them for advertisers."""

    def __init__(self, secret: str) -> None:
        self._keys = Keyring([secret])

    def sign(
        self, ad_id: Label, creative_id: Label, *, ts: int | None = None, nonce: Label = None
    ) -> AdProof:
        ad_id, creative_id = label("ad_id", ad_id), label("creative_id", creative_id)
        check_ids(ad_id, creative_id, InvalidInput)
        ts = now_ms() if ts is None else ts
        nonce = label("nonce", nonce) or secrets.token_hex(16)
        sig = self._keys.sign(_canonical(ad_id, creative_id, nonce, str(ts)))
        return AdProof(ad_id, creative_id, ts, nonce, sig)

    def verify(self, landing: str | Mapping[str, Label], *, ttl_seconds: float = 300) -> AdProof:
        """The proof in a landing URL, or in its decoded query parameters."""
        if not hasattr(landing, "get"):
            raw = raw_values(query_of(landing))
            landing = {name: decode_leniently(raw.get(name, "")) for name in _FIELDS}
        ad_id, creative_id, ts, nonce, sig = (label(name, landing.get(name)) for name in _FIELDS)
        check_ids(ad_id, creative_id, InvalidLink)
        if not _TIMESTAMP.fullmatch(ts):
            raise InvalidLink("ts must be a time in milliseconds")
        self._keys.verify(_canonical(ad_id, creative_id, nonce, ts), sig)
        age_ms = now_ms() - int(ts)
        if age_ms < -CLOCK_SKEW_MS:
            raise InvalidLink("the proof is dated in the future")
        if age_ms > ttl_seconds * 1000:
            raise ExpiredLink("the proof has expired")
        return AdProof(ad_id, creative_id, int(ts), nonce, sig)


def landing_url(click: AdClick, proof: AdProof | None = None, cid: str = "") -> str:
    """The destination, with the platform's ids and any proof after its own query."""
    location = click.destination.location
    added = _added(click, proof, cid) if proof else {}
    if not added and not click.platform_ids:
        return location
    address, hash_sign, fragment = location.partition("#")
    address, _, query = address.partition("?")
    own = query.split("&") if query else []
    pairs = [pair for pair in own if decode_leniently(pair.partition("=")[0]) not in added]
    pairs += [*click.platform_ids, *(f"{name}={value}" for name, value in added.items())]
    return f"{address}?{'&'.join(pairs)}{hash_sign}{fragment}"


def replaced_names(click: AdClick) -> list[str]:
    """The destination's own parameters that a proof would take the place of."""
    added = _added(click, AdProof("", "", 0, "", ""), "")
    return sorted(names_in(click.destination.location) & added.keys())


def _added(click: AdClick, proof: AdProof, cid: str) -> dict[str, str]:
    location = click.destination.location
    has_own_cid = "?" in location and "cid" in names_in(location)
    added = {
        "ad_id": encode_component(proof.ad_id),
        "creative_id": encode_component(proof.creative_id),
        "ts": str(proof.ts),
        "nonce": proof.nonce,
        "sig": proof.sig,
        "clickseal_cid" if has_own_cid else "cid": encode_component(cid),
    }
    return added | {"dsp": encode_component(click.dsp)} if click.dsp else added


def _canonical(ad_id: str, creative_id: str, nonce: str, ts: str) -> str:
    return f"ad_id={ad_id}&creative_id={creative_id}&nonce={nonce}&ts={ts}"
