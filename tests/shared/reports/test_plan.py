from shared import days
from shared.days import FIRST_DAY, Span
from shared.reports.filters import EventFilter
from shared.reports.plan import plan
from shared.totals.coverage import Coverage

NEVER = days.start_of(FIRST_DAY, "UTC")


def test_a_range_from_a_tuesday_is_days_and_then_whole_weeks():
    coverage = Coverage(FIRST_DAY, NEVER, "UTC", FIRST_DAY, "2026-03-26T12:00:00.000Z")
    wanted = EventFilter.parse({"from": ["2026-03-10"]}, "UTC")
    assert plan(coverage, wanted, "pid").totals == (
        (Span.DAY, "2026-03-10", "2026-03-16"),
        (Span.WEEK, "2026-03-16", "2026-03-26"),
        (Span.DAY, "2026-03-26", "2026-03-27"),
    )
