"""After a purge, a figure is right or it is unknown."""

import pytest
from freezegun import freeze_time

from shared import timestamps
from shared.kinds import Kind
from tests.api.test_revenue_view import table, tiles
from tests.support import tables
from tests.support.rows import purge, rows, store, total_up
from tests.support.samples import an_email_event, an_event


def ago(days):
    return timestamps.now(-days * 86400)[:10]


def api(service, path):
    return service.admin("GET", f"/api/v1/{path}").json


@pytest.fixture
def shop(service_on_each_source):
    """Of 40 clicks, 4 converted. The 30 older clicks are purged."""
    service = service_on_each_source
    times = [f"{ago(9)}T12:00"] * 30 + [f"{ago(1)}T12:00"] * 10
    clicks = [an_event(at, rid="r", pid="p") for at in times]
    store(service.database, clicks)
    for click in clicks[::10]:
        service.postback(click_id=click.event_id, payout="10", currency="USD")
    service.events()
    assert purge(service.database, keep_days=5) == 30
    return service


def test_a_rate_over_purged_clicks_is_null(shop):
    def rates(query):
        groups = api(shop, f"revenue?{query}")["groups"]
        return [(x["clicks"], x["conversion_rate"], x["earnings_per_click"]) for x in groups]

    unknown, whole, kept = (
        (None, None, None),
        (40, 0.1, {"USD": "1.00"}),
        (10, 0.1, {"USD": "1.00"}),
    )
    expected = {
        "rid=r&group_by=pid": [unknown],
        "rid=r&pid=p&group_by=day": [unknown, kept],
        "group_by=hour": [unknown, kept],
        f"from={ago(9)}T06:00": [unknown],
        f"from={ago(9)}&tz=America/Sao_Paulo": [unknown],
        "group_by=pid": [whole],
        f"from={ago(9)}": [whole],
        f"from={ago(20)}&tz=America/Sao_Paulo": [whole],
        f"rid=r&group_by=pid&from={ago(8)}": [kept],
    }
    assert {query: rates(query) for query in expected} == expected


def test_unique_over_purged_events_is_null(shop):
    found = api(shop, "stats?group_by=day")
    assert [x["unique"] for x in (found, *found["groups"])] == [None, None, 10]
    assert api(shop, f"stats?from={ago(8)}")["unique"] == 10
    assert "unique" not in api(shop, "stats?unique=false")
    assert api(shop, "stats?rid=r&group_by=pid")["incomplete"]
    assert "incomplete" not in found


def test_the_dashboard_says_why_a_figure_is_unknown(shop):
    def page(query):
        return shop.admin("GET", f"/dashboard?{query}").text

    def shares(query):
        saved = shop.admin("GET", f"/dashboard/table.csv?view=shop&by=pid&{query}").text
        return saved.splitlines()[1].split(",")[1:]

    assert table(shop, "pid", "rid=r")[1] == ["p", "40.00", "", "4", ""]
    assert (tiles(shop, "rid=r")["rate"], tiles(shop, "rid=r&pid=p")["rate"]) == ("10%", "Unknown")
    assert (shares(""), shares("rid=r")) == (["40", "100%"], ["10", ""])
    for query in ("view=revenue&rid=r", "view=revenue&rid=r&pid=p", "view=shop&rid=r"):
        assert "RETENTION_DAYS" in page(query)
    assert "RETENTION_DAYS" not in page("view=shop")
    assert 'id="uncounted">Unknown' in page("view=shop&rid=r&pid=p")
    assert "▼ 66.7% from 30" in page("view=shop&period=7d&rid=r")
    compared = page("view=shop&period=7d&rid=r&pid=p")
    assert "none in the period before" not in compared.partition('id="clicks"')[2][:150]
    assert "RETENTION_DAYS" in compared


def test_erasing_a_purged_message_takes_it_out_of_its_campaign(service_on_each_source):
    service = service_on_each_source
    for name in ("m1", "m2"):
        service.admin("POST", "/api/v1/messages", {"message_id": name, "campaign": "sale"})
        seen = [an_email_event(f"{ago(9)}T12:00", x, message_id=name) for x in (None, "L")]
        store(service.database, seen)
    assert purge(service.database, keep_days=5) == 4
    service.admin("DELETE", "/api/v1/messages/m1")
    (campaign,) = api(service, "campaigns")["campaigns"]
    assert (campaign["sent"], campaign["opened"], campaign["clicked"]) == (1, 1, 1)
    for days in ("", f"from={ago(9)}&to={ago(9)}"):
        groups = api(service, f"stats?campaign=sale&group_by=kind&{days}")["groups"]
        counts = {x["key"]: (x["total"], x["counted"]) for x in groups}
        assert counts == {Kind.EMAIL_OPEN: (1, 1), Kind.EMAIL_CLICK: (1, 1)}
    assert "'m1'" not in str([rows(service.database, x) for x in tables.metadata.sorted_tables])


@pytest.mark.parametrize("days_behind", [6, 9, 400])
def test_a_clock_that_is_behind_reopens_no_purged_day(service, days_behind):
    batch = [an_event(f"{ago(days)}T12:00") for days in (9, 6, 5)]
    store(service.database, batch)
    total_up(service.database)
    assert purge(service.database, keep_days=5) == 2
    with freeze_time(ago(days_behind)):
        purge(service.database, keep_days=5)
        assert store(service.database, batch).too_old == 2
    assert api(service, "stats")["total"] == 3


def test_after_a_purge_by_a_clock_that_was_ahead_today_takes_events(service):
    store(service.database, [an_event()])
    with freeze_time(ago(-40)):
        store(service.database, [an_event()])
        assert purge(service.database, keep_days=5) == 1
    assert store(service.database, [an_event()]).too_old == 0
