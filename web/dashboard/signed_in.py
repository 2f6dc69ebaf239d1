"""Pages that only someone who has signed in may see."""

import re
from functools import wraps
from urllib.parse import urlencode

from falcon.asgi import Response

from web.answers import redirect
from web.api.authentication import check_allowed
from web.dashboard.forms import Fields
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.request import Request
from web.routing import Responder

_PAGE = re.compile(r"(/[a-z-]+(\.[a-z]+)?)+")


class PrivatePages:
    """The base of a class whose routes use `signed_in`."""

    def __init__(self, pages: Pages, sessions: Sessions) -> None:
        self._pages, self._sessions = pages, sessions

    def _render(
        self, req: Request, resp: Response, name: str, status: int = 200, **values: object
    ) -> None:
        self._pages.send(resp, name, status, selection=self._pages.selection(req), **values)

    def _redirect_with(self, req: Request, resp: Response, url: str, values: Fields) -> bool:
        """Redirect to a page that reads `values` from the form cookie. Returns whether it did.

        A post with no token, or too large for the cookie, is for the caller to answer itself.
        """
        name = values.get("form_token") and self._sessions.form_cookie.add(req, resp, values)
        if name:
            redirect(resp, f"{url}{'&' if '?' in url else '?'}form={name}", 303)
        return bool(name)


def signed_in(show: Responder) -> Responder:
    """Ask a stranger to sign in, check the route's scope, and show errors as pages."""

    @wraps(show)
    async def respond(self: PrivatePages, req: Request, resp: Response) -> None:
        with self._pages.explaining_errors(resp):
            if access := await self._sessions.access_of(req):
                check_allowed(access, respond, respond.route.scope)  # type: ignore[attr-defined]
                req.access = access
                await self._pages.prepare(req, resp)
                await show(self, req, resp)
            else:
                action = _sign_in_url(req, self._pages.home)
                self._pages.send(resp, "sign_in", 401, refused=False, action=action)
        if req.method == "POST" and resp.status_code in (400, 404, 409, 413):
            keep_for_back(resp)

    respond.is_page = True  # type: ignore[attr-defined]
    return respond


def keep_for_back(resp: Response) -> None:
    """Let the browser keep a page that answers a post. Otherwise, Back to it shows an error."""
    resp.set_header("Cache-Control", "private, no-cache")


def after_sign_in(req: Request, home: str) -> str:
    """The page that asked for the password. It is always one of the dashboard's."""
    query = req.all_parameters()
    page = _PAGE.fullmatch(query.pop("next", [""])[0])
    return f"{home}{page[0] if page else ''}?{urlencode(query, doseq=True)}".removesuffix("?")


def _sign_in_url(req: Request, home: str) -> str:
    page = req.path.rpartition("/dashboard")[2]
    if req.method == "POST":  # A form such as `/keys/revoke` belongs to the page `/keys`.
        page = "/".join(page.split("/")[:2])
    query = req.all_parameters() | ({"next": [page]} if page else {})
    return f"{home}?{urlencode(query, doseq=True)}".removesuffix("?")
