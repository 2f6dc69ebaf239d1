"""Events as Google Analytics 4's Measurement Protocol takes them."""

import hashlib
from functools import partial
from typing import Any

import msgspec
from requests import Request

from shared import timestamps
from shared.config.settings import Settings
from shared.event import Event, client_id_from
from shared.kinds import Kind
from workers.delivery.recipient import Recipient

# GA4 silently drops a longer value.
_MAX_PARAMETER, _MAX_USER_PROPERTY = 100, 36
_SESSION_SECONDS = 30 * 60


def ga4_recipient(settings: Settings) -> Recipient:
    # Google asks that a request which it refused is not sent again.
    return Recipient(
        settings.ga4_endpoint,
        partial(ga4_request, settings),
        is_final=lambda status: status != 429 and status < 500,
        read_seconds=10,
    )


def ga4_request(settings: Settings, event: Event, **options: str) -> Request:
    return Request(
        "POST",
        settings.ga4_endpoint,
        params={
            "measurement_id": settings.ga4_measurement_id,
            "api_secret": settings.ga4_api_secret,
        },
        headers={"Content-Type": "application/json"},
        data=msgspec.json.encode(_body(event) | options),
    )


def _body(event: Event) -> dict[str, Any]:
    name, fields = event.kind.traits.ga4_name, event.kind.traits.ga4_parameters
    ms = timestamps.to_ms(event.timestamp)
    parameters: dict[str, str | int] = {
        parameter: _cut(value, _MAX_PARAMETER)
        for parameter, field in (fields | {"event_id": "event_id"}).items()
        if (value := getattr(event, field))
    }
    # Without these two, GA4 leaves an event out of several reports.
    half_hour = ms // 1000 // _SESSION_SECONDS * _SESSION_SECONDS
    parameters["session_id"] = (
        int(own) if (own := event.session_id or "").isdecimal() else half_hour
    )
    parameters["engagement_time_msec"] = 1
    body: dict[str, Any] = {
        "client_id": event.client_id or _client_id_from_hashes(event),
        "timestamp_micros": ms * 1000,
        "events": [{"name": name, "params": parameters}],
    }
    if country := event.country_detected:
        body["user_location"] = {"country_id": country}
        if event.kind is Kind.AD_CLICK:
            body["user_properties"] = {
                "country_detected": {"value": _cut(country, _MAX_USER_PROPERTY)}
            }
    return body


def _cut(text: str, length: int) -> str:
    """By UTF-16 units, so that an emoji fits however Google counts it."""
    return text.encode("utf-16-le")[: length * 2].decode("utf-16-le", "ignore")


def _client_id_from_hashes(event: Event) -> str:
    """For an event from another tracker's log."""
    return client_id_from(hashlib.sha256(f"{event.ip_hash}{event.ua_hash}".encode()).hexdigest())
