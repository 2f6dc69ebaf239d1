"""Writing responses: redirects, pixels, text, JSON and HTML pages."""

import base64
import hashlib
import sys
from importlib.resources import files

import msgspec
from falcon.asgi import Response
from jinja2 import Environment, PackageLoader, StrictUndefined

from shared.problems import explain

_TRANSPARENT_GIF = base64.b64decode("R0lGODlhAQABAIAAAAAAAAAAACH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==")
# The one script that a page may run. A template includes it as `{{ copy_script | safe }}`.
_COPY_SCRIPT = files("web").joinpath("static", "copy.js").read_text("utf-8")
_COPY_SCRIPT_HASH = base64.b64encode(hashlib.sha256(_COPY_SCRIPT.encode()).digest()).decode()
_PAGE_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; "
        f"script-src 'sha256-{_COPY_SCRIPT_HASH}'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # With `no-referrer`, our own forms would send `Origin: null`, which `cross_site` refuses.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}

templates = Environment(
    loader=PackageLoader("web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.filters["number"] = "{:,}".format
templates.globals["explain"] = explain
templates.globals["copy_script"] = f"<script>{_COPY_SCRIPT}</script>"


def redirect(resp: Response, location: str, status: int = 302) -> None:
    # Not `resp.location`, which escapes a URL again.
    resp.set_header("Location", location)
    send(resp, status)


def pixel(resp: Response, cache_control: str) -> None:
    resp.set_header("Cache-Control", cache_control)
    resp.set_header("Content-Type", "image/gif")
    resp.data = _TRANSPARENT_GIF


def send(resp: Response, status: int, body: bytes = b"") -> None:
    """Set an uncached response. It is plain text unless the caller sets a content type."""
    resp.status = status
    if status >= 500:
        resp.context.error = sys.exception()  # The one being handled, for `ServerErrorLog`.
    resp.set_header("Cache-Control", "no-store")
    resp.data = body


def send_json(resp: Response, document: object, status: int = 200) -> None:
    resp.content_type = "application/json"
    send(resp, status, msgspec.json.encode(document))


def send_error(resp: Response, status: int, message: str) -> None:
    send_json(resp, {"error": message}, status)


def send_page(resp: Response, html: str, status: int = 200) -> None:
    resp.content_type = "text/html; charset=utf-8"
    resp.set_headers(_PAGE_HEADERS)
    send(resp, status, html.encode())
