"""A conversion's reports: which of them are kept, and in what order they apply."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from clickseal import InvalidInput
from shared import timestamps
from shared.conversions.postback import Postback

MAX_REPORTS = 2000
_REPEATS_KEPT = 50


def without_copies(reports: Iterable[Postback]) -> list[Postback]:
    """In order of arrival. Of reports that say the same, the first and the latest few are kept."""
    by_content: dict[tuple[Any, ...], dict[object, Postback]] = defaultdict(dict)
    for x in sorted(reports, key=arrival):
        content = (x.status, x.line, x.payout, x.amount, x.currency, x.refunded, x.click_id)
        # A file that is imported again, or a dated report that is sent again, is no new report.
        occasion = x.file or x.changed_at or (x.timestamp, x.sequence)
        by_content[*content, x.changed_at].setdefault(occasion, x)
    kept = []
    for first, *repeats in (occasions.values() for occasions in by_content.values()):
        kept += [first, *repeats[-_REPEATS_KEPT:]]
    if len(kept) > MAX_REPORTS:
        raise InvalidInput(f"a conversion can have {MAX_REPORTS:,} reports at most")
    return sorted(kept, key=arrival)


def in_order(arrived: Sequence[Postback]) -> list[Postback]:
    """As they arrived, except that each goes before any that has a later `changed_at`."""
    ordered: list[Postback] = []
    latest = ""
    for report in arrived:
        if (time := report.changed_at) and time < latest:
            place = next(at for at, x in enumerate(ordered) if (x.changed_at or "") > time)
            ordered.insert(place, report)
        else:
            ordered.append(report)
            latest = time or latest
    return ordered


def arrival(report: Postback) -> tuple[int, str, int]:
    """A sort key for the order of arrival. Old logs have only the web process's time."""
    microseconds = report.arrived or timestamps.to_ms(report.timestamp) * 1000
    return microseconds, report.timestamp, report.sequence
