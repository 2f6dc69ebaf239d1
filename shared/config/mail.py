"""Settings for adding tracking to mail, and for its recipients."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from clickseal.ad_click import check_host_pattern
from shared.config.group import Group, Secret, items


def _hosts(value: str) -> list[str]:
    return [check_host_pattern(pattern) for pattern in items(value)]


class MailSettings(Group):
    utm_hosts: Annotated[list[str], BeforeValidator(_hosts)] = []
    email_consent_default: Literal["both", "opens", "clicks", "none"] = "both"
    store_addresses: bool = False
    recipient_secret: Secret = ""
    """If unset, LOG_SALT. Choices are found by it, so it must outlive a change of that."""
