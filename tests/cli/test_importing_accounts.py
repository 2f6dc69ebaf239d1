"""An import accounts for every row, and asks where a file could give a wrong sum."""

import json
import re
from decimal import Decimal
from pathlib import Path

import pytest

from clickseal import InvalidInput
from tests.cli.test_importing_money import CLICK, SUBSCRIPTIONS, figures, importing, post  # noqa: F401

# ruff: noqa: F811

CASES = json.loads((Path(__file__).parents[1] / "cases/ledgers.json").read_text())["cases"]
USD = ("--currency", "USD")
RAKUTEN = f"""\
Member ID (U1),MID,Advertiser Name,Order ID,Transaction Date,Transaction Time,SKU,Sales,\
# of Items,Total Commission,Process Date,Process Time,Transaction ID,Referrer URL
{CLICK},1,Tents,A1,1/7/18,10:15,tent,100,1,10,1/8/18,1:00,T1,
{CLICK},1,Tents,A1,1/7/18,10:15,Discount,-15,0,-1.5,1/8/18,1:00,T2,
,2,Cups,A1,1/7/18,11:00,cup,20,1,2,1/8/18,1:00,T3,
"""
AMAZON = """\
Fee-Earnings reports from 01-01-2026 to 01-31-2026
Category,Name,ASIN,Seller,Tracking ID,Date Shipped,Price($),Items Shipped,Returns,Revenue($),\
Ad Fees($),Device Type Group
Home,Total,B01,Amazon.com,me-20,2026-01-15 10:00:42,10.00,1,0,10.00,0.40,PHONE
Home,Total,B01,Amazon.com,me-20,2026-01-15 10:00:42,10.00,1,0,10.00,0.40,PHONE
Home,Pan,B02,Amazon.com,me-20,2026-01-06 10:00:00,5.00,0,1,-5.00,-0.20,PHONE
"""


def totals(service):
    groups = service.admin("GET", "/api/v1/revenue").json["groups"]
    return [sum(Decimal(x[name].get("USD", 0)) for x in groups) for name in ("payout", "amount")]


def account(said):
    """The payout and amount of each line of the printed account."""
    lines = re.findall(r"^  (\w.*?) +(-?[\d,.]+) +(-?[\d,.]+)$", said, re.MULTILINE)
    return {label: (payout, amount) for label, payout, amount in lines}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_each_case_gives_its_totals(importing, service, case):
    options, expected = case.get("options", []), [Decimal(case[x]) for x in ("payout", "amount")]
    if case.get("or_refused"):  # It is asked about, and right once it is answered.
        answer = ["--ledger"] if "--same-txid" in options else [*options, "--same-txid", "add"]
        with pytest.raises(InvalidInput, match=" ".join(answer[-2:])):
            importing(case["files"][0], *USD, *options)
        assert figures(service) == {}
        options = answer
    for text in case["files"]:
        importing(text, *USD, *options)
    assert totals(service) == expected


@pytest.mark.parametrize("dry_run", [(), ("--dry-run",)])
def test_every_difference_from_the_files_sums_is_explained(importing, service, dry_run):
    post(service, txid="E", amount="7", payout="1", changed_at="2026-03-05T00:00:00Z")
    post(service, txid="F", amount="-4")
    rows = "A,100,10,paid, A,100,10,paid, B,30,3,hold, C,20,2,denied, D,50,5,paid, D,9,1,returned,"
    rows += " E,70,7,paid,2026-03-01 F,40,4,paid, Sum,419,42,,"
    text = "txid,amount,payout,status,changed_at\n" + rows.replace(" ", "\n")
    said = importing(text, *USD, *dry_run)
    assert account(said) == {
        "In the file": ("42.00", "419.00"),
        "Repeated or corrected in the file": ("-10.00", "-100.00"),
        "Pending": ("-3.00", "-30.00"),
        "Rejected": ("-2.00", "-20.00"),
        "Refunds": ("-2.00", "-18.00"),
        "Not applied": ("-6.00", "-63.00"),
        "From what is already stored": ("0.00", "-4.00"),
        "Its orders total": ("19.00", "184.00"),
    }
    assert "Line 8 is not applied: what is stored for E is newer." in said
    assert "1 rows of totals skipped" in said
    assert totals(service) == ([1, 3] if dry_run else [19, 184])


@pytest.mark.parametrize(
    ("stored", "status", "reason"),
    [("approved", "pending", "A is already approved"), ("declined", "", "A is already rejected")],
)
def test_a_row_that_a_settled_order_ignores_is_named(importing, service, stored, status, reason):
    post(service, txid="A", amount="20", status=stored)
    said = importing(f"txid,amount,status\nA,30,{status}\n", *USD)
    assert f"Line 2 is not applied: {reason}" in said


def test_a_file_says_when_it_was_imported_and_how_to_undo_it(importing, service):
    first = importing("txid,amount\nA,30\n", *USD)
    assert "imported before" not in first
    assert re.search(r"To take it back: clickseal undo \d+\n", first)
    post(service, txid="A", amount="25")
    again = importing("txid,amount\nA,30\n", *USD, "--dry-run")
    assert re.search(r"This file was imported before, at 20\d\d-", again)
    assert "Line 2 is not applied: it was imported before, and A has changed since." in again


@pytest.mark.parametrize("word", ["Sum", "Report total", "Summe", "Gesamt:", "Total (2 orders)"])
@pytest.mark.parametrize(
    ("row", "options"), [("{},,30", ()), (",{},30", ()), (",{},30", ("--ledger",))]
)
def test_a_totals_row_is_left_out(importing, service, word, row, options):
    said = importing(f"txid,sku,amount\nA,Sum,10\nB,y,20\n{row.format(word)}\n", *USD, *options)
    assert "1 rows of totals skipped" in said
    assert totals(service) == [0, 30]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [(RAKUTEN, USD, ["10.5", "105"]), (AMAZON, USD, ["0.6", "15"])],
    ids=["rakuten", "amazon"],
)
def test_a_networks_report_is_a_ledger(importing, service, text, options, expected):
    importing(text, *options)
    saved_again = text.replace("10.00", "10").replace("2026-01-15 10:00:42", "1/15/2026 10:00")
    said = importing(saved_again, *options)
    assert account(said)["In the file"] == account(said)["Its orders total"]
    assert totals(service) == list(map(Decimal, expected))


@pytest.mark.parametrize(
    "rows",
    [
        "A,x,-100,-10 A,Discount,20,2",
        "A,x,100,12 A,x,-100,-2",
        "A,x,50,5 A,y,50,5 B,x,-5,-1",
        "OLD,x,-100,-10 OLD,x,120,12",
        "MOVED,x,20,2",
    ],
)
def test_what_looks_like_a_ledger_is_asked_about(importing, service, rows):
    header = "txid,sku,amount,payout\n"
    importing(header + "OLD,x,100,10", *USD)
    importing(header + "MOVED,y,100,10", *USD, "--ledger")
    with pytest.raises(InvalidInput, match=r"--ledger: every row is added") as refusal:
        importing(header + rows.replace(" ", "\n"), *USD)
    assert "--same-txid" not in str(refusal.value)
    assert totals(service) == [20, 200]


def test_a_ledgers_line_must_name_one_row(importing, service):
    with pytest.raises(InvalidInput, match=r"line 3: .* --column line="):
        importing("txid,line,amount\nA,tent,100\nA,tent,-100\n", *USD, "--ledger")


def test_a_partial_refund_does_not_subtract_what_is_left(importing, service):
    post(service, txid="A", amount="100")
    text = "txid,amount,status\nA,75,Partial refund\n"
    with pytest.raises(InvalidInput, match="refunded: the row's sums are what went back"):
        importing(text, *USD)
    with pytest.raises(InvalidInput, match="could be what is left"):
        importing(text, *USD, "--status", "Partial refund=refunded")
    importing(text, *USD, "--status", "Partial refund=approved")
    assert figures(service) == {"A": ("approved", "75.00")}


@pytest.mark.parametrize(
    ("header", "row"), [("amount", "A,75,25"), ("amount", "B,20,80"), ("Net sales", "B,75,25")]
)
def test_net_sums_are_not_reduced_twice(importing, service, header, row):
    post(service, txid="A", amount="100")
    given = (f"txid,{header},refunded\n{row}\n", *USD, "--column", f"amount={header}")
    with pytest.raises(InvalidInput, match="--sums"):
        importing(*given)
    importing(*given, "--sums", "net")
    txid, amount, _ = row.split(",")
    assert figures(service)[txid] == ("approved", f"{amount}.00")


def test_the_preview_says_that_refunded_leaves_the_payout(importing):
    said = importing("txid,amount,payout,refunded\nA,100,10,25\n", *USD, "--dry-run")
    assert "lowers the amount alone, and not the payout" in said
    assert account(said)["Its orders total"] == ("10.00", "75.00")


@pytest.mark.parametrize("options", [(), ("--ledger",)])
@pytest.mark.parametrize("mapped_first", [False, True])
def test_mapping_the_orders_column_once_counts_no_sale_twice(
    importing, service, options, mapped_first
):
    text = f"click_id,Order,amount,date\n{CLICK},A,30,2026-03-01\n"
    mappings = [(), ("--column", "txid=Order")][:: -1 if mapped_first else 1]
    importing(text, *USD, *options, *mappings[0])
    with pytest.raises(InvalidInput, match="would count twice"):
        importing(text, *USD, *options, *mappings[1])
    assert totals(service) == [0, 30]


@pytest.mark.parametrize("options", [(), ("--ledger",)])
def test_after_the_printed_undo_a_file_can_be_read_in_another_way(importing, service, run, options):
    text = f"click_id,Order,amount\n{CLICK},A,30\n"
    command = importing(text, *USD, *options).rpartition("clickseal ")[2].split()
    run(*command, DATABASE_URL=service.settings.database_url, REDIS_URL=service.settings.redis_url)
    assert "imported before" not in importing(text, *USD, *options, "--column", "txid=Order")
    assert figures(service) == {"A": ("approved", "30.00")}
    assert totals(service) == [0, 30]


def test_a_sale_that_is_described_as_a_total_is_kept(importing, service):
    importing(SUBSCRIPTIONS.replace("A tent", "Total for March"))
    importing("txid,line,amount,date\nA,Sum,5,2026-03-01\n", *USD)
    assert figures(service).keys() == {"in_1", "pi_2", "A"}
