"""Every route, as the OpenAPI document tells it. A test holds this list to the router."""

from typing import Any

from msgspec import Struct

from clickseal import TrackedMessage
from shared.db.dimensions import GROUPINGS
from shared.event import FIELDS
from shared.reports.filters import CHOICES, REASON_CODE
from shared.reports.stats import Stats
from web.api.inputs import MAX_PAGE
from web.api.link_signing import Config, Rotation, Trial
from web.api.messages import NewMessage
from web.api.reports import ORDERS, EventPage
from web.api.tracking_codes import Link, LinkPage, NewDestination


class Operation(Struct):
    route: str
    summary: str
    answers: dict[int, str]
    query: dict[str, Any] = {}
    """Schemas by name. A name that ends in `!` is required."""
    takes: type | None = None
    gives: type | None = None


def _texts(*names: str) -> dict[str, Any]:
    return {name: {"type": "string"} for name in names}


def _admin(status: int = 200, meaning: str = "Done.") -> dict[int, str]:
    return {
        status: meaning,
        400: "Bad input, named in `error`.",
        401: "The admin token is missing or wrong.",
        503: "The database or Redis is not answering.",
    }


_TIME = {"type": "string", "anyOf": [{"format": "date"}, {"format": "date-time"}]}
_FILTERS = {
    **_texts(*FIELDS),
    **{name: {"type": "string", "enum": list(choices)} for name, choices in CHOICES.items()},
    **dict.fromkeys(("from", "to", "timestamp"), _TIME),
    "counted": {"type": "boolean"},
    "reasonCodes": {"type": "string", "pattern": f"^{REASON_CODE}$"},
}
_LIMIT = {"limit": {"type": "integer", "minimum": 1, "maximum": MAX_PAGE}}
_REDIRECT = {302: "To the destination."}
_PIXEL = {200: "A transparent GIF."}
_BAD_LINK = {400: "The link is not valid."}
_TRACK = _BAD_LINK | {429: "The address is over its limit."}
_UNKNOWN = {404: "There is no such thing."}
_SWITCHED_OFF = {409: "This kind of link has no secret."}
_AD_ANSWERS = {200: "The notice page.", **_REDIRECT, **_BAD_LINK, 500: "SIG_SECRET is not set."}
_AD_QUERY = _texts("ad_id!", "creative_id!", "redirect!", "cid", "dsp", "debug_country")
_SIGNING = "/api/admin/link-signing"
_CODE = "/api/admin/links/{tracking_code}"
_MESSAGE = "/api/v1/messages/{message_id}"

OPERATIONS = [
    Operation(
        "GET /out",
        "Follow an outbound link",
        _REDIRECT | _BAD_LINK,
        _texts("u!", "sig!", "rid", "pid", "pl"),
    ),
    Operation("GET /click", "Follow an ad's click tag", _AD_ANSWERS, _AD_QUERY),
    Operation("POST /click", "The same, as a beacon sends it", _AD_ANSWERS, _AD_QUERY),
    Operation(
        "GET /c/{token}",
        "Follow a single-use link, or an email link in token form",
        _REDIRECT | {403: "Forged, or used already.", 404: "An unknown code, or a bad token."},
    ),
    Operation("GET /o/{token}.gif", "Load a pixel in token form", _PIXEL | {204: "A bad token."}),
    Operation("GET /api/v1/track/open/{token}.gif", "Load a pixel", _PIXEL | _TRACK),
    Operation(
        "GET /api/v1/track/click/{token}",
        "Follow an email link",
        _REDIRECT | _TRACK,
        _texts("url!", "sig!"),
    ),
    Operation(
        "POST /api/v1/messages",
        "Add tracking to a message",
        _admin(201) | {409: "The id was erased, or the format has no secret.", 413: "Over 10 MB."},
        takes=NewMessage,
        gives=TrackedMessage,
    ),
    Operation(
        f"GET {_MESSAGE}", "A message's times and counts", _admin() | _UNKNOWN, _texts("tenant_id")
    ),
    Operation(f"DELETE {_MESSAGE}", "Erase a message", _admin(204), _texts("tenant_id")),
    Operation(
        "GET /api/v1/events",
        "List events",
        _admin(),
        _FILTERS | _LIMIT | _texts("cursor") | {"order": {"type": "string", "enum": ORDERS}},
        gives=EventPage,
    ),
    Operation(
        "GET /api/v1/stats",
        "Count events",
        _admin(),
        _FILTERS | _LIMIT | {"group_by": {"type": "string", "enum": GROUPINGS}},
        gives=Stats,
    ),
    Operation(
        "GET /api/admin/links",
        "List tracking codes",
        _admin(),
        _LIMIT | _texts("cursor"),
        gives=LinkPage,
    ),
    Operation(f"GET {_CODE}", "Where a code leads", _admin() | _UNKNOWN, gives=Link),
    Operation(f"PUT {_CODE}", "Set where it leads", _admin(), takes=NewDestination, gives=Link),
    Operation(f"DELETE {_CODE}", "Delete a code", _admin(204)),
    Operation(f"GET {_SIGNING}/config", "Single-use links' settings", _admin(), gives=Config),
    Operation(f"PUT {_SIGNING}/config", "Change them", _admin(), takes=Config, gives=Config),
    Operation(
        f"POST {_SIGNING}/rotate-secret",
        "Make a new secret",
        _admin() | _SWITCHED_OFF,
        takes=Rotation,
    ),
    Operation(f"POST {_SIGNING}/replay/clear", "Forget spent nonces", _admin()),
    Operation(f"POST {_SIGNING}/test", "Sign a link", _admin() | _SWITCHED_OFF, takes=Trial),
    Operation(
        f"GET {_SIGNING}/test",
        "Check a link, spending nothing",
        _admin() | _SWITCHED_OFF,
        _texts("link!"),
    ),
    Operation("GET /metrics", "Prometheus metrics", _admin()),
    Operation(
        "GET /dashboard", "The dashboard", _admin(), _texts("from", "to", "kind", "tenant_id")
    ),
    Operation(
        "POST /dashboard", "Sign in, with the form field `password`", _admin(303, "Signed in.")
    ),
    Operation("POST /dashboard/sign-out", "Sign out", {303: "Signed out."}),
    Operation("GET /health", "Whether links are served", {200: "They are."}),
    Operation(
        "GET /ready",
        "Whether Redis and the database answer",
        {200: "Both do.", 503: "One does not."},
    ),
    Operation("GET /static/clickseal.js", "The browser helper", {200: "JavaScript."}),
    Operation("GET /openapi.json", "This document", {200: "OpenAPI 3.1."}),
]
