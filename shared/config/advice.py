"""Settings that are valid, but probably not what was meant."""

import re
from collections.abc import Iterator
from itertools import combinations
from urllib.parse import parse_qs, urlsplit

from clickseal.ad_click import AdClick
from clickseal.ad_proof import Landing
from shared.config.conversions import SHORTEST_SECRET
from shared.config.environment import misspelt_names
from shared.config.settings import Settings
from shared.kinds import LINK_SECRETS, PREVIOUS_SECRETS, SWITCHES
from shared.networks import is_loopback
from shared.reasons import Reason

_ISSUED_BY_A_STORE = ("STRIPE_WEBHOOK_SECRET", "SHOPIFY_WEBHOOK_SECRET")
_SECRETS = (
    *("ADMIN_TOKEN", "LOG_SALT", "WEBHOOK_SECRET", "WEBHOOK_SECRET_PREVIOUS"),
    *("WOOCOMMERCE_WEBHOOK_SECRET", *_ISSUED_BY_A_STORE),
    *LINK_SECRETS,
    *PREVIOUS_SECRETS,
)


def settings_warnings(settings: Settings) -> list[str]:
    """What is unwise. `clickseal status --strict` fails on these."""
    warnings = [*_weak_secrets(settings)]
    if bool(settings.ga4_measurement_id) != bool(settings.ga4_api_secret):
        warnings.append("nothing is sent to GA4: it needs GA4_MEASUREMENT_ID and GA4_API_SECRET")
    if settings.is_production and "*" in settings.click_allowed_hosts:
        warnings.append("/click is an open redirect: CLICK_ALLOWED_HOSTS is *")
    if not settings.is_production and not is_loopback(settings.host):
        warnings.append(
            "development mode is on a public interface, where any visitor can choose their "
            "country and /click's destination: set APP_ENV=production, or HOST=127.0.0.1"
        )
    if len(re.findall(r"(?:^|,) *[\w-]{16,} *(?=,|$)", settings.woocommerce_webhook_secret)) > 1:
        warnings.append(
            "WOOCOMMERCE_WEBHOOK_SECRET has two secrets for one shop: remove the old one, or if "
            "it is a second shop's, name it, as in eu=…, so that their orders are kept apart"
        )
    if _is_unchecked_by_default(settings.redis_url):
        warnings.append(
            "Redis's certificate is not checked: add ?ssl_cert_reqs=required to REDIS_URL, or "
            "?ssl_cert_reqs=none if it is self-signed, as Heroku's is"
        )
    warnings += [
        f"{name} is no setting: did you mean {meant}?" for name, meant in misspelt_names().items()
    ]
    return warnings


def switched_off(settings: Settings) -> list[str]:
    """Routes that have no secret. Few deployments use every kind, so these are only notes."""

    def value(name: str) -> object:
        return settings.value_of(name) or (name == "SIG_SECRET" and settings.sig_secrets)

    notes = [
        f"{switch.routes} refuses every link: {' and '.join(unset)} not set"
        for switch in SWITCHES
        if (unset := [name for name in switch.secrets + switch.also_needs if not value(name)])
    ]
    if not settings.admin_token:
        notes.append(
            "ADMIN_TOKEN is not set, so only keys open the API, the dashboard and /metrics: "
            "see `clickseal key create`"
        )
    return notes


def default_country_note(settings: Settings) -> str:
    """Empty once the user has chosen the countries, even if the choice is Brazil."""
    is_chosen = "click_allowed_countries" in settings.model_fields_set
    if is_chosen or Reason.OUT_OF_GEO in settings.skip_rules:
        return ""
    return (
        "only Brazil is allowed by default: set CLICK_ALLOWED_COUNTRIES to your own codes, "
        "such as US,GB, or to *"
    )


def notes_on_ad_tag(settings: Settings, tag: AdClick) -> Iterator[str]:
    if names := sorted(Landing(tag).replaced_names):
        yield f"The proof will replace the destination's own {', '.join(names)}."
    if note := default_country_note(settings):
        yield f"Note: {note}."


def _is_unchecked_by_default(redis_url: str) -> bool:
    parts = urlsplit(redis_url)
    choice = parse_qs(parts.query).get("ssl_cert_reqs", [""])[0]
    return parts.scheme == "rediss" and choice not in ("none", "required")


def _weak_secrets(settings: Settings) -> Iterator[str]:
    secrets = {name: value for name in _SECRETS if (value := settings.value_of(name))}
    # One advertiser's hosts may share a secret.
    hosts = {secret: host for host, secret in settings.sig_secrets.items()}
    secrets |= {f"SIG_SECRETS for {host}": secret for secret, host in hosts.items()}
    secrets |= {f"POSTBACK_KEYS for {name}": key for name, key in settings.postback_keys.items()}
    for name, value in secrets.items():
        # These salts only tell keys apart. SECRET_KEY_BASE is their secret.
        if len(value.removeprefix("whsec_")) < SHORTEST_SECRET and name != "TRACKING_SALTS":
            yield f"{name} is short, under {SHORTEST_SECRET} characters, and can be guessed: " + (
                "copy all of it from the store's webhook settings"
                if name in _ISSUED_BY_A_STORE
                else "make a new one with `openssl rand -hex 32`"
            )
    for first, second in combinations(secrets, 2):
        if secrets[first] == secrets[second]:
            yield f"{first} equals {second}, so whoever has one has both: change one"
