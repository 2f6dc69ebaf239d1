"""Events and conversions as Standard Webhooks. An event's `webhook-id` is its own id."""

from datetime import datetime
from urllib.parse import quote

from requests import Request
from standardwebhooks.webhooks import Webhook

from shared import timestamps
from shared.config.settings import Settings
from shared.deliveries.leases import Delivery
from shared.events.event import Event, encode_event
from workers.delivery.http_client import Endpoint


def webhook_endpoint(settings: Settings) -> Endpoint:
    secrets = (settings.webhook_secret, settings.webhook_secret_previous)
    signers = [Webhook(secret) for secret in secrets if secret]

    def request_for(delivery: Delivery) -> Request:
        subject = delivery.subject
        name = subject.event_id if isinstance(subject, Event) else delivery.key.replace(":", "_")
        body, message_id = encode_event(subject), quote(name)
        now = datetime.fromisoformat(timestamps.now())
        headers = {
            "Content-Type": "application/json",
            "webhook-id": message_id,
            "webhook-timestamp": str(int(now.timestamp())),
            "webhook-signature": " ".join(each.sign(message_id, now, body) for each in signers),
        }
        return Request("POST", settings.webhook_url, headers=headers, data=body)

    return Endpoint(
        settings.webhook_url, request_for, is_final=lambda status: status == 410, read_seconds=15
    )
