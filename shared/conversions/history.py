"""A conversion's reports: which of them are kept, and in what order they apply."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from clickseal import InvalidInput
from shared import timestamps
from shared.conversions.postback import Postback

MAX_REPORTS = 2000
_REPEATS_KEPT = 50


def to_keep(reports: Sequence[Postback]) -> list[Postback]:
    """In order of arrival. Of reports that say the same, the first and the latest few are kept.

    Of an import that was undone, only the undo is kept, so that its rows can't come back.
    """
    if len(reports) == 1:
        return list(reports)
    undone = {x.import_id for x in reports if x.is_undo}
    by_content: dict[tuple[Any, ...], dict[object, Postback]] = defaultdict(dict)
    for x in sorted(reports, key=arrival):
        if x.is_undo:
            by_content[x.import_id,].setdefault(None, x)
        elif x.import_id not in undone:
            # Each import keeps its copy of a row, since any of the others may be undone.
            occasion = x.import_id or x.file or x.changed_at or (x.timestamp, x.sequence)
            by_content[_content(x)].setdefault(occasion, x)
    kept, count = [], 0
    for first, *repeats in (occasions.values() for occasions in by_content.values()):
        kept += [first, *(repeats := repeats[-_REPEATS_KEPT:])]
        count += 1 + sum(not x.import_id for x in repeats)
    if count > MAX_REPORTS:
        raise InvalidInput(f"a conversion can have {MAX_REPORTS:,} reports at most")
    return sorted(kept, key=arrival)


def in_effect(kept: Iterable[Postback]) -> list[Postback]:
    """The reports that make the figures. A file that is imported again is no new report."""
    found: dict[object, Postback] = {}
    for place, x in enumerate(kept):
        if not x.is_undo:
            found.setdefault((x.file, _content(x)) if x.file else place, x)
    return list(found.values())


def in_order(arrived: Sequence[Postback]) -> list[Postback]:
    """As they arrived, except that each goes before any that has a later `changed_at`."""
    ordered: list[Postback] = []
    latest = ""
    for report in arrived:
        place = len(ordered)
        if (time := report.changed_at) and time < latest:
            place = next((at for at, x in enumerate(ordered) if _is_later(x, report)), place)
        ordered.insert(place, report)
        latest = max(latest, time or "")
    return ordered


def note_arrival(reports: Sequence[Postback], stored: Sequence[Postback]) -> None:
    """A file's rows don't pass through the inbox. They arrive now, in the order of their dates."""
    if not (rows := [each for each in reports if each.file and not each.arrived]):
        return
    dated = iter(sorted((row for row in rows if row.date), key=lambda row: row.date or ""))
    latest = max(map(arrival, stored))[0] if stored else 0
    for at, row in enumerate(rows, max(timestamps.now_in_microseconds(), latest + 1)):
        (next(dated) if row.date else row).arrived = at


def arrival(report: Postback) -> tuple[int, str, int]:
    """A sort key for the order of arrival. Old logs have only the web process's time."""
    microseconds = report.arrived or timestamps.to_ms(report.timestamp) * 1000
    return microseconds, report.timestamp, report.sequence


def _content(x: Postback) -> tuple[Any, ...]:
    sums = (x.payout, x.amount, x.currency, x.refunded, x.disputed)
    kind = (x.type, x.is_movement, x.deleted)
    return kind, x.status, x.line, sums, x.click_id, x.changed_at, x.date


def _is_later(other: Postback, report: Postback) -> bool:
    """Whether `other` has a later `changed_at`. A spreadsheet may have dropped a row's seconds."""
    time, others = report.changed_at or "", other.changed_at or ""
    if report.import_id not in (None, other.import_id) and timestamps.to_ms(time) % 60_000 == 0:
        return others[:16] > time[:16]
    return others > time
