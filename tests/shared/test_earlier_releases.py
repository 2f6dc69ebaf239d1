import pytest
from sqlalchemy import insert, update

from shared import days, timestamps
from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader
from shared.schema.migrations import migrate
from tests.support import tables
from tests.support.rows import store, total_up
from tests.support.samples import an_event

KEPT_DAY = "2026-03-11"


@pytest.mark.parametrize("was_upgraded", [False, True], ids=["directly", "by the second release"])
def test_days_that_it_purged_stay_in_every_report(database, was_upgraded):
    purged_days = [days.later(KEPT_DAY, -number) for number in range(1, 46)]
    store(database, [an_event(day, rid="acme") for day in (KEPT_DAY, "2026-03-20", None)])
    if was_upgraded:
        total_up(database)
    with database.writing() as db:
        db.execute(update(tables.totals_coverage).values(since_day=KEPT_DAY))
        db.execute(insert(tables.purges).values(before_day=KEPT_DAY))
        for day in purged_days:
            cell = ("rid", day, "outbound_click", "", "acme", 3, 2)
            db.execute(insert(tables.daily_totals).values(cell))

    def counted(group_by):
        with database.reading() as db:
            wanted = EventFilter(fields={"rid": ("acme",)})
            groups = ReportReader(db).count(wanted, Grouping(group_by))[0].rows
        return {group.key: group.counted for group in groups}

    for step in (migrate, total_up, migrate):
        step(database)
        assert counted("rid") == {"acme": 93}
        assert counted("week")["2026-03-09"] == 5
        assert counted("month") == {
            "2026-01": 14,
            "2026-02": 56,
            "2026-03": 22,
            timestamps.now()[:7]: 1,
        }
