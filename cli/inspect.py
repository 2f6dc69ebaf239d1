"""`clickseal inspect`: what a link holds, and whether the service would accept it."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from urllib.parse import urlsplit

import click
from msgspec.structs import asdict
from redis import RedisError

from cli.stored_codes import StoredCodes
from clickseal import ClicksealError, Destination, ExpiredLink, InvalidLink
from clickseal.query import decode_leniently, last_segment, query_of, raw_values
from clickseal.single_use import TRACKING_CODE
from shared import timestamps
from shared.config.advice import default_country_note
from shared.config.environment import load_settings
from shared.config.settings import Settings
from shared.config.signers import Signers, SwitchedOff
from shared.links import nonces
from shared.redis.client import connect_redis

Facts = dict[str, object]
Reader = Callable[[Settings, str, Facts], None]
"""Adds what it learns of a link to the facts, and raises `InvalidLink` on finding a fault."""


@click.command()
@click.argument("url")
def inspect(url: str) -> None:
    """Say what a link holds, and why it is or isn't valid. Spends nothing."""
    link = url.strip()
    address = re.sub(r"/[\W_]*$", "", re.split("[?#]", link)[0])
    kinds = (each for each in _KINDS if re.search(each[0], address))
    _, kind, read = next(kinds, ("", "ad landing page", _proof))
    facts: Facts = {"kind": kind}
    try:
        read(load_settings([]), link, facts)
        facts["valid"] = "yes"
    except InvalidLink as error:
        if len(facts) == 1:
            claimed = raw_values(query_of(link)).items()
            facts |= {
                f"{name} (unverified)": decode_leniently(text)
                for name, text in reversed(claimed)
                if text
            }
        facts["valid"] = f"no: {error}"
    if "&amp;" in url:
        facts["note"] = "each &amp; was read as &, as the service does."
    for name, value in facts.items():
        text = value.location if isinstance(value, Destination) else str(value)
        text = " ".join(value) if isinstance(value, tuple) else text
        if text:
            line = f"{name}: {text}"
            click.echo(line if line.isprintable() else ascii(line)[1:-1])
    if facts["valid"] != "yes":
        raise click.exceptions.Exit(1)


def _outbound(settings: Settings, link: str, facts: Facts) -> None:
    facts |= asdict(Signers(settings).require_outbound().verify(link))


def _ad_click(settings: Settings, link: str, facts: Facts) -> None:
    facts |= asdict(Signers(settings).ad_links.verify(link))
    facts["countries"] = default_country_note(settings)


def _proof(settings: Settings, link: str, facts: Facts) -> None:
    if not {"ad_id", "ts", "sig"} <= raw_values(query_of(link)).keys():
        raise ClicksealError(
            "that is not one of this service's links. Give the whole URL, in quotes."
        )
    if not (proofs := Signers(settings).ad_proofs(urlsplit(link).hostname or "")):
        raise SwitchedOff("SIG_SECRET")
    facts |= asdict(proofs.verify(link))


def _email(form: str, is_pixel: bool, settings: Settings, link: str, facts: Facts) -> None:
    signer = Signers(settings).require_email(form)
    facts |= asdict(signer.verify_open(link) if is_pixel else signer.verify_click(link))


def _preferences(form: str, settings: Settings, link: str, facts: Facts) -> None:
    facts |= asdict(Signers(settings).require_email(form).verify_preferences(link))


def _single_use(settings: Settings, link: str, facts: Facts) -> None:
    codes = StoredCodes(settings)
    signing, code = codes.signing(), last_segment(link)
    signed = None
    if not TRACKING_CODE.fullmatch(code):
        signed = signing.require_links().verify(link)
        code = signed.tracking_code
        facts["signed at"] = timestamps.from_ms(signed.timestamp)
    elif not signing.allow_legacy:
        raise InvalidLink("it is a bare code, and legacy codes are off")
    facts |= {"tracking_code": code, "destination": codes.destination_of(code) or ""}
    if codes.is_unknown(code):
        raise InvalidLink("the code has no destination")
    if signed and signed.expired:
        raise ExpiredLink("it has expired; it still redirects, but is not counted")
    if signed:
        facts |= {"seconds left": signed.remaining_ms // 1000, "used": "unknown, without Redis"}
        with suppress(RedisError):
            if settings.redis_url:
                is_spent = nonces.is_spent(connect_redis(settings.redis_url), signed.nonce)
                facts["used"] = "yes" if is_spent else "no"
        if facts["used"] == "yes":
            raise InvalidLink("it has been used")


_KINDS: list[tuple[str, str, Reader]] = [
    (r"/api/v1/track/open/[^/]*$", "email pixel", partial(_email, "query", True)),
    (r"/api/v1/track/click/[^/]*$", "email link", partial(_email, "query", False)),
    (
        r"/preferences/SFMyNTY\.g[^/]*$",
        "preferences link, token form",
        partial(_preferences, "token"),
    ),
    (r"/preferences/[\w-]+\.[\w-]+\.[^/]*$", "preferences link", partial(_preferences, "query")),
    (r"/out$", "outbound link", _outbound),
    (r"/click$", "ad click", _ad_click),
    (r"/o/[^/]*$", "email pixel, token form", partial(_email, "token", True)),
    (r"/c/SFMyNTY\.[^/]*$", "email link, token form", partial(_email, "token", False)),
    (r"/c/[^/]*$", "single-use link", _single_use),
]
