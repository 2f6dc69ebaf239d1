"""`/api/v1/conversions` and `/api/v1/revenue`."""

from falcon.asgi import Response
from msgspec import Struct

from shared.access.scopes import Scope
from shared.conversions.state import Conversion
from shared.events.event import storable_text
from shared.reports.conversions import OWN_FILTERS, listed
from shared.reports.group_keys import answered_key
from shared.reports.revenue import Earnings, revenue
from web.answers import send_json
from web.api.inputs import LIMIT, MAX_PAGE, Parameters, page_and_cursor
from web.api.reports import FILTER, GROUP_BY
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route, texts


class ConversionPage(Struct):
    conversions: list[Conversion]
    next_cursor: str | None


class Revenue(Struct):
    groups: list[Earnings]
    truncated: bool


class Conversions:
    def __init__(self, threads: DatabaseThreads, zone: str) -> None:
        self._threads, self._zone = threads, zone

    @Route(
        "GET /api/v1/conversions",
        Scope.READ,
        "List conversions",
        query=FILTER | LIMIT | texts("cursor", *OWN_FILTERS) | {"matched": {"type": "boolean"}},
        gives=ConversionPage,
    )
    async def list_conversions(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, after, is_matched = (
            parameters.limit(100),
            parameters.cursor(),
            parameters.flag("matched"),
        )
        own = {name: storable_text(x) for name in OWN_FILTERS if (x := parameters.text(name))}
        wanted = parameters.filter(self._zone)
        found = await self._threads.report(
            req,
            lambda db: listed(db, wanted, limit + 1, own=own, is_matched=is_matched, after=after),
        )
        page = page_and_cursor(found, limit, lambda last: (last.occurred_at, last.conversion_id))
        send_json(resp, ConversionPage(*page))

    @Route(
        "GET /api/v1/revenue",
        Scope.READ,
        "What clicks earned",
        query=FILTER | LIMIT | GROUP_BY,
        gives=Revenue,
    )
    async def sum_revenue(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, group_by = parameters.limit(MAX_PAGE), parameters.group_by()
        parameters.flag("unique")  # Taken so that a stats query can be sent here as it is.
        wanted = parameters.filter(self._zone)
        groups = await self._threads.report(
            req, lambda db: revenue(db, wanted, group_by, limit + 1)
        )
        for group in groups:
            group.key = answered_key(group_by, group.key)
        send_json(resp, Revenue(groups[:limit], len(groups) > limit))
