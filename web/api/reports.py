"""The API's reports: events, stats, campaigns, sent messages, conversions and revenue."""

from falcon import HTTPNotFound
from falcon.asgi import Response
from msgspec import Struct

from shared.access.scopes import Scope
from shared.conversions.state import Conversion
from shared.days import WeekStart
from shared.events import event_store
from shared.events.event import Event, storable_text
from shared.reports import stats
from shared.reports.campaigns import Campaign, campaigns
from shared.reports.conversions import OWN_FILTERS, ConversionWithReports, listed, with_reports
from shared.reports.events.source import Paging
from shared.reports.filters import CHOICES, FLAGS, REASON_CODE
from shared.reports.group_keys import answered_key
from shared.reports.messages import MESSAGE_FILTERS, SentMessage, sent_messages
from shared.reports.revenue import Earnings, revenue
from shared.totals.dimensions import FILTERS, GROUPINGS, REPORT_FIELDS
from web.answers import send_json
from web.api.authentication import open_to_partners
from web.api.inputs import LIMIT, MAX_PAGE, Parameters, page_and_cursor
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route, texts

_ORDERS = ("desc", "asc")
_TIME = {"type": "string", "anyOf": [{"format": "date"}, {"format": "date-time"}]}
_RANGE = {"from": _TIME, "to": _TIME, "tz": {"type": "string", "examples": ["America/Sao_Paulo"]}}
_FILTER = {
    **_RANGE,
    **texts(*FILTERS),
    **{name: {"type": "string", "enum": list(choices)} for name, choices in CHOICES.items()},
    **{name: {"type": "boolean"} for name in FLAGS},
    "timestamp": _TIME,
    "without": {"type": "string", "enum": REPORT_FIELDS},
    "reasonCodes": {"type": "string", "pattern": f"^{REASON_CODE}$"},
}
_GROUP_BY = {"group_by": {"type": "string", "enum": GROUPINGS}}
_WITHOUT = {"without": {"type": "string", "enum": sorted(MESSAGE_FILTERS)}}
_MESSAGE_QUERY = _RANGE | _WITHOUT | texts(*sorted(MESSAGE_FILTERS)) | LIMIT
_OUTCOMES = {name: {"type": "boolean"} for name in ("opened", "clicked")}


class EventPage(Struct):
    events: list[Event]
    next_cursor: str | None


class CampaignList(Struct):
    campaigns: list[Campaign]
    truncated: bool


class MessagePage(Struct):
    messages: list[SentMessage]
    next_cursor: str | None


class ConversionPage(Struct):
    conversions: list[Conversion]
    next_cursor: str | None


class Revenue(Struct):
    groups: list[Earnings]
    truncated: bool


class Reports:
    def __init__(self, threads: DatabaseThreads, zone: str, week_start: WeekStart) -> None:
        self._threads, self._zone = threads, zone
        self._week_start = week_start

    @Route(
        "GET /api/v1/events",
        Scope.READ,
        "List events",
        query=_FILTER | LIMIT | texts("cursor") | {"order": {"type": "string", "enum": _ORDERS}},
        gives=EventPage,
    )
    async def list_events(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, after = parameters.limit(100), parameters.cursor()
        newest_first = parameters.choice("order", _ORDERS) != "asc"
        wanted = parameters.filter(self._zone, self._week_start)
        page = Paging(limit + 1, 0, after, newest_first)
        found = await self._threads.report(req, lambda reader: reader.events.page(wanted, page))
        send_json(resp, EventPage(*page_and_cursor(found, limit, event_store.position)))

    @Route(
        "GET /api/v1/stats",
        Scope.READ,
        "Count events",
        query=_FILTER | LIMIT | _GROUP_BY | {"unique": {"type": "boolean"}},
        gives=stats.Stats,
    )
    @open_to_partners
    async def count_events(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, group_by = parameters.limit(MAX_PAGE), parameters.group_by()
        unique = parameters.flag("unique") is not False
        wanted = parameters.filter(self._zone, self._week_start)
        found = await self._threads.report(
            req, lambda reader: stats.stats(reader, wanted, group_by, limit, unique=unique)
        )
        send_json(resp, found)

    @Route(
        "GET /api/v1/campaigns",
        Scope.READ,
        "Open and click rates",
        query=_MESSAGE_QUERY,
        gives=CampaignList,
    )
    @open_to_partners
    async def list_campaigns(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit = parameters.limit(MAX_PAGE)
        wanted = parameters.filter(self._zone, self._week_start)
        found = []
        if req.access.limits.keys() <= MESSAGE_FILTERS:  # No mail is a retailer's, or an ad's.
            found = await self._threads.report(req, lambda x: campaigns(x.db, wanted, limit + 1))
        send_json(resp, CampaignList(found[:limit], len(found) > limit))

    @Route(
        "GET /api/v1/messages",
        Scope.READ,
        "List sent messages",
        query=_MESSAGE_QUERY | _OUTCOMES | texts("cursor"),
        gives=MessagePage,
    )
    async def list_messages(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, cursor = parameters.limit(100), parameters.cursor()
        outcomes = {name: x for name in _OUTCOMES if (x := parameters.flag(name)) is not None}
        after = (cursor[0], *cursor[1].partition("\n")[::2]) if cursor else None
        wanted = parameters.filter(self._zone, self._week_start)
        found = await self._threads.report(
            req, lambda x: sent_messages(x, wanted, limit + 1, outcomes=outcomes, after=after)
        )
        page = page_and_cursor(
            found, limit, lambda last: (last.sent_at, f"{last.tenant_id}\n{last.message_id}")
        )
        send_json(resp, MessagePage(*page))

    @Route(
        "GET /api/v1/conversions",
        Scope.READ,
        "List conversions",
        query=_FILTER | LIMIT | texts("cursor", *OWN_FILTERS) | {"matched": {"type": "boolean"}},
        gives=ConversionPage,
    )
    async def list_conversions(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, after = parameters.limit(100), parameters.cursor()
        is_matched = parameters.flag("matched")
        own = {name: storable_text(x) for name in OWN_FILTERS if (x := parameters.text(name))}
        wanted = parameters.filter(self._zone, self._week_start)
        found = await self._threads.report(
            req,
            lambda x: listed(x.db, wanted, limit + 1, own=own, is_matched=is_matched, after=after),
        )
        page = page_and_cursor(found, limit, lambda last: (last.occurred_at, last.conversion_id))
        send_json(resp, ConversionPage(*page))

    @Route(
        "GET /api/v1/conversions/{conversion_id}",
        Scope.READ,
        "A conversion, and the reports that it came from",
        {404: "No such conversion."},
        gives=ConversionWithReports,
    )
    async def show_conversion(self, req: Request, resp: Response, conversion_id: str) -> None:
        found = await self._threads.read(lambda db: with_reports(db, conversion_id, req.access))
        if not found:
            raise HTTPNotFound(description="No such conversion.")
        send_json(resp, found)

    @Route(
        "GET /api/v1/revenue",
        Scope.READ,
        "What clicks earned",
        query=_FILTER | LIMIT | _GROUP_BY,
        gives=Revenue,
    )
    @open_to_partners
    async def sum_revenue(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, group_by = parameters.limit(MAX_PAGE), parameters.group_by()
        parameters.flag("unique")  # Taken so that a stats query can be sent here as it is.
        wanted = parameters.filter(self._zone, self._week_start)
        groups = await self._threads.report(req, lambda x: revenue(x, wanted, group_by, limit + 1))
        for group in groups:
            group.key = answered_key(group_by, group.key)
        send_json(resp, Revenue(groups[:limit], len(groups) > limit))
