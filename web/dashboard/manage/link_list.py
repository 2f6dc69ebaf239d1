"""`/dashboard/links`, which lists links and makes short ones."""

from functools import partial

from falcon.asgi import Response
from sqlalchemy import Connection

from clickseal import InvalidInput
from shared import timestamps
from shared.access.scopes import Scope
from shared.links import link_store
from shared.links.link_search import Search, common_tags, deleted_links
from shared.links.link_store import CodeTaken, LinkPage
from shared.links.link_urls import link_url
from shared.reports.filters import EventFilter, check_choice
from shared.reports.link_clicks import clicks_by_code
from shared.reports.reader import ReportReader
from web.answers import redirect, templates
from web.api.inputs import read_form
from web.api.link_files import send_csv
from web.dashboard.forms import write_once
from web.dashboard.manage import link_forms, link_results, rule_words
from web.dashboard.manage.link_forms import Form
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.dashboard.words import PURGED, sentence
from web.request import Request
from web.routing import Route, texts
from web.services import Services

_PAGE_ROWS = 25
_SORTS = {"created": "Newest", "clicks": "Most clicks ever", "period": "Most in this period"}

templates.tests["split"] = rule_words.is_split


class _NameWasUsed(InvalidInput):
    """A deleted link had the code, which is this error's text."""


class LinkList(PrivatePages):
    def __init__(self, services: Services, pages: Pages, sessions: Sessions) -> None:
        super().__init__(pages, sessions)
        self._settings, self._codes = services.settings, services.codes
        self._reports, self._changes = services.pools.pages, services.pools.changes

    @Route(
        "GET /dashboard/links",
        Scope.LINKS,
        "The list of links",
        query=texts("search", "tag", "domain", "sort", "cursor", "period"),
    )
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        await self._show(req, resp, Form())

    @Route(
        "GET /dashboard/links.csv",
        Scope.LINKS,
        "That list, as a file to change and import",
        query=texts("search", "tag", "domain"),
    )
    @signed_in
    async def export(self, req: Request, resp: Response) -> None:
        await send_csv(resp, self._reports, self._settings, self._search(req), for_excel=True)

    @Route(
        "POST /dashboard/links",
        Scope.LINKS,
        "Make a short link, with the form fields `destination` and `name`",
        {303: "Done."},
    )
    @signed_in
    async def make(self, req: Request, resp: Response) -> None:
        form = Form({name: value.strip() for name, value in (await read_form(req)).items()})
        selection = self._pages.selection(req)

        def create(db: Connection) -> str:
            code, fields = link_forms.new_link(form)
            if code and code != form["reuse"] and link_store.was_deleted(db, code):
                raise _NameWasUsed(code)
            link = link_store.create(db, code, fields, req.access.author, self._settings)
            return selection.url("/link", code=link.tracking_code, done="made")

        try:
            page = await write_once(self._changes, req, form, create)
        except _NameWasUsed as used:
            await self._show(req, resp, form, used_code=str(used))
        except CodeTaken as taken:
            error = f"Another link is called {taken.tracking_code}. Choose another name."
            await self._show(req, resp, form, error)
        except InvalidInput as error:
            await self._show(req, resp, form, sentence(str(error)))
        else:
            await self._codes.refresh()
            redirect(resp, page, 303)

    @Route(
        "POST /dashboard/link/compare",
        Scope.LINKS,
        "Compare a split's sides from now on, if its start is unknown",
        {303: "Done."},
        query=texts("code!"),
    )
    @signed_in
    async def compare(self, req: Request, resp: Response) -> None:
        code = req.parameters().get("code", "")
        await self._changes.write(lambda db: link_store.date_split(db, code))
        redirect(resp, self._pages.selection(req).url("/link", code=code) + "#results", 303)

    async def _show(
        self, req: Request, resp: Response, typed: Form, error: str = "", used_code: str = ""
    ) -> None:
        selection, asked = self._pages.selection(req), Form(req.parameters())
        search = self._search(req)
        sort = check_choice("sort", asked["sort"] or "created", _SORTS)
        period = EventFilter(selection.wanted.start, selection.wanted.end, zone=selection.zone)

        def read(reader: ReportReader) -> LinkPage:
            wanted = {"clicks": EventFilter(), "period": period}.get(sort)
            clicks = clicks_by_code(reader, wanted) if wanted else None
            return link_store.ranked(
                reader.db, limit=_PAGE_ROWS, search=search, cursor=asked["cursor"], clicks=clicks
            )

        page = await self._reports.report(req, read)
        deleted = await self._reports.report(req, lambda x: deleted_links(x.db, search, _PAGE_ROWS))
        figures = await link_results.figures(
            self._reports, req, lambda x: link_results.of_links(x, selection, page.links)
        )
        self._render(
            req,
            resp,
            "links",
            400 if error or used_code else 200,
            asked=asked,
            typed=typed,
            error=error,
            page=page,
            deleted=deleted,
            used_code=used_code,
            search=search,
            tags=await self._reports.read(common_tags),
            sort=sort,
            sorts=_SORTS,
            url_of=partial(link_url, self._settings, domain=search.domain),
            now=timestamps.now(),
            earned=link_results.earned,
            purged=PURGED,
            **figures,
        )

    def _search(self, req: Request) -> Search:
        asked = Form({x: y.encode(errors="replace").decode() for x, y in req.parameters().items()})
        return Search(asked["search"], self._settings.link_domains, asked["tag"], asked["domain"])
