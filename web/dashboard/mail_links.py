"""The table of a campaign's links."""

from shared.access.scopes import Scope
from shared.reports.mail_links import ClickedLink, clicked_links
from shared.reports.reader import ReportReader
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, text_columns
from web.dashboard.words import PURGED, in_words

_COLUMNS = [*text_columns("Placement"), Column("People"), Column("Clicks"), Column("Links")]
_PEOPLE = "“People” counts each message once."
_MERGED = (
    " Links that differ only after a ? share a name. If a parameter tells them apart, as v "
    "does in /watch?v=A, name it in REPORT_QUERY_PARAMS."
)


def links(reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    """Pages and placements by the people who clicked. Within one page, it lists each link."""
    wanted = selection.wanted
    found = clicked_links(reader, wanted, limit + 1, offset, by_link="page" in wanted.fields)
    shown = found[:limit]
    shares_names = sum(each.links for each in shown) > len({(x.page, x.pl) for x in shown})
    note = _PEOPLE + _MERGED if shares_names else _PEOPLE
    if reader.gaps.in_events(wanted, None).may_be_incomplete():
        note = f"{note} {PURGED}"
    rows = [_row(selection, each) for each in shown]
    title, has_more = "Links in the mail", len(found) > limit
    return Table("links", title, "Destination", _COLUMNS, rows, has_more, note, is_wide=True)


def _row(selection: Selection, link: ClickedLink) -> Row:
    label, fields = in_words("page", link.page), {"page": link.page, "pl": link.pl}
    if link.link_hash:  # Its query is not stored, so only its hash tells it from the others.
        label, fields["link_hash"] = f"{label} (link {link.link_hash[:8]})", link.link_hash
    without = {*selection.given.get("without", ()), *(x for x in fields if not fields[x])}
    may_override = link.page and selection.access.opens(Scope.ADMIN)
    return Row(
        label,
        selection.url("", view="email", without=sorted(without), **fields),
        [link.pl, link.people, link.clicks, link.links],
        link.people,
        f"Merges {link.links:,} links" if link.links > 1 else "",
        is_none=link.page is None,
        override_url=selection.url("/overrides/new", page=link.page) if may_override else "",
    )
