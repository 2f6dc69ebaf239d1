"""`/postback/stripe` and its like: stores' own webhooks. They need no database."""

from collections.abc import Callable
from typing import NamedTuple

from falcon import HTTPContentTooLarge
from falcon.asgi import Response

from clickseal import InvalidInput
from shared.access.scopes import Forbidden, Scope
from shared.config.conversions import store_secrets
from shared.config.settings import Settings
from shared.conversions.stores import shopify, stripe, woocommerce
from shared.conversions.stores.orders import Order, postback_of
from shared.conversions.stores.signatures import Verify, verify_any, verify_base64, verify_stripe
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.answers import send_json
from web.api.inputs import read_body
from web.recording.recorder import Recorder
from web.request import Request
from web.routing import Route

MAX_ORDER_BYTES = 1024 * 1024
_MAX_WOO_BYTES = 8 * MAX_ORDER_BYTES  # Plugins add to its orders, and it never retries.

_ANSWERS = {
    200: "Accepted and queued, or there is nothing in it to keep.",
    400: "A bad value, named in `error`.",
    403: "The signature is wrong, or the store's secret is not set.",
    413: "The body is over 1 MB.",
    429: "The signature is wrong, and the address has sent too many such.",
    503: "It could not be queued. Send it again.",
}
_WOO_ANSWERS = {
    **{status: _ANSWERS[status] for status in (200, 403, 429)},
    202: "It was not kept, for the reason in `error`. That is counted.",
    413: "The body is over 8 MB.",
    **dict.fromkeys((400, 503), "Only from a process of version 0.3. Later ones answer 202."),
}


class _Store(NamedTuple):
    source: str
    header: str
    verify: Verify
    read_orders: Callable[[bytes], list[Order]]


_STRIPE = _Store("stripe", "Stripe-Signature", verify_stripe, stripe.read_orders)
_SHOPIFY = _Store("shopify", "X-Shopify-Hmac-Sha256", verify_base64, shopify.read_orders)
_WOO = _Store("woocommerce", "X-WC-Webhook-Signature", verify_base64, woocommerce.read_orders)


class StoreWebhooks:
    def __init__(self, settings: Settings, recorder: Recorder, tallies: Tallies) -> None:
        self._settings, self._recorder, self._tallies = settings, recorder, tallies

    @Route("POST /postback/stripe", Scope.PUBLIC, "Take Stripe's webhook", _ANSWERS)
    async def from_stripe(self, req: Request, resp: Response) -> None:
        await self._take(req, resp, _STRIPE, self._settings.stripe_webhook_secret)

    @Route("POST /postback/shopify", Scope.PUBLIC, "Take Shopify's webhook", _ANSWERS)
    async def from_shopify(self, req: Request, resp: Response) -> None:
        await self._take(req, resp, _SHOPIFY, self._settings.shopify_webhook_secret)

    @Route("POST /postback/woocommerce", Scope.PUBLIC, "Take WooCommerce's webhook", _WOO_ANSWERS)
    async def from_woocommerce(self, req: Request, resp: Response) -> None:
        try:
            await self._take(req, resp, _WOO, self._settings.woocommerce_webhook_secret)
        except (InvalidInput, TimeoutError) as error:
            # Both are counted. WooCommerce never retries, and switches off a webhook that fails.
            problem = str(error) if isinstance(error, InvalidInput) else "It could not be queued."
            send_json(resp, {"conversion_id": None, "error": problem}, 202)

    async def _take(self, req: Request, resp: Response, store: _Store, secrets: str) -> None:
        if not secrets:
            raise Forbidden(f"{store.source.upper()}_WEBHOOK_SECRET is not set.")
        try:
            body = await read_body(req, _MAX_WOO_BYTES if store is _WOO else MAX_ORDER_BYTES)
            if store is _WOO and woocommerce.is_ping(body):
                send_json(resp, {"conversion_id": None})
                return
            header = req.get_header(store.header) or ""
            source = verify_any(store.verify, body, header, store_secrets(store.source, secrets))
        except (Forbidden, HTTPContentTooLarge):
            # Only unverified requests are limited: all of a platform's shops share its addresses.
            await self._recorder.count_attempt(req, is_wrong=True, at="store")
            raise
        try:
            records = self._read(req, body, store, source)
        except InvalidInput:
            self._tallies.add(Tally.BAD_POSTBACKS)
            raise
        for record in records:
            await self._recorder.queue_record(record)
        send_json(resp, {"conversion_id": records[0].conversion_id if records else None})

    def _read(self, req: Request, body: bytes, store: _Store, source: str) -> stripe.Records:
        days = self._settings.attribution_days
        if store is _STRIPE:
            return stripe.read_records(body, source, days)
        orders = store.read_orders(body)
        if store is _WOO:
            orders += woocommerce.read_trash(body, req.get_header("X-WC-Webhook-Topic"))
        return [report for order in orders if (report := postback_of(order, source, days))]
