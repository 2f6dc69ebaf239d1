"""`/dashboard/enter`: the one-use sign-in link that `clickseal serve` prints."""

from falcon.asgi import Response

from shared.access import sign_in_links
from shared.access.scopes import Scope
from web.answers import redirect
from web.api.inputs import read_form
from web.background import DatabaseThreads
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.request import Request
from web.routing import Route, texts


class SignInLink:
    def __init__(
        self, admin_token: str, pages: Pages, sessions: Sessions, threads: DatabaseThreads
    ) -> None:
        self._admin_token, self._pages = admin_token, pages
        self._sessions, self._threads = sessions, threads

    @Route("GET /dashboard/enter", Scope.PUBLIC, "A one-use sign-in link", query=texts("code"))
    async def show(self, req: Request, resp: Response) -> None:
        # Only the button spends the code, since a browser may load a link before it is opened.
        self._pages.send(resp, "enter", code=req.parameters().get("code", ""), refused=False)

    @Route(
        "POST /dashboard/enter",
        Scope.PUBLIC,
        "Spend it, with the form field `code`",
        {303: "Signed in.", 410: "It has been used, or has expired."},
    )
    async def enter(self, req: Request, resp: Response) -> None:
        code = (await read_form(req)).get("code", "")
        with self._pages.explaining_errors(resp):
            if await self._threads.run(
                lambda: sign_in_links.spend(self._threads.database, code, self._admin_token)
            ):
                await self._sessions.sign_in(req, resp, self._admin_token)
                redirect(resp, self._pages.home, 303)
            else:
                self._pages.send(resp, "enter", 410, refused=True)
