"""`/api/admin/links`: where each tracking code leads."""

from falcon import HTTPNotFound
from falcon.asgi import Response
from msgspec import Struct

from clickseal import InvalidInput
from clickseal.single_use import TRACKING_CODE, check_tracking_code
from shared.access.scopes import Scope
from shared.links import tracking_codes
from web.answers import send, send_json
from web.api.inputs import LIMIT, MAX_PAGE, Parameters, read_json
from web.background import DatabaseThreads
from web.links.code_cache import CodeCache
from web.request import Request
from web.routing import Route, texts

_CODE = "/api/admin/links/{tracking_code}"


class NewDestination(Struct, forbid_unknown_fields=True):
    destination: str


class Link(Struct):
    tracking_code: str
    destination: str


class LinkPage(Struct):
    links: list[Link]
    next_cursor: str | None


class TrackingCodes:
    def __init__(self, codes: CodeCache, threads: DatabaseThreads) -> None:
        self._codes, self._threads = codes, threads

    @Route(
        "GET /api/admin/links",
        Scope.ADMIN,
        "List tracking codes",
        query=LIMIT | texts("cursor"),
        gives=LinkPage,
    )
    async def list_codes(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit, after = parameters.limit(MAX_PAGE), parameters.text("cursor") or ""
        if after and not TRACKING_CODE.fullmatch(after):
            raise InvalidInput("cursor must be the next_cursor of an earlier page")
        found = await self._threads.read(lambda db: tracking_codes.listed(db, after, limit + 1))
        links = [Link(each.tracking_code, each.destination or "") for each in found[:limit]]
        send_json(resp, LinkPage(links, links[-1].tracking_code if len(found) > limit else None))

    @Route(f"GET {_CODE}", Scope.ADMIN, "Where a code leads", {404: "No such code."}, gives=Link)
    async def show(self, req: Request, resp: Response, tracking_code: str) -> None:
        code = check_tracking_code(tracking_code)
        url = await self._threads.read(lambda db: tracking_codes.destination_of(db, code))
        if not url:
            raise HTTPNotFound(description="No such tracking code.")
        send_json(resp, Link(code, url))

    @Route(f"PUT {_CODE}", Scope.ADMIN, "Set where a code leads", takes=NewDestination, gives=Link)
    async def point(self, req: Request, resp: Response, tracking_code: str) -> None:
        url = (await read_json(req, NewDestination)).destination
        await self._set(tracking_code, url)
        send_json(resp, Link(tracking_code, url))

    @Route(f"DELETE {_CODE}", Scope.ADMIN, "Delete a code", {204: "Done."})
    async def delete(self, req: Request, resp: Response, tracking_code: str) -> None:
        await self._set(tracking_code, None)
        send(resp, 204)

    async def _set(self, code: str, url: str | None) -> None:
        await self._threads.write(lambda db: tracking_codes.set_destination(db, code, url))
        await self._codes.refresh()
