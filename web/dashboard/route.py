"""`/dashboard`."""

from urllib.parse import urlencode

from falcon.asgi import Response

from clickseal import InvalidInput
from shared.db.dimensions import TOTALLED
from shared.event import BLOCKING
from shared.kinds import Kind
from shared.store.deliveries import configured_targets
from web.answers import redirect, send_page, templates
from web.api.admin_token import AdminToken
from web.api.inputs import read_body
from web.dashboard.overview import read_overview, read_selection
from web.dashboard.session import Sessions
from web.lanes import UNAVAILABLE, DatabaseLane
from web.request import Request, parse_form
from web.routing import Route, Scope, texts
from web.services import Services


class Dashboard:
    def __init__(self, services: Services, admin: AdminToken, lane: DatabaseLane) -> None:
        self._settings = settings = services.settings
        self._lane, self._health = lane, services.health
        self._sessions = Sessions(settings, admin)
        self._home = f"{settings.base_path}/dashboard"
        self._is_demo = settings.demo_marker.exists()

    @Route(
        "GET /dashboard",
        Scope.ADMIN,
        "The dashboard",
        query=texts("from", "to", "kind", "tenant_id"),
        is_page=True,
    )
    async def show(self, req: Request, resp: Response) -> None:
        if not await self._sessions.is_signed_in(req):
            return self._ask_to_sign_in(resp, refused=False)
        try:
            return send_page(resp, await self._overview_page(req))
        except InvalidInput as error:
            return send_page(resp, self._render("problem.html", problem=str(error)), 400)
        except UNAVAILABLE:
            problem = "The database is not answering. Links still work, and events wait in Redis."
            return send_page(resp, self._render("problem.html", problem=problem), 503)

    @Route(
        "POST /dashboard",
        Scope.ADMIN,
        "Sign in, with the form field `password`",
        {303: "Signed in."},
        is_page=True,
    )
    async def sign_in(self, req: Request, resp: Response) -> None:
        form = parse_form((await read_body(req)).decode(errors="replace"))
        if not await self._sessions.sign_in(req, resp, form.get("password", "").strip()):
            return self._ask_to_sign_in(resp, refused=True)
        return redirect(resp, self._home, 303)

    @Route("GET HEAD /dashboard/", Scope.PUBLIC, "The same", {302: "To the dashboard."})
    async def without_slash(self, req: Request, resp: Response) -> None:
        query = urlencode(req.parameters())
        redirect(resp, f"{self._home}?{query}" if query else self._home)

    @Route("POST /dashboard/sign-out", Scope.PUBLIC, "Sign out", {303: "Signed out."})
    async def sign_out(self, req: Request, resp: Response) -> None:
        self._sessions.sign_out(resp)
        redirect(resp, self._home, 303)

    async def _overview_page(self, req: Request) -> str:
        selection = read_selection(req.parameters())
        overview = await self._lane.report(req, lambda db: read_overview(db, selection))
        return await self._lane.run(
            lambda: self._render(
                "overview.html",
                selection=selection,
                overview=overview,
                redis=(health := self._health()).redis,
                database=health.database,
                problems=health.problems,
                targets=configured_targets(self._settings),
                panels=TOTALLED,
                kinds=list(Kind),
                blocking=BLOCKING,
            )
        )

    def _ask_to_sign_in(self, resp: Response, *, refused: bool) -> None:
        has_token = bool(self._settings.admin_token)
        send_page(resp, self._render("sign_in.html", refused=refused, has_token=has_token), 401)

    def _render(self, name: str, **values: object) -> str:
        return templates.get_template(f"dashboard/{name}").render(
            is_demo=self._is_demo, home=self._home, **values
        )
