"""`/api/admin/history`: who changed what, and undoing it."""

from falcon import HTTPConflict, HTTPNotFound
from falcon.asgi import Response

from shared.access.scopes import Scope
from shared.history import history_store
from shared.history.change import CannotUndo, Change, ChangePage, NoSuchChange
from shared.history.undo import undo
from shared.imports.importer import Backends
from web.answers import send_json
from web.api.inputs import LIMIT, MAX_PAGE, Parameters
from web.background import DatabaseThreads, Threads
from web.links.code_cache import CodeCache
from web.request import Request
from web.routing import Route, texts


class History:
    def __init__(self, codes: CodeCache, threads: DatabaseThreads, backends: Backends) -> None:
        self._codes, self._threads, self._backends = codes, threads, backends
        self._undoing = Threads(threads=2, timeout_seconds=None)  # An import's undo can be long.

    @Route(
        "GET /api/admin/history",
        Scope.LINKS,
        "List changes, newest first. A links key sees only changes to links",
        query=LIMIT | texts("cursor", "subject"),
        gives=ChangePage,
    )
    async def list_changes(self, req: Request, resp: Response) -> None:
        parameters, actions = Parameters(req), req.access.visible_actions
        limit = parameters.limit(MAX_PAGE)
        cursor, subject = parameters.text("cursor") or "", parameters.text("subject") or ""
        page = await self._threads.read(
            lambda db: history_store.page(db, actions, limit=limit, cursor=cursor, subject=subject)
        )
        send_json(resp, page)

    @Route(
        "POST /api/admin/history/{id}/undo",
        Scope.LINKS,
        "Take back a change or an import",
        {
            200: "Done. The answer is the new change.",
            404: "No such change.",
            409: "It would overwrite a later change, or is of a kind that can't be undone.",
        },
        gives=Change,
    )
    async def undo_change(self, req: Request, resp: Response, id: str) -> None:
        access = req.access
        try:
            change = await self._undoing.run(
                lambda: undo(self._backends, id, access.author, access.visible_actions)
            )
        except NoSuchChange as error:
            raise HTTPNotFound(description=str(error)) from None
        except CannotUndo as error:
            raise HTTPConflict(description=str(error)) from None
        await self._codes.refresh()
        send_json(resp, change)
