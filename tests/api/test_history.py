"""The history of changes, and undoing them, by API and by command."""

import hashlib
import io
import json

import pytest
from sqlalchemy import update

from shared.imports.importer import Backends, Options
from shared.imports.runner import run_import
from shared.links import link_store
from tests.support import tables
from tests.support.deployment import run_clickseal
from tests.support.rows import rows
from tests.support.samples import SHOP
from tests.support.waiting import eventually

HISTORY, LINKS = "/api/admin/history", "/api/admin/links"
OTHER = "https://other.example/"
SPLIT = {"destination": SHOP, "short": True, "rules": [{"destination": OTHER, "share": 50}]}


def bearer(service, name, scope):
    key = service.admin("POST", "/api/admin/keys", {"name": name, "scope": scope}).json["key"]
    return {"Authorization": f"Bearer {key}"}


def changes(service, query=""):
    return service.admin("GET", f"{HISTORY}?{query}").json["changes"]


def undo(service, change):
    return service.admin("POST", f"{HISTORY}/{change['id']}/undo")


def put(service, code, **fields):
    assert service.admin("PUT", f"{LINKS}/{code}", fields).status_code == 200
    return changes(service)[0]


def destinations(service):
    links = service.admin("GET", LINKS).json["links"]
    return {link["tracking_code"]: link["destination"] for link in links}


def imported(service, kind, text, progress=None, **options):
    backends = Backends(service.settings, service.database)
    return run_import(io.BytesIO(text.encode()), Options(kind, **options), backends, progress)


def codes_file(count):
    return "tracking_code,destination\n" + "".join(f"c{n},{OTHER}\n" for n in range(count))


def test_history_says_who_changed_what(service_on_each_database):
    service = service_on_each_database
    dana = bearer(service, "Dana", "links")
    service.request("PUT", f"{LINKS}/a", headers=dana, json={"destination": SHOP})
    put(service, "a", destination=OTHER)
    put(service, "a", destination=OTHER)
    assert service.admin("PUT", f"{LINKS}/a", {"destination": "nowhere"}).status_code == 400
    service.request("DELETE", f"{LINKS}/a", headers=dana)
    key_id = changes(service)[-1]["subject"]
    service.admin("DELETE", f"/api/admin/keys/{key_id}")
    found = changes(service)
    assert [(x["by"], x["action"], x["subject"]) for x in found] == [
        ("admin", "key.revoked", key_id),
        ("Dana", "link.deleted", "a"),
        ("admin", "link.changed", "a"),
        ("Dana", "link.created", "a"),
        ("admin", "key.created", key_id),
    ]
    assert [found[2][x]["destination"] for x in ("before", "after")] == [SHOP, OTHER]
    described = {"name": "Dana", "scope": "links", "tenant_id": None, "filters": {}}
    assert found[0]["before"] == found[-1]["after"] == described
    first = service.admin("GET", f"{HISTORY}?subject=a&limit=2").json
    rest = service.admin("GET", f"{HISTORY}?subject=a&cursor={first['next_cursor']}").json
    assert (first["changes"] + rest["changes"], rest["next_cursor"]) == (found[1:4], None)


@pytest.mark.parametrize("query", ["cursor=x", f"cursor={'9' * 30}", "limit=0", "subject=%00"])
def test_a_bad_parameter_is_named(service, query):
    answer = service.admin("GET", f"{HISTORY}?{query}")
    assert (answer.status_code, query.partition("=")[0] in answer.text) == (400, True)


def test_a_links_key_sees_and_undoes_only_changes_to_links(service):
    dana = bearer(service, "Dana", "links")
    [of_key] = changes(service)
    of_link = put(service, "a", destination=SHOP)
    assert service.get(HISTORY, headers=dana).json["changes"] == [of_link]
    for hidden in (of_key["id"], 99, "x", "9" * 30):
        assert service.request("POST", f"{HISTORY}/{hidden}/undo", headers=dana).status_code == 404
    new = service.request("POST", f"{HISTORY}/{of_link['id']}/undo", headers=dana).json
    assert (new["by"], new["action"], new["undoes"]) == ("Dana", "link.deleted", of_link["id"])
    assert undo(service, of_key).status_code == 409


def test_a_deleted_link_comes_back_whole(service_on_each_database):
    service = service_on_each_database
    put(service, "Flyer", **SPLIT, title="Été", expires_at="2099-01-01T00:00:00Z")
    long_ago = "2020-01-01T00:00:00.000Z"
    with service.database.writing() as db:
        db.execute(update(tables.tracking_codes).values(created_at=long_ago, split_since=long_ago))

    def state():
        [row] = rows(service.database, tables.tracking_codes)
        sides = [service.get("/s/flyer", ip=f"8.8.{n}.8").headers["location"] for n in range(12)]
        return row | {"revision": None}, sides

    before = state()
    assert set(before[1]) == {SHOP, OTHER}
    service.admin("DELETE", f"{LINKS}/Flyer")
    assert service.get("/s/flyer").status_code == 404
    assert undo(service, changes(service)[0]).status_code == 200
    assert state() == before


def test_undo_never_overwrites_a_later_change(service):
    made, no_rule = put(service, "a", **SPLIT), put(service, "a", rules=[])
    titled = put(service, "a", title="Later")
    refusal = undo(service, no_rule)
    assert (refusal.status_code, "has changed since" in refusal.text) == (409, True)
    assert changes(service)[0] == titled
    assert [undo(service, x).status_code for x in (titled, titled, no_rule)] == [200, 409, 200]
    assert changes(service)[0]["after"] == made["after"]
    assert undo(service, changes(service)[0]).json["after"] == no_rule["after"]


def test_a_deleted_link_stays_deleted_if_its_code_is_taken_in_another_case(service):
    put(service, "sale", destination=SHOP, short=True)
    service.admin("DELETE", f"{LINKS}/sale")
    deletion = changes(service)[0]
    put(service, "SALE", destination=OTHER, short=True)
    assert (undo(service, deletion).status_code, destinations(service)) == (409, {"SALE": OTHER})


def test_an_import_of_links_is_one_change_that_can_be_undone(service_on_each_database):
    service, text = service_on_each_database, codes_file(3)
    put(service, "c0", destination=SHOP)
    put(service, "c1", destination=OTHER)
    before = destinations(service)
    imported(service, "links", text, dry_run=True)
    imported(service, "links", text)
    entry, *earlier = changes(service)
    checksum = hashlib.sha256(text.encode()).hexdigest()
    assert (entry["by"], entry["action"], len(earlier)) == ("command", "links.imported", 2)
    assert entry["after"] == {"sha256": checksum, "stored": 2, "unchanged": 1}
    assert changes(service, "subject=c2") == changes(service, "subject=import:links") == [entry]
    assert changes(service, "subject=links") == []  # That could be a link's code.
    undone = undo(service, entry).json
    assert (undone["after"], destinations(service)) == ({"restored": 1, "deleted": 1}, before)
    assert undo(service, entry).status_code == 409
    assert undo(service, undone).status_code == 200
    assert destinations(service) == dict.fromkeys(["c0", "c1", "c2"], OTHER)
    assert undo(service, entry).status_code == 200
    assert imported(service, "links", text).counts["stored"] == 2


def test_one_later_change_keeps_every_chunk_of_an_import(service):
    imported(service, "links", codes_file(2500))
    [entry], later = changes(service), put(service, "c999", destination=SHOP)
    before = rows(service.database, tables.tracking_codes)
    refusal = undo(service, entry)
    assert (refusal.status_code, "c999" in refusal.text) == (409, True)
    assert rows(service.database, tables.tracking_codes) == before
    undo(service, later)
    assert (undo(service, entry).json["after"], destinations(service)) == ({"deleted": 2500}, {})


def test_an_import_that_was_cut_short_can_be_undone(service):
    def interrupt(summary, chunks):
        assert [x["id"] for x in changes(service)] == [summary.change_id]
        yield chunks[0]
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        imported(service, "links", codes_file(2500), interrupt)
    [entry] = changes(service)
    assert list(entry["after"]) == ["sha256"] and destinations(service)
    assert (undo(service, entry).status_code, destinations(service)) == (200, {})


def test_imports_of_consent_and_conversions_are_recorded_without_their_rows(service):
    imported(service, "consent", "recipient,tracking\nana@reader.example,none\n")
    imported(service, "conversions", "txid,payout,currency\nt1,5,USD\n", source="awin")
    found = changes(service)
    assert [(x["action"], x["after"]["stored"]) for x in found] == [
        ("conversions.imported", 1),
        ("consent.imported", 1),
    ]
    assert "reader.example" not in json.dumps(found)
    assert [undo(service, x).status_code for x in found] == [200, 409]


def test_adding_and_removing_an_override_can_be_undone_by_an_admin(service):
    dana, overrides = bearer(service, "Dana", "links"), "/api/admin/overrides"
    service.admin("POST", overrides, {"rid": "acme", "stopped": True})
    added, in_force = changes(service)[0], service.admin("GET", overrides).json
    assert service.request("POST", f"{HISTORY}/{added['id']}/undo", headers=dana).status_code == 404
    removed = undo(service, added).json
    assert service.admin("GET", overrides).json == {"overrides": []}
    assert [undo(service, x).status_code for x in (added, removed, removed)] == [409, 200, 409]
    assert service.admin("GET", overrides).json == in_force


def test_the_commands_show_ids_and_undo(service, tmp_path):
    def run(*arguments):
        variables = {"DATABASE_URL": service.settings.database_url}
        return run_clickseal(tmp_path, *arguments, variables=variables)

    put(service, "a", destination=SHOP, short=True)
    service.admin("DELETE", f"{LINKS}/a")
    change_id, _, *columns = run("history", "--limit", "1").stdout.decode().split("\t")
    assert columns[:3] == ["admin", "link.deleted", "a"]
    assert b"\tcommand\tlink.created\ta\t" in run("undo", change_id).stdout
    eventually(lambda: service.get("/s/a").status_code == 302)
    again = run("undo", change_id)
    assert (again.returncode, b"nothing to undo" in again.stderr) == (1, True)
    with service.database.reading() as db:
        assert link_store.find(db, "a").short
