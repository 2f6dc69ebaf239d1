"""A dimension's values, ranked by their clicks and opens."""

from shared.reports.groupings import Count, Rank
from shared.reports.reader import Counts
from shared.spreadsheet_cells import Cell
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent, share
from web.dashboard.views import PANELS, view_after
from web.dashboard.words import PURGED, explanation, in_words


def shown(count: Count, rank: Rank) -> tuple[int, int]:
    """The clicks and opens to show: the counted ones, or the rest in the uncounted view."""
    if rank is Rank.UNCOUNTED:
        return count.clicks - count.counted_clicks, count.opens - count.counted_opens
    return count.counted_clicks, count.counted_opens


def has_gaps(counts: Counts, rank: Rank) -> bool:
    """Whether the figures that `shown` gives may lack purged events."""
    gaps = counts.gaps_in_total if rank is Rank.UNCOUNTED else counts.gaps_in_counted
    return gaps.may_be_incomplete()


def ranking(selection: Selection, name: str, found: Counts, whole: Count, limit: int) -> Table:
    """A table of a dimension's top `limit` values. An extra row in `found` sets `has_more`."""
    rank, dimension, counts = selection.view.rank, PANELS[name], found.rows
    is_incomplete = has_gaps(found, rank)
    # A measure is an index into what `shown` returns: 0 for clicks, and 1 for opens.
    possible = (0, 1) if dimension.has_opens else (0,)
    measures = [at for at in possible if any(shown(count, rank)[at] for count in counts)]
    is_share_of_row = rank is Rank.UNCOUNTED and name != "why_uncounted"
    columns = [
        x for at in measures for x in _columns(("Clicks", "Opens")[at], rank, is_share_of_row)
    ]
    view = view_after(selection.view, name).name
    rows = []
    for count in sorted(counts[:limit], key=lambda each: each.key is None):
        amounts = shown(count, rank)
        if not any(amounts[at] for at in measures):
            continue
        wholes = shown(whole, rank)
        if is_incomplete:
            wholes = 0, 0
        elif rank is Rank.UNCOUNTED:
            of = count if is_share_of_row else whole
            wholes = of.clicks, of.opens
        cells: list[Cell] = [
            x for at in measures for x in (amounts[at], share(amounts[at], wholes[at]) or None)
        ]
        url = selection.narrowed_to(
            name, count.key, view=view if count.key else selection.view.name
        )
        words, note = in_words(name, count.key), explanation(name, count.key)
        weight = 0 if count.key is None else amounts[measures[0]]
        rows.append(Row(words, url, cells, weight, note))
    table = Table(name, dimension.title, dimension.heading, columns, rows, len(counts) > limit)
    if rank is Rank.UNCOUNTED:
        table.is_wide = name == "why_uncounted"
        table.note = "" if table.is_wide else "Each share is of that row’s own clicks or opens."
    if is_incomplete:
        table.note = PURGED
    return table


def _columns(heading: str, rank: Rank, is_share_of_row: bool) -> tuple[Column, Column]:
    meaning = "not counted" if rank is Rank.UNCOUNTED else "in the period"
    short = "Share of its own" if is_share_of_row else "Share of total"
    return Column(heading), Column(f"Share of {heading.lower()} {meaning}", percent, short)
