"""`/postback/stripe` and its like: stores' own webhooks. They need no database."""

from collections.abc import Callable
from typing import NamedTuple

from falcon.asgi import Response

from clickseal import InvalidInput
from shared.access.scopes import Forbidden, Scope
from shared.config.settings import Settings
from shared.conversions.stores import shopify, stripe, woocommerce
from shared.conversions.stores.orders import Order, postback_of
from shared.conversions.stores.signatures import verify_base64, verify_stripe
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.answers import send_json
from web.api.inputs import read_body
from web.recording.recorder import Recorder
from web.request import Request
from web.routing import Route

MAX_ORDER_BYTES = 1024 * 1024

_ANSWERS = {
    200: "Accepted and queued, or there is nothing in it to keep.",
    400: "A bad value, named in `error`.",
    403: "The signature is wrong, or the store's secret is not set.",
    413: "The body is over 1 MB.",
    429: "The signature is wrong, and the address has sent too many such.",
    503: "It could not be queued. Send it again.",
}


class _Store(NamedTuple):
    source: str
    header: str
    verify: Callable[[bytes, str, str], None]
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

    @Route("POST /postback/woocommerce", Scope.PUBLIC, "Take WooCommerce's webhook", _ANSWERS)
    async def from_woocommerce(self, req: Request, resp: Response) -> None:
        await self._take(req, resp, _WOO, self._settings.woocommerce_webhook_secret)

    async def _take(self, req: Request, resp: Response, store: _Store, secret: str) -> None:
        if not secret:
            raise Forbidden(f"{store.source.upper()}_WEBHOOK_SECRET is not set.")
        body = await read_body(req, MAX_ORDER_BYTES)
        if store is _WOO and woocommerce.is_ping(body):
            send_json(resp, {"conversion_id": None})
            return
        try:
            store.verify(body, req.get_header(store.header) or "", secret)
        except Forbidden:
            # Only wrong signatures are limited: all of a platform's shops share its addresses.
            await self._recorder.count_attempt(req, is_wrong=True, at="store")
            raise
        try:
            days = self._settings.attribution_days
            reports = [postback_of(x, store.source, days) for x in store.read_orders(body)]
        except InvalidInput:
            self._tallies.add(Tally.BAD_POSTBACKS)
            raise
        postbacks = [each for each in reports if each]
        for postback in postbacks:
            await self._recorder.queue_record(postback)
        send_json(resp, {"conversion_id": postbacks[0].conversion_id if postbacks else None})
