"""The dashboard's Revenue view, and a conversion's reports."""

import csv
import html
import io
import re
from decimal import Decimal

from shared import timestamps
from shared.conversions.matching import add_postbacks
from shared.conversions.postback import new_postback
from shared.events.event import Agent
from tests.api import test_dashboard_rows as rows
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
    assert "Commission, USD" not in page(service)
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
        assert (heading[1], first[0]) == (f"Commission, {currency}", best)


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


def opened(service, name, query=""):
    """A table's rows, by label."""
    return {row.label: row for row in rows.tables(page(service, query)).get(name, [])}


def test_a_list_holds_just_the_conversions_that_make_the_figures(service):
    old, bot = (an_event(timestamps.now(-3 * 86400), agent=x) for x in (Agent.HUMAN, Agent.BOT))
    store(service.database, [old, bot])
    service.postback(txid="sold", click_id=old.event_id, amount="10", **USD)
    service.postback(txid="fraud", click_id=bot.event_id, amount="20", **USD)
    service.postback(txid="declined", click_id=bot.event_id, amount="40", status="declined", **USD)
    assert "No conversions" in page(service, "period=today")
    assert opened(service, "conversions", "period=today") == {}
    then = f"from={old.timestamp[:10]}&to={old.timestamp[:10]}"
    assert tiles(service, then)["amount-USD"] == "30.00"
    assert set(opened(service, "conversions", then)) == {"sold", "fraud"}
    fraud = rows.page(service, opened(service, "doubtful", then)["Bot"].url)
    assert [row.label for row in rows.tables(fraud)["conversions"]] == ["fraud"]
    by_sale_time = service.admin("GET", f"/api/v1/conversions?from={timestamps.now()[:10]}")
    assert len(by_sale_time.json["conversions"]) == 3


def test_a_pending_orders_value_has_a_total(service_on_each_database):
    service = service_on_each_database
    service.postback(txid="1", amount="70", status="pending", **USD)
    service.postback(txid="2", amount="900", status="declined", **USD)
    assert tiles(service)["pending_amount-USD"] == "70.00"
    assert table(service, "time")[0][1:] == ["Sales pending, USD"]
    (total,) = service.admin("GET", "/api/v1/revenue").json["groups"]
    assert (total["pending_amount"], total["amount"]) == ({"USD": "70.00"}, {})
    service.postback(txid="3", line="sent", amount="10", **USD)
    service.postback(txid="3", line="held", amount="5", status="pending", **USD)
    shown = tiles(service)
    assert (shown["amount-USD"], shown["pending_amount-USD"]) == ("10.00", "75.00")
    assert opened(service, "conversions")["3"].cells["Status"] == "Partly pending"


def test_a_renewal_adds_to_the_money_and_not_to_the_rate(service_on_each_database):
    service, clicks = service_on_each_database, [an_event(pid="plan") for _ in range(2)]
    store(service.database, clicks)
    paid = {"amount": Decimal(9), "click_id": clicks[0].event_id.replace("-", ""), **USD}
    reports = [
        new_postback("stripe", 90, None, type="sale", txid="first", **paid),
        new_postback("stripe", 90, None, type="renewal", txid="second", **paid),
        new_postback("stripe", 90, None, type="renewal", txid="lost", **paid | {"click_id": None}),
    ]
    with service.database.writing() as db:
        add_postbacks(db, reports)
    assert table(service, "pid")[:2] == [
        ["Product", "Sales, USD", "Clicks", "Conversions", "Rate", "Renewals"],
        ["plan", "18.00", "2", "1", "50%", "1"],
    ]
    shown = tiles(service)
    assert (shown["conversion-count"], shown["renewals"], shown["rate"]) == ("1", "2", "50%")
    assert opened(service, "conversions")["second"].cells["Type"] == "Renewal"
    assert opened(service, "doubtful")["No click found"].cells["Sales, USD"] == "9.00"


def test_tables_are_ranked_by_the_figure_that_brings_in_more(service_on_each_database):
    service = service_on_each_database
    own, theirs = an_event(pid="own", campaign="spring"), an_event(pid="theirs")
    store(service.database, [own, theirs])
    service.postback(txid="1", click_id=own.event_id, amount="500", **USD)
    service.postback(txid="2", click_id=theirs.event_id, amount="100", payout="8", **USD)
    heading, first, _ = table(service, "pid")
    assert (heading[1], first[0]) == ("Sales, USD", "own")
    assert "--share: 20.0%" in opened(service, "pid")["theirs"].markup
    assert table(service, "time")[0][1:] == ["Sales, USD"]
    overview = rows.tiles(service.admin("GET", "/dashboard").text)
    assert (overview["amount-USD"], overview["payout-USD"]) == ("600.00", "8.00")

    spring, none = opened(service, "campaign").values()
    assert list(spring.cells) == ["Sales, USD", "Clicks", "Conversions", "Rate"]
    assert "Commission, USD: 8.00" in none.markup
    assert "Commission, USD" in table(service, "campaign")[0]

    service.postback(txid="2", amount="400", payout="501", **USD)
    heading, first, _ = table(service, "pid")
    assert (heading[1], first[0]) == ("Commission, USD", "theirs")


def test_an_order_is_found_whatever_its_date_and_status(service_on_each_database):
    service, click = service_on_each_database, an_email_event(timestamps.now(-60 * 86400), link="L")
    click.tenant_id = "acme"
    store(service.database, [click])
    service.postback(txid="A100", click_id=click.event_id, status="declined")
    service.postback(txid="A1001")
    assert 'action="/dashboard/orders"' in page(service, "period=today")

    def found(text, key=None):
        shown = rows.page(service, f"/dashboard/orders?period=today&order={text}", key)
        return [row.label for row in rows.tables(shown).get("conversions", [])]

    assert found("+%23a100+") == ["A100", "A1001"]
    assert found(click.event_id) == found("100", service.key("read", "acme")) == ["A100"]
    assert found("%25") == found("a%00") == found("") == []


def test_an_order_says_what_was_ordered_refunded_and_kept(service):
    service.postback(txid="half", amount="126.90", refunded="63.45", **USD)
    service.postback(txid="whole", amount="50", payout="5", refunded="50", **USD)
    listed = opened(service, "conversions")
    names = ("Ordered", "Refunded", "Kept", "Commission", "Status")
    assert {label: [row.cells[x] for x in names] for label, row in listed.items()} == {
        "half": ["126.90", "63.45", "63.45", "", "Approved"],
        "whole": ["50.00", "50.00", "0.00", "0.00", "Refunded"],
    }
    shown = rows.page(service, listed["half"].url)
    assert "<dt>Ordered, USD<dd>126.90<dt>Refunded, USD<dd>63.45<dt>Kept, USD<dd>63.45" in shown


def test_a_bots_conversion_opens_to_the_bots_click(service):
    store(service.database, [bot := an_event(agent=Agent.BOT)])
    service.postback(txid="1", click_id=bot.event_id)
    shown = rows.page(service, opened(service, "conversions")["1"].url + "&pid=other")
    click = rows.page(service, html.unescape(re.search(r'href="([^"]+)">Bot<', shown)[1]))
    assert (rows.tiles(click)["clicks"], len(rows.tables(click)["events"])) == ("1", 1)


def test_a_ledgers_money_always_counts_and_an_undone_import_leaves_no_trace(service):
    mailed, click = an_email_event(link="L"), an_event()
    store(service.database, [mailed, click])

    def row(txid, line, amount, click=click, import_id="kept", **more):
        values = {"txid": txid, "line": line, "amount": Decimal(amount), "import_id": import_id}
        values |= {"click_id": click and click.event_id.replace("-", ""), **USD, **more}
        return new_postback("rakuten", 90, None, type="sale", file="f", is_movement=True, **values)

    with service.database.writing() as db:
        add_postbacks(db, [row("sold", "1", 100), row("back", "2", 30), row("back", "3", -35)])
        add_postbacks(db, [row(None, "4", 7, None), row("undone", "5", 999, mailed, "undone")])
        add_postbacks(db, [row("undone", "5", 999, mailed, "undone", is_undo=True)])
        add_postbacks(db, [row("sold", "6", 999, click, "undone", is_undo=True)])
    shown = tiles(service)
    assert (shown["amount-USD"], shown["conversion-count"], shown["rate"]) == (
        "102.00",
        "2",
        "100%",
    )
    listed = opened(service, "conversions")
    assert {label: (x.cells["Kept"], x.cells["Type"]) for label, x in listed.items()} == {
        "sold": ("100.00", "Sale"),
        "back": ("-5.00", "Return or correction"),
        "No order number": ("7.00", "Sale"),
    }
    assert len(rows.tables(rows.page(service, listed["sold"].url))["reports"]) == 1
