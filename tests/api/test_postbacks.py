import json
import re

import pytest
from freezegun import freeze_time

from shared import timestamps
from shared.events.event import Agent
from shared.totals.dimensions import GROUPINGS
from tests.support.rows import purge, store
from tests.support.samples import POSTBACK_KEYS, UNITED_STATES, an_email_event, an_event
from tests.support.waiting import eventually

USD = {"currency": "USD"}
NOT_KEPT = ("ip_hash", "ua_hash", "nonce_hash", "subnet_hash", "method", "redis_late")


def conversions(service, query=""):
    service.events()
    return service.admin("GET", f"/api/v1/conversions?{query}").json["conversions"]


def revenue(service, query=""):
    service.events()
    return service.admin("GET", f"/api/v1/revenue?{query}").json["groups"]


def test_revenue_stands_beside_clicks_by_currency(service_on_each_database):
    service = service_on_each_database
    clicks = [an_event(pid=pid) for pid in ["tent"] * 8 + ["socks"] * 2 + ["stove"]]
    store(
        service.database, [*clicks, bot := an_event(pid="tent", agent=Agent.BOT), an_email_event()]
    )
    for txid, click, values in (
        ("1", clicks[0], {"payout": "10", "amount": "99.90"}),
        ("2", clicks[0], {"payout": "2.505"}),
        ("3", clicks[1], {"payout": "4,25", "currency": "eur"}),
        ("4", clicks[2], {"payout": "7", "amount": "70", "status": "hold"}),
        ("5", clicks[3], {"payout": "1000", "status": "Declined"}),
        ("6", bot, {"payout": "-0.5"}),
        ("7", clicks[8], {"payout": "1"}),
    ):
        assert (
            service.postback(txid=txid, click_id=click.event_id, **USD | values).status_code == 200
        )
    service.postback(txid="8", payout="3", **USD)
    tent, unmatched, socks, stove = revenue(service, "group_by=pid")
    assert tent == {
        "key": "tent",
        "clicks": 8,
        "conversions": 4,
        "conversion_rate": 0.5,
        "refunded": {},
        "payout": {"EUR": "4.25", "USD": "12.005"},
        "pending_payout": {"USD": "7.00"},
        "amount": {"USD": "99.90"},
        "pending_amount": {"USD": "70.00"},
        "renewals": 0,
        "earnings_per_click": {"EUR": "0.53125", "USD": "1.500625"},
    }
    assert (unmatched["key"], unmatched["clicks"], unmatched["conversion_rate"]) == (None, 0, None)
    assert (socks["payout"], stove["payout"], stove["conversion_rate"]) == ({"USD": "1.00"}, {}, 0)
    assert revenue(service)[0]["payout"] == {"EUR": "4.25", "USD": "16.005"}
    assert {each["key"] for each in revenue(service, "group_by=counted")} == {True, False, None}
    assert revenue(service, "group_by=link") == revenue(service, "group_by=link_hash")
    assert revenue(service, "counted=false")[0]["payout"] == {"USD": "-0.50"}
    assert [x["txid"] for x in conversions(service, "matched=false")] == ["8"]
    assert service.admin("GET", "/api/v1/stats").json["total"] == 13
    page = service.admin("GET", "/dashboard?view=revenue").text
    assert all(text in page for text in ("No click found", "Bot", "Commission, EUR", "16.01"))
    for name in set(GROUPINGS) - {"reasonCodes"}:
        answer = service.admin("GET", f"/api/v1/revenue?group_by={name}&tz=Asia/Kathmandu").json
        if name in NOT_KEPT:
            assert answer["error"] == f"a conversion doesn't keep its click's {name}"
        else:
            assert sum(x["conversions"] for x in answer["groups"]) == 6, name


def test_a_query_a_form_and_json_are_one_conversion(service):
    values = {"key": POSTBACK_KEYS["shop"], "txid": 7, "currency": "USD", "click_id": None}
    as_json = json.dumps(values)[:-1] + ', "payout": 123456789012.123456}'
    answers = [
        service.postback("shop", txid="7", amount="20", **USD),
        service.request("POST", "/postback?txid=7", body=f"key={values['key']}&status=sale"),
        service.request("POST", "/postback", body=as_json.encode("utf-16")),
    ]
    assert [answer.status_code for answer in answers] == [200] * 3
    (only,) = conversions(service)
    assert (only["source"], only["payout"], only["amount"]) == (
        "shop",
        "123456789012.123456",
        "20.00",
    )
    service.postback("awin", txid="7")
    service.postback("shop", txid="7", type="lead")
    assert len(conversions(service)) == 3


def test_conversions_come_a_page_at_a_time(service_on_each_database):
    service = service_on_each_database
    for txid in range(4):
        service.postback(txid=txid)
    everything = conversions(service)
    first = service.admin("GET", "/api/v1/conversions?limit=2").json
    last = service.admin("GET", f"/api/v1/conversions?limit=2&cursor={first['next_cursor']}").json
    assert (first["conversions"], last["conversions"]) == (everything[:2], everything[2:])
    assert (len(everything), last["next_cursor"]) == (4, None)


def test_an_unfilled_macro_is_an_absent_value(service):
    unfilled = {
        "click_id": "!!!clickRef2!!!",
        "payout": "{Payout}",
        "status": "${status}",
        "amount": "",
    }
    assert service.postback(txid="1", **unfilled).status_code == 200
    assert [(x["click_id"], x["payout"], x["status"]) for x in conversions(service)] == [
        (None, None, "approved")
    ]


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"txid": ""}, "txid or click_id"),
        ({"txid": "a\0"}, "txid"),
        ({"status": "maybe"}, "status"),
        ({"type": "gift"}, "type"),
        ({"payout": "5"}, "currency is required"),
        ({"payout": "5", "currency": "dollars"}, "currency"),
        ({"payout": "€5", **USD}, "currency is both EUR and USD"),
        ({"amount": "1,234", **USD}, "amount could be 1.234 or 1234"),
        *(
            ({"payout": bad, **USD}, "payout")
            for bad in ("NaN", "1e3", "1.2.3", "--1", "9" * 13, ".")
        ),
    ],
)
def test_a_bad_value_is_named(service, values, named):
    answer = service.postback(**{"txid": "1"} | values)
    assert (answer.status_code, named in answer.json["error"]) == (400, True)
    assert conversions(service) == []


def test_a_wrong_key_is_refused_and_no_key_is_kept(service, caplog, capfd):
    answers = [service.get(f"/postback?txid=1&key=guess{n}", ip=UNITED_STATES) for n in range(21)]
    assert [answer.status_code for answer in answers] == [403] * 20 + [429]
    service.postback(txid="1")
    queued = str(service.redis.xrange("cs:inbox"))
    assert len(conversions(service)) == 1
    logged = capfd.readouterr().out
    assert '"record":"conversion"' in logged
    assert not re.search("guess\\d|-key-", queued + logged + caplog.text + answers[0].text)


def test_a_postback_is_answered_only_once_it_is_safe(start_service, own_redis, tmp_path):
    service = start_service(REDIS_URL=own_redis.url)
    (tmp_path / "a-file").touch()
    cut_off = {"REDIS_URL": own_redis.url, "DATABASE_URL": f"sqlite:///{tmp_path}/missing/a.db"}
    spooling, diskless = (
        start_service(**cut_off),
        start_service(**cut_off, DATA_DIR=str(tmp_path / "a-file")),
    )
    own_redis.kill()
    assert [each.postback(txid="1").status_code for each in (spooling, diskless)] == [200, 503]
    own_redis.start()
    eventually(lambda: len(conversions(service)) == 1)


def test_a_conversion_meets_its_click_in_either_order_and_outlives_it(service_on_each_database):
    service = service_on_each_database
    old, late = an_event(timestamps.now(-91 * 86400), pid="old"), an_event(pid="late")
    mailed = an_email_event(link="L")
    store(service.database, [old, mailed])
    for click in (old, late, mailed):
        service.postback(click_id=click.event_id, payout="1", **USD)
    assert len(conversions(service, "matched=false")) == 2
    store(service.database, [late])
    service.admin("POST", "/api/v1/messages", {"message_id": "m1", "campaign": "sale"})
    with freeze_time(timestamps.now(3 * 86400)):
        assert purge(service.database, keep_days=1) == 3
    service.postback(click_id=late.event_id, payout="2", **USD)
    assert revenue(service, "pid=late")[0]["earnings_per_click"] == {"USD": "2.00"}
    assert revenue(service, "campaign=sale")[0]["conversions"] == 1
    service.admin("DELETE", "/api/v1/messages/m1")
    assert "m1" not in str(conversions(service))
    assert (len(conversions(service, "matched=false")), revenue(service)[0]["conversions"]) == (
        2,
        3,
    )
