"""The pages that a visitor gets in place of a redirect. They hold nothing from the request."""

import re
from functools import cache

from falcon.asgi import Response

from web.answers import send_page, templates
from web.links.wording import Page
from web.request import Request

_PREFERENCE = re.compile(
    rb"(?:^|,)\s*(pt|en)(?:-[a-z0-9-]+)?\s*(?:;\s*q=([01](?:\.\d*)?))?\s*(?=,|$)"
)


def show(req: Request, resp: Response, page: Page, status: int, otherwise: bytes = b"en") -> None:
    """In the language that the browser prefers, of the two."""
    accepted = req.raw_headers.get(b"accept-language", b"")[:256].lower()
    weighted = [(name, float(q or 1)) for name, q in _PREFERENCE.findall(accepted)]
    language, _ = max([(otherwise, 0.0), *weighted], key=lambda choice: choice[1])
    resp.set_header("Vary", "Accept, Accept-Language")
    send_page(resp, _render(page, language == b"pt"), status)


def explain(req: Request, resp: Response, page: Page) -> None:
    """Put a page in place of the refusal that has been set, if a browser is asking."""
    if b"text/html" in req.raw_headers.get(b"accept", b"").lower():
        show(req, resp, page, resp.status_code)


@cache
def _render(page: Page, in_portuguese: bool) -> str:
    title, *paragraphs = (texts[in_portuguese] for texts in page.value)
    return templates.get_template("visitor.html").render(
        language="pt-BR" if in_portuguese else "en", title=title, paragraphs=paragraphs
    )
