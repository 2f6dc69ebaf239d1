"""`/api/admin/overrides`: redirecting or stopping links that are already out."""

from falcon import HTTPNotFound
from falcon.asgi import Response
from msgspec import Struct
from msgspec.structs import asdict

from shared.access.scopes import Scope
from shared.links import override_store
from shared.links.override import NewOverride
from shared.links.override_store import ListedOverride
from web.answers import send, send_json
from web.api.inputs import read_json
from web.background import DatabaseThreads
from web.links.code_cache import CodeCache
from web.request import Request
from web.routing import Route

_ROOT = "/api/admin/overrides"


class OverrideList(Struct):
    overrides: list[ListedOverride]


class OverrideRoutes:
    def __init__(self, codes: CodeCache, threads: DatabaseThreads) -> None:
        self._codes, self._threads = codes, threads

    @Route(
        f"POST {_ROOT}",
        Scope.ADMIN,
        "Redirect or stop links that are already out",
        {201: "Done."},
        takes=NewOverride,
        gives=ListedOverride,
    )
    async def add(self, req: Request, resp: Response) -> None:
        new, by = await read_json(req, NewOverride), req.access.author
        override = await self._threads.write(lambda db: override_store.add(db, new, by))
        await self._codes.refresh()
        send_json(resp, ListedOverride(**asdict(override)), 201)

    @Route(f"GET {_ROOT}", Scope.ADMIN, "List overrides, newest first", gives=OverrideList)
    async def list_overrides(self, req: Request, resp: Response) -> None:
        send_json(resp, OverrideList(await self._threads.read(override_store.listed)))

    @Route(
        f"DELETE {_ROOT}/{{id}}",
        Scope.ADMIN,
        "End an override",
        {204: "Done.", 404: "No such override."},
    )
    async def remove(self, req: Request, resp: Response, id: str) -> None:
        by = req.access.author
        if not await self._threads.write(lambda db: override_store.remove(db, id, by)):
            raise HTTPNotFound(description="No such override.")
        await self._codes.refresh()
        send(resp, 204)
