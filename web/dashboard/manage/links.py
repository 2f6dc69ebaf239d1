"""`/dashboard/link`, the page of one link."""

import base64
from collections.abc import Callable
from urllib.parse import parse_qs, urlsplit

from falcon import HTTPNotFound
from falcon.asgi import Response
from sqlalchemy import Connection

from clickseal import InvalidInput
from clickseal.single_use import TRACKING_CODE
from shared import timestamps
from shared.access.scopes import Scope
from shared.links import link_store
from shared.links.link import Link
from shared.links.link_urls import printed_url
from shared.links.qr_codes import qr_svg
from shared.links.signing_store import lock_links
from web.answers import redirect
from web.api.inputs import read_body
from web.api.link_files import send_qr_code
from web.background import DatabaseThreads
from web.dashboard.forms import StalePage, check_version, version_of, write_once
from web.dashboard.manage import link_forms, link_results, link_trial, rule_words
from web.dashboard.manage.history import History, last_change_id, read_history
from web.dashboard.manage.link_forms import Form
from web.dashboard.manage.utm_tags import TAGS
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.dashboard.tables import percent
from web.dashboard.words import PURGED, sentence
from web.request import Request
from web.routing import Route, texts
from web.services import Services

_SAVED = {303: "Done."}
_RECENT_CHANGES = 5
_SECTIONS = ("details", "tags", "addresses", "expiry")
_CODE = texts("code!")
_THIS_COMPUTER = ("127.0.0.1", "localhost", "::1")
_NO_LINK = "There is no such link. It may have been deleted."


class LinkPages(PrivatePages):
    def __init__(
        self,
        services: Services,
        pages: Pages,
        sessions: Sessions,
        reports: DatabaseThreads,
        changes: DatabaseThreads,
    ) -> None:
        super().__init__(pages, sessions)
        self._settings, self._codes = services.settings, services.codes
        self._reports, self._changes = reports, changes

    @Route(
        "GET /dashboard/link",
        Scope.LINKS,
        "One link: how it did, and the forms that change it",
        query=_CODE | texts("period", "domain", "try_device", "try_country", "try_language"),
    )
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        await self._show(req, resp, Form())

    @Route(
        "POST /dashboard/link",
        Scope.LINKS,
        "Change it, with one of that page's forms",
        _SAVED,
        query=_CODE,
    )
    @signed_in
    async def change(self, req: Request, resp: Response) -> None:
        form, code, selection = await _read_form(req), _code(req), self._pages.selection(req)
        part = form["form"] if form["form"] in _SECTIONS else "rules"
        is_new_zone = form["zone"] not in ("", selection.zone)
        zone = {"tz": form["zone"], "new_zone": "1"} if is_new_zone else {}

        def save(db: Connection) -> str:
            lock_links(db)
            if not (link := link_store.find(db, code)):
                raise StalePage(_NO_LINK)
            fields = link_forms.change_of(link, form, selection.zone)
            link_store.change(db, code, fields, req.access.author, self._settings)
            removed = last_change_id(db, code) if form["form"].startswith("remove-") else None
            return f"{selection.url('/link', code=code, done=part, removed=removed, **zone)}#{part}"

        await self._submit(req, resp, form, save)

    @Route("POST /dashboard/link/delete", Scope.LINKS, "Delete it", _SAVED, query=_CODE)
    @signed_in
    async def delete(self, req: Request, resp: Response) -> None:
        form, code = await _read_form(req), _code(req)

        def delete(db: Connection) -> str:
            lock_links(db)
            if link := link_store.find(db, code):
                check_version(form, version_of(link), "this link")
            link_store.delete(db, code, req.access.author)
            change = last_change_id(db, code)
            return self._pages.selection(req).url("/links", done="deleted", change=change)

        await self._submit(req, resp, form, delete)

    @Route(
        "GET /dashboard/link/qr.svg",
        Scope.LINKS,
        "Its QR code, as a file to save",
        query=_CODE | texts("domain"),
    )
    @signed_in
    async def qr_svg(self, req: Request, resp: Response) -> None:
        await self._send_qr_code(req, resp, "svg")

    @Route(
        "GET /dashboard/link/qr.png", Scope.LINKS, "The same, as PNG", query=_CODE | texts("domain")
    )
    @signed_in
    async def qr_png(self, req: Request, resp: Response) -> None:
        await self._send_qr_code(req, resp, "png")

    async def _send_qr_code(self, req: Request, resp: Response, kind: str) -> None:
        link = await self._changes.read(lambda db: link_store.find_short(db, _code(req)))
        if not link:
            raise HTTPNotFound(description=_NO_LINK)
        send_qr_code(resp, await self._url_of(req, link), kind)
        resp.downloadable_as = f"{link.tracking_code}-qr.{kind}"

    async def _submit(
        self, req: Request, resp: Response, form: Form, change: Callable[[Connection], str]
    ) -> None:
        try:
            next_page = await write_once(self._changes, req, form, change)
        except InvalidInput as error:
            await self._show(req, resp, form, error)
        else:
            await self._codes.refresh()
            redirect(resp, next_page, 303)

    async def _show(
        self, req: Request, resp: Response, typed: Form, error: InvalidInput | None = None
    ) -> None:
        selection, salt = self._pages.selection(req), self._settings.log_salt
        if not (link := await self._changes.read(lambda db: link_store.find(db, _code(req)))):
            await self._show_deleted(req, resp, typed)
            return
        history = await self._changes.read(
            lambda db: read_history(db, selection, link.tracking_code, limit=_RECENT_CHANGES)
        )
        if isinstance(error, StalePage):
            typed = link_forms.for_retry(link, typed, selection.zone)
        url = await self._url_of(req, link)
        figures = await link_results.figures(
            self._reports,
            req,
            lambda reader: link_results.by_destination(reader, selection, link, salt),
        )
        self._render(
            req,
            resp,
            "link",
            400 if error else 200,
            asked=Form(req.parameters()),
            typed=typed,
            error=sentence(str(error)) if error else "",
            url=url,
            link=link,
            history=history,
            qr_code=base64.b64encode(qr_svg(url)).decode() if link.short else "",
            is_local=urlsplit(url).hostname in _THIS_COMPUTER,
            domains=self._settings.link_domains,
            main_host=urlsplit(self._settings.base_url).hostname,
            host=urlsplit(url).hostname,
            forms=link_forms.filled_forms(link, selection.zone),
            rules=link_forms.rules_by_id(link),
            field_names=link_forms.FIELD_NAMES,
            outcomes=link_trial.outcomes(link, req.parameters()),
            devices=link_trial.DEVICES,
            words=rule_words,
            tags=TAGS,
            now=timestamps.now(),
            earned=link_results.earned,
            percent=percent,
            purged=PURGED,
            **figures,
        )

    async def _show_deleted(self, req: Request, resp: Response, typed: Form) -> None:
        selection, code = self._pages.selection(req), _code(req)
        values = ", ".join(filter(None, map(typed.get, link_forms.FIELD_NAMES)))
        unsaved = values and f" Not saved: {values}"

        def read(db: Connection) -> History | None:
            is_deleted = TRACKING_CODE.fullmatch(code) and link_store.was_deleted(db, code)
            return read_history(db, selection, code) if is_deleted else None

        history = await self._changes.read(read)
        if not history or not history.entries:
            raise HTTPNotFound(description=_NO_LINK + unsaved)
        self._render(
            req, resp, "history", 404, history=history, cursor="", is_deleted=True, error=unsaved
        )

    async def _url_of(self, req: Request, link: Link) -> str:
        domain = req.parameters().get("domain")
        return await self._changes.read(lambda db: printed_url(db, self._settings, link, domain))


async def _read_form(req: Request) -> Form:
    fields = parse_qs((await read_body(req)).decode(errors="replace"))
    return Form({name: ",".join(x).strip().replace("\r\n", "\n") for name, x in fields.items()})


def _code(req: Request) -> str:
    return req.parameters().get("code", "")
