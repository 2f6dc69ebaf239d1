"""Settings for adding tracking to mail, and for its recipients."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from shared.config.group import Group, Secret
from shared.config.hosts import host_patterns


class MailSettings(Group):
    utm_hosts: Annotated[list[str], BeforeValidator(host_patterns)] = []
    email_consent_default: Literal["both", "opens", "clicks", "none"] = "both"
    store_addresses: bool = False
    recipient_secret: Secret = ""
    """If unset, LOG_SALT. Choices are found by it, so it must outlive a change of that."""
