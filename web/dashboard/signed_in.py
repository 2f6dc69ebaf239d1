"""Pages that only someone who has signed in may see."""

from functools import wraps

from falcon.asgi import Response

from web.api.authentication import check_allowed
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.request import Request
from web.routing import Responder


class PrivatePages:
    """The base of a class whose routes use `signed_in`."""

    def __init__(self, pages: Pages, sessions: Sessions) -> None:
        self._pages, self._sessions = pages, sessions

    def _render(
        self, req: Request, resp: Response, name: str, status: int = 200, **values: object
    ) -> None:
        self._pages.send(resp, name, status, selection=self._pages.selection(req), **values)


def signed_in(show: Responder) -> Responder:
    """Ask a stranger to sign in, check the route's scope, and show errors as pages."""

    @wraps(show)
    async def respond(self: PrivatePages, req: Request, resp: Response) -> None:
        with self._pages.explaining_errors(resp):
            if access := await self._sessions.access_of(req):
                check_allowed(access, respond, respond.route.scope)  # type: ignore[attr-defined]
                req.access = access
                await show(self, req, resp)
            else:
                view = self._pages.same_view(req)
                self._pages.send(resp, "sign_in", 401, refused=False, action=view)

    respond.is_page = True  # type: ignore[attr-defined]
    return respond
