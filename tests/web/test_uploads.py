import multiprocessing
import re
import uuid
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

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


def upload(service, file, contents="conversions"):
    return Form(post(service, {"contents": contents, "source": "awin"}, file))


def confirm(service, form, **changes):
    return post(service, form.fields | {"confirm": form.confirm} | changes)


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
    assert total in preview.answer.text.partition("<tbody>")[2]
    assert confirm(service, preview).status_code == 303
    assert len(stored(service)) == 1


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
    assert (answer.status_code, "over 2 MB" in answer.text) == (413, True)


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
