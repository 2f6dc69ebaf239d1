"""Asking GA4's validation endpoint about a sample of each event. It records nothing."""

import secrets
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

import msgspec
from msgspec import Struct, field

from clickseal.signing import now_ms
from shared import timestamps
from shared.config.settings import Settings
from shared.deliveries.leases import Delivery
from shared.events.event import Agent, Decision, Event, ad_client_id, new_event_id
from shared.kinds import Kind
from workers.delivery.ga4 import ga4_endpoint, ga4_post
from workers.delivery.http_client import HttpClient


class _Problem(Struct):
    description: str = "no description"


class _Validation(Struct):
    problems: list[_Problem] = field(name="validationMessages", default_factory=list)


def check_samples(settings: Settings) -> Iterator[tuple[str, list[str]]]:
    """Each event's name in GA4, and what was wrong with it."""
    endpoint = urlsplit(ga4_endpoint(settings).url)
    before, collect, after = endpoint.path.rpartition("/mp/collect")
    url = endpoint._replace(path=f"{before}/debug{collect}{after}").geturl()
    client = HttpClient(url, connections=1, read_seconds=10)
    for kind in Kind:
        name, fields = kind.traits.ga4_name, kind.traits.ga4_parameters
        sample = _sample(kind, dict.fromkeys(fields.values(), "sample"))
        if kind is Kind.AD_CLICK:
            sample.client_id = ad_client_id(secrets.token_hex(16), settings.click_cid_format)
        delivery = Delivery("", sample, 0, sample.timestamp)
        answer = client.send(ga4_post(delivery, validation_behavior="ENFORCE_RECOMMENDATIONS"))
        if answer.error:
            yield name, [answer.error]
            continue
        try:
            problems = msgspec.json.decode(answer.body, type=_Validation).problems
        except (ValueError, RecursionError):
            problems = [_Problem("the answer is not a validation report")]
        found = [problem.description for problem in problems]
        if "-" in (sample.client_id or "") and "client" in " ".join(found).lower():
            found.append("CLICK_CID_FORMAT=numeric makes the ids that GA4 wants")
        yield name, found


def _sample(kind: Kind, details: dict[str, Any]) -> Event:
    return Event(
        event_id=new_event_id(now_ms()),
        timestamp=timestamps.now(),
        kind=kind,
        decision=Decision.ALLOW,
        reason_codes=(),
        agent=Agent.HUMAN,
        counted=True,
        country_detected="BR",
        ip_hash="",
        ua_hash="",
        **details,
    )
