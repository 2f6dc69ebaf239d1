"""A dimension's values, ranked by their clicks and opens."""

from shared.reports.groupings import Count, Rank
from shared.reports.reader import Counts
from shared.spreadsheet_cells import Cell
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent, share
from web.dashboard.views import PANELS
from web.dashboard.words import PURGED, explanation, in_words

_OF_ITS_OWN = "Each share is the part of that row’s own clicks or opens that was not counted."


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
    of_whole = "Share of uncounted {}" if rank is Rank.UNCOUNTED else "Share of {}"
    heading = "Share of its {}" if is_share_of_row else of_whole
    columns = [x for at in measures for x in _columns(("clicks", "opens")[at], heading)]
    rows = []
    for count in counts[:limit]:
        amounts = shown(count, rank)
        if not any(amounts[at] for at in measures):
            continue
        wholes = (count.clicks, count.opens) if is_share_of_row else shown(whole, rank)
        if is_incomplete:
            wholes = 0, 0
        cells: list[Cell] = [
            x for at in measures for x in (amounts[at], share(amounts[at], wholes[at]) or None)
        ]
        rows.append(row_for(selection, name, count.key, cells, amounts[measures[0]]))
    table = Table(name, dimension.title, dimension.heading, columns, rows, len(counts) > limit)
    table.is_wide = name == "why_uncounted"
    table.note = _OF_ITS_OWN if is_share_of_row else dimension.note
    if is_incomplete:
        table.note = PURGED
    return table


def row_for(
    selection: Selection, name: str, value: object, cells: list[Cell], weight: float = 0
) -> Row:
    """The row of a field's value. It opens a view that has all the clicks with that value."""
    view = selection.view.name
    if view == "overview" and value and name in PANELS:
        view = PANELS[name].home or view
    return Row(
        in_words(name, value),
        selection.narrowed_to(name, value, view=view),
        cells,
        weight,
        explanation(name, value),
        is_none=value is None,
        tracking_code=str(value) if value and name == "tracking_code" else "",
    )


def _columns(measure: str, share_heading: str) -> list[Column]:
    shares = Column(share_heading.format(measure), percent, is_aside=True)
    return [Column(measure.capitalize()), shares]
