"""`/dashboard/overrides`: listing overrides, previewing and saving a new one, and ending one."""

from contextlib import suppress
from operator import attrgetter

import msgspec
from falcon.asgi import Response
from sqlalchemy import Connection

from clickseal import InvalidInput
from clickseal.destination import MAX_LINK_LENGTH
from shared.access.scopes import Scope
from shared.links import override_store
from shared.links.override import LABELS, NewOverride, Override, check_override
from shared.links.signing_store import lock_links
from shared.reports.events.source import EventsUnavailable
from web.answers import redirect
from web.api.inputs import read_form
from web.background import UNAVAILABLE, DatabaseThreads
from web.dashboard.forms import Fields, StalePage, check_version, version_of, write_once
from web.dashboard.manage.link_forms import STARTS_WITH_HOST
from web.dashboard.manage.override_preview import DAYS, preview, url_for
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, keep_for_back, signed_in
from web.dashboard.tables import parse_offset
from web.dashboard.words import name_of
from web.request import Request
from web.routing import Route, texts

_PAGE_ROWS = 50
_LABELS = {name: name_of(name) for name in LABELS}
_TEXTS = ("url", *LABELS, "destination", "note")
# In a URL, `rid` and the like are the reports' filters, so what was typed has other names.
_PARAMETERS = {f"new_{name}": name for name in _TEXTS} | {"stopped": "stopped"}


class OverridePages(PrivatePages):
    def __init__(
        self, pages: Pages, sessions: Sessions, reads: DatabaseThreads, changes: DatabaseThreads
    ) -> None:
        super().__init__(pages, sessions)
        self._reads, self._changes = reads, changes

    @Route(
        "GET /dashboard/overrides",
        Scope.ADMIN,
        "The overrides",
        query=texts("search", "offset", "done"),
    )
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        await self._send_list(req, resp, 200, done=req.parameters().get("done"))

    @Route("GET /dashboard/overrides/new", Scope.ADMIN, "A new override", query=texts(*_PARAMETERS))
    @signed_in
    async def new(self, req: Request, resp: Response) -> None:
        given = req.parameters()
        typed = {name: given[each] for each, name in _PARAMETERS.items() if each in given}
        if not typed.keys() - {"stopped"}:
            typed |= {name: given[name] for name in LABELS if name in given}
            typed["url"] = url_for(given["page"]) if given.get("page") else ""
        await self._send_form(req, resp, 200, typed)

    @Route(
        "POST /dashboard/overrides/new",
        Scope.ADMIN,
        "Preview an override, or with the form field `save`, save the one that was previewed",
        {200: "A preview too long for a URL.", 303: "To the preview, or saved."},
    )
    @signed_in
    async def save(self, req: Request, resp: Response) -> None:
        form, selection = await read_form(req), self._pages.selection(req)

        def add(db: Connection) -> str:
            lock_links(db)
            check_version(form, version_of(_outranked(db, new)), "the override for these links")
            override_store.add(db, new, req.access.author)
            return selection.url("/overrides", done="saved")

        try:
            new = _override_from(form)
            if form.get("save") == version_of(new):
                return redirect(resp, await write_once(self._changes, req, form, add), 303)
        except InvalidInput as error:
            status = 409 if isinstance(error, StalePage) else 400
            return await self._send_form(req, resp, status, form, str(error))
        typed = {each: form.get(name) for each, name in _PARAMETERS.items()}
        url = selection.url("/overrides/new", **typed, unsaved=form.get("save") and 1)
        if len(url) < MAX_LINK_LENGTH:
            return redirect(resp, f"{url}#preview", 303)
        await self._send_form(req, resp, 200, form)
        return keep_for_back(resp)

    @Route(
        "POST /dashboard/overrides/end",
        Scope.ADMIN,
        "End an override, with the form field `id`",
        {303: "Ended.", 404: "No such override."},
    )
    @signed_in
    async def end(self, req: Request, resp: Response) -> None:
        form = await read_form(req)
        place = {name: req.parameters().get(name) for name in ("search", "offset")}

        def remove(db: Connection) -> str:
            if not override_store.remove(db, form.get("id", ""), req.access.author):
                raise StalePage("that override had already been ended")
            return self._pages.selection(req).url("/overrides", done="ended", **place)

        try:
            redirect(resp, await write_once(self._changes, req, form, remove), 303)
        except StalePage as error:
            await self._send_list(req, resp, 404, error=str(error))

    async def _send_list(self, req: Request, resp: Response, status: int, **values: object) -> None:
        search, offset = req.parameters().get("search", "").strip(), parse_offset(req.parameters())
        values["found"] = await self._reads.read(
            lambda db: override_store.listed(db, search, _PAGE_ROWS + 1, offset)
        )
        values |= {"search": search, "offset": offset, "page_rows": _PAGE_ROWS}
        self._render(req, resp, "overrides", status, labels=_LABELS, **values)

    async def _send_form(
        self, req: Request, resp: Response, status: int, typed: Fields, error: str = ""
    ) -> None:
        values: dict[str, object] = {"typed": typed, "error": error, "days": DAYS}
        with suppress(InvalidInput):  # The form is not complete, so there is nothing to save.
            new = _override_from(typed)
            outranked = await self._reads.read(lambda db: _outranked(db, new))
            values |= {"new": new, "outranked": outranked, "version_of": version_of}
            with suppress(EventsUnavailable, *UNAVAILABLE):  # The page says so, and can save.
                values["preview"] = await self._reads.report(req, lambda x: preview(x, new))
        values["is_unsaved"] = "unsaved" in req.parameters()
        self._render(req, resp, "override_form", status, labels=_LABELS, **values)


def _override_from(form: Fields) -> Override:
    given = {name: text for name in _TEXTS if (text := form.get(name, "").strip())}
    for name in given.keys() & {"url", "destination"}:
        if STARTS_WITH_HOST.match(given[name]):  # As reports show it.
            given[name] = f"https://{given[name]}"
    if is_stopped := bool(form.get("stopped")):
        given.pop("destination", None)
    return check_override(msgspec.convert(given | {"stopped": is_stopped}, NewOverride))


def _outranked(db: Connection, new: Override) -> list[Override]:
    """The overrides with the same conditions, which the new one would outrank."""
    conditions = attrgetter("url", *LABELS)
    return [each for each in override_store.active(db) if conditions(each) == conditions(new)]
