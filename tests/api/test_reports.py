import pytest
from freezegun import freeze_time

from shared.events.event import Agent
from shared.totals.dimensions import GROUPINGS
from tests.support import tables
from tests.support.rows import purge, rows, store
from tests.support.samples import SHOP, an_email_event, an_event
from tests.support.waiting import eventually


@pytest.fixture
def filled(service_on_each_source):
    same = {"ip_hash": "a", "link_hash": "L1", "destination_host": "shop.example"}
    batch = [
        an_event("2026-03-01T10:00", pid="p1", **same),
        an_event("2026-03-01T10:30", pid="p1", **same),
        an_event("2026-03-01T23:59:59.999", pid="p2", agent=Agent.BOT),
        an_event("2026-03-02T00:00", pid="100%", reasons=["RATE_LIMITED"]),
        an_email_event("2026-03-03T08:00", campaign="sale"),
    ]
    store(service_on_each_source.database, batch, paths={"L1": "/p"})
    return lambda path: service_on_each_source.admin("GET", f"/api/v1/{path}").json


def counts(report):
    return report["total"], report["counted"], report["unique"]


def test_events_are_filtered_by_time_and_by_any_field(filled):
    expected = {
        "": 5,
        "from=2026-03-02": 2,
        "to=2026-03-01": 3,
        "from=2026-03-01T07:15:00-03:00&to=2026-03-02T00:00:00Z": 2,
        "from=2026-03-01T10:15&to=2026-03-01": 2,
        "from=2026-03-01T10:00&to=2026-03-01T10:00": 0,
        "pid=100%25": 1,
        "pid=p1&counted=true": 2,
        "counted=false": 2,
        "reasonCodes=RATE_LIMITED": 1,
        "kind=email_open&tenant_id=default": 1,
        "pid=';drop table events;--": 0,
    }
    assert {query: len(filled(f"events?{query}")["events"]) for query in expected} == expected
    assert {query: filled(f"stats?{query}")["total"] for query in expected} == expected


@pytest.mark.parametrize("order", ["asc", "desc"])
def test_a_cursor_pages_through_every_event_once(filled, order):
    times, cursor = [], ""
    while cursor is not None:
        page = filled(f"events?limit=2&order={order}&cursor={cursor}")
        times += [event["timestamp"] for event in page["events"]]
        cursor = page["next_cursor"]
    assert len(times) == 5
    assert times == sorted(set(times), reverse=order == "desc")


def test_stats_are_grouped(filled):
    assert counts(filled("stats")) == (5, 3, 2)
    days = {group["key"]: counts(group) for group in filled("stats?group_by=day")["groups"]}
    assert days == {"2026-03-01": (3, 2, 1), "2026-03-02": (1, 0, 0), "2026-03-03": (1, 1, 1)}
    hour = filled("stats?group_by=hour")["groups"][0]
    assert (hour["key"], hour["total"]) == ("2026-03-01T10:00:00.000Z", 2)
    (link,) = filled("stats?group_by=link&pid=p1")["groups"]
    assert (link["key"], link["label"]) == ("L1", "shop.example/p")
    assert filled("stats?group_by=pid&limit=1")["truncated"]
    for name in set(GROUPINGS) - {"reasonCodes"}:
        assert sum(group["total"] for group in filled(f"stats?group_by={name}")["groups"]) == 5
        assert sum(group["unique"] for group in filled(f"stats?group_by={name}")["groups"]) in (
            2,
            3,
        )
    assert [group["key"] for group in filled("stats?group_by=reasonCodes")["groups"]] == [
        "RATE_LIMITED"
    ]


def test_totals_outlive_a_purge(filled, service_on_each_source):
    with freeze_time("2026-03-04T12:00"):
        assert purge(service_on_each_source.database, keep_days=2) == 3
    assert len(filled("events")["events"]) == 2
    assert counts(filled("stats")) == (5, 3, None)
    assert [group["total"] for group in filled("stats?group_by=day")["groups"]] == [3, 1, 1]


@pytest.mark.parametrize(
    ("path", "named"),
    [
        ("events?from=yesterday", "from"),
        ("stats?to=2026-02-30", "to"),
        ("stats?from=2026-03-02&to=2026-03-01", "from must not be after to"),
        ("stats?colour=red", "colour"),
        ("stats?group_by=colour", "group_by"),
        ("events?kind=tap", "kind"),
        ("events?pid=%00", "pid"),
        ("stats?tz=Mars/Olympus", "tz must name a time zone"),
        ("stats?unique=maybe", "unique"),
        ("stats?from=2026-03-01&from=2026-03-02", "from may be given only once"),
        ("events?limit=0", "limit"),
        ("events?cursor=junk", "cursor"),
    ],
)
def test_a_bad_parameter_gets_a_400_that_names_it(service, path, named):
    answer = service.admin("GET", f"/api/v1/{path}")
    assert answer.status_code == 400
    assert named in answer.json["error"]


def test_every_process_reports_the_same_metrics(start_service):
    services = [start_service(), start_service()]
    for number, service in enumerate(services):
        service.get("/out?u=forged")
        service.get(service.signers.outbound.sign(SHOP, pid=str(number)))
    services[0].events()

    eventually(lambda: services[0].metrics()["links_refused_total"] == 2)
    assert services[0].metrics() == services[1].metrics()
    assert services[1].metrics()["events:outbound_click"] == 2


def test_a_repeated_filter_matches_any_of_its_values(filled):
    assert (
        len(filled("events?pid=p1&pid=p2")["events"]) == filled("stats?pid=p2&pid=p1")["total"] == 3
    )


def test_days_begin_in_the_zone_of_the_setting_or_the_request(start_service):
    service = start_service(REPORT_TIMEZONE="America/Sao_Paulo")
    store(service.database, [an_event("2026-03-01T02:00Z"), an_event("2026-03-01T03:00Z")])

    def keys(query):
        return [x["key"] for x in service.admin("GET", f"/api/v1/stats?{query}").json["groups"]]

    assert keys("group_by=day") == ["2026-02-28", "2026-03-01"]
    assert keys("group_by=day&from=2026-03-01") == keys("group_by=day&tz=UTC") == ["2026-03-01"]
    assert keys("group_by=month") == ["2026-02", "2026-03"]
    assert keys("group_by=week") == ["2026-02-23"]


def test_unique_can_be_left_out(filled):
    answer = filled("stats?group_by=pid&unique=false")
    assert ["unique" in each for each in (answer, answer["groups"][0])] == [False, False]


def test_for_email_unique_counts_messages(service):
    pixel = service.signers.email_links.pixel_url
    for number in range(3):
        service.get(pixel(number, tenant_id="proxied"), agent="GoogleImageProxy")
        service.get(pixel("one", tenant_id="roaming"), ip=f"200.147.0.{number}")
    service.events()
    groups = service.admin("GET", "/api/v1/stats?group_by=tenant_id").json["groups"]
    assert {group["key"]: group["unique"] for group in groups} == {"proxied": 3, "roaming": 1}


@pytest.mark.parametrize("is_redis_down", [False, True], ids=["Redis up", "Redis down"])
def test_a_page_gathers_the_links_that_differ_only_by_reader(
    start_service, own_redis, is_redis_down
):
    service = start_service(REDIS_URL=own_redis.url, REPORT_QUERY_PARAMS="id,lang")
    if is_redis_down:
        own_redis.kill()
    urls = [f"/sale?uid={number}" for number in range(60)] + ["/about"] * 5
    urls += ["/p?lang=pt&uid=1&id=7#top", "/p?id=7&lang=pt", "/東京"]
    for number, url in enumerate(urls):
        service.get(service.signers.email_links.click_url(number, f"https://shop.example{url}"))
    if is_redis_down:
        own_redis.start()
    eventually(lambda: len(service.events()) == len(urls))
    groups = service.admin("GET", "/api/v1/stats?group_by=page").json["groups"]
    assert [(group["key"].removeprefix("shop.example"), group["total"]) for group in groups] == [
        ("/sale", 60),
        ("/about", 5),
        ("/p?id=7&lang=pt", 2),
        ("/東京", 1),
    ]
    assert len(service.admin("GET", "/api/v1/events?page=shop.example/about").json["events"]) == 5
    assert "uid" not in str(rows(service.database, tables.link_labels))


def test_weeks_can_start_on_sunday(start_service):
    service = start_service(REPORT_WEEK_START="sunday")
    store(service.database, [an_event(f"2026-03-0{day}T12:00Z") for day in (7, 8, 9)])
    groups = service.admin("GET", "/api/v1/stats?group_by=week").json["groups"]
    assert [(x["key"], x["total"]) for x in groups] == [("2026-03-01", 1), ("2026-03-08", 2)]
