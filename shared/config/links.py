"""Settings of the public routes: secrets, rules, and how visitors are told apart."""

import re
from ipaddress import ip_network
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from clickseal.ad_click import check_host_pattern
from clickseal.destination import check_destination
from shared.config.group import Group, items, pairs
from shared.config.hosts import host_patterns
from shared.kinds import LINK_SECRETS, PREVIOUS_SECRETS
from shared.networks import PRIVATE_NETWORKS, IpNetwork
from shared.reasons import Reason

MAX_LINK_TTL_MINUTES = 1440

# The other rules keep links safe, so they can be tuned but not switched off.
_SKIPPABLE = (
    *(Reason.NOT_A_BROWSER, Reason.HOSTED_MACHINE, Reason.REPEATED_CLICKS, Reason.LINK_SWEEP),
    *(Reason.DUPLICATE, Reason.OUT_OF_GEO, Reason.BOT_AGENT),
)
_ReferrerPolicy = Literal[
    "no-referrer",
    "no-referrer-when-downgrade",
    "origin",
    "origin-when-cross-origin",
    "same-origin",
    "strict-origin",
    "strict-origin-when-cross-origin",
    "unsafe-url",
]


def _network(cidr: str) -> IpNetwork:
    try:
        return ip_network(cidr.strip(), strict=False)
    except ValueError:
        raise ValueError("networks must look like 203.0.113.0/24") from None


def _proxies(value: str) -> list[IpNetwork]:
    listed = items("0.0.0.0/0,::/0" if value == "*" else value)
    return [
        network
        for item in listed
        for network in (PRIVATE_NETWORKS if item.lower() == "private" else [_network(item)])
    ]


def _overrides(value: str) -> list[tuple[IpNetwork, int]]:
    matches = [re.fullmatch(r"(.+)=\s*([1-9][0-9]{0,9})", item) for item in items(value)]
    if not all(matches):
        raise ValueError("entries must look like 203.0.113.0/24=600, with a limit of 1 or more")
    overrides = [(_network(match[1]), int(match[2])) for match in matches if match]
    return sorted(overrides, key=lambda override: -override[0].prefixlen)


def _countries(value: str) -> list[str]:
    codes = items(value.upper())
    if not all(re.fullmatch(r"[A-Z]{2}|\*", code) for code in codes):
        raise ValueError("must be two-letter country codes, such as BR,PT, or *")
    if "UK" in codes:
        raise ValueError("the United Kingdom's code is GB")
    return codes


def _rules(value: str) -> frozenset[Reason]:
    names = items(value.upper())
    if not set(names) <= set(_SKIPPABLE):
        raise ValueError(f"must be among {', '.join(_SKIPPABLE)}")
    return frozenset(map(Reason, names))


def _domains(value: str) -> list[str]:
    if not all(re.fullmatch(r"[^\s/:*?#@\\]+", host) for host in items(value)):
        raise ValueError("must be host names, such as go.shop.example, with no https:// or port")
    return list(dict.fromkeys(host.rstrip(".") for host in host_patterns(value)))


def _fallbacks(value: str) -> dict[str, str]:
    listed = pairs(value, "go.shop.example=https://shop.example/")
    by_host = {_domains(host)[0]: check_destination(url) for host, url in listed}
    if any(url.host.rstrip(".") in by_host for url in by_host.values()):
        raise ValueError("must not lead to a host that has a fallback, which could loop")
    return {host: url.location for host, url in by_host.items()}


def _secrets_by_host(value: str) -> dict[str, str]:
    return {check_host_pattern(host): secret for host, secret in pairs(value, "shop.example=…")}


class LinkSettings(Group):
    link_secrets: Annotated[dict[str, str], Field(repr=False)] = {}
    """By the variable's name, as `shared.kinds` lists them. An unset one is empty."""

    link_domains: Annotated[list[str], BeforeValidator(_domains)] = []
    link_fallbacks: Annotated[dict[str, str], BeforeValidator(_fallbacks)] = {}

    outbound_referrer_policy: _ReferrerPolicy = "no-referrer"

    click_allowed_hosts: Annotated[list[str], BeforeValidator(host_patterns)] = []
    click_allowed_countries: Annotated[list[str], BeforeValidator(_countries)] = ["BR"]
    click_block_bots: bool = False
    click_on_fail: Literal["notice", "redirect"] = "notice"
    click_cid_format: Literal["uuid", "numeric"] = "uuid"
    sig_secrets: Annotated[
        dict[str, str], BeforeValidator(_secrets_by_host), Field(repr=False)
    ] = {}
    geoip_database: Path | None = None

    link_ttl_minutes: int = Field(5, ge=1, le=MAX_LINK_TTL_MINUTES)
    allow_legacy_tracking_codes: bool = False

    tracking_max_age_days: int = Field(730, ge=1, le=36500)

    trusted_proxies: Annotated[list[IpNetwork], BeforeValidator(_proxies)] = list(PRIVATE_NETWORKS)
    rate_limit_per_minute: int = Field(120, ge=1, le=10**12)
    rate_limit_overrides: Annotated[list[tuple[IpNetwork, int]], BeforeValidator(_overrides)] = []
    duplicate_window_seconds: float = Field(2, ge=0, le=86400)
    count_hosting_clicks: bool = True
    skip_rules: Annotated[frozenset[Reason], BeforeValidator(_rules)] = frozenset()

    @property
    def duplicate_window_ms(self) -> int:
        is_skipped = Reason.DUPLICATE in self.skip_rules
        return 0 if is_skipped else round(self.duplicate_window_seconds * 1000)

    @model_validator(mode="before")
    @classmethod
    def _gather_secrets(cls, variables: dict[str, Any]) -> dict[str, Any]:
        names = LINK_SECRETS + PREVIOUS_SECRETS
        return variables | {"LINK_SECRETS": {name: variables.get(name, "") for name in names}}

    @field_validator("link_fallbacks")
    @classmethod
    def _check_fallbacks(cls, fallbacks: dict[str, str], info: ValidationInfo) -> dict[str, str]:
        if not fallbacks.keys() <= set(info.data.get("link_domains", fallbacks)):
            raise ValueError("must name only hosts of LINK_DOMAINS")
        return fallbacks

    @field_validator("geoip_database")
    @classmethod
    def _check_geoip_database(cls, path: Path) -> Path:
        import maxminddb

        try:
            maxminddb.open_database(path).close()
        except (OSError, ValueError, maxminddb.InvalidDatabaseError):
            raise ValueError("must be the path of a MaxMind-format (.mmdb) file") from None
        return path
