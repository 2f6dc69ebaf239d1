"""Events as Standard Webhooks. The body is the event, and `webhook-id` is its id."""

from datetime import UTC, datetime
from urllib.parse import quote

from requests import Request
from standardwebhooks.webhooks import Webhook

from shared.config.settings import Settings
from shared.event import Event, encode_event


def webhook_request(settings: Settings, event: Event) -> Request:
    body, message_id, now = encode_event(event), quote(event.event_id), datetime.now(UTC)
    headers = {
        "Content-Type": "application/json",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": Webhook(settings.webhook_secret).sign(message_id, now, body),
    }
    return Request("POST", settings.webhook_url, headers=headers, data=body)
