"""The titles and pages of the links that tables show."""

from collections.abc import Iterable

import msgspec
from sqlalchemy import Connection, select

from shared.access.scopes import Scope
from shared.db import bulk
from shared.links.tables import tracking_codes
from web.dashboard.selection import Selection
from web.dashboard.tables import Row


def add_link_titles(db: Connection, selection: Selection, rows: Iterable[Row]) -> None:
    """Give each link's row its title and its page, in one statement. A partner sees neither."""
    of_links = [row for row in rows if row.tracking_code]
    if not of_links or selection.access.is_partner:
        return
    stored = tracking_codes.c
    query = select(stored.tracking_code, stored.options).where(
        bulk.among(db, stored.tracking_code, list({row.tracking_code for row in of_links})),
        stored.destination.is_not(None),
    )
    titles = {code: msgspec.json.decode(x or "{}").get("title") for code, x in db.execute(query)}
    for row in of_links:
        if title := titles.get(row.tracking_code):
            row.label = f"{title} ({row.label})"
        if row.tracking_code in titles and selection.access.opens(Scope.LINKS):
            row.link_url = selection.url("/link", code=row.tracking_code, view=None)
