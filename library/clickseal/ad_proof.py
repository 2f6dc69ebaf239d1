"""The proof that an ad click passed through the service, added to the advertiser's URL."""

import re
import secrets
from collections.abc import Mapping

from msgspec import Struct

from clickseal.ad_click import AdClick, check_ids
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
        if ts is None:
            ts = now_ms()
        elif not _TIMESTAMP.fullmatch(str(ts)):
            raise InvalidInput("ts must be a time in milliseconds")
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
        if not age_ms <= ttl_seconds * 1000:  # Also if the lifetime is NaN.
            raise ExpiredLink("the proof has expired")
        return AdProof(ad_id, creative_id, int(ts), nonce, sig)


class Landing:
    """Builds an ad's landing URL: the destination, then the platform's ids, then any proof."""

    def __init__(self, click: AdClick, location: str = "") -> None:
        """`location`, if given, replaces the click's destination URL."""
        location = location or click.destination.location
        rest, hash_sign, fragment = location.partition("#")
        address, _, query = rest.partition("?")
        own = [(decode_leniently(x.partition("=")[0]), x) for x in query.split("&") if query]
        names = {name for name, _ in own}
        self._cid_name = "clickseal_cid" if "cid" in names else "cid"
        self.replaced_names = names & {*_FIELDS, self._cid_name, *(["dsp"] if click.dsp else [])}
        """The destination's own parameters that a proof takes the place of."""

        ids = [f"ad_id={encode_component(click.ad_id)}"]
        ids += [f"creative_id={encode_component(click.creative_id)}"]
        kept = [pair for name, pair in own if name not in self.replaced_names]
        self._head = f"{address}?{'&'.join([*kept, *click.platform_ids, *ids])}"
        dsp = f"&dsp={encode_component(click.dsp)}" if click.dsp else ""
        self._tail = f"{dsp}{hash_sign}{fragment}"
        self.without_proof = location
        if click.platform_ids:
            pairs = [*(pair for _, pair in own), *click.platform_ids]
            self.without_proof = f"{address}?{'&'.join(pairs)}{hash_sign}{fragment}"

    def with_proof(self, proof: AdProof, cid: str) -> str:
        signed = f"ts={proof.ts}&nonce={proof.nonce}&sig={proof.sig}"
        return f"{self._head}&{signed}&{self._cid_name}={encode_component(cid)}{self._tail}"


def _canonical(ad_id: str, creative_id: str, nonce: str, ts: str) -> str:
    return f"ad_id={ad_id}&creative_id={creative_id}&nonce={nonce}&ts={ts}"
