import base64
import io
import multiprocessing
import re
import uuid
import zlib
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

import openpyxl
import pytest

from shared.conversions.tables import conversions
from shared.pipeline.records import decode_record
from tests.support.locks import locked
from tests.support.samples import ADMIN, SHOP
from tests.support.waiting import eventually
from web.dashboard.manage.import_form import MAX_FILE_BYTES

SALES = b"txid,amount,currency\nA1,10.50,USD\n"


class Form(HTMLParser):
    """What a browser would send from a page, if nothing were changed."""

    def __init__(self, answer):
        super().__init__()
        self.answer, self.fields, self.options, self.confirm = answer, {}, {}, None
        self.feed(answer.text)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if tag in ("input", "select"):
            self._name = has["name"]
            self.fields[self._name] = has.get("value", "")
        elif tag == "option":
            self.options.setdefault(self._name, []).append(has["value"])
            if "selected" in has:
                self.fields[self._name] = has["value"]
        elif has.get("name") == "confirm":
            self.confirm = has["value"]


def post(service, fields, file=None, headers=ADMIN):
    parts = [(f'name="{name}"', value.encode()) for name, value in fields.items()]
    parts += [] if file is None else [('name="file"; filename="<b>.csv"', file)]
    body = b"".join(
        f"--EDGE\r\nContent-Disposition: form-data; {name}\r\n\r\n".encode() + value + b"\r\n"
        for name, value in parts
    )
    headers = headers | {"Content-Type": "multipart/form-data; boundary=EDGE"}
    return service.request("POST", "/dashboard/import", headers=headers, body=body + b"--EDGE--")


def upload(service, file, contents="conversions", **fields):
    return Form(post(service, {"contents": contents, "source": "awin"} | fields, file))


def confirm(service, form, **changes):
    return post(service, form.fields | {"confirm": form.confirm} | changes)


def account(answer):
    """The label, order value and commission of each line of the page's account."""
    return re.findall(r'scope="row">(.*?)</th><td.*?>(.*?)</td><td.*?>(.*?)</td>', answer.text)


def stored(service):
    with service.database.reading() as db:
        return db.execute(conversions.select()).all()


def test_a_sale_is_previewed_and_then_stored_by_any_web_process(start_service, database_url):
    service, other = (start_service(DATABASE_URL=database_url) for _ in range(2))
    service.get(service.signers.outbound.sign(SHOP, rid="shop"))
    (click,) = service.events()
    rows = f"click_id,txid,amount,currency\n{click.event_id},A1,10.50,USD\n{uuid.uuid4()},B,1,USD"
    preview = upload(service, rows.encode())
    assert "+11.50" in preview.answer.text and "No click was found for 1 " in preview.answer.text
    assert (stored(service), service.inbox.backlog().events) == ([], 0)
    assert confirm(other, preview).headers["location"].endswith("stored=2&unchanged=0")
    before = sorted(stored(service))
    assert {(x.txid, x.rid) for x in before} == {("A1", "shop"), ("B", None)}
    service.events()
    assert sorted(stored(service)) == before
    assert confirm(service, preview).headers["location"].endswith("stored=2&unchanged=0")
    done = confirm(service, preview, form_token="", version="").headers["location"]
    assert "0 stored, 2 unchanged" in service.admin("GET", done).text


def test_a_short_links_report_shows_the_click_id_that_a_sale_needs(service):
    service.admin("PUT", "/api/admin/links/flyer", {"destination": SHOP, "short": True})
    service.get("/s/flyer")
    service.events()
    report = service.admin("GET", "/dashboard?view=codes&tracking_code=flyer").text
    click_id = re.search(r'"Click ID">(\w{32})<', report)[1]
    confirm(service, upload(service, f"click_id,payout,currency\n{click_id},3,USD".encode()))
    assert [each.tracking_code for each in stored(service)] == ["flyer"]


def test_what_is_stored_reaches_the_workers_log(service, capfd):
    confirm(service, upload(service, SALES))
    service.events()
    (line,) = [x for x in capfd.readouterr().out.splitlines() if '"record"' in x]
    assert decode_record(line.encode()).txid == "A1"


@pytest.mark.parametrize(
    ("file", "question", "answer", "total"),
    [
        (b"txid,amount\nA,2.50", "Which currency", {"currency": "eur"}, "+2.50"),
        (b'txid,amount,currency\nA,"1,250",USD', "How are amounts", {"decimal_mark": ","}, "+1.25"),
        (
            b"txid,amount,currency,date\nA,3,USD,03/04/2024",
            "day or its",
            {"date_order": "dmy"},
            "+3",
        ),
        (SALES + b"A1,2.00,USD", "its items", {"same_txid": "add"}, "+12.50"),
        (b"txid,amount,currency\n\xc41,4,USD", "Which alphabet", {"encoding": "cp1252"}, "+4"),
        (b"Report\nOrder,amount,currency\nA,5,USD", "Order ID", {"column_txid": "=Order"}, "+5"),
        (b"txid,amount,currency,type\nA,6,USD,book", "Don’t read", {"column_type": "="}, "+6"),
        (b"txid,amount,currency,status\nA,7,USD,Gut", "“gut”", {"status_0": "approved"}, "+7"),
        (b"txid,amount,refunded,currency\nA,3,5,USD", "after it?", {"sums": "net"}, "+3"),
    ],
)
def test_the_page_asks_where_the_command_names_an_option(service, file, question, answer, total):
    asked = upload(service, file)
    assert (asked.answer.status_code, asked.confirm) == (400, None)
    assert question in asked.answer.text and " --" not in asked.answer.text.partition("<body>")[2]
    ((name, value),) = answer.items()
    assert asked.fields[name] == ""
    if name != "currency":  # The only answer that is typed, and not chosen.
        assert value in asked.options[name]
    preview = Form(post(service, asked.fields | answer))
    assert total in preview.answer.text.partition("totals would change")[2]
    assert confirm(service, preview).status_code == 303
    assert len(stored(service)) == 1


def test_the_preview_and_the_result_account_for_every_row_and_offer_undo(service):
    file = b"""txid,amount,payout,currency,status
A,100,10,USD,approved
B,50,5,USD,pending
C,20,2,USD,rejected
Total,170,17,,"""
    preview = upload(service, file)
    result = service.admin("GET", confirm(service, preview).headers["location"])
    for page in (preview.answer, result):
        assert account(page) == [
            ("In the file", "170.00", "17.00"),
            ("Pending", "-50.00", "-5.00"),
            ("Rejected", "-20.00", "-2.00"),
            ("Its orders total", "100.00", "10.00"),
        ]
        assert re.search(r'"hint">[^<]*totals[^<]*: 1<', page.text)
        assert "imported before" not in page.text
    assert "imported before, on" in upload(service, file).answer.text
    undo(service, result)
    assert {(x.status, x.amount_millionths) for x in stored(service)} == {("rejected", None)}


def undo(service, result):
    change = re.search(r'name="id" value="(\d+)">Undo the import', result.text)[1]
    headers = ADMIN | {"Content-Type": "application/x-www-form-urlencoded"}
    answer = service.request(
        "POST", "/dashboard/history/undo", headers=headers, body=f"id={change}"
    )
    assert answer.status_code == 303


def test_a_row_that_is_not_applied_is_named(service):
    header = b"txid,amount,currency,changed_at\n"
    confirm(service, upload(service, header + b"A,10,USD,2024-05-02"))
    assert "Line 2 is not applied" in upload(service, header + b"A,9,USD,2024-05-01").answer.text


def test_a_question_says_what_each_answer_does_to_the_sums(service):
    page = upload(service, b"txid,amount,currency,status\nA,7,USD,Teils").answer.text
    assert "are subtracted" in page and "counts for nothing" in page
    file = b"txid,amount,currency,status\nA,7,USD,Partial refund"
    asked = upload(service, file, word_0="partial refund", status_0="refunded")
    assert asked.confirm is None and "could subtract too much" in asked.answer.text


ANSWERS = {
    "column_txid": "=Nr",
    "currency": "EUR",
    "decimal_mark": ",",
    "word_0": "gut",
    "status_0": "approved",
}
GERMAN = b"Nr;amount;status\nA;1,250;Gut"


def test_a_sources_answers_are_shown_for_its_next_file_and_can_be_changed(service):
    confirm(service, upload(service, GERMAN, **ANSWERS))
    preview = upload(service, GERMAN.replace(b"A;1", b"B;2"))
    assert ANSWERS.items() <= preview.fields.items() and "the same answers" in preview.answer.text
    assert account(preview.answer)[-1][1] == "2.25"
    changed = Form(post(service, preview.fields | {"decimal_mark": "."}))
    assert account(changed.answer)[-1][1] == "2,250.00"
    result = service.admin("GET", confirm(service, preview).headers["location"])
    assert account(result)[-1][1] == "2.25"
    assert len(service.admin("GET", "/api/admin/history").json["changes"]) == 2


@pytest.mark.parametrize(
    ("file", "source"),
    [
        (GERMAN, "other"),
        (GERMAN.replace(b"amount", b"payout"), "awin"),
        (b'Nr,amount,status\nA,"1,250",Gut', "awin"),
    ],
    ids=["source", "columns", "separator"],
)
def test_answers_are_not_reused_for_another_kind_of_file(service, file, source):
    confirm(service, upload(service, GERMAN, **ANSWERS))
    asked = upload(service, file, source=source)
    assert (asked.confirm, asked.fields["decimal_mark"]) == (None, "")


def test_the_answers_of_an_undone_import_are_forgotten(service):
    done = confirm(service, upload(service, GERMAN, **ANSWERS))
    undo(service, service.admin("GET", done.headers["location"]))
    assert upload(service, GERMAN).fields["decimal_mark"] == ""


@pytest.mark.slow
def test_a_workbook_is_carried_unchanged_to_its_confirmation(service):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["txid", "amount", "currency"])
    book.active.append(["A", 10.5, "USD"])
    book.save(file)
    done = confirm(service, upload(service, file.getvalue()))
    assert account(service.admin("GET", done.headers["location"]))[-1][1] == "10.50"


def test_a_ledger_is_asked_about_once_and_its_next_file_adds_to_it(service):
    header = b"txid,amount,payout,currency\n"
    asked = upload(service, header + b"A,10,2,USD\nA,-10,-1,USD")
    assert "looks like a ledger" in asked.answer.text and "added to the totals" in asked.answer.text
    confirm(service, Form(post(service, asked.fields | {"ledger": "yes"})))
    preview = upload(service, header + b"A,30,3,USD")
    assert preview.fields["ledger"] == "yes"
    assert account(preview.answer)[-1] == ("Its orders total", "30.00", "4.00")


def test_all_bad_rows_are_listed_at_once(service):
    page = upload(service, SALES + b"A2,n/a,USD\nA3,1,USD\nA4,1,USS").answer.text
    assert re.findall(r"<li>Line (\d)", page) == ["3", "5"]


def test_a_whole_file_of_consent_gets_one_choice(service):
    asked = upload(service, b"recipient\nann@mail.example", "consent")
    assert asked.answer.text.partition("<details")[0].count('name="tracking"') == 1
    confirm(service, Form(post(service, asked.fields | {"tracking": "none"})))
    found = service.admin("POST", "/api/v1/recipients/lookup", {"recipient": "ann@mail.example"})
    assert found.json["tracking"] == "none"


@pytest.mark.parametrize(("size", "end"), [(MAX_FILE_BYTES + 1, None), (100, -4)])
def test_a_carried_file_that_is_too_large_or_cut_off_is_refused(service, size, end):
    carried = base64.b64encode(zlib.compress(SALES + b"\n" * size, 1)[:end]).decode()
    answer = post(service, {"contents": "conversions", "source": "awin", "carried": carried})
    assert (answer.status_code, "choose the file again" in answer.text) == (400, True)


def test_a_choice_changed_after_the_preview_is_previewed_too(service):
    answer = confirm(service, upload(service, SALES), source="other")
    assert (answer.status_code, stored(service)) == (200, [])


def test_a_bad_row_is_named_and_cells_stay_text(service):
    refused = upload(service, SALES + b"A2,lots,USD").answer
    assert (refused.status_code, "Line 3:" in refused.text) == (400, True)
    page = upload(service, b"txid,status,<i>x\nA,<i>y,1").answer.text
    assert "&lt;i&gt;x" in page and "&lt;i&gt;y" in page and "<i>" not in page


def test_uploaded_links_work_at_once(service):
    preview = upload(service, f"Code,destination,short\nflyer,{SHOP},yes".encode(), "links")
    preview = Form(post(service, preview.fields | {"column_tracking_code": "=Code"}))
    assert service.get("/s/flyer").status_code == 404
    confirm(service, preview)
    assert service.get("/s/flyer").headers["location"].startswith(SHOP)


def test_consent_is_stored_and_logged_without_its_address(service, capfd):
    preview = upload(service, b"recipient,tracking\nann@mail.example,none", "consent")
    assert service.inbox.backlog().events == 0
    assert confirm(service, preview).status_code == 303
    service.events()
    log = capfd.readouterr()
    assert '"none"' in log.out and "ann@" not in log.out + log.err
    found = service.admin("POST", "/api/v1/recipients/lookup", {"recipient": "ann@mail.example"})
    assert found.json["tracking"] == "none"


@pytest.mark.parametrize("size", [MAX_FILE_BYTES + 1, 2 * MAX_FILE_BYTES])
def test_a_file_over_the_limit_is_refused(service, size):
    answer = upload(service, b"x" * size).answer
    assert (answer.status_code, "over 20 MB" in answer.text) == (413, True)


@pytest.mark.slow
@pytest.mark.parametrize(("rows", "processes"), [(1, 0), (1500, 1)], ids=["short", "long"])
def test_an_upload_keeps_to_database_connections_and_a_long_one_gets_a_process(
    start_service, new_database, rows, processes
):
    service = start_service(DATABASE_URL=new_database("postgresql"), DATABASE_CONNECTIONS="2")
    file = b"txid,amount,currency\n" + b"".join(b"N%d,1,USD\n" % n for n in range(rows))
    service.admin("GET", "/dashboard/import")  # The menu reads tables too, and is then cached.
    earlier = set(multiprocessing.active_children())
    with ThreadPoolExecutor() as threads:
        with locked(service.database, "api_keys") as connections:  # Fills the web process's pool.
            keys = [threads.submit(service.key, "read") for _ in range(2)]
            eventually(lambda: connections() == (2, 2))
        assert all(key.result() for key in keys)
        with locked(service.database, "conversions") as connections:
            preview = threads.submit(upload, service, file)
            eventually(lambda: connections()[1])
            assert connections() == (2, 1)
            assert len(set(multiprocessing.active_children()) - earlier) == processes
            assert service.admin("GET", "/api/admin/keys").status_code == 200
    done = confirm(service, preview.result())
    assert done.headers["location"].endswith(f"stored={rows}&unchanged=0")


def test_only_an_administrator_imports_and_only_from_the_dashboard(service):
    fields = {"contents": "conversions", "source": "awin"}
    key = {"Authorization": f"Bearer {service.key('links')}"}
    for headers in (key, ADMIN | {"Sec-Fetch-Site": "cross-site"}):
        assert post(service, fields, SALES, headers).status_code == 403
    assert service.admin("POST", "/dashboard/import", {}).status_code == 400
