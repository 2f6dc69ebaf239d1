"""How errors that a route does not handle become answers, and the log of every 5xx."""

from typing import Any
from urllib.parse import urlencode

from falcon import HTTPError, HTTPMethodNotAllowed, HTTPRouteNotFound
from falcon.asgi import App, Response

from clickseal import ClicksealError, InvalidInput, MessageTooLarge
from shared.access.scopes import Forbidden
from shared.config.signers import SwitchedOff
from shared.links.link_store import CodeTaken
from shared.logs import first_line, log
from shared.redis.scripts import COUNTER_SECONDS
from shared.reports.events.source import EventsUnavailable
from web.answers import redirect, send, send_error
from web.background import UNAVAILABLE
from web.links.code_cache import CodesUnavailable
from web.links.pages import Page, explain, show
from web.recording.recorder import LinkStopped, PrefetchRefused, Throttled
from web.request import Request

_STATUSES: dict[type[Exception], int] = {
    InvalidInput: 400,
    Forbidden: 403,
    CodeTaken: 409,
    SwitchedOff: 409,
    MessageTooLarge: 413,
    EventsUnavailable: 503,
}


class ServerErrorLog:
    """Middleware that logs every 5xx. It names the route, since a path or query may be private."""

    async def process_response(self, req: Request, resp: Response, *_: object) -> None:
        if (status := resp.status_code) >= 500:
            cause = _cause(resp.context.get("error"))
            log.warning("%s %s answered %d%s", req.method, req.uri_template, status, cause)


def handle_errors(app: App[Any, Any]) -> None:
    app.add_middleware(ServerErrorLog())
    for mistake in _STATUSES:
        app.add_error_handler(mistake, _refuse)
    for outage in UNAVAILABLE:
        app.add_error_handler(outage, _apologise)
    app.add_error_handler(CodesUnavailable, _apologise_to_visitor)
    app.add_error_handler(Throttled, _throttle)
    app.add_error_handler(PrefetchRefused, _refuse_prefetch)
    app.add_error_handler(LinkStopped, _show_stopped)
    app.set_error_serializer(_describe)


def _cause(error: BaseException | None) -> str:
    """Of an unexpected error, only its type: the message may quote a secret or a visitor's data."""
    if isinstance(error, (*UNAVAILABLE, ClicksealError)):
        return f": {first_line(error)}"
    return f": {type(error).__name__}" if error else ""


async def _refuse(req: object, resp: Any, error: Exception, params: object) -> None:
    status = next(_STATUSES[kind] for kind in type(error).__mro__ if kind in _STATUSES)
    send_error(resp, status, str(error))


async def _apologise(req: object, resp: Any, error: Exception, params: object) -> None:
    resp.set_header("Retry-After", "5")
    send_error(resp, 503, "The database or Redis is not answering. Try again shortly.")


async def _apologise_to_visitor(req: Any, resp: Any, error: Exception, params: object) -> None:
    await _apologise(req, resp, error, params)
    explain(req, resp, Page.OUTAGE)


async def _throttle(req: Any, resp: Any, error: Exception, params: object) -> None:
    resp.set_header("Retry-After", str(COUNTER_SECONDS))
    send(resp, 429, b"Too many requests")
    explain(req, resp, Page.BUSY)


async def _refuse_prefetch(req: object, resp: Any, error: Exception, params: object) -> None:
    send(resp, 403, b"This link cannot be prefetched")


async def _show_stopped(req: Any, resp: Any, error: Exception, params: object) -> None:
    show(req, resp, Page.STOPPED, 410)


def _describe(req: Any, resp: Response, error: HTTPError) -> None:
    if isinstance(error, HTTPMethodNotAllowed) and _is_browser_on_dashboard(req):
        redirect(resp, _page_of_form(req), 303)
        return
    send_error(resp, error.status_code, error.description or error.title.partition(" ")[2])
    if isinstance(error, HTTPRouteNotFound):
        explain(req, resp, Page.BROKEN)


def _is_browser_on_dashboard(req: Request) -> bool:
    return req.method == "GET" and req.accepts_html and "/dashboard/" in (req.uri_template or "")


def _page_of_form(req: Request) -> str:
    """A form's address is one level below its page, as `keys/revoke` is below `keys`.

    The URL is relative, since a proxy may have stripped BASE_URL's path from the request's.
    """
    page = (req.uri_template or "").split("/")[-2]
    return f"../{page}?{urlencode(req.all_parameters(), doseq=True)}".removesuffix("?")
