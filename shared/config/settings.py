"""All the groups of settings as one, read from variables."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import ValidationError, model_validator

from clickseal import ClicksealError
from shared.config.clickhouse import ClickHouseSettings
from shared.config.conversions import ConversionSettings
from shared.config.deliveries import DeliverySettings
from shared.config.links import LinkSettings
from shared.config.mail import MailSettings
from shared.config.relay import RelaySettings
from shared.config.reports import ReportSettings
from shared.config.service import ServiceSettings
from shared.kinds import LINK_SECRETS, PREVIOUS_SECRETS


class SettingsError(ClicksealError):
    """A setting is missing or invalid."""


class Settings(
    ClickHouseSettings,
    ConversionSettings,
    MailSettings,
    RelaySettings,
    ReportSettings,
    DeliverySettings,
    LinkSettings,
    ServiceSettings,
):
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

    def value_of(self, name: str) -> Any:
        """The value of the variable with this name."""
        return self.link_secrets[name] if name in self.link_secrets else getattr(self, name.lower())


NAMES = frozenset(
    [name.upper() for name in Settings.model_fields if name != "link_secrets"]
    + LINK_SECRETS
    + PREVIOUS_SECRETS
)
