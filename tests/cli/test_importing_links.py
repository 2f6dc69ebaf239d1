import csv
import io
import re
from urllib.parse import quote

import pytest

from clickseal import InvalidInput
from tests.support.samples import SHOP
from tests.support.waiting import eventually
from tests.web.test_uploads import Form, confirm, post, upload

GO, QR = "go.shop.example", "qr.shop.example"
LINKS = "/api/admin/links"
SHLINK = "createdAt,domain,shortCode,shortUrl,longUrl,title,tags,visits\n"
YOURLS = "keyword,url\n"


@pytest.fixture
def service(start_service):
    return start_service(LINK_DOMAINS=f"{GO},{QR}")


@pytest.fixture
def importing(run, service):
    def invoke(data, *options, what="links", **variables):
        variables["DATABASE_URL"] = service.settings.database_url
        done = run("import", what, "-", *options, stdin=data, **variables)
        return done.stdout + done.stderr * (what == "codes")

    return invoke


def link(service, code):
    return service.admin("GET", f"{LINKS}/{code}").json


def codes(service):
    return [x["tracking_code"] for x in service.admin("GET", LINKS).json["links"]]


def leads_to(service, address):
    host, _, path = address.partition("/")
    return service.get(f"/{quote(path)}", host=host).headers.get("Location")


@pytest.mark.parametrize("size", [20, pytest.param(2000, marks=pytest.mark.long)])
def test_every_old_address_leads_where_it_did(importing, service, start_service, tmp_path, size):
    service.admin("PUT", f"{LINKS}/AB0", {"destination": f"{SHOP}ours", "short": True})
    forms = ["ab{}", "aB{}", "v{}.pdf", "docs/{}", "menü{}", "春{}", "a+{}", "{}.", "{}", "x {}"]
    paths = [form.format(n) for n in range(size // 20) for form in forms]
    old = {f"{host}/{x}": "" for host in (GO, QR) for x in paths}
    old = {address: f"{SHOP}{n}" for n, address in enumerate(old)}
    data = SHLINK + "".join(
        f"2024-03-14T10:00:00+01:00,,{quote(x.partition('/')[2])},https://{x},{url},,,1\n"
        for x, url in old.items()
    )
    assert importing(data).startswith(f"{size:,} stored, 0 unchanged")
    assert importing(data).startswith(f"0 stored, {size:,} unchanged\n")
    up = start_service(LINK_DOMAINS=f"{GO},{QR}")
    assert {address: leads_to(up, address) for address in old} == old
    down = start_service(LINK_DOMAINS=f"{GO},{QR}", DATABASE_URL=f"sqlite:///{tmp_path}/empty.db")
    assert {address: leads_to(down, address) for address in old} == old
    assert up.get("/s/ab0").headers["Location"] == f"{SHOP}ours"


@pytest.mark.parametrize(
    ("data", "fields"),
    [
        (
            f"{SHLINK}2024-03-14T10:00:00+01:00,{GO},aB,https://{GO}/aB,{SHOP},Hi,a|b c,7",
            {"tags": ["a", "b c"], "pass_query": True, "created_at": "2024-03-14T09:00:00.000Z"},
        ),
        (
            f"Long URL,Tags,Domain,Short code,Title\n{SHOP},,,aB,{'x' * 300}",
            {"title": "x" * 199 + "…"},
        ),
        (
            "Link,Custom Link,Date created,Title,Destination URL,Engagements,Status\n"
            f'{QR}/3x,https://{GO}/aB,14/03/2024,Hi,{SHOP},"1,234",Active',
            {"addresses": [f"{GO}/aB", f"{QR}/3x"], "imported_clicks": 1234},
        ),
        (f"Bitlink,Custom Bitlink,Long URL,Clicks,Status\nbit.ly/3x,{GO}/aB,{SHOP},7,Active", {}),
        (
            f'Short link,Destination URL,Clicks,Tags\nhttps://{GO}/aB,{SHOP},7,"a, b"',
            {"tags": ["a", "b"]},
        ),
        (
            f"keyword,url,title,timestamp,ip,clicks\naB,{SHOP},Hi,2024-03-14 09:00:00,192.0.2.1,7",
            {"title": "Hi", "imported_clicks": 7, "created_at": "2024-03-14T09:00:00.000Z"},
        ),
        (f"source,target,hits\n/aB/,{SHOP},7", {"imported_clicks": 7}),
        (f"id,createdAt,shortUrl,domain,slashtag,destination\n1,,{GO}/aB,{GO},aB,{SHOP}", {}),
    ],
    ids=["Shlink", "to Shlink", "Bitly", "Bitlinks", "Dub", "YOURLS", "plugin", "Rebrandly"],
)
def test_each_export_is_recognised(importing, service, data, fields):
    importing(data, "--domain", GO)
    wanted = {"destination": SHOP, "short": True, "addresses": [f"{GO}/aB"]} | fields
    assert {name: link(service, "aB")[name] for name in wanted} == wanted


def test_it_says_what_is_left_to_do_and_can_be_undone(importing, service, run):
    data = f"Bitlink,Long URL\nbit.ly/3x,{SHOP}\n{GO}/a.b,{SHOP}\n{QR}/c,{SHOP}\n{QR}/c,{SHOP}"
    said = importing(data, LINK_DOMAINS=QR)
    assert "own domain:\n  bit.ly/3x\n" in said
    assert f"another code:\n  {GO}/a.b has the code {codes(service)[0]}\n" in said
    assert f"LINK_DOMAINS, and restart: {GO}\nPoint these hosts at this service: {GO}, {QR}" in said
    change = re.search(r"clickseal undo (\d+)", said)[1]
    assert service.admin("POST", f"/api/admin/history/{change}/undo").status_code == 200
    assert codes(service) == []
    assert importing(data).startswith("2 stored")


def test_a_link_that_was_edited_here_is_not_overwritten(importing, service):
    data = f"{YOURLS}a.b,{SHOP}"
    importing(data, "--domain", GO)
    [code] = codes(service)
    service.admin("PUT", f"{LINKS}/{code}", {"destination": f"{SHOP}new"})
    assert f"{GO}/a.b belongs to {code}" in importing(data, "--domain", GO)
    service.admin("PUT", f"{LINKS}/{code}", {"addresses": None})
    assert importing(data, "--domain", GO).startswith("1 stored")
    assert link(service, code)["destination"] == f"{SHOP}new"


def test_bad_rows_are_listed_at_once_and_skipped_on_request(importing, service):
    data = (
        f"{YOURLS}good,{SHOP}\nb,shop\ngood,{SHOP}2\nrobots.txt,{SHOP}\n"
        f"loop,https://{GO}/loop\ntwice,https://https://shop.example\n"
    )
    with pytest.raises(InvalidInput, match="5 rows can't be read") as refused:
        importing(data, "--domain", GO)
    assert codes(service) == []
    said = importing(data, "--domain", GO, "--skip-bad")
    assert said.startswith("1 stored, 0 unchanged")
    for text in (said, str(refused.value)):
        assert re.findall(r"line (\d):", text) == list("34567")
    with pytest.raises(InvalidInput, match="quotes don't match"):
        importing(f'{YOURLS}c,{SHOP}\nd,"{SHOP}\ne,{SHOP}', "--domain", GO, "--skip-bad")
    assert codes(service) == ["good"]


def test_a_loop_between_distant_rows_is_reported_and_not_stored(importing):
    between = "".join(f"m{n},{SHOP}\n" for n in range(1000))
    said = importing(f"{YOURLS}a,https://{GO}/z\n{between}z,https://{GO}/a", "--domain", GO)
    assert said.startswith("1,001 stored, 0 unchanged, 1 not stored\nNot stored:\n  z: ")


def test_our_export_is_edited_and_imported_again(importing, service):
    importing(f"{SHLINK}2024-03-14,,,https://{GO}/a b,{SHOP},=Hi,a|b,7")
    rules = [{"country": ["US"], "destination": f"{SHOP}us"}]
    service.admin("PUT", f"{LINKS}/z", {"destination": SHOP, "title": " Door ", "rules": rules})
    exported = service.admin("GET", f"{LINKS}.csv").content.decode("utf-8-sig")
    assert importing(exported) == "0 stored, 2 unchanged\n"
    rows, edited = list(csv.DictReader(io.StringIO(exported))), io.StringIO()
    writer = csv.DictWriter(edited, rows[0])
    writer.writeheader()
    writer.writerows(row | {"destination": f"{SHOP}new", "title": ""} for row in rows)
    assert importing(edited.getvalue()).startswith("2 stored")
    assert (link(service, "z")["destination"], link(service, "z").get("title")) == (
        f"{SHOP}new",
        None,
    )


@pytest.mark.parametrize("what", ["links", "codes"])
def test_a_day_of_expiry_is_read_as_people_write_it(importing, service, what):
    days = ["04/03/2027", "4 Mar 2027", "2027-03-04", "20270304", "14/03/2027 10:00"]
    rows = "".join(f"c{n},{SHOP},{day}\n" for n, day in enumerate(days))
    header = "tracking_code,destination,expires_at\n"
    said = importing(header + rows, what=what, REPORT_TIMEZONE="Asia/Tokyo")
    times = [link(service, code)["expires_at"][:16] for code in codes(service)]
    assert times == ["2027-03-04T14:59"] * 4 + ["2027-03-14T01:00"]
    assert ("are not short" in said, link(service, "c0")["short"]) == (
        what == "codes",
        what == "links",
    )
    with pytest.raises(InvalidInput, match="--date-order"):
        importing(f"{header}a,{SHOP},04/03/2027", what=what)


def test_an_address_with_a_separate_accent_works_in_both_forms(importing, service):
    importing(f"{YOURLS}menu\u0308,{SHOP}", "--domain", GO)
    assert link(service, codes(service)[0])["addresses"] == [f"{GO}/men\xfc", f"{GO}/menu\u0308"]


def test_a_row_that_is_added_to_our_export_is_a_short_link(importing, service):
    importing(f"tracking_code,url,destination,short,addresses\nnew,,{SHOP},,")
    assert link(service, "new")["short"] is True


def test_codes_are_checked_for_mistakes(importing):
    with pytest.raises(InvalidInput, match=r"line 2: .*starts twice"):
        importing("tracking_code,destination\na,https://https://shop.example", what="codes")


def test_an_upload_asks_for_the_domain_and_skips_bad_rows_on_request(service):
    form = upload(service, f"{YOURLS}a.b,{SHOP}\nb,<i>".encode(), "links")
    assert "Which domain were these links on?" in form.answer.text
    form = Form(post(service, form.fields | {"domain": GO}))
    assert (form.confirm, form.options["skip_bad"]) == (None, ["", "yes"])
    form = Form(post(service, form.fields | {"skip_bad": "yes"}))
    for said in (f"{GO}/a.b has the code a-b-", "line 3: ", f"at this service: {GO}", "&lt;i&gt;"):
        assert said in form.answer.text
    assert confirm(service, form).status_code == 303
    eventually(lambda: leads_to(service, f"{GO}/a.b") == SHOP)
