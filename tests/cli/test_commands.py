import csv
import io
import json

import pytest

from shared.db.database import Database
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Vitals
from shared.spreadsheet_cells import from_cell
from tests.support.deployment import run_clickseal
from tests.support.rows import store
from tests.support.samples import SECRETS, SHOP, VARIABLES, an_event
from tests.support.waiting import free_port


@pytest.mark.parametrize(
    ("arguments", "holds"),
    [
        (["out", SHOP, "--pid", "p1"], ["kind: outbound link", f"destination: {SHOP}", "pid: p1"]),
        (["ad", SHOP, "--ad-id", "a", "--creative-id", "c"], ["kind: ad click", "ad_id: a"]),
        (["single-use", "offer", "--destination", SHOP], [f"destination: {SHOP}", "used: no"]),
        (["email", SHOP, "--message-id", "m1"], ["kind: email link", "message_id: m1"]),
        (["email", "--message-id", "m1"], ["kind: email pixel"]),
        (["token", SHOP, "--message-id", "m1", "--tenant-id", "t"], ["tenant_id: t"]),
        (["token", "--message-id", "m1"], ["kind: email pixel, token form"]),
    ],
)
def test_what_is_signed_can_be_inspected(run, new_database, redis_url, arguments, holds):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url}
    link = run("sign", *arguments, **stores).stdout.strip()
    good = run("inspect", link, **stores)
    assert {*holds, "valid: yes"} <= set(good.stdout.splitlines())
    others = dict.fromkeys([*SECRETS, "CLICK_ALLOWED_HOSTS"], "other.example")
    bad = run("inspect", link, **stores, **others)
    assert (good.exit_code, bad.exit_code) == (0, 1)
    assert "valid: no: " in bad.stdout


def test_inspect_says_when_it_unescaped_a_link(run):
    link = run("sign", "out", SHOP).stdout
    assert "note:" not in run("inspect", link).stdout
    assert "valid: yes\nnote: each &amp;" in run("inspect", link.replace("&", "&amp;")).stdout


@pytest.mark.parametrize(
    ("arguments", "variables", "named"),
    [
        (["sign", "out", "javascript:x"], {}, "http"),
        (["sign", "out", SHOP], {"OUTBOUND_LINK_SECRET": ""}, "OUTBOUND_LINK_SECRET"),
        (["sign", "email", SHOP], {}, "--message-id"),
        (["inspect", "nonsense"], {}, "not one of this service's links"),
        (["rewrite", "missing.html", "--message-id", "m"], {}, "missing.html"),
        (["export", "--from", "soon"], {"DATABASE_URL": "sqlite:///a.db"}, "from must be a date"),
        (["backfill", "ga4", "--since", "2026-03-02", "--until", "2026-03-01"], {}, "--since"),
        (["sign", "email", "--message-id", "m"], {"TRACKING_SECRET": ""}, "in the same folder"),
        (["export"], {"DATABASE_URL": "sqlite:///empty.db"}, "clickseal migrate"),
        (
            ["migrate"],
            {"DATABASE_URL": f"postgres://me:hunter2@127.0.0.1:{free_port()}/x"},
            "DATABASE_URL",
        ),
        (["web"], {}, "DATABASE_URL, REDIS_URL"),
        (["worker"], {"LINK_TTL_MINUTES": "0"}, "LINK_TTL_MINUTES"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_mistake_gets_one_line(tmp_path, arguments, variables, named):
    run = run_clickseal(tmp_path, *arguments, variables=VARIABLES | variables)
    (line,) = run.stderr.decode().splitlines()
    assert run.returncode != 0
    assert named in line
    assert "hunter2" not in line


def test_export_pages_through_filtered_events(run, database, database_url, monkeypatch):
    monkeypatch.setattr("cli.export._PAGE", 2)
    store(database, [an_event(f"2026-03-0{day}", pid=f"p{day}", rid="r") for day in range(1, 8)])
    lines = run(
        "export",
        "--from",
        "2026-03-02",
        "--to",
        "2026-03-05",
        "--rid",
        "r",
        DATABASE_URL=database_url,
    ).stdout
    assert [json.loads(line)["pid"] for line in lines.splitlines()] == ["p2", "p3", "p4", "p5"]


def test_export_takes_a_clicks_id_without_dashes(run, database, database_url):
    wanted = an_event()
    store(database, [wanted, an_event()])
    found = run("export", "--event-id", wanted.event_id.replace("-", ""), DATABASE_URL=database_url)
    assert json.loads(found.stdout)["event_id"] == wanted.event_id


def test_no_csv_cell_can_run_as_a_formula(run, database, database_url):
    formulas, plain = ["=1+1", "+1", "-1", "@SUM(A1)", "\t1", " =1"], ['a,"b"\n=c', "é"]
    store(database, [an_event(pid=text) for text in formulas + plain])
    table = run("export", "--format", "csv", DATABASE_URL=database_url).stdout_bytes.decode()
    cells = {row["pid"] for row in csv.DictReader(io.StringIO(table, newline=""))}
    assert cells == {*plain, *(f"'{text}" for text in formulas)}


def test_status_shows_a_backlog_and_a_missing_worker(run, service):
    service.get(service.signers.outbound.sign(SHOP))
    stores = {
        "DATABASE_URL": service.settings.database_url,
        "REDIS_URL": service.settings.redis_url,
    }
    report = run("status", **stores).stdout
    assert "1 events, oldest" in report
    assert "no store or send worker is running" in report
    down = run("status", **stores | {"REDIS_URL": f"redis://127.0.0.1:{free_port()}"})
    assert (down.exit_code, "unreachable" in down.stdout) == (1, True)


def test_a_strict_status_fails_on_a_warning_or_a_missing_worker(run, new_database, redis_url):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url}
    assert [run("status", *flag, **stores).exit_code for flag in ([], ["--strict"])] == [1, 1]
    for role in Role:
        Vitals(connect_redis(redis_url)).beat(role)
    assert run("status", "--strict", **stores).exit_code == 0
    weak = run("status", "--strict", **stores, ADMIN_TOKEN="x")
    assert (weak.exit_code, "ADMIN_TOKEN is short" in weak.stdout) == (1, True)


def test_status_has_ga4_validate_each_event(run, new_database, redis_url, ga4):
    variables = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url, **ga4.variables}
    Vitals(connect_redis(redis_url)).beat(Role.STORE)
    as_uuid = run("status", "--ga4", **variables)
    assert (as_uuid.exit_code, as_uuid.stdout.count("CLICK_CID_FORMAT=numeric")) == (1, 1)
    variables["CLICK_CID_FORMAT"] = "numeric"
    assert run("status", "--ga4", **variables).exit_code == 0
    assert (len({body["events"][0]["name"] for body in ga4.validated}), ga4.accepted) == (5, [])
    ga4.validation_messages = [{"description": "A name is reserved."}]
    refused = run("status", "--ga4", **variables)
    assert (refused.exit_code, "email_open: A name is reserved." in refused.stdout) == (1, True)


PAGE = """<link rel="stylesheet" href="https://fonts.example/a.css">
<a href="/inside"> <a href="https://links.example/c/x"> <a href={offer.out_url}>
<a href="https://go.example/out?u=x&amp;sig=y"> <a href='https://docs.ours.example/'>
<a HREF = "https://shop.example/é"> <Link href={`//other.example/${id}`}>
window.open(
  'http://ours.example.evil.example')
"""


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_audit_lists_direct_outside_links(run, tmp_path, encoding, newline):
    (tmp_path / "node_modules").mkdir()
    for name in ("page.tsx", "node_modules/library.js"):
        (tmp_path / name).write_text(PAGE, encoding, newline=newline)
    found = run("audit", ".", "--allow", "*.ours.example")
    assert found.exit_code == 1
    assert found.stdout.splitlines() == [
        "page.tsx:4: https://shop.example/é",
        "page.tsx:4: //other.example/${id}",
        "page.tsx:5: http://ours.example.evil.example",
    ]
    assert run("audit", "page.tsx", "--allow", "*.example").exit_code == 0


@pytest.mark.parametrize(
    ("name", "source", "is_found"),
    [
        ("a.js", 'window.location = "URL"', True),
        ("a.js", "document.location='URL'; x", True),
        ("a.js", "location.assign(`URL`)", True),
        ("a.js", 'window.location.replace( "URL")', True),
        ("a.html", """<b onclick="location='URL'">""", True),
        ("a.html", '<input accept="image/*"> <a href="URL"> <i>*/</i>', True),
        ("a.html", '<!--[if mso]><a href="URL"><![endif]-->', True),
        ("a.html", '<!-- never closed <a href="URL">', True),
        ("a.html", '<!-- old --> A // B <a href="URL">', True),
        ("a.md", '# A heading <a href="URL">', True),
        ("a.js", 'const location = "URL"; if (window.location == "URL") {}', False),
        ("a.js", '  // window.location = "URL"', False),
        ("a.js", 'go(); // href="URL"', False),
        ("a.tsx", '{/*\n<a href="URL">\n*/}', False),
        ("a.html", '<!--\n<a href="URL">\n-->', False),
        ("a.html", '{# <a href="URL"> #}{% comment %}<a href="URL">{% endcomment %}', False),
        ("a.py", '# href="URL"', False),
    ],
)
def test_audit_finds_scripts_and_passes_over_comments(run, tmp_path, name, source, is_found):
    (tmp_path / name).write_text(source.replace("URL", "https://shop.example/"))
    assert run("audit", name).exit_code == is_found


def test_signing_an_ad_warns_of_names_that_the_proof_replaces(run):
    ids = ("--ad-id", "a", "--creative-id", "c")
    assert run("sign", "ad", f"{SHOP}&cid=shoes", *ids, CLICK_ALLOWED_COUNTRIES="*").stderr == ""
    assert "own sig, ts." in run("sign", "ad", f"{SHOP}&ts=1&sig=2", *ids).stderr


def test_an_export_for_excel_keeps_accents_and_long_numbers(run, new_database):
    url, texts = new_database(), ["ação", "007", "7891234567895", "1-2", "12", "=1"]
    store(
        Database(url), [an_event(f"2026-03-0{at + 1}", pid=x, rid=x) for at, x in enumerate(texts)]
    )
    data = run("export", "--excel", DATABASE_URL=url).stdout_bytes
    assert data.startswith(b"\xef\xbb\xbfevent_id,")
    cells = [row["pid"] for row in csv.DictReader(io.StringIO(data.decode("utf-8-sig")))]
    assert cells == ["ação", '="007"', '="7891234567895"', '="1-2"', "12", "'=1"]
    assert list(map(from_cell, cells)) == texts
    assert run("export", "--rid", "007", "--rid", "12", DATABASE_URL=url).stdout.count("\n") == 2


def test_a_partners_key_is_made_with_filters(run, service):
    stores = {"DATABASE_URL": service.settings.database_url}
    filters = ("--filter", "rid=a=b", "--filter", "rid=c")
    run("key", "create", "Acme", "--scope", "read", *filters, **stores)
    assert run("key", "list", **stores).stdout.endswith("\tAcme\trid=a=b\trid=c\n")


def test_keys_are_made_listed_and_revoked(run, service):
    stores = {"DATABASE_URL": service.settings.database_url}
    key = run(
        "key", "create", "Acme", "--scope", "read", "--tenant-id", "a", **stores
    ).stdout.strip()
    key_id, scope, tenant, _, name = run("key", "list", **stores).stdout.strip().split("\t")
    assert (scope, tenant, name) == ("read", "a", "Acme")
    headers = {"Authorization": f"Bearer {key}"}
    assert service.get("/api/v1/stats", headers=headers).status_code == 200
    run("key", "revoke", key_id, **stores)
    assert service.get("/api/v1/stats", headers=headers).status_code == 401
