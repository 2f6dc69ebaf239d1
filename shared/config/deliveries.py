"""Settings of where counted events are sent: GA4 and the webhook."""

import base64
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from clickseal.destination import check_destination
from shared.config.group import Group, Secret


def _http_url(value: str) -> str:
    try:
        return check_destination(value).location
    except ValueError:
        raise ValueError("must be an http(s) URL without a user name or password") from None


def _webhook_secret(value: str) -> str:
    try:
        if value.startswith("whsec_") and base64.b64decode(
            value[6:] + "=" * (-len(value[6:]) % 4), validate=True
        ):
            return value
    except ValueError:
        pass
    raise ValueError("must be whsec_ followed by base64")


HttpUrl = Annotated[str, AfterValidator(_http_url), Field(repr=False)]
WebhookSecret = Annotated[Secret, AfterValidator(_webhook_secret)]


class DeliverySettings(Group):
    ga4_measurement_id: str = ""
    ga4_api_secret: Secret = ""
    ga4_endpoint: HttpUrl = "https://www.google-analytics.com/mp/collect"
    ga4_send: Literal["unless_opted_out", "tagged", "all"] = "unless_opted_out"
    ga4_conversions: bool = True
    webhook_url: HttpUrl = ""
    webhook_secret: WebhookSecret = ""
    webhook_secret_previous: WebhookSecret = ""
    webhook_conversions: bool = False

    @model_validator(mode="after")
    def _check_pairs(self) -> Self:
        if self.webhook_url and not self.webhook_secret:
            raise ValueError("WEBHOOK_SECRET must be set when WEBHOOK_URL is")
        return self
