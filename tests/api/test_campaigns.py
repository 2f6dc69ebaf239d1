import random

import pytest
from freezegun import freeze_time

from shared import timestamps
from shared.events.event import Agent
from shared.pipeline import late_campaigns
from tests.support import tables
from tests.support.rows import purge, rows, store, total_up
from tests.support.samples import CHROME, SHOP, an_email_event

BATCH = "/api/v1/messages/batch"
GMAIL, APPLE = "Mozilla/5.0 (via ggpht.com GoogleImageProxy)", "Mozilla/5.0"


def register(service, ids, **fields):
    return service.admin("POST", BATCH, {"messages": [{"message_id": x} | fields for x in ids]})


def campaigns(service, query=""):
    return service.admin("GET", f"/api/v1/campaigns?{query}").json["campaigns"]


def test_the_rates_of_200_messages_are_those_worked_out_beforehand(start_service, database_url):
    service = start_service(DATABASE_URL=database_url, RATE_LIMIT_PER_MINUTE="9999")
    signer = service.signers.email_links
    assert register(service, range(200), campaign="sale").json == {"registered": 200, "erased": []}
    with freeze_time(real_asyncio=True) as clock:
        clock.tick(60)
        for ids, agent in ((range(50), GMAIL), (range(50, 70), CHROME), (range(60, 110), APPLE)):
            for number in ids:
                service.get(signer.pixel_url(number), agent=agent)
        # A gateway sweeps ten. Of those, its people open none.
        for number in range(150, 160):
            for link in "abc":
                service.get(signer.click_url(number, SHOP + link), ip="40.94.1.1")
        # Twenty who opened click, five behind Apple's prefetch, and five with images off.
        for number in (*range(40, 60), *range(100, 105), *range(190, 195)):
            service.get(signer.click_url(number, SHOP))
        service.get(signer.pixel_url("never registered"))
    service.events()
    assert campaigns(service) == [
        {"campaign": "sale", "tenant_id": "default", "sent": 200, "opened": 80, "clicked": 30}
        | {"prefetched": 35, "open_rate": 0.4, "click_rate": 0.15, "click_to_open_rate": 0.375}
        | {"untracked": 0}
    ]

    def listed(query):
        ids, cursor = [], ""
        while cursor is not None:
            page = service.admin("GET", f"/api/v1/messages?limit=70&cursor={cursor}&{query}").json
            ids, cursor = ids + [x["message_id"] for x in page["messages"]], page["next_cursor"]
        assert len(ids) == len(set(ids))
        return len(ids)

    queries = ("campaign=sale", "opened=false", "opened=true&clicked=false", "tenant_id=other")
    assert list(map(listed, queries)) == [200, 120, 50, 0]
    assert "37.5%" in service.admin("GET", "/dashboard?view=email").text


def test_with_nothing_to_divide_by_a_rate_is_null(service):
    register(service, ["m1"])
    (only,) = campaigns(service)
    assert (only["campaign"], only["open_rate"], only["click_to_open_rate"]) == (None, 0, None)


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.long)])
def test_campaigns_equal_their_messages_in_any_range_and_order(service_on_each_database, seed):
    service, chance = service_on_each_database, random.Random(seed)

    def a_time():
        return timestamps.now(-chance.randrange(4 * 86400))

    for _ in range(70):
        name, step = f"m{chance.randrange(25)}", chance.random()
        if step < 0.45:
            register(service, [name], campaign=chance.choice(["a", "b", None]), sent_at=a_time())
        elif step < 0.95:
            link, agent = chance.choice([None, "L"]), chance.choice([Agent.HUMAN, Agent.PREFETCH])
            store(service.database, [an_email_event(a_time(), link, message_id=name, agent=agent)])
        else:
            service.admin("DELETE", f"/api/v1/messages/{name}")
    purge(service.database, keep_days=2)
    messages = [x for x in rows(service.database, tables.outbound_messages) if x["sent_at"]]
    for _ in range(15):
        start, end = sorted(chance.choice([a_time(), messages[0]["sent_at"]]) for _ in range(2))
        expected = {}
        for x in (x for x in messages if start <= x["sent_at"] < end):
            clicked, sums = bool(x["human_clicked_at"]), expected.get(x["campaign"], (0, 0, 0, 0))
            opened = clicked or bool(x["human_opened_at"])
            more = (1, opened, clicked, not opened and bool(x["opened_at"]))
            expected[x["campaign"]] = tuple(map(sum, zip(sums, more, strict=True)))
        assert expected == {
            x["campaign"]: (x["sent"], x["opened"], x["clicked"], x["prefetched"])
            for x in campaigns(service, f"from={start}&to={end}")
        }


def test_a_campaign_given_late_reaches_all_earlier_events(service_on_each_database, monkeypatch):
    monkeypatch.setattr("shared.pipeline.late_campaigns.CHUNK", 3)
    service = service_on_each_database
    store(service.database, [an_email_event(timestamps.now(-n * 86400)) for n in range(8)])
    total_up(service.database)
    register(service, ["m1"], campaign="sale")
    with service.database.writing() as db:
        while late_campaigns.continue_any(db):
            pass
    assert {event.campaign for event in service.events()} == {"sale"}
    groups = service.admin("GET", "/api/v1/stats?group_by=campaign&unique=false").json["groups"]
    assert groups == [{"key": "sale", "total": 8, "counted": 8}]
    assert campaigns(service)[0]["opened"] == 1


def test_a_batch_is_whole_or_nothing_and_leaves_out_the_erased(service):
    assert register(service, range(1001)).status_code == 400
    assert register(service, ["good", "bad\n"]).status_code == 400
    assert campaigns(service) == []
    register(service, ["batch"])
    assert service.admin("GET", BATCH).json["message_id"] == "batch"
    assert service.admin("DELETE", BATCH).status_code == 204
    assert register(service, ["batch", "m1", "m1"]).json == {"registered": 1, "erased": ["batch"]}
    key = {"Authorization": f"Bearer {service.key('send', 'acme')}"}
    other = {"messages": [{"message_id": "m2", "tenant_id": "default"}]}
    assert service.request("POST", BATCH, headers=key, json=other).status_code == 403
