"""Links as files, for the API and the dashboard: a QR code, and the CSV of `import links`."""

import re
from collections.abc import AsyncIterator
from typing import Any
from urllib.parse import quote

import msgspec
from falcon.asgi import Response
from sqlalchemy import Connection

from shared.config.settings import Settings
from shared.links import link_store
from shared.links.link import LABELS, Link
from shared.links.link_search import Search
from shared.links.link_urls import link_url
from shared.links.qr_codes import qr_png, qr_svg
from shared.spreadsheet_cells import Cell, to_csv
from web.answers import send
from web.background import DatabaseThreads

_BATCH = 1000
_COLUMNS = (
    *("tracking_code", "url", "destination", "short", "title", "tags", "addresses", "pass_query"),
    *(*LABELS, "expires_at", "expired_destination", "rules", "created_at", "imported_clicks"),
)


def send_qr_code(resp: Response, url: str, kind: str) -> None:
    resp.content_type = "image/png" if kind == "png" else "image/svg+xml"
    send(resp, 200, qr_png(url) if kind == "png" else qr_svg(url))


async def send_csv(
    resp: Response,
    threads: DatabaseThreads,
    settings: Settings,
    search: Search,
    *,
    for_excel: bool = False,
) -> None:
    """Stream the links, reading each batch in a transaction of its own."""

    async def batch(cursor: str) -> tuple[bytes, str | None]:
        def read(db: Connection) -> tuple[bytes, str | None]:
            page = link_store.by_code(db, limit=_BATCH, search=search, cursor=cursor)
            rows = [_row(settings, link) for link in page.links]
            return to_csv(rows, for_excel=for_excel, starts_file=False), page.next_cursor

        return await threads.read(read)

    async def stream(rows: bytes, cursor: str | None) -> AsyncIterator[bytes]:
        yield to_csv([_COLUMNS], for_excel=for_excel) + rows
        while cursor:
            rows, cursor = await batch(cursor)
            yield rows

    first = await batch("")  # Before the answer starts, so that an outage gets its 503.
    send(resp, 200)
    resp.stream, resp.data = stream(*first), None
    resp.content_type, resp.downloadable_as = "text/csv; charset=utf-8", "links.csv"


def _row(settings: Settings, link: Link) -> list[Cell]:
    cells: dict[str, Any] = msgspec.structs.asdict(link) | {
        "url": link_url(settings, link) if link.short else None,
        "short": str(link.short).lower(),
        "tags": ", ".join(link.tags),
        "addresses": " ".join(
            re.sub(r"\s", lambda space: quote(space[0]), x) for x in link.addresses
        ),
        "pass_query": str(link.pass_query).lower(),
        "rules": msgspec.json.encode(link.rules).decode() if link.rules else None,
    }
    return [cells[name] for name in _COLUMNS]
