"""What each row of a file does to the conversion that is stored."""

from collections.abc import Sequence
from enum import StrEnum

from msgspec.structs import replace

from shared.conversions import history, movements
from shared.conversions.lines import Figures
from shared.conversions.postback import Postback, Status
from shared.conversions.state import StoredConversion


class Outcome(StrEnum):
    APPLIED = "applied"
    REPEAT = "repeat"
    OLDER = "older"
    """It differs from what is stored, but has an earlier `changed_at`, is pending where that is
    settled, or is from a file that was imported before the last change."""
    IN_A_LEDGER = "in a ledger"
    """It is not a ledger's row, and a ledger's rows make its order's figures."""


def outcomes(old: StoredConversion | None, rows: Sequence[Postback]) -> list[Outcome]:
    """The outcome of each of one conversion's rows, which are about to be stored."""
    if not (stored := history.in_effect(old.reports) if old else []):
        return [Outcome.APPLIED] * len(rows)
    copies = [replace(row) for row in rows]
    history.note_arrival(copies, stored)
    if rows[0].is_movement:
        return _of_movements(stored, copies)
    found, before = {}, _figures(stored)
    for row in sorted(copies, key=history.arrival):
        if (after := _figures([*stored, row])) != before:
            found[row.arrived] = Outcome.APPLIED
        else:
            found[row.arrived] = _why_nothing_changed(stored, row, before)
        stored, before = [*stored, row], after
    return [found[row.arrived] for row in copies]


def _why_nothing_changed(stored: list[Postback], row: Postback, figures: Figures) -> Outcome:
    if any(each.is_movement for each in stored):
        return Outcome.IN_A_LEDGER
    is_settled = figures.status is not Status.PENDING and not figures.still_pending
    if row.status is Status.PENDING and is_settled:
        return Outcome.OLDER
    as_the_latest = movements.figures_of([*history.in_order(stored), row])
    return Outcome.REPEAT if as_the_latest == figures else Outcome.OLDER


def _of_movements(stored: list[Postback], rows: list[Postback]) -> list[Outcome]:
    def says(row: Postback) -> object:
        status = row.status if row.status in (Status.PENDING, Status.REJECTED) else None
        return status, row.currency, movements.moved_by(row)

    before = movements.current_rows(history.in_order(stored))
    after = movements.current_rows(history.in_order(history.in_effect([*stored, *rows])))
    found = []
    for row in rows:
        key = movements.key_of(row)
        if key not in before or says(before[key]) != says(after[key]):
            found.append(Outcome.APPLIED)
        else:
            found.append(Outcome.REPEAT if says(row) == says(after[key]) else Outcome.OLDER)
    return found


def _figures(reports: list[Postback]) -> Figures:
    return movements.figures_of(history.in_order(history.in_effect(reports)))
