"""Days that were skipped, and the ends of the calendar."""

import pytest

from shared.totals import roll_up
from tests.support.rows import store, total_up
from tests.support.samples import an_event
from web.dashboard.views import VIEWS

PAGES = [
    *(f"/dashboard?view={name}" for name in VIEWS),
    "/dashboard?step=day",
    "/dashboard/table?by=time",
    "/dashboard/table.csv?by=time&view=revenue",
    "/api/v1/stats?group_by=week",
    "/api/v1/stats?group_by=hour",
    "/api/v1/revenue?group_by=day",
    "/api/v1/campaigns?",
]


@pytest.mark.slow
def test_every_report_answers(service):
    with service.database.writing() as db:
        roll_up.restart(db, "Pacific/Apia")
    times = ("2011-12-30T09:59", "2011-12-30T10:00", "2011-12-31T01:00", "1970-01-01T00:10")
    store(service.database, [an_event(at, pid="p") for at in times])
    total_up(service.database)
    ranges = [
        f"tz=Pacific/Apia&from=2011-12-{first}&to=2011-12-{last}"
        for first, last in ((30, 30), (31, 30), (29, 31))
    ]
    ranges += ["tz=Asia/Tokyo&to=1970-01-01", "tz=UTC&to=9998-12-31&from=9998-12-31"]
    urls = [f"{page}&{days}" for page in PAGES for days in ranges]
    assert [url for url in urls if service.admin("GET", url).status_code >= 500] == []
