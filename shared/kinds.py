"""The list of kinds of link, with all that the service's other parts need to know of each."""

from enum import StrEnum
from typing import NamedTuple, Self


class Switch(NamedTuple):
    """Routes that refuse every link until their settings are given."""

    routes: str
    secrets: tuple[str, ...]
    has_previous: bool = False
    """Whether each secret has a `_PREVIOUS`, for rotation."""
    also_needs: tuple[str, ...] = ()


class Traits(NamedTuple):
    ga4_name: str
    ga4_parameters: dict[str, str]
    """Each with the event field that it comes from."""
    switches: tuple[Switch, ...] = ()


_DOMAIN = {"destination_domain": "destination_host"}
_EMAIL = {"message_id": "message_id", "campaign": "campaign", **_DOMAIN}


class Kind(StrEnum):
    traits: Traits

    def __new__(cls, value: str, traits: Traits) -> Self:
        member = str.__new__(cls, value)
        member._value_, member.traits = value, traits
        return member

    # fmt: off
    OUTBOUND_CLICK = "outbound_click", Traits(
        "retailer_click", {"retailer": "rid", "product_id": "pid", "placement": "pl", **_DOMAIN},
        (Switch("/out", ("OUTBOUND_LINK_SECRET",), has_previous=True),),
    )
    AD_CLICK = "ad_click", Traits(
        "ad_click_valid", {"ad_id": "ad_id", "creative_id": "creative_id"},
        (Switch("/click", ("SIG_SECRET",), also_needs=("CLICK_ALLOWED_HOSTS",)),),
    )
    LINK_CLICK = "link_click", Traits(
        "tracking_link_click", {"tracking_code": "tracking_code", **_DOMAIN},
        (Switch("/c/ (single-use)", ("SIGNING_SECRET_KEY",)),),
    )
    EMAIL_OPEN = "email_open", Traits("email_open", _EMAIL)
    EMAIL_CLICK = "email_click", Traits(
        "email_click", _EMAIL,
        (
            Switch("/api/v1/track", ("TRACKING_SECRET",), has_previous=True),
            Switch("/o/ and /c/ (email tokens)", ("SECRET_KEY_BASE", "TRACKING_SALTS")),
        ),
    )
    # fmt: on


SWITCHES = [switch for kind in Kind for switch in kind.traits.switches]
LINK_SECRETS = [name for switch in SWITCHES for name in switch.secrets]
PREVIOUS_SECRETS = [
    f"{name}_PREVIOUS" for switch in SWITCHES if switch.has_previous for name in switch.secrets
]
