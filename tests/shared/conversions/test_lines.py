"""A conversion is the sum of its lines, however its reports are repeated and ordered."""

import random
import threading
from collections import Counter
from decimal import Decimal
from urllib.parse import parse_qsl

import pytest
from freezegun import freeze_time
from sqlalchemy import update

from shared import timestamps
from shared.conversions.reading import read_postback
from shared.deliveries.delivery_store import Target
from shared.messages.message import MessageKey
from shared.pipeline import erasure
from shared.pipeline.records import encode_record
from shared.pipeline.storing import Policy, add_records
from shared.reports.filters import EventFilter
from shared.reports.revenue import total as total_earnings
from tests.support import tables
from tests.support.rows import rows, store
from tests.support.samples import MONEY, an_email_event, an_event
from workers.backfill.conversions import import_conversions
from workers.delivery.readiness import IngestProgress
from workers.delivery.sender import Sender
from workers.legacy_upgrade import LegacyUpgrade

SALE = "amount=100&payout=8"
DAY = "changed_at=2026-01-0{}T10:00:00Z".format


def case(name, reports, conversions, payout, amount, **others):
    figures = {"conversions": conversions, "payout": payout, "amount": amount}
    return {"name": name, "reports": reports.split()} | figures | others


FURTHER_CASES = [
    case("a refund word alone", "status=refunded&amount=25", 0, 0, 0, refunded=0),
    case("a running total alone", "refunded=25", 0, 0, 0, refunded=0),
    case("a running total first", f"refunded=25 {SALE}", 1, 8, 75, refunded=25),
    case("a total that includes a line", f"{SALE} amount=-25 refunded=40", 1, 8, 60, refunded=40),
    case("a refund with zeros", f"{SALE} status=refunded&amount=0&payout=0", 0, 0, 0),
    case("a whole refund first", f"status=chargeback {SALE}", 0, 0, 0, refunded=100),
    case("more back than was sold", f"{SALE} amount=-150", 0, 0, 0, refunded=100),
    case("a store's refunded order", f"{SALE}&status=refunded&refunded=100", 0, 0, 0, refunded=100),
    case("a part is reversed", f"{SALE} status=cancelled&amount=-25", 1, 8, 75),
    case("a refund is declined", f"{SALE} line=r&amount=-25 line=r&status=declined", 1, 8, 100),
    case("an item is returned", f"line=a&{SALE} line=b&{SALE} line=b&status=returned", 1, 8, 100),
    case("part of an item", f"line=a&{SALE} line=a&amount=-25 line=a&{SALE}", 1, 8, 75),
    case("a pending item", f"line=a&{SALE} line=b&{SALE}&status=hold", 1, 8, 100, pending_payout=8),
    case("pending, less a part", f"{SALE}&status=hold payout=-2", 1, 0, 0, pending_payout=6),
    case("all lines at once", f"line=a&{SALE}&status=hold line=b&{SALE} status=denied", 0, 0, 0),
    case("overturned with a refund", f"{SALE} amount=-25 status=denied status=paid", 1, 8, 75),
    case("an old refund again", f"{SALE} amount=-100 amount=75 amount=-100", 1, 0, 75),
    case(
        "a later date", f"{SALE}&{DAY(1)} status=refunded&{DAY(2)} status=paid&{DAY(3)}", 1, 8, 100
    ),
    case("a corrected sale's retry", f"{SALE} amount=90 status=refunded {SALE}", 0, 0, 0),
    case("and after a negative sum", f"{SALE} amount=90 amount=-90 {SALE}", 0, 0, 0, refunded=90),
    case("a refund before two items", f"status=refunded line=a&{SALE} line=b&{SALE}", 0, 0, 0),
    case("a new line after a refund", f"{SALE} status=refunded line=b&amount=75", 1, 0, 75),
    case(
        "an item is returned, then declined",
        f"line=a&{SALE} line=b&{SALE} line=b&status=returned line=b&status=declined",
        *(1, 8, 100),
    ),
    case(
        "refunded, restored and refunded again",
        f"{SALE}&{DAY(1)} amount=-100&{DAY(2)} {SALE}&{DAY(3)} amount=-100&{DAY(4)}",
        *(0, 0, 0),
    ),
    case("only the payout is negative", f"{SALE} amount=100&payout=-2", 1, 6, 100),
    case("only the amount is, and first", f"amount=-25&payout=2 {SALE}", 1, 8, 75),
    case("both signs alone", "amount=100&payout=-2", 1, -2, 100),
    case("an earlier date", f"{SALE} status=refunded&{DAY(2)} {SALE}&{DAY(1)}", 0, 0, 0),
    case(
        "a dated retry",
        f"{SALE}&status=paid&{DAY(1)} status=denied {SALE}&status=paid&{DAY(1)}",
        0,
        0,
        0,
    ),
]


def send(service, click, report):
    values = {"click_id": click.event_id, "txid": "A", "currency": "USD"} | dict(parse_qsl(report))
    assert service.postback(**values).status_code == 200


def revenue(service, query=""):
    service.events()
    (total,) = service.admin("GET", f"/api/v1/revenue?{query}").json["groups"]
    sums = ("payout", "pending_payout", "amount", "refunded")
    return total | {name: Decimal(total[name].get("USD", 0)) for name in sums}


def test_each_case_gives_its_figures(service):
    wrong = {}
    for number, each in enumerate([*MONEY["postbacks"], *FURTHER_CASES]):
        store(service.database, [click := an_event(pid=f"p{number}")])
        for report in each["reports"]:
            send(service, click, f"txid={number}&" + report.replace("txid=", f"txid={number}"))
        found = revenue(service, f"pid=p{number}")
        expected = {name: Decimal(each[name]) for name in each.keys() & found.keys()}
        if (got := {name: found[name] for name in expected}) != expected:
            wrong[each["name"]] = got
    assert wrong == {}


def test_reports_apply_as_they_arrived_whatever_a_web_process_thinks_the_time_is(service):
    store(service.database, [click := an_event()])
    send(service, click, f"{SALE}&status=approved")
    with freeze_time(timestamps.now(-3600), real_asyncio=True):
        send(service, click, "status=declined")
    assert revenue(service)["conversions"] == 0


def test_a_refund_of_an_order_that_was_not_tracked_is_shown_nowhere(service):
    service.postback(txid="other", refunded="25")
    assert revenue(service)["conversions"] == 0
    assert service.admin("GET", "/api/v1/conversions").json["conversions"] == []


def test_sums_in_two_currencies_are_set_aside_and_not_added(service):
    store(service.database, [click := an_event()])
    for report in (SALE, "amount=-25&currency=EUR"):
        send(service, click, report)
    assert revenue(service)["amount"] == 100
    (kept,) = rows(service.database, tables.set_aside)
    assert "both EUR and USD" in kept["reason"]


def test_a_postback_does_not_link_a_message_that_is_being_erased(service):
    store(service.database, [click := an_email_event(link="L")])
    with service.database.writing() as db:
        erasure.begin(db, MessageKey("default", "m1"))
    send(service, click, SALE)
    assert revenue(service)["amount"] == 100
    (row,) = rows(service.database, tables.conversions)
    assert (row["event_id"], row["message_id"]) == (None, None)


def test_what_an_earlier_worker_overwrites_during_an_upgrade_is_put_right(service):
    store(service.database, [click := an_event()])
    send(service, click, SALE)
    service.events()
    values = {"txid": "A", "amount": "-25", "currency": "USD", "status": "approved"}
    refund = encode_record(read_postback(values, "awin", 90, decimal_mark=".")).decode()
    with service.database.writing() as db:
        as_it_stores = {"amount_millionths": -25_000_000, "postbacks": f"[{refund}]"}
        db.execute(update(tables.conversions).values(as_it_stores))
    LegacyUpgrade(service.database, Policy()).take_step()
    assert revenue(service)["amount"] == 75


def an_order(chance):
    """Its reports, and what a person with a pencil makes of them."""
    reports, standing = [], Counter()
    for item in "abc"[: chance.randint(1, 3)]:
        sums = {
            "amount": Decimal(chance.randrange(2000, 9000)) / 100,
            "payout": chance.randint(4, 9),
        }
        statuses = chance.choices(["pending", "approved", "declined"], [5, 3, 1], k=3)
        for day, status in enumerate(statuses, 1):
            time = f"2026-01-0{day}T00:00:00Z"
            reports.append({"line": item, "status": status, "changed_at": time} | sums)
        final = [each for each in statuses if each != "pending"] or ["pending"]
        standing.update({(final[-1], name): value for name, value in sums.items()})
    parts = [Decimal(cents) / 100 for cents in chance.sample(range(1, 600), chance.randint(0, 3))]
    if is_running_total := chance.random() < 0.4:
        reports += [{"refunded": sum(parts[: count + 1])} for count in range(len(parts))]
    else:
        for number, part in enumerate(parts):
            forms = [{"amount": -part}, {"amount": part, "status": "returned"}]
            reports.append(chance.choice(forms) | chance.choice([{}, {"line": f"r{number}"}]))
    is_live = standing["approved", "amount"] or standing["pending", "amount"]
    if is_all_refunded := not is_running_total and chance.random() < 0.2:
        reports.append({"status": "refunded", "changed_at": "2026-01-09T00:00:00Z"})
    if not is_live or is_all_refunded:
        return reports, Counter(
            refunded=standing["approved", "amount"] + standing["pending", "amount"]
        )
    amount = standing["approved", "amount"] and standing["approved", "amount"] - sum(parts)
    return reports, Counter(
        conversions=1,
        amount=amount,
        payout=standing["approved", "payout"],
        pending_payout=standing["pending", "payout"],
        refunded=sum(parts),
    )


@pytest.mark.parametrize("seed", range(2))
def test_our_sums_and_ga4s_equal_a_simple_models(start_service, database_url, ga4, seed):
    chance, model, steps = random.Random(seed), Counter(), []
    service = start_service(DATABASE_URL=database_url, **ga4.variables)
    database, policy = service.database, Policy(conversions_to=[Target.GA4])
    sender = Sender(
        Target.GA4, service.settings, database, IngestProgress(service.inbox), threading.Event()
    )
    for number in range(25):
        click, (reports, figures) = an_event(client_id="1.2"), an_order(chance)
        model.update(figures)
        named = {"txid": number, "click_id": click.event_id, "currency": "USD"}
        steps += [click, *(each | named for each in reports for _ in range(chance.randint(1, 2)))]
    chance.shuffle(steps)
    files = []
    while steps:
        some, steps = steps[:12], steps[12:]
        store(database, [x for x in some if not isinstance(x, dict)], conversions_to=[Target.GA4])
        texts = [{k: str(v) for k, v in x.items()} for x in some if isinstance(x, dict)]
        postbacks = [read_postback(each, "awin", 90, decimal_mark=".") for each in texts]
        if chance.random() < 0.3:
            for each in postbacks:
                each.file = f"file{len(files)}"
            files.append(b"\n".join(map(encode_record, postbacks)).decode())
            for file in (files[-1], chance.choice(files)):
                import_conversions(database, file, forward_to=["ga4"])
        else:
            with database.writing() as db:
                add_records(db, postbacks, policy)
        if chance.random() < 0.5 or not steps:
            sender.send_due(lambda *_: False)

    with database.reading() as db:
        ours = total_earnings(db, EventFilter())
    sums = {
        x: getattr(ours, x).get("USD") for x in ("amount", "payout", "pending_payout", "refunded")
    }
    assert sums | {"conversions": ours.conversions} == dict(model)
    in_ga4, purchases = Counter(), []
    for event in ga4.events:
        in_ga4[event["name"]] += Decimal(str(event["params"]["value"]))
        purchases += [event["params"]["transaction_id"]] * (event["name"] == "purchase")
    assert in_ga4["purchase"] - in_ga4["refund"] == model["amount"]
    assert in_ga4["refund"] and len(set(purchases)) == len(purchases)
