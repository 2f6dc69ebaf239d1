"""Every 5xx is logged, and a request may run several reports."""

import asyncio

import pytest
import requests

from tests.api.test_reports_without_clickhouse import with_an_archived_day
from tests.support.samples import ADMIN, SHOP
from web.request import Request


def logged(caplog):
    return [each.getMessage() for each in caplog.records if " answered 5" in each.getMessage()]


@pytest.mark.parametrize("route", ["/api/v1/events", "/dashboard/table"])
def test_a_503_is_logged_once_with_its_cause_and_without_its_query(service, caplog, route):
    query = "from=2026-03-01&pid=private" + "&by=events" * route.startswith("/dashboard")
    assert with_an_archived_day(service).admin("GET", f"{route}?{query}").status_code == 503
    (line,) = logged(caplog)
    assert line.startswith(f"GET {route} answered 503: Events before")
    assert "private" not in line


def test_a_5xx_that_no_exception_caused_is_logged(start_service, caplog):
    service = start_service(SIG_SECRET=None)
    assert service.get(f"/click?ad_id=1&creative_id=2&redirect={SHOP}&sig=0").status_code == 500
    assert service.get("/nowhere").status_code == 404
    assert logged(caplog) == ["GET /click answered 500"]


def test_giving_up_one_wait_for_a_disconnect_does_not_end_the_next():
    """Granian takes a cancelled `receive` for a client that has left."""

    async def ask_twice():
        gone, waiting = asyncio.Event(), asyncio.Event()

        async def receive():
            waiting.set()
            try:
                await gone.wait()
            finally:
                gone.set()
            return {"type": "http.disconnect"}

        scope = {"type": "http", "method": "GET", "path": "/", "query_string": b"", "headers": []}
        req = Request(scope | {"receive": receive}, receive)
        first = asyncio.ensure_future(req.disconnected())
        await waiting.wait()
        first.cancel()
        await asyncio.wait([first])
        assert not gone.is_set()
        gone.set()
        await req.disconnected()

    asyncio.run(ask_twice())


def test_the_list_of_links_always_loads_over_a_kept_connection(deploy, new_database):
    deployment = deploy(new_database())
    deployment.start_web(WEB_CONCURRENCY="1")
    assert deployment.admin("PUT", "/api/admin/links/flyer", {"destination": SHOP}).ok
    with requests.Session() as session:
        session.trust_env = False
        url = f"{deployment.url}/dashboard/links"
        answers = [session.get(url, headers=ADMIN, allow_redirects=False) for _ in range(100)]
    assert {(each.status_code, "0 clicks" in each.text) for each in answers} == {(200, True)}
