"""Ledgers, the order of files, and undoing imports, from the file to the totals."""

import io
import random
from decimal import Decimal

import pytest

from shared import timestamps
from shared.history.change import COMMAND, Action, CannotUndo
from shared.history.undo import undo
from shared.imports.errors import BadFile, BadRow
from shared.imports.importer import Backends, Options
from shared.imports.runner import run_import
from shared.pipeline.records import decode_record, encode_record
from shared.pipeline.storing import Policy, add_records
from shared.reports.filters import EventFilter
from shared.reports.revenue import total
from tests.support import tables
from tests.support.deployment import run_clickseal
from tests.workers.test_conversion_deliveries import a_click, shop  # noqa: F401

LEDGER = "txid,click_id,sku,amount,payout,date"


class LoggingBackends(Backends):
    """Keeps what would be queued for the log."""

    def log(self, records):
        self.logged += map(encode_record, records)


@pytest.fixture
def files(shop):  # noqa: F811
    backends = LoggingBackends(shop.settings, shop.database)
    backends.logged = shop.logged = []

    def add(header, *rows, settings=shop.settings, **options):
        file = io.BytesIO("\n".join([header, *rows]).encode())
        given = Options("conversions", source="net", **{"currency": "USD"} | options)
        reader = LoggingBackends(settings, shop.database)
        reader.logged = shop.logged
        shop.summary = run_import(file, given, reader)
        return shop.summary.change_id

    def totals():
        with shop.database.reading() as db:
            found = total(db, EventFilter())
        sums = (x.get("USD", 0) for x in (found.amount, found.payout, found.refunded))
        return found.conversions, *sums

    shop.add, shop.totals = add, totals
    shop.undo = lambda change_id: undo(backends, str(change_id), COMMAND, list(Action))
    return shop


def net_in(ga4):
    return sum(
        Decimal(str(x["params"]["value"])) * (1 if x["name"] == "purchase" else -1)
        for x in ga4.events
    )


def some_rows(chance, clicks):
    """Rows of a ledger, each as a group of one to three that are exactly alike."""
    groups = []
    for number in range(16):
        order = chance.randrange(len(clicks) + 1)
        ids = f"T{order},{clicks[order - 1]}" if order else ","
        amount = chance.choice([10, 10, 25, -10, -25])
        payout = Decimal(amount * chance.randrange(1, 20)) / 100
        row = f"{ids},item{number},{amount},{payout},{timestamps.now(-chance.randrange(9000))}"
        groups.append([row] * chance.choice([1, 1, 2, 3]))
    return groups


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.long) for n in (1, 2, 3))])
def test_a_ledgers_totals_equal_its_rows_under_any_split_order_overlap_and_undo(files, ga4, seed):
    chance = random.Random(seed)
    groups = some_rows(chance, [a_click(files)["click_id"] for _ in range(3)])
    parts, standing = [chance.sample(groups, chance.randrange(1, 12)) for _ in range(5)], {}
    for _ in range(14):
        if standing and chance.random() < 0.4:
            files.undo(change_id := chance.choice(list(standing)))
            del standing[change_id]
        else:
            part = chance.choice(parts)
            rows = [row for group in part for row in group]
            standing[files.add(LEDGER, *chance.sample(rows, len(rows)), ledger=True)] = part
        held = [group for group in groups if any(group in part for part in standing.values())]
        cells = [row.split(",") for group in held for row in group]
        orders = {}
        for place, (txid, _, _, amount, *_) in enumerate(cells):
            orders[txid or place] = orders.get(txid or place, 0) + int(amount)
        count, payout = sum(x > 0 for x in orders.values()), sum(Decimal(x[4]) for x in cells)
        assert files.totals()[:3] == (count, sum(orders.values()), payout)
        if chance.random() < 0.6:
            files.report()
            assert net_in(ga4) == sum(int(x[3]) for x in cells if x[0])

    before = files.totals()
    with files.database.writing() as db:
        db.execute(tables.conversions.delete())
        chance.shuffle(files.logged)
        for start in range(0, len(files.logged), 40):
            add_records(db, list(map(decode_record, files.logged[start : start + 40])), Policy())
    assert files.totals() == before


def test_a_discount_is_not_a_refund(files):
    header = "txid,sku,amount,payout"
    files.add(header, "E1,tent,100,10", "E1,stove,50,5", "E1,Discount,-15,-1.5", ledger=True)
    assert files.totals() == (1, 135, Decimal("13.5"), 0)
    files.add(header, "E1,stove,-50,-5", "E1,Discount,5,0.5", ledger=True)
    assert files.totals() == (1, 90, 9, 45)


def test_a_ledger_takes_the_place_of_a_sale_unless_it_has_only_its_return(files):
    files.add("txid,amount,payout", "A,100,10", "B,100,10")
    files.add("txid,amount,payout", "A,100,10", "B,-40,-4", ledger=True)
    assert files.totals() == (2, 160, 16, 40)


@pytest.mark.parametrize(
    ("column", "second", "amount"),
    [
        ("date", "2026-01-19 09:00:00", 60),
        ("changed_at", "2026-01-19 09:00:00", 100),
        ("changed_at", "2026-01-21 10:15", 60),
        ("changed_at", "2026-01-21 10:15:41", 100),
        ("changed_at", "2026-01-21 10:14", 100),
    ],
)
def test_only_an_earlier_changed_at_makes_a_later_file_lose(files, column, second, amount):
    files.add(f"txid,{column},amount", "A,2026-01-21 10:15:42,100")
    files.add(f"txid,{column},amount", f"A,{second},60")
    assert files.totals()[1] == amount


def test_dates_order_the_rows_of_one_file(files):
    rows = ("A,2026-01-03,100,approved", "A,2026-01-02,100,declined", "B,2026-01-05,7,approved")
    earlier = ("B,2026-01-04,7,refunded", "B,2026-01-03,7,approved")
    files.add("txid,date,amount,status", *rows, *earlier, same_txid="last")
    assert files.totals()[:2] == (2, 107)


def test_an_undo_leaves_what_came_before_and_since(files, ga4, webhook):
    header, click = "txid,click_id,amount", a_click(files)["click_id"]
    first = files.add(header, f"A,{click},100")
    second = files.add(header, f"A,{click},60")
    third = files.add(header, f"A,{click},100")
    steps = [(None, 60), (first, 100), (third, 60), (second, 0)]
    for change_id, amount in steps:
        if change_id:
            undone = files.undo(change_id)
        files.report()
        assert (files.totals()[1], net_in(ga4)) == (amount, amount)
    assert [(x["status"], x["amount"]) for x in webhook.accepted[-3:]] == [
        ("approved", "100.00"),
        ("approved", "60.00"),
        ("rejected", None),
    ]
    assert files.admin("GET", "/api/v1/conversions").json["conversions"] == []
    for change_id in (second, undone.id):
        with pytest.raises(CannotUndo):
            files.undo(change_id)
    files.add(header, f"A,{click},100")
    files.report()
    assert (files.totals()[:2], net_in(ga4)) == ((1, 100), 100)
    assert webhook.accepted[-1]["amount"] == "100.00"


def test_an_old_sale_that_is_imported_again_is_not_sent_to_ga4_as_todays(files, ga4):
    click = a_click(files, at=timestamps.now(-11 * 86400))["click_id"]
    file = ("txid,click_id,amount,date", f"A,{click},100,{timestamps.now(-10 * 86400)}")
    files.undo(files.add(*file))
    files.add(*file)
    files.report()
    assert (files.totals()[:2], ga4.events) == ((1, 100), [])


@pytest.mark.long
def test_the_command_undoes_an_import_and_queues_that_for_the_log(files, tmp_path):
    change_id = files.add("txid,amount", *(f"T{number},1" for number in range(501)))
    variables = {x: getattr(files.settings, x.lower()) for x in ("DATABASE_URL", "REDIS_URL")}
    done = run_clickseal(tmp_path, "undo", str(change_id), variables=variables)
    assert b"conversions.undone" in done.stdout, done.stderr
    assert (files.totals(), files.inbox.backlog().events) == ((0, 0, 0, 0), 501)


@pytest.mark.parametrize("line", ["line", "sku"])
@pytest.mark.parametrize("split", ["s r", "r s", "sr", "rs", "s rs", "r sr"])
def test_a_refunded_row_is_a_movement_of_its_own(files, line, split):
    rows = {"s": "1,x,2026-03-01,100,8,approved", "r": "1,x,2026-03-01,100,8,refunded"}
    for part in split.split():
        files.add(f"txid,{line},date,amount,payout,status", *map(rows.get, part), ledger=True)
    assert files.totals() == (0, 0, 0, 100)


def test_a_negative_row_that_becomes_refunded_is_still_one_movement(files):
    files.add("txid,amount,status", "1,100,approved", "1,-30,approved", ledger=True)
    files.add("txid,amount,status", "1,-30,refunded", ledger=True)
    assert files.totals() == (1, 70, 0, 30)


@pytest.mark.parametrize(
    ("first", "second", "amount"),
    [
        ("2026-03-01,0,-2", "2026-03-02,0,0", (1, 100, 6)),
        ("2026-03-01,0,2", "2026-03-02,0,0", (1, 100, 10)),
        ("2026-03-01,0,-2", "2026-03-02,100,8", (1, 100, 6)),
        ("2026-03-01,100,8", "2026-03-02,-100,-10", (0, 0, -2)),
    ],
)
def test_a_correction_of_commission_alone_keeps_the_sale(files, first, second, amount):
    files.add("txid,amount,payout", "1,100,8")
    files.add("txid,date,amount,payout", f"1,{first}", f"1,{second}", ledger=True)
    assert files.totals()[:3] == amount


def test_a_commission_that_a_ledger_repeats_without_its_amount_counts_once(files):
    files.add("txid,amount,payout", "1,100,8")
    files.add("txid,amount,payout", "1,0,8", ledger=True)
    assert files.totals()[2] == 8


@pytest.mark.parametrize("other", ["2026-04-01,-30", "2026-03-01,-30", "2026-04-01,100"])
@pytest.mark.parametrize("step", [1, -1])
def test_rows_that_share_a_line_get_a_question_in_one_file_or_two(files, other, step):
    header, rows = "txid,line,date,amount", ["1,tent,2026-03-01,100", f"1,tent,{other}"][::step]
    files.add(header, rows[0], ledger=True)
    before = files.totals()
    for part in (rows[1:], rows):
        with pytest.raises(BadRow, match="would be lost") as refusal:
            files.add(header, *part, ledger=True)
        assert (refusal.value.question, files.totals()) == (("column", "line"), before)


def test_a_later_file_may_correct_or_repeat_a_line(files):
    header = "txid,line,date,amount,status"
    rows = "1,a,2026-03-01 10:15:42,100,pending", "1,a,2026-03-05 10:15:42,100,approved"
    for part in (rows, rows, ["1,a,2026-03-05 10:15,90,approved"]):
        files.add(header, *part, ledger=True)
    assert files.totals()[:2] == (1, 90)


@pytest.mark.parametrize(
    "answer",
    [{"currency": "EUR"}, {"date_order": "dmy"}, {"statuses": {"done": "refunded"}}, {}],
)
def test_a_ledger_that_is_read_in_another_way_is_refused_until_undone(files, start_service, answer):
    file = "txid,date,amount,status", "1,03/04/2026,100,done"
    options = {"ledger": True, "date_order": "mdy", "statuses": {"done": "approved"}}
    first = files.add(*file, **options)
    if not answer:
        options["settings"] = start_service(REPORT_TIMEZONE="Europe/Berlin").settings
    with pytest.raises(BadFile, match=rf"would count twice: change {first} .* undo that first"):
        files.add(*file, **options | answer)
    assert files.totals()[:2] == (1, 100)
    files.undo(first)
    assert files.add(*file, **options | answer)


def test_a_ledger_with_one_more_column_is_refused_or_remarked_on(files):
    files.add("sku,date,amount", "tent,2026-03-01,100", ledger=True)
    wider = "sku,date,amount,direct", "tent,2026-03-01,100,yes"
    with pytest.raises(BadFile, match="would count twice"):
        files.add(*wider, ledger=True)
    files.add(*wider, "stove,2026-03-02,50,no", ledger=True, dry_run=True)
    assert "may count twice" in files.summary.account.remarks[0]


@pytest.mark.parametrize("price", ["1,299.00", "1,299", "1.299,00", "1 299,00", "$1,299.00"])
def test_a_row_is_the_same_however_a_number_in_another_column_was_saved(files, price):
    for saved in ("1299.00", price):
        files.add("sku,price,amount", f'tent,"{saved}",100.50', ledger=True)
    assert files.totals()[:2] == (1, Decimal("100.5"))
