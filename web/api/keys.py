"""`/api/admin/keys`."""

from falcon import HTTPNotFound
from falcon.asgi import Response
from msgspec import Struct

from shared.access import api_keys
from shared.access.api_keys import ListedKey, MadeKey, NewKey
from shared.access.scopes import Scope
from web.answers import send, send_json
from web.api.inputs import read_json
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route

_ROOT = "/api/admin/keys"


class KeyList(Struct):
    keys: list[ListedKey]


class Keys:
    def __init__(self, threads: DatabaseThreads) -> None:
        self._threads = threads

    @Route(f"POST {_ROOT}", Scope.ADMIN, "Make a key", {201: "Done."}, takes=NewKey, gives=MadeKey)
    async def create(self, req: Request, resp: Response) -> None:
        new = await read_json(req, NewKey)
        made = await self._threads.write(lambda db: api_keys.create(db, new, by=req.access.author))
        send_json(resp, made, 201)

    @Route(f"GET {_ROOT}", Scope.ADMIN, "List keys, without their secrets", gives=KeyList)
    async def list_keys(self, req: Request, resp: Response) -> None:
        send_json(resp, KeyList(await self._threads.read(api_keys.listed)))

    @Route(
        f"DELETE {_ROOT}/{{id}}", Scope.ADMIN, "Revoke a key", {204: "Done.", 404: "No such key."}
    )
    async def revoke(self, req: Request, resp: Response, id: str) -> None:
        if not await self._threads.write(lambda db: api_keys.revoke(db, id, req.access.author)):
            raise HTTPNotFound(description="No such key.")
        send(resp, 204)
