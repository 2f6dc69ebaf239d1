"""`/dashboard/tools`: make an outbound link or an ad tag, and check any link."""

from falcon.asgi import Response

from clickseal import InvalidInput
from shared.access.scopes import Scope
from shared.config.advice import notes_on_ad_tag
from shared.config.signers import SwitchedOff
from web.api.inputs import read_form
from web.background import Threads
from web.dashboard.manage import tool_words
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.links.dry_run import Service
from web.links.inspection import inspect_link
from web.request import Request
from web.routing import Route, texts
from web.services import Services


class ToolPages(PrivatePages):
    def __init__(
        self, services: Services, pages: Pages, sessions: Sessions, threads: Threads
    ) -> None:
        super().__init__(pages, sessions)
        self._service = Service(
            services.settings, services.visitors, services.database, services.redis
        )
        self._signers, self._threads = services.signers, threads

    @Route("GET /dashboard/tools", Scope.LINKS, "Make or check a link", query=texts("form"))
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        if form := self._sessions.form_cookie.get(req):
            await self._show_result(req, resp, form)
        else:
            self._render(req, resp, "tools", form={})

    @Route(
        "POST /dashboard/tools",
        Scope.LINKS,
        "Use the tool that the field `tool` names: `check`, `out` or `ad`. Nothing is stored.",
        {200: "The result.", 303: "To the result, if the form has a token."},
    )
    @signed_in
    async def use(self, req: Request, resp: Response) -> None:
        form = {name: value.strip() for name, value in (await read_form(req)).items()}
        if not self._redirect_with(req, resp, self._pages.selection(req).url("/tools"), form):
            await self._show_result(req, resp, form)

    async def _show_result(self, req: Request, resp: Response, form: dict[str, str]) -> None:
        tools = {"check": self._check, "out": self._outbound_link, "ad": self._ad_tag}
        if not (tool := tools.get(form.get("tool", ""))):
            raise InvalidInput("tool must be check, out or ad")
        try:
            result = await self._threads.run(lambda: tool(form))
        except (InvalidInput, SwitchedOff) as error:
            problem = tool_words.in_plain_words(error)
            self._render(req, resp, "tools", 400, form=form, problem=problem)
        else:
            self._render(req, resp, "tools", 200, form=form, words=tool_words, **result)

    def _check(self, form: dict[str, str]) -> dict[str, object]:
        return {"found": inspect_link(self._service, form.get("link", ""))}

    def _outbound_link(self, form: dict[str, str]) -> dict[str, object]:
        labels = {name: form.get(name, "") for name in ("rid", "pid", "pl")}
        return {"made": self._signers.require_outbound().sign(form.get("url", ""), **labels)}

    def _ad_tag(self, form: dict[str, str]) -> dict[str, object]:
        links = self._signers.ad_links
        labels = {name: form.get(name, "") for name in ("ad_id", "creative_id", "dsp")}
        tag = links.sign(form.get("url", ""), **labels)
        notes = notes_on_ad_tag(self._service.settings, links.verify(tag))
        return {"made": tag, "notes": list(notes)}
