import csv
import io

from shared.totals import roll_up
from tests.support.rows import store, total_up
from tests.support.samples import an_event


def rows(service, query):
    saved = service.admin("GET", f"/dashboard/table.csv?{query}").content
    return [row[:2] for row in csv.reader(io.StringIO(saved.decode("utf-8-sig")))][1:]


def test_the_charts_weeks_can_start_on_sunday(start_service):
    service = start_service(REPORT_WEEK_START="Sunday")
    with service.database.writing() as db:
        roll_up.restart(db, "UTC")
    store(service.database, [an_event(f"2026-03-0{day}T12:00Z") for day in (7, 8, 9)])
    total_up(service.database)
    assert rows(service, "by=time&step=week&from=2026-03-03&to=2026-03-14") == [
        ["Tue 3 Mar 2026 to 7 Mar 2026", "1"],
        ["Sun 8 Mar 2026 to 14 Mar 2026", "2"],
    ]


def test_a_table_has_a_row_for_none_and_is_searched_by_its_words(service):
    countries = ("DE", "CI", "CI", None, None, None)
    store(service.database, [an_event(country_detected=each) for each in countries])
    unknown, germany = ["Unknown country", "3"], ["Germany", "1"]
    by = "by=country_detected"
    assert rows(service, by)[1:] == [germany, unknown]
    assert rows(service, f"{by}&sort=Clicks&order=asc")[::2] == [germany, unknown]
    assert [row[1] for row in rows(service, f"{by}&search=COTE")] == ["2"]
    assert rows(service, f"{by}&without=country_detected") == [unknown]
    assert service.admin("GET", "/api/v1/stats?without=country_detected").json["total"] == 3
    assert service.admin("GET", "/api/v1/stats?without=colour").status_code == 400


def test_an_empty_dashboard_leads_to_the_links_page(service):
    assert '/dashboard/links">Make a short link' in service.admin("GET", "/dashboard").text
