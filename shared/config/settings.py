"""Every setting, with its default and its check. No message repeats a value."""

import base64
import re
from collections.abc import Mapping
from ipaddress import ip_network
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    field_validator,
    model_validator,
)

from clickseal import ClicksealError
from clickseal.ad_click import check_host_pattern
from clickseal.destination import check_base_url, check_destination
from shared.networks import PRIVATE_NETWORKS, Network

MAX_LINK_TTL_MINUTES = 1440


class SettingsError(ClicksealError):
    """A setting is missing or invalid."""


def _items(value: str) -> list[str]:
    return [item.strip() for item in value.split(",") if item.strip()]


def _network(cidr: str) -> Network:
    try:
        return ip_network(cidr.strip(), strict=False)
    except ValueError:
        raise ValueError("networks must look like 203.0.113.0/24") from None


def _proxies(value: str) -> list[Network]:
    return [_network(cidr) for cidr in _items("0.0.0.0/0,::/0" if value == "*" else value)]


def _overrides(value: str) -> list[tuple[Network, int]]:
    matches = [re.fullmatch(r"(.+)=\s*([1-9][0-9]{0,9})", item) for item in _items(value)]
    if not all(matches):
        raise ValueError("entries must look like 203.0.113.0/24=600, with a limit of 1 or more")
    overrides = [(_network(match[1]), int(match[2])) for match in matches if match]
    return sorted(overrides, key=lambda override: -override[0].prefixlen)


def _countries(value: str) -> list[str]:
    codes = _items(value.upper())
    if not all(re.fullmatch(r"[A-Z]{2}|\*", code) for code in codes):
        raise ValueError("must be two-letter country codes, such as BR,PT, or *")
    if "UK" in codes:
        raise ValueError("the United Kingdom's code is GB")
    return codes


def _hosts(value: str) -> list[str]:
    return [check_host_pattern(pattern) for pattern in _items(value)]


def _http_url(value: str) -> str:
    try:
        return check_destination(value).location
    except ValueError:
        raise ValueError("must be an http(s) URL without a user name or password") from None


def _service_url(*schemes: str) -> AfterValidator:
    def check(value: str) -> str:
        if value.partition("://")[0] not in schemes or "://" not in value:
            raise ValueError(f"must start with one of {', '.join(f'{s}://' for s in schemes)}")
        try:
            parts = urlsplit(value)
            parts.port  # noqa: B018 (reading it is the check)
            if parts.netloc.count("@") > 1:
                raise ValueError
        except ValueError:
            raise ValueError("is not a URL; escape any @ / # or ? in its password") from None
        return value

    return AfterValidator(check)


def _webhook_secret(value: str) -> str:
    try:
        if value.startswith("whsec_") and base64.b64decode(
            value[6:] + "=" * (-len(value[6:]) % 4), validate=True
        ):
            return value
    except ValueError:
        pass
    raise ValueError("must be whsec_ followed by base64")


Secret = Annotated[str, Field(repr=False)]
HttpUrl = Annotated[str, AfterValidator(_http_url), Field(repr=False)]


class Settings(BaseModel):
    """A field is set by the variable of the same name in capitals. Unset text is empty."""

    model_config = ConfigDict(frozen=True, alias_generator=str.upper)

    app_env: Literal["production", "development"] = "production"
    host: str = "0.0.0.0"
    port: int = Field(8000, ge=1, le=65535)
    web_concurrency: int = Field(1, ge=1, le=256)
    base_url: Annotated[str, AfterValidator(check_base_url)]
    data_dir: Path = Path(".clickseal")
    database_url: Annotated[
        Secret, _service_url("postgres", "postgresql", "postgresql+psycopg", "sqlite")
    ] = ""
    redis_url: Annotated[Secret, _service_url("redis", "rediss", "unix")] = ""
    log_salt: Secret = ""
    admin_token: Secret = ""

    outbound_link_secret: Secret = ""
    outbound_link_secret_previous: Secret = ""

    sig_secret: Secret = ""
    click_allowed_hosts: Annotated[list[str], BeforeValidator(_hosts)] = []
    click_allowed_countries: Annotated[list[str], BeforeValidator(_countries)] = ["BR"]
    click_block_bots: bool = False
    geoip_database: Path | None = None

    signing_secret_key: Secret = ""
    link_ttl_minutes: int = Field(5, ge=1, le=MAX_LINK_TTL_MINUTES)
    allow_legacy_tracking_codes: bool = False

    tracking_secret: Secret = ""
    tracking_secret_previous: Secret = ""
    secret_key_base: Secret = ""
    tracking_salts: Annotated[list[str], BeforeValidator(_items), Field(repr=False)] = []
    tracking_max_age_days: int = Field(730, ge=1, le=36500)

    trusted_proxies: Annotated[list[Network], BeforeValidator(_proxies)] = list(PRIVATE_NETWORKS)
    rate_limit_per_minute: int = Field(120, ge=1, le=10**12)
    rate_limit_overrides: Annotated[list[tuple[Network, int]], BeforeValidator(_overrides)] = []
    duplicate_window_seconds: float = Field(2, ge=0, le=86400)

    ga4_measurement_id: str = ""
    ga4_api_secret: Secret = ""
    ga4_endpoint: HttpUrl = "https://www.google-analytics.com/mp/collect"
    webhook_url: HttpUrl = ""
    webhook_secret: Annotated[Secret, AfterValidator(_webhook_secret)] = ""
    retention_days: int | None = Field(None, ge=1, le=36500)

    @property
    def is_production(self) -> bool:
        return self.app_env == "production"

    @property
    def spool_dir(self) -> Path:
        return self.data_dir / "spool"

    @property
    def demo_marker(self) -> Path:
        """A file that marks the folder's data as made up."""
        return self.data_dir / "DEMO"

    @classmethod
    def parse(cls, variables: Mapping[str, str]) -> Self:
        try:
            return cls.model_validate(dict(variables))
        except ValidationError as invalid:
            # Every other error follows from the first, or can wait for it.
            error = min(invalid.errors(), key=lambda error: error["loc"] != ("PORT",))
            problem = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
            name = f"{error['loc'][0]}: " if error["loc"] else ""
            raise SettingsError(f"{name}{problem}") from None

    @model_validator(mode="before")
    @classmethod
    def _fill_defaults(cls, variables: dict[str, Any]) -> dict[str, Any]:
        defaults = {"BASE_URL": f"http://127.0.0.1:{variables.get('PORT', 8000)}"}
        if variables.get("APP_ENV") == "development":
            defaults["CLICK_ALLOWED_HOSTS"] = "*"
        return defaults | variables

    @field_validator("geoip_database")
    @classmethod
    def _check_geoip_database(cls, path: Path) -> Path:
        import maxminddb

        try:
            maxminddb.open_database(path).close()
        except (OSError, ValueError, maxminddb.InvalidDatabaseError):
            raise ValueError("must be the path of a MaxMind-format (.mmdb) file") from None
        return path

    @field_validator("redis_url")
    @classmethod
    def _check_redis_options(cls, url: str) -> str:
        if "?" in url:
            from redis import ConnectionPool, RedisError

            try:
                ConnectionPool.from_url(url).make_connection()
            except (TypeError, ValueError, RedisError):
                raise ValueError(
                    "has an option after its ? that the Redis client refuses"
                ) from None
        return url

    @model_validator(mode="after")
    def _check_pairs(self) -> Self:
        if self.webhook_url and not self.webhook_secret:
            raise ValueError("WEBHOOK_SECRET must be set when WEBHOOK_URL is")
        return self
