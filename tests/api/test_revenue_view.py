"""The dashboard's Revenue view, and a conversion's reports."""

import csv
import io
import re

from shared import timestamps
from shared.events.event import Agent
from tests.support.rows import store, total_up
from tests.support.samples import an_email_event, an_event

USD = {"currency": "USD"}


def page(service, query=""):
    service.events()
    answer = service.admin("GET", f"/dashboard?view=revenue&{query}")
    assert answer.status_code == 200
    return answer.text


def tiles(service, query=""):
    return dict(re.findall(r'<b id="([\w-]+)">(.*?)</b>', page(service, query)))


def table(service, name, query=""):
    service.events()
    saved = service.admin("GET", f"/dashboard/table.csv?view=revenue&by={name}&{query}").content
    return list(csv.reader(io.StringIO(saved.decode("utf-8-sig"))))


def test_a_shop_with_no_payouts_sees_sales_refunds_and_what_did_not_sell(service_on_each_source):
    service = service_on_each_source
    clicks = [an_event(pid=pid) for pid in ("socks", "tent", "map", "stove", "stove")]
    store(service.database, clicks)
    for txid, click, amount in (("1", 0, "5"), ("2", 0, "5"), ("3", 1, "100")):
        service.postback(txid=txid, click_id=clicks[click].event_id, amount=amount, **USD)
    service.postback(txid="3", amount="25", status="refunded", **USD)
    assert table(service, "pid") == [
        ["Product", "Sales, USD", "Refunded, USD", "Clicks", "Conversions", "Rate"],
        ["tent", "75.00", "25.00", "1", "1", "100%"],
        ["socks", "10.00", "", "1", "2", "200%"],
    ]
    assert table(service, "unsold")[1:] == [["stove", "2"], ["map", "1"]]
    heading, *days = table(service, "time")
    assert (heading[1:], days[-1][1:]) == (["Sales, USD"], ["85.00"])
    assert "25.00" in tiles(service)["refunded-USD"]
    assert "Payout" not in page(service)
    assert 'id="amount-USD"' in service.admin("GET", "/dashboard").text


def test_the_rate_is_of_counted_clicks_on_kinds_that_convert(service_on_each_source):
    service = service_on_each_source
    clicks, bot = [an_event() for _ in range(4)], an_event(agent=Agent.BOT)
    store(service.database, [*clicks, bot, *(an_email_event(link="L") for _ in range(6))])
    service.postback(txid="no click", payout="50", **USD)
    assert tiles(service)["rate"] == "Unknown"
    service.postback(click_id=clicks[0].event_id, payout="8", **USD)
    service.postback(click_id=bot.event_id, payout="50", **USD)
    total_up(service.database)
    shown = tiles(service)
    assert (shown["rate"], shown["earnings_per_click-USD"]) == ("25%", "2.00")
    assert "counted clicks (1) ÷ counted clicks (4)" in page(service)
    (in_the_api,) = service.admin("GET", "/api/v1/revenue").json["groups"]
    assert (in_the_api["clicks"], in_the_api["conversion_rate"]) == (10, 0.3)


def test_a_sale_of_1500_yen_is_shown_with_no_decimals(service):
    store(service.database, [click := an_event(pid="tea")])
    service.postback(txid="1", click_id=click.event_id, amount="1500", currency="JPY")
    overview = page(service)
    link = re.search(r'href="(/dashboard/conversion[^"]+)', overview)[1].replace("&amp;", "&")
    for text in (overview, service.admin("GET", link).text):
        assert "1,500" in text
        assert not re.search(r"1,?500\.", text)


def test_one_currency_is_charted_and_ranked_at_a_time_and_a_day_can_be_negative(service):
    old, new = an_event(timestamps.now(-86400), pid="old"), an_event(pid="new")
    store(service.database, [old, new])
    service.postback(txid="1", click_id=old.event_id, payout="30", **USD)
    service.postback(txid="2", click_id=new.event_id, payout="-12", **USD)
    service.postback(txid="3", click_id=new.event_id, payout="7", currency="EUR")
    assert [row[1] for row in table(service, "time")[-2:]] == ["30.00", "-12.00"]
    assert 'negative" style="height: 24.0%; bottom: 16.0%"' in page(service)
    assert "Only conversions in EUR are charted" in page(service, "currency=EUR")
    assert "Only conversions in USD are charted" in page(service, "currency=unheard-of")
    for currency, best in (("USD", "old"), ("EUR", "new")):
        heading, first, _ = table(service, "pid", f"currency={currency}")
        assert (heading[1], first[0]) == (f"Payout, {currency}", best)


def test_conversions_with_no_money_are_charted_as_a_count(service):
    service.postback(txid="1", type="lead")
    assert "Conversions: 1" in page(service)


def test_a_conversion_opens_to_its_reports_for_its_own_tenant_only(service_on_each_source):
    service, click = service_on_each_source, an_email_event(link="L")
    click.tenant_id = "acme"
    store(service.database, [click])
    service.postback(txid="<i>1", click_id=click.event_id, amount="100", **USD)
    service.postback(txid="<i>1", amount="25", status="refunded", line="<i>2", **USD)
    service.events()
    (listed,) = service.admin("GET", "/api/v1/conversions").json["conversions"]

    def ask(tenant, conversion_id=listed["conversion_id"]):
        headers = {"Authorization": f"Bearer {service.key('read', tenant)}"}
        paths = ("/api/v1/conversions/", "/dashboard/conversion?id=")
        return [service.get(path + conversion_id, headers=headers) for path in paths]

    answer, shown = ask("acme")
    reports = answer.json["reports"]
    assert answer.json == listed | {"reports": reports}
    assert [(x["status"], float(x["amount"])) for x in reports] == [(None, 100), ("refunded", 25)]
    assert all(text in shown.text for text in ("&lt;i&gt;1", "&lt;i&gt;2", "75.00"))
    assert "<i>" not in shown.text
    for refused in (*ask("other"), *ask("acme", "unknown"), *ask("acme", "a%00")):
        assert refused.status_code == 404
