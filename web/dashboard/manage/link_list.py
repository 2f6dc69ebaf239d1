"""`/dashboard/links`, which lists links and makes short ones."""

from functools import partial
from urllib.parse import parse_qs

from falcon.asgi import Response

from clickseal import InvalidInput
from shared import timestamps
from shared.access.scopes import Scope
from shared.config.link_domains import short_url
from shared.links import link_store
from shared.links.link import Link
from shared.links.link_store import CodeTaken
from web.answers import redirect
from web.api.inputs import read_body
from web.dashboard.manage import link_forms, link_results
from web.dashboard.manage.link_forms import Form
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.dashboard.words import PURGED, sentence
from web.request import Request
from web.routing import Route, texts
from web.services import Services

_PAGE_ROWS = 25


class LinkList(PrivatePages):
    def __init__(self, services: Services, pages: Pages, sessions: Sessions) -> None:
        super().__init__(pages, sessions)
        self._settings, self._codes = services.settings, services.codes
        self._reports, self._changes = services.pools.pages, services.pools.changes

    @Route(
        "GET /dashboard/links",
        Scope.LINKS,
        "The list of links",
        query=texts("search", "cursor", "period"),
    )
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        await self._show(req, resp, Form())

    @Route(
        "POST /dashboard/links",
        Scope.LINKS,
        "Make a short link, with the form fields `destination` and `name`",
        {303: "Done."},
    )
    @signed_in
    async def make(self, req: Request, resp: Response) -> None:
        sent = parse_qs((await read_body(req)).decode(errors="replace"))
        form = Form({name: ",".join(values).strip() for name, values in sent.items()})
        try:
            code, fields = link_forms.new_link(form)
            link = await self._changes.write(lambda db: link_store.create(db, code, fields))
        except CodeTaken as taken:
            error = f"Another link is called {taken.tracking_code}. Choose another name."
            await self._show(req, resp, form, error)
        except InvalidInput as error:
            await self._show(req, resp, form, sentence(str(error)))
        else:
            await self._codes.refresh()
            page = self._pages.selection(req).url("/link", code=link.tracking_code, done="made")
            redirect(resp, page, 303)

    async def _show(self, req: Request, resp: Response, typed: Form, error: str = "") -> None:
        selection, asked = self._pages.selection(req), Form(req.parameters())
        search, cursor = asked["search"].encode(errors="replace").decode(), asked["cursor"]
        page = await self._reports.report(
            req, lambda x: link_store.latest(x.db, limit=_PAGE_ROWS, cursor=cursor, search=search)
        )
        figures = await link_results.figures(
            self._reports, req, lambda x: link_results.of_links(x, selection, page.links)
        )
        self._render(
            req,
            resp,
            "links",
            400 if error else 200,
            asked=asked,
            typed=typed,
            error=error,
            page=page,
            search=search,
            url_of=partial(self._url_of, req),
            now=timestamps.now(),
            earned=link_results.earned,
            purged=PURGED,
            **figures,
        )

    def _url_of(self, req: Request, link: Link) -> str:
        return short_url(self._settings, link.tracking_code, req.parameters().get("domain"))
