"""A dimension's values, ranked. Clicks and opens each have their own column."""

from shared.reports.counts import Count, Rank
from shared.spreadsheet_cells import Cell
from shared.totals.dimensions import DIMENSIONS
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, share, share_column
from web.dashboard.views import view_after
from web.dashboard.words import explanation, in_words


def shown(count: Count, rank: Rank) -> tuple[int, int]:
    """The clicks and the opens that a view is about."""
    if rank is Rank.UNCOUNTED:
        return count.clicks - count.counted_clicks, count.opens - count.counted_opens
    return count.counted_clicks, count.counted_opens


def ranking(
    selection: Selection, name: str, counts: list[Count], whole: Count, limit: int
) -> Table:
    """`counts` has one more than `limit` if there are more."""
    rank, dimension = selection.view.rank, DIMENSIONS[name]
    measures = [at for at in (0, 1) if any(shown(count, rank)[at] for count in counts)]
    columns = [each for at in measures for each in _columns(("Clicks", "Opens")[at], rank)]
    view = view_after(selection.view, name).name
    rows = []
    for count in counts[:limit]:
        amounts = shown(count, rank)
        wholes = shown(whole, rank)
        if rank is Rank.UNCOUNTED:
            of = whole if name == "why_uncounted" else count
            wholes = of.clicks, of.opens
        cells: list[Cell] = [
            x for at in measures for x in (amounts[at], share(amounts[at], wholes[at]) or None)
        ]
        url = selection.url("", **{"view": view, name: str(count.key)})
        words, note = in_words(name, count.key), explanation(name, count.key)
        rows.append(Row(words, url, cells, amounts[measures[0]], note))
    table = Table(name, dimension.many, dimension.one, columns, rows, len(counts) > limit)
    if rank is Rank.UNCOUNTED:
        table.is_wide = name == "why_uncounted"
        table.note = "" if table.is_wide else "Each share is of that row’s own clicks or opens."
    return table


def _columns(heading: str, rank: Rank) -> tuple[Column, Column]:
    meaning = "not counted" if rank is Rank.UNCOUNTED else "in the period"
    return Column(heading), share_column(f"Share of {heading.lower()} {meaning}")
