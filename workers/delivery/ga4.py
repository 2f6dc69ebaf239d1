"""Events as Google Analytics 4's Measurement Protocol takes them."""

import hashlib
from typing import Any
from urllib.parse import urlencode, urlsplit

import msgspec

from shared import timestamps
from shared.config.settings import Settings
from shared.conversions import money
from shared.conversions.state import Conversion
from shared.deliveries.ga4_sales import Entry, number_of
from shared.deliveries.leases import Delivery
from shared.events.event import Event, client_id_from
from shared.kinds import Kind
from shared.timestamps import Timestamp
from workers.delivery.http_client import Endpoint, Post

# GA4 silently drops a longer value.
_MAX_PARAMETER, _MAX_USER_PROPERTY = 100, 36
_SESSION_SECONDS = 30 * 60
_JOINS_SESSION_WITHIN_SECONDS = 24 * 3600
_encode = msgspec.json.Encoder(decimal_format="number").encode


def ga4_endpoint(settings: Settings) -> Endpoint:
    url = urlsplit(settings.ga4_endpoint)
    login = {"measurement_id": settings.ga4_measurement_id, "api_secret": settings.ga4_api_secret}
    return Endpoint(
        url._replace(query="&".join(filter(None, [url.query, urlencode(login)]))).geturl(),
        ga4_post,
        # Google asks that a request which it refused is not sent again.
        is_final=lambda status: status != 429 and status < 500,
        read_seconds=10,
        connections=256,
    )


def ga4_post(delivery: Delivery, **options: str) -> Post:
    subject = delivery.subject
    if isinstance(subject, Event):
        body = _of_event(subject)
    else:
        assert delivery.entry
        body = _of_conversion(subject, delivery.entry, delivery.owed_since)
    return Post(_encode(body | options))


def _of_event(event: Event) -> dict[str, Any]:
    parameters = _labels(event) | {"event_id": _cut(event.event_id, _MAX_PARAMETER)}
    body = _body(event, event.kind.traits.ga4_name, event.timestamp, parameters)
    if event.kind is Kind.AD_CLICK and (country := event.country_detected):
        body["user_properties"] = {"country_detected": {"value": _cut(country, _MAX_USER_PROPERTY)}}
    return body


def _of_conversion(conversion: Conversion, entry: Entry, time: Timestamp) -> dict[str, Any]:
    unknown = dict.fromkeys(("ip_hash", "ua_hash"), conversion.conversion_id)
    click = msgspec.convert(
        {"country_detected": None, **unknown, **(conversion.click or {})}, Event
    )
    name, value = entry.name, money.from_millionths(entry.millionths)
    place = f"-{entry.place}" if entry.place > 1 else ""
    parameters = _labels(click) | {"event_id": f"{conversion.conversion_id}-{name}{place}"}
    if entry.currency or name != "generate_lead":
        # GA4 wants a currency even with no value, and zero is the same in any currency.
        parameters |= {"value": value, "currency": entry.currency or "USD"}
    if name != "generate_lead":
        item = (
            click.pid or click.ad_id or click.tracking_code or click.campaign or conversion.source
        )
        # GA4 ignores a second purchase with the same id.
        number = f"#{entry.purchase}" if entry.purchase > 1 else ""
        order = _cut(entry.transaction_id or number_of(conversion), _MAX_PARAMETER - len(number))
        parameters |= {
            "transaction_id": order + number,
            "items": [{"item_id": _cut(item, _MAX_PARAMETER), "price": value, "quantity": 1}],
        }
    # By the time of sending: a retry, a backfill or an import can be days after the sale.
    if click.timestamp < timestamps.now(-_JOINS_SESSION_WITHIN_SECONDS):
        click.session_id = None
    return _body(click, name, time, parameters)


def _labels(event: Event) -> dict[str, Any]:
    return {
        parameter: _cut(value, _MAX_PARAMETER)
        for parameter, field in event.kind.traits.ga4_parameters.items()
        if (value := getattr(event, field))
    }


def _body(visit: Event, name: str, time: Timestamp, parameters: dict[str, Any]) -> dict[str, Any]:
    ms, own = timestamps.to_ms(time), visit.session_id or ""
    session = int(own) if own.isdecimal() else ms // 1000 // _SESSION_SECONDS * _SESSION_SECONDS
    # Without these two, GA4 leaves an event out of several reports.
    parameters = parameters | {"session_id": session, "engagement_time_msec": 1}
    body: dict[str, Any] = {
        "client_id": visit.client_id or _client_id_from_hashes(visit),
        "timestamp_micros": ms * 1000,
        "events": [{"name": name, "params": parameters}],
    }
    country = visit.country_detected
    return body | {"user_location": {"country_id": country}} if country else body


def _cut(text: str, length: int) -> str:
    """Truncate by UTF-16 units, so that an emoji fits however Google counts it."""
    return text.encode("utf-16-le")[: length * 2].decode("utf-16-le", "ignore")


def _client_id_from_hashes(event: Event) -> str:
    """A client id for an event that was imported from another tracker's log without one."""
    return client_id_from(hashlib.sha256(f"{event.ip_hash}{event.ua_hash}".encode()).hexdigest())
