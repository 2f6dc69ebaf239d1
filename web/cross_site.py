"""Protection against CSRF: the dashboard takes forms only from its own pages."""

from urllib.parse import urlsplit

from falcon.asgi import Response

from web.answers import send
from web.request import Request
from web.routing import Responder

_REFUSAL = b"This form was not sent from the dashboard. Open the dashboard, and try again there."


def refusing_other_sites(responder: Responder, base_url: str) -> Responder:
    public_host = urlsplit(base_url).netloc.lower().encode()

    async def respond(req: Request, resp: Response, **fields: str) -> None:
        if _is_from_another_site(req, public_host):
            send(resp, 403, _REFUSAL)
        else:
            await responder(req, resp, **fields)

    return respond


def _is_from_another_site(req: Request, public_host: bytes) -> bool:
    headers = req.raw_headers
    if site := headers.get(b"sec-fetch-site"):
        return site not in (b"same-origin", b"none")
    # Over plain HTTP, browsers send only `Origin`. A request with neither is not a browser's.
    if not (origin := headers.get(b"origin")):
        return False
    # Any site can make its origin `null`, so that is refused too. Our pages' Referrer-Policy is
    # `same-origin`, under which their forms name the true one.
    host = origin.partition(b"://")[2]
    ours = (public_host, headers.get(b"host"), headers.get(b"x-forwarded-host"))
    return not host or host not in ours
