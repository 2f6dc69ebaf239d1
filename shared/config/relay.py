"""Settings of the SMTP relay."""

from pathlib import Path
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import Field, model_validator

from shared.config.group import Group, Secret
from shared.config.service import service_url


class RelaySettings(Group):
    smtp_url: Annotated[Secret, service_url("smtp", "smtps")] = ""
    relay_host: str = "127.0.0.1"
    relay_port: int = Field(2525, ge=1, le=65535)
    relay_tls_cert: Path | None = None
    relay_tls_key: Path | None = None

    @model_validator(mode="after")
    def _check_host(self) -> Self:
        if self.smtp_url and not urlsplit(self.smtp_url).hostname:
            raise ValueError("SMTP_URL must name a host, as in smtp://user:password@host:587")
        return self
