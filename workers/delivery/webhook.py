"""Events and conversions as Standard Webhooks. An event's `webhook-id` is its own id."""

from datetime import datetime
from urllib.parse import quote

from standardwebhooks.webhooks import Webhook

from shared import timestamps
from shared.config.settings import Settings
from shared.deliveries.leases import Delivery
from shared.events.event import Event, encode_event
from workers.delivery.http_client import Endpoint, Post


def webhook_endpoint(settings: Settings) -> Endpoint:
    secrets = (settings.webhook_secret, settings.webhook_secret_previous)
    signers = [Webhook(secret) for secret in secrets if secret]

    def post_for(delivery: Delivery) -> Post:
        subject = delivery.subject
        name = subject.event_id if isinstance(subject, Event) else delivery.key.replace(":", "_")
        body, message_id = encode_event(subject), quote(name)
        now = datetime.fromisoformat(timestamps.now())
        headers = {
            "webhook-id": message_id,
            "webhook-timestamp": str(int(now.timestamp())),
            "webhook-signature": " ".join(each.sign(message_id, now, body) for each in signers),
        }
        return Post(body, headers)

    return Endpoint(
        settings.webhook_url,
        post_for,
        is_final=lambda status: status == 410,
        read_seconds=15,
        connections=64,
    )
