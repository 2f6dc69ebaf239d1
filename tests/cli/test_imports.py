import io

import pytest

from clickseal import InvalidInput
from shared.imports.sheet import CsvFile
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Vitals
from tests.support import tables
from tests.support.rows import rows
from tests.support.samples import SHOP
from tests.support.waiting import eventually

CLEAN = """txid,payout,currency,status,date
A1,1234.5,EUR,approved,2026-03-13
A2,-0.75,EUR,pending,2026-03-04
"""


@pytest.fixture
def importing(run, service):
    def invoke(what, data, *options):
        stores = {x: getattr(service.settings, x.lower()) for x in ("DATABASE_URL", "REDIS_URL")}
        source = ["--source", "awin"] if what == "conversions" else []
        return run("import", what, "-", *source, *options, stdin=data, **stores)

    return invoke


def stored(service):
    found = service.admin("GET", "/api/v1/conversions").json["conversions"]
    return [
        (x["txid"], x["payout"], x["currency"], x["status"], x["occurred_at"][:10]) for x in found
    ]


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (CLEAN, []),
        (CLEAN.replace("\n", "\r\n").replace(",", "\t").encode("utf-16"), []),
        (b"\xef\xbb\xbfsep=,\r" + CLEAN.replace("\n", "\r").encode(), []),
        (
            "Relatório de março\n\nTXID;Payout ;STATUS;Date\n"
            "A1;1.234,50 €;Confirmed;13/03/2026\n;;;\n"
            "A2;-0,75 €;new;04/03/2026 14:30\nTotal;1.233,75 €;;\n".encode("cp1252"),
            [],
        ),
        (
            'Action Id, Action Earnings, State, date\nA1, "1,234.50", LOCKED, "Mar 13, 2026"\n'
            "A2, (0.75), hold, 3/4/26 2:30 PM\n",
            [
                *("--column", "txid=action id", "--column", "payout=Action Earnings"),
                *("--column", "status=State", "--currency", "eur", "--date-order", "mdy"),
            ],
        ),
    ],
    ids=["clean", "UTF-16 tabs", "sep=", "European", "a network's"],
)
def test_a_spreadsheet_as_people_save_it_gives_the_same(importing, service, data, options):
    assert importing("conversions", data, *options).stdout.startswith("2 stored, 0 unchanged")
    assert stored(service) == [
        ("A1", "1234.50", "EUR", "approved", "2026-03-13"),
        ("A2", "-0.75", "EUR", "pending", "2026-03-04"),
    ]


def test_a_dry_run_or_a_second_import_changes_nothing(importing, service):
    data = "txid,payout,currency\nA1,5,USD\n"
    assert "1 stored" in importing("conversions", data, "--dry-run").stdout
    assert stored(service) == []
    importing("conversions", data)
    before = service.admin("GET", "/api/v1/conversions").json
    assert importing("conversions", data).stdout.startswith("0 stored, 1 unchanged\n")
    assert service.admin("GET", "/api/v1/conversions").json == before


HEAD = "txid;payout;currency;date\nA0;1;USD;\n"


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (
            HEAD + "A1;1,234;USD;\n",
            "line 3: '1,234' under payout could be 1.234 or 1234. Give --decimal-mark",
        ),
        (
            HEAD + "A1;1.5;USD;\nA2;1,5;USD;\n",
            "line 4: '1,5' under payout lacks the decimal mark '.'",
        ),
        (HEAD + "A1;$5;;\n", "line 3: currency is required with an amount: add a column, or give"),
        (HEAD + "A1;1;USD;03/04/2026\n", "line 3: .* date could have .* Give --date-order"),
        (
            HEAD + "A1;1;USD;13/04/2026\nA2;1;USD;04/14/2026\n",
            "line 4: .* date is not in the order dmy",
        ),
        (HEAD + "A1;1;USD;46085\n", "line 3: '46085' under date must be like"),
        (HEAD + "A0;2;USD;\n", "line 3: it has the id of line 2, .* --same-txid add"),
        (HEAD + "1.23457E+11;1;USD;\n", "line 3: .* txid was rounded by a spreadsheet"),
        (HEAD + "#REF!;1;USD;\n", "line 3: txid has the spreadsheet error #REF!"),
        (HEAD + "A1;1;5;USD;x\n", "line 3: it has more cells"),
        (HEAD + "A1;1\n", "line 3: it has fewer cells"),
        (HEAD + '"A1;1;USD;\nA2;1;USD;\n', "line 3: .* quotes"),
        (
            (HEAD + "Ação;1;USD;\n").encode("cp1252"),
            "line 3: the file is not UTF-8. Give --encoding",
        ),
        ("order,earned\n1,2\n", "no row has a header 'txid' or 'click_id'.* --column"),
        ("\n", "empty"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) and "\n" not in value else "",
)
def test_what_is_unclear_stops_the_whole_file_and_says_how_to_settle_it(
    importing, service, data, said
):
    with pytest.raises(InvalidInput, match=said):
        importing("conversions", data)
    assert stored(service) == []


def test_all_bad_rows_are_listed_by_the_files_own_headers_and_values(importing, service):
    data = "txid,Commission,Cur,Updated\nA,n/a,USD,\nB,1\nC,1,USS,\nD,1,USD,soon\nE,1,HRK,\n"
    columns = ("payout=Commission", "currency=Cur", "changed_at=Updated")
    with pytest.raises(InvalidInput) as raised:
        importing("conversions", data + "F,?,USD,\n" * 30, *(f"--column={x}" for x in columns))
    said = str(raised.value).splitlines()
    assert said[:5] == [
        "34 rows can't be read. Nothing was imported.",
        "line 2: 'n/a' under Commission must be an amount, like 12.50.",
        "line 3: it has fewer cells than the header. The file may be cut off.",
        "line 4: 'USS' under Cur must be a currency's code, like USD: USS is none.",
        "line 5: 'soon' under Updated must be like 2026-03-01, 2026-03-01 14:30 or 1 Mar 2026.",
    ]
    assert (said[21:], stored(service)) == (["And 14 more."], [])


def test_bad_links_and_links_that_clash_are_listed_together(importing):
    data = f"Tracking Code,Destination\na,{SHOP}1\na,{SHOP}2\nb,shop\n"
    with pytest.raises(InvalidInput, match=r"line 3: .*line 2.\nline 4: 'shop' under Destination"):
        importing("codes", data)


@pytest.mark.parametrize(("option", "payout"), [("add", "3.00"), ("last", "2.00")])
def test_rows_of_one_order_are_added_or_replaced_on_request(importing, service, option, payout):
    importing("conversions", HEAD + "A0;2;USD;\n", "--same-txid", option)
    assert [row[1] for row in stored(service)] == [payout]


def test_an_import_is_logged_by_a_worker_and_restored_from_its_log(deploy, run):
    deployment = deploy()
    settings, database = deployment.settings, deployment.database
    stores = {"DATABASE_URL": settings.database_url, "REDIS_URL": settings.redis_url}
    worker = deployment.start_worker("--role", "store")
    vitals = Vitals(connect_redis(settings.redis_url))
    eventually(lambda: Role.STORE in vitals.running_roles())
    done = run("import", "conversions", "-", "--source", "a", stdin=CLEAN, **stores)
    assert (done.stdout.splitlines()[0], done.stderr) == ("2 stored, 0 unchanged", "")
    imported = rows(database, tables.conversions)
    with database.writing() as db:
        assert db.execute(tables.conversions.delete()).rowcount == 2
    assert run("backfill", "logs", str(worker.stdout), **stores).exit_code == 0
    assert rows(database, tables.conversions) == imported


def test_codes_are_imported_whole_or_not_at_all(importing, service):
    data = "Our codes\nTracking Code;Destination\n" + "".join(
        f"c{n};{SHOP}{n}\n" for n in range(1500)
    )
    for bad, said in (
        ("c1;https://other.example/", "another destination on line 4"),
        ("c;shop", "http"),
    ):
        with pytest.raises(InvalidInput, match=f"line 1503: .*{said}"):
            importing("codes", data + bad)
    assert rows(service.database, tables.tracking_codes) == []
    assert [importing("codes", data).stdout for _ in range(2)] == [
        "1,500 stored, 0 unchanged\n",
        "0 stored, 1,500 unchanged\n",
    ]
    link = service.admin("POST", "/api/admin/link-signing/test", {"tracking_code": "c1499"}).json[
        "link"
    ]
    eventually(lambda: service.get(link).headers.get("Location") == f"{SHOP}1499")


@pytest.mark.parametrize("row", ["A;1,250;Gut", "1,5;2,5;3,5"])
def test_decimal_commas_do_not_hide_the_headers_to_choose_from(row):
    file = CsvFile(io.BytesIO(f"Sales, March\nNr;amount;status\n{row}".encode()), None)
    assert file.likely_headers() == ["Nr", "amount", "status"]
