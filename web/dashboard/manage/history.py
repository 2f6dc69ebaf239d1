"""`/dashboard/history`: who changed what and when, and undoing it."""

from typing import NamedTuple

from falcon.asgi import Response
from sqlalchemy import Connection, select

from clickseal import InvalidInput
from shared.access.scopes import Scope
from shared.history import history_store, undo
from shared.history.change import ON_LINKS, ON_ONE_LINK, Change, NoSuchChange
from shared.history.tables import history
from shared.imports.importer import Backends
from web.answers import redirect
from web.api.inputs import read_form
from web.background import Threads
from web.dashboard.forms import run_once
from web.dashboard.manage.history_words import Difference, differences
from web.dashboard.pages import Pages
from web.dashboard.selection import Selection
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.request import Request
from web.routing import Route, texts
from web.services import Services


class Entry(NamedTuple):
    change: Change
    differences: list[Difference]
    obstacle: str
    undone: Change | None


class History(NamedTuple):
    entries: list[Entry]
    next_cursor: str | None
    subject: str


def read_history(
    db: Connection, selection: Selection, subject: str, cursor: str = "", limit: int = 25
) -> History:
    """A page of the changes that the key may see: to one subject, or to any if it is empty."""
    actions = selection.access.visible_actions
    page = history_store.page(db, actions, limit=limit, cursor=cursor, subject=subject)
    undos = history_store.undos_of(db, [change.id for change in page.changes])
    entries = []
    for change in page.changes:
        changed = list(differences(_part_about(db, change, subject), selection))
        entries.append(Entry(change, changed, undo.obstacle(db, change), undos.get(change.id)))
    return History(entries, page.next_cursor, subject)


def _part_about(db: Connection, change: Change, subject: str) -> Change:
    """What an import did to one link, or else the change itself."""
    is_part = (history.c.part_of == change.id) & (history.c.subject == subject)
    part_id = db.scalar(select(history.c.id).where(is_part).limit(1))
    return history_store.parts(db, change.id, (part_id, part_id))[0] if part_id else change


def last_change_id(db: Connection, code: str) -> int | None:
    """The link's latest change, for a notice that offers to undo it."""
    changes = history_store.page(db, ON_LINKS, limit=1, subject=code).changes
    return changes[0].id if changes and changes[0].action in ON_ONE_LINK else None


class HistoryPages(PrivatePages):
    def __init__(self, services: Services, pages: Pages, sessions: Sessions) -> None:
        super().__init__(pages, sessions)
        self._backends = Backends(services.settings, services.database, services.redis)
        self._codes = services.codes
        self._changes = services.pools.changes
        self._undoing = Threads(threads=2, timeout_seconds=None)

    @Route(
        "GET /dashboard/history",
        Scope.LINKS,
        "Who changed what and when",
        query=texts("subject", "cursor", "done"),
    )
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        await self._show(req, resp, 200, is_undone=req.parameters().get("done") == "undone")

    @Route(
        "POST /dashboard/history/undo",
        Scope.LINKS,
        "Undo a change, with the form field `id`",
        {303: "Undone.", 404: "No such change.", 409: "It can't be undone."},
        query=texts("subject"),
    )
    @signed_in
    async def undo(self, req: Request, resp: Response) -> None:
        form, selection = await read_form(req), self._pages.selection(req)

        def undo_it() -> str:
            by, actions = req.access.author, req.access.visible_actions
            change = undo.undo(self._backends, form.get("id", ""), by, actions)
            if change.action in ON_ONE_LINK and change.after:
                return selection.url("/link", code=change.subject, done="undone")
            return selection.url("/history", done="undone")

        try:
            url = await run_once(self._changes, req, form, lambda: self._undoing.run(undo_it))
        except InvalidInput as error:
            status = 404 if isinstance(error, NoSuchChange) else 409
            await self._show(req, resp, status, error=f"Nothing was undone: {error}.")
        else:
            await self._codes.refresh()
            redirect(resp, url, 303)

    async def _show(self, req: Request, resp: Response, status: int, **values: object) -> None:
        selection = self._pages.selection(req)
        subject, cursor = (req.parameters().get(name, "") for name in ("subject", "cursor"))
        page = await self._changes.read(lambda db: read_history(db, selection, subject, cursor))
        self._render(req, resp, "history", status, history=page, cursor=cursor, **values)
