"""`/api/v1/events` and `/api/v1/stats`."""

from falcon.asgi import Response
from msgspec import Struct

from shared.access.scopes import Scope
from shared.events import event_store
from shared.events.event import Event
from shared.reports import stats
from shared.reports.filters import CHOICES, FLAGS, REASON_CODE
from shared.totals.dimensions import FILTERS, GROUPINGS
from web.answers import send_json
from web.api.inputs import LIMIT, MAX_PAGE, Parameters, page_and_cursor
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route, texts

_ORDERS = ("desc", "asc")
_TIME = {"type": "string", "anyOf": [{"format": "date"}, {"format": "date-time"}]}
RANGE = {"from": _TIME, "to": _TIME, "tz": {"type": "string", "examples": ["America/Sao_Paulo"]}}
FILTER = {
    **RANGE,
    **texts(*FILTERS),
    **{name: {"type": "string", "enum": list(choices)} for name, choices in CHOICES.items()},
    **{name: {"type": "boolean"} for name in FLAGS},
    "timestamp": _TIME,
    "reasonCodes": {"type": "string", "pattern": f"^{REASON_CODE}$"},
}
GROUP_BY = {"group_by": {"type": "string", "enum": GROUPINGS}}


class EventPage(Struct):
    events: list[Event]
    next_cursor: str | None


class Reports:
    def __init__(self, threads: DatabaseThreads, zone: str) -> None:
        self._threads, self._zone = threads, zone

    @Route(
        "GET /api/v1/events",
        Scope.READ,
        "List events",
        query=FILTER | LIMIT | texts("cursor") | {"order": {"type": "string", "enum": _ORDERS}},
        gives=EventPage,
    )
    async def list_events(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, after = parameters.limit(100), parameters.cursor()
        newest_first = parameters.choice("order", _ORDERS) != "asc"
        conditions = parameters.filter(self._zone).conditions()
        found = await self._threads.report(
            req,
            lambda db: event_store.page(
                db, conditions, after=after, limit=limit + 1, newest_first=newest_first
            ),
        )
        send_json(resp, EventPage(*page_and_cursor(found, limit, event_store.position)))

    @Route(
        "GET /api/v1/stats",
        Scope.READ,
        "Count events",
        query=FILTER | LIMIT | GROUP_BY | {"unique": {"type": "boolean"}},
        gives=stats.Stats,
    )
    async def count_events(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, group_by = parameters.limit(MAX_PAGE), parameters.group_by()
        unique = parameters.flag("unique") is not False
        wanted = parameters.filter(self._zone)
        found = await self._threads.report(
            req, lambda db: stats.stats(db, wanted, group_by, limit, unique=unique)
        )
        send_json(resp, found)
