"""`/api/v1/events` and `/api/v1/stats`."""

import msgspec
from falcon.asgi import Response
from msgspec import Struct

from clickseal import InvalidInput
from clickseal.signing import b64u, from_b64u
from shared import timestamps
from shared.db import events
from shared.db.dimensions import GROUPINGS
from shared.db.events import Position
from shared.event import FIELDS, Event, storable_text
from shared.reports import stats
from shared.reports.filters import CHOICES, FLAGS, REASON_CODE, EventFilter
from web.answers import send_json
from web.api.inputs import LIMIT, MAX_PAGE, take_limit
from web.lanes import DatabaseLane
from web.request import Request
from web.routing import Route, Scope, texts

ORDERS = ("desc", "asc")
_TIME = {"type": "string", "anyOf": [{"format": "date"}, {"format": "date-time"}]}
_FILTERS = {
    **texts(*FIELDS),
    **{name: {"type": "string", "enum": list(choices)} for name, choices in CHOICES.items()},
    **dict.fromkeys(("from", "to", "timestamp"), _TIME),
    **{name: {"type": "boolean"} for name in FLAGS},
    "reasonCodes": {"type": "string", "pattern": f"^{REASON_CODE}$"},
}


class EventPage(Struct):
    events: list[Event]
    next_cursor: str | None


class Reports:
    def __init__(self, lane: DatabaseLane) -> None:
        self._lane = lane

    @Route(
        "GET /api/v1/events",
        Scope.ADMIN,
        "List events",
        query=_FILTERS | LIMIT | texts("cursor") | {"order": {"type": "string", "enum": ORDERS}},
        gives=EventPage,
    )
    async def list_events(self, req: Request, resp: Response) -> None:
        parameters = req.parameters()
        limit, after = take_limit(parameters, 100), _position(parameters.pop("cursor", ""))
        if (order := parameters.pop("order", "desc")) not in ORDERS:
            raise InvalidInput("order must be desc or asc")
        conditions = EventFilter.parse(parameters).conditions()
        found = await self._lane.report(
            req,
            lambda db: events.page(
                db, conditions, after=after, limit=limit + 1, newest_first=order == "desc"
            ),
        )
        cursor = _cursor(found[limit - 1]) if len(found) > limit else None
        send_json(resp, EventPage(found[:limit], cursor))

    @Route(
        "GET /api/v1/stats",
        Scope.ADMIN,
        "Count events",
        query=_FILTERS | LIMIT | {"group_by": {"type": "string", "enum": GROUPINGS}},
        gives=stats.Stats,
    )
    async def count_events(self, req: Request, resp: Response) -> None:
        parameters = req.parameters()
        limit, group_by = take_limit(parameters, MAX_PAGE), parameters.pop("group_by", None)
        if group_by is not None and group_by not in GROUPINGS:
            raise InvalidInput(f"group_by must be one of {', '.join(GROUPINGS)}")
        wanted = EventFilter.parse(parameters)
        found = await self._lane.report(req, lambda db: stats.stats(db, wanted, group_by, limit))
        send_json(resp, found)


def _cursor(last: Event) -> str:
    return b64u(msgspec.json.encode(events.position(last)))


def _position(cursor: str) -> Position | None:
    if not cursor:
        return None
    try:
        timestamp, event_id = msgspec.json.decode(from_b64u(cursor), type=tuple[str, str])
        return timestamps.parse(timestamp), storable_text(event_id)
    except ValueError:
        raise InvalidInput("cursor must be the next_cursor of an earlier page") from None
