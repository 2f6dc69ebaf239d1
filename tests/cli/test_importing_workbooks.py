import io
import zipfile
from datetime import date, datetime

import openpyxl
import pytest

from clickseal import InvalidInput

HEADER = ["txid", "payout", "currency", "date"]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def importing(run, service):
    stores = {x: getattr(service.settings, x.lower()) for x in ("DATABASE_URL", "REDIS_URL")}
    return lambda data: run("import", "conversions", "-", "--source", "a", stdin=data, **stores)


def stored(service):
    found = service.admin("GET", "/api/v1/conversions").json["conversions"]
    return sorted((x["txid"], x["payout"], x["currency"], x["occurred_at"][:19]) for x in found)


def workbook(*sheets, formats=(), hidden=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet()
        sheet.sheet_state = "hidden" if number == hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cell, number_format in formats:
            sheet[cell].number_format = number_format
    book.save(file := io.BytesIO())
    return file.getvalue()


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return file.getvalue()


def edited(data, *changes):
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name) for name in archive.namelist()}
    for old, new in changes:
        assert old in parts[SHEET]
        parts[SHEET] = parts[SHEET].replace(old, new)
    return zipped(parts)


def test_numbers_and_dates_are_read_as_the_spreadsheet_shows_them(importing, service):
    when = datetime.fromisoformat("2026-03-04 14:29:59.997")
    rows = [
        HEADER,
        [123456789012345, 0.1 + 0.7, "USD", when, "a note beside the table"],
        [1234567890123456, 1.234, "USD", date(2026, 3, 4)],
        [42, -5, None, when],
    ]
    data = workbook(rows, formats=[("A4", "00000"), ("B4", "#,##0.00 [$€-407]")])
    importing(edited(data, (b'ref="A1:E4"', b'ref="A1"')))  # Some programs state a wrong size.
    assert stored(service) == [
        ("00042", "-5.00", "EUR", "2026-03-04T14:30:00"),
        ("123456789012345", "0.80", "USD", "2026-03-04T14:30:00"),
        ("1234567890123456", "1.234", "USD", "2026-03-04T00:00:00"),
    ]


def test_the_first_visible_sheet_with_the_columns_is_read(importing, service):
    old, later = [HEADER, ["old", 1, "USD"]], [[*HEADER, "status"], ["later", 1, "USD"]]
    notes = [["txid", "The order's number"], ["payout", "What you earned"]]
    importing(workbook(old, notes, [], [["March"], [], HEADER, ["A", 2, "USD"]], later, hidden=0))
    assert [row[:2] for row in stored(service)] == [("A", "2.00")]


def test_a_formula_counts_as_its_saved_result_and_needs_one(importing, service):
    data = workbook([HEADER, [], ["A", "=1+2", "USD"]])
    with pytest.raises(InvalidInput, match=r"line 3: payout is a formula with no saved result"):
        importing(data)
    importing(edited(data, (b"</f>", b"</f><v>3</v>")))
    assert [row[:2] for row in stored(service)] == [("A", "3.00")]


@pytest.mark.parametrize("txid", [1234567890123450, 1.23456789012345e19])
def test_an_id_whose_digits_a_spreadsheet_has_lost_is_refused(importing, txid):
    with pytest.raises(InvalidInput, match=r"line 2: .* txid was rounded"):
        importing(workbook([HEADER, [txid, 1, "USD"]]))


def test_a_workbook_that_unpacks_to_gigabytes_is_refused_unread(importing):
    with zipfile.ZipFile(file := io.BytesIO(workbook([HEADER])), "a") as archive:
        archive.writestr("xl/worksheets/sheet2.xml", "")
        archive.getinfo("xl/worksheets/sheet2.xml").file_size = 3 * 10**9
    with pytest.raises(InvalidInput, match="too large once unpacked"):
        importing(file.getvalue())


OTHER_FILES = {
    "a PDF": b"%PDF-1.7\n%\xe2\xe3",
    "a web page": b"\xef\xbb\xbf\n<!DOCTYPE html>\n<table><td>txid,payout",
    "a web page or XML": '<?xml version="1.0"?><Workbook>'.encode("utf-16"),
    "JSON": b'[\n {"txid": 1}]',
    "an old .xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "a picture": b"\x89PNG\r\n",
    "not an .xlsx": zipped({"content.xml": ""}),
    "is damaged": workbook([HEADER])[:-100],
    "damaged": edited(workbook([HEADER]), (b"</sheetData>", b"")),
}


@pytest.mark.parametrize("kind", OTHER_FILES)
def test_another_kind_of_file_is_refused_as_what_it_is(importing, kind):
    with pytest.raises(InvalidInput, match=kind):
        importing(OTHER_FILES[kind])
