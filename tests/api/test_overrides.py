import pytest
from sqlalchemy import select

from shared.db import bulk
from shared.links.override import MAX_OVERRIDES
from tests.support import tables
from tests.support.deployment import run_clickseal
from tests.support.rows import purge, store
from tests.support.samples import an_event

ROOT, HISTORY = "/api/admin/overrides", "/api/admin/history"
OLD, NEW = "https://old.example", "https://new.example"
MOVE = {"url": f"{OLD}/*", "destination": f"{NEW}/*"}


def add(service, **fields):
    answer = service.admin("POST", ROOT, fields or MOVE)
    assert answer.status_code == 201, answer.text
    return answer.json


def listed(service):
    return service.admin("GET", ROOT).json["overrides"]


def changes(service):
    return service.admin("GET", HISTORY).json["changes"]


def undo(service, change):
    return service.admin("POST", f"{HISTORY}/{change['id']}/undo")


def test_overrides_are_added_listed_and_ended(service_on_each_database):
    service = service_on_each_database
    moved, stopped = add(service), add(service, pid="kettle", stopped=True, note="Recalled")
    assert moved.items() >= (MOVE | {"clicks": 0, "stopped": False}).items()
    assert listed(service) == [stopped, moved]
    assert service.admin("DELETE", f"{ROOT}/{moved['id']}").status_code == 204
    for gone in (moved["id"], "a%00"):
        assert service.admin("DELETE", f"{ROOT}/{gone}").status_code == 404
    assert listed(service) == [stopped]


def test_bad_input_names_its_field_and_changes_nothing(service):
    urls = ["", "old.example/a", "javascript:a", "https://a:b@old.example/", f"{OLD}/\0", 5]
    urls += [f"{OLD}*", f"{OLD}?a=*", f"{OLD}\\*", "https://*.example/", f"{OLD}/{'a' * 8000}"]
    cases = [
        *((name, MOVE | {name: url}) for name in ("url", "destination") for url in urls),
        *(("url", MOVE | {"url": url}) for url in (f"{OLD}/*/a", f"{OLD}/#/a*")),
        *(("rid", MOVE | {"rid": rid}) for rid in ("", "a" * 256, "a\0", ["a"])),
        ("url", {"destination": NEW}),
        ("destination", {"rid": "acme"}),
        ("destination", MOVE | {"stopped": True}),
        ("stopped", {"rid": "acme", "stopped": "yes"}),
        ("note", MOVE | {"note": "a" * 1001}),
        ("campaign", MOVE | {"campaign": "spring"}),
    ]
    for name, fields in cases:
        answer = service.admin("POST", ROOT, fields)
        assert (answer.status_code, name in answer.text) == (400, True), (fields, answer.text)
    assert listed(service) == changes(service) == []


@pytest.mark.parametrize("scope", ["read", "links"])
def test_only_an_admin_may_see_or_change_overrides(service, scope):
    added, headers = add(service), {"Authorization": f"Bearer {service.key(scope)}"}
    for method, path in (("POST", ROOT), ("GET", ROOT), ("DELETE", f"{ROOT}/{added['id']}")):
        assert service.request(method, path, headers=headers, json=MOVE).status_code == 403
    assert listed(service) == [added]


def test_there_may_be_only_ten_thousand(service):
    first = add(service)
    with service.database.writing() as db:
        row = db.execute(select(tables.overrides)).one()._asdict()
        copies = [row | {"override_id": f"copy{n}"} for n in range(MAX_OVERRIDES - 2)]
        db.execute(bulk.insert_rows(db, tables.overrides, copies))
    add(service)
    refused = service.admin("POST", ROOT, MOVE)
    assert (refused.status_code, "10,000" in refused.text) == (400, True)
    service.admin("DELETE", f"{ROOT}/{first['id']}")
    add(service)
    assert undo(service, changes(service)[1]).status_code == 409


def test_a_click_is_counted_once_however_often_it_is_stored(service_on_each_database):
    service = service_on_each_database
    old, new = add(service)["id"], add(service)["id"]
    clicks = [an_event(override_id=each) for each in (old, new, new, None)]
    store(service.database, [*clicks[:2], clicks[0]])
    store(service.database, clicks)
    purge(service.database, 0)
    store(service.database, clicks)
    assert [each["clicks"] for each in listed(service)] == [2, 1]


def test_an_ended_override_comes_back_with_its_clicks_and_place(service_on_each_database):
    service = service_on_each_database
    old, new = add(service), add(service)
    store(service.database, [an_event(override_id=old["id"])])
    service.admin("DELETE", f"{ROOT}/{old['id']}")
    removal, _, addition = changes(service)
    assert (removal["by"], removal["subject"], removal["after"]) == ("admin", old["id"], None)
    assert removal["before"] == addition["after"]
    assert undo(service, addition).status_code == 409

    assert undo(service, removal).status_code == 200
    assert listed(service) == [new, old | {"clicks": 1}]
    assert undo(service, removal).status_code == 409
    assert undo(service, changes(service)[0]).status_code == 200
    assert listed(service) == [new]


def test_the_command_adds_lists_and_removes(service, tmp_path):
    def run(*arguments):
        variables = {"DATABASE_URL": service.settings.database_url}
        return run_clickseal(tmp_path, "override", *arguments, variables=variables)

    added = run("add", "--url", f"{OLD}/*", "--rid", "acme", "--stopped", "--note", "a\nb")
    [override] = listed(service)
    assert added.stdout.decode() == f"{override['id']}\n"
    columns = [override["id"], override["created_at"][:10], "0", f"url={OLD}/* rid=acme"]
    assert run("list").stdout.decode() == "\t".join([*columns, "stopped", "a b\n"])
    assert run("remove", override["id"]).returncode == 0
    assert b"no override has that id" in run("remove", override["id"]).stderr
    assert [change["by"] for change in changes(service)] == ["command", "command"]
