"""`/api/v1/campaigns`, and the list of sent messages."""

from falcon.asgi import Response
from msgspec import Struct

from shared.access.scopes import Scope
from shared.reports.campaigns import Campaign, campaigns
from shared.reports.messages import MESSAGE_FILTERS, SentMessage, sent_messages
from web.answers import send_json
from web.api.inputs import LIMIT, MAX_PAGE, Parameters, page_and_cursor
from web.api.reports import RANGE
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route, texts

_FILTER = RANGE | texts(*sorted(MESSAGE_FILTERS)) | LIMIT
_OUTCOMES = {name: {"type": "boolean"} for name in ("opened", "clicked")}


class CampaignList(Struct):
    campaigns: list[Campaign]
    truncated: bool


class MessagePage(Struct):
    messages: list[SentMessage]
    next_cursor: str | None


class Campaigns:
    def __init__(self, threads: DatabaseThreads, zone: str) -> None:
        self._threads, self._zone = threads, zone

    @Route(
        "GET /api/v1/campaigns",
        Scope.READ,
        "Open and click rates",
        query=_FILTER,
        gives=CampaignList,
    )
    async def list_campaigns(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit = parameters.limit(MAX_PAGE)
        wanted = parameters.filter(self._zone)
        found = await self._threads.report(req, lambda db: campaigns(db, wanted, limit + 1))
        send_json(resp, CampaignList(found[:limit], len(found) > limit))

    @Route(
        "GET /api/v1/messages",
        Scope.READ,
        "List sent messages",
        query=_FILTER | _OUTCOMES | texts("cursor"),
        gives=MessagePage,
    )
    async def list_messages(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, cursor = parameters.limit(100), parameters.cursor()
        outcomes = {name: x for name in _OUTCOMES if (x := parameters.flag(name)) is not None}
        after = (cursor[0], *cursor[1].partition("\n")[::2]) if cursor else None
        wanted = parameters.filter(self._zone)
        found = await self._threads.report(
            req, lambda db: sent_messages(db, wanted, limit + 1, outcomes=outcomes, after=after)
        )
        page = page_and_cursor(
            found, limit, lambda last: (last.sent_at, f"{last.tenant_id}\n{last.message_id}")
        )
        send_json(resp, MessagePage(*page))
