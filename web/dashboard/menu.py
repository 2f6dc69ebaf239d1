"""The dashboard's menu: its places and their tabs, as far as a key may open them."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from sqlalchemy import select

from shared.access.scopes import Access, Scope
from shared.conversions.tables import conversions
from shared.messages.tables import outbound_messages
from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader
from web.dashboard.selection import Selection
from web.dashboard.views import VIEWS

# Each place's tabs, by name: views, or the pages in `_PAGE_SCOPES`.
_PLACES = {
    "Overview": {"overview": "Summary", "audience": "Audience", "uncounted": "Not counted"},
    "Links": {"links": "Your links", "codes": "All clicks"},
    "Outbound links": {"shop": "Outbound links"},
    "Email": {"email": "Email"},
    "Ads": {"ads": "Ads"},
    "Revenue": {"revenue": "Revenue"},
    "Admin": {
        "health": "Health",
        "keys": "Keys",
        "import": "Import",
        "tools": "Tools",
        "overrides": "Overrides",
        "history": "History",
    },
}
_PAGE_SCOPES = {
    "links": Scope.LINKS,
    "health": Scope.READ,
    "keys": Scope.ADMIN,
    "import": Scope.ADMIN,
    "tools": Scope.LINKS,
    "overrides": Scope.ADMIN,
    "history": Scope.LINKS,
}
_HIDDEN_UNTIL_USED = {"shop", "email", "ads", "revenue"}


class Entry(NamedTuple):
    title: str
    url: str
    is_current: bool
    tabs: tuple["Entry", ...] = ()


def places(selection: Selection, unused: Collection[str], current: str) -> Iterator[Entry]:
    """The menu's entries. The current tab is among them even if it is an unused view."""
    here = [name for titles in _PLACES.values() if current in titles for name in titles]

    def url(name: str, path: str, view: str | None) -> str:
        dropped = {} if name in here else selection.left_behind(name)
        return selection.url(path, view=view, **dropped)

    urls = {view.name: url(view.name, "", view.name) for view in selection.views}
    for name, scope in _PAGE_SCOPES.items():
        if selection.access.opens(scope) and not (name == "health" and selection.access.limits):
            urls[name] = url(name, f"/{name}", None)
    for place, titles in _PLACES.items():
        tabs = tuple(
            Entry(title, urls[name], name == current)
            for name, title in titles.items()
            if name in urls and (name == current or name not in unused)
        )
        if tabs:
            yield Entry(place, tabs[0].url, current in titles, tabs)


def unused_views(reader: ReportReader, tenant_id: str | None) -> set[str]:
    """The views that stay out of the menu, since they have never had anything to show."""
    wanted = EventFilter().seen_by(Access(Scope.READ, tenant_id))
    (counts,) = reader.count(wanted, Grouping("kind"))
    kinds = {each.key for each in counts.rows}
    used = {name for name, view in VIEWS.items() if kinds.intersection(view.kinds)}
    for name, table in (("email", outbound_messages), ("revenue", conversions)):
        rows = select(table).where(*wanted.field_conditions(table))
        if reader.db.scalar(select(rows.exists())):
            used.add(name)
    return _HIDDEN_UNTIL_USED - used
