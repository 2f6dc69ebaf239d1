import pytest
from sqlalchemy import delete, update

from clickseal import ClicksealError
from shared import timestamps
from shared.db.database import Database
from shared.events import set_aside
from shared.events.set_aside import Unreadable
from shared.history.change import COMMAND
from shared.links import override_store
from shared.links.override import NewOverride
from shared.messages.message import MessageKey
from shared.pipeline import erasure
from shared.schema import copying
from tests.support import tables
from tests.support.deployment import run_clickseal
from tests.support.rows import purge, rows, store, total_up
from tests.support.samples import POSTBACK_KEYS, SECRETS, SHOP, an_email_event, an_event

EVERY_TABLE = list(tables.metadata.tables.values())
REPORTS = [
    *(f"/api/v1/stats?group_by={x}" for x in ("day", "pid", "page", "campaign", "tracking_code")),
    "/api/v1/stats?group_by=week&unique=false&tz=Asia/Kathmandu",
    *("/api/v1/events", "/api/v1/campaigns", "/api/v1/messages", "/api/v1/conversions"),
    *("/api/v1/revenue?group_by=pid", "/api/admin/links", "/api/admin/keys"),
]
_RARER = (("postgresql", "sqlite"), ("postgresql", "postgresql"), ("sqlite", "sqlite"))
each_way = pytest.mark.parametrize(
    ("database_url", "empty_url"),
    [("sqlite", "postgresql"), *(pytest.param(*pair, marks=pytest.mark.long) for pair in _RARER)],
    indirect=True,
)


@pytest.fixture
def local(service_on_each_database):
    """A service with rows in its tables, in text that sorts differently by language."""
    service = service_on_each_database
    database, names = service.database, ["a", "B", "é", "_", "日本", "a b", 'q"\\', "😀"]
    for number, name in enumerate(names):
        link = {"destination": SHOP, "tags": [name], "addresses": [f"go.example/{name}"]}
        service.admin("PUT", f"/api/admin/links/code{number}", link)
        service.admin("POST", "/api/v1/messages", {"message_id": name, "campaign": name})
    days = [timestamps.now(-n * 86400) for n in (0, 3, 40)]
    clicks = [an_event(at, pid=name, link_hash="a" * 64) for at in days for name in names]
    mail = [an_email_event(at, "b" * 64, message_id=name) for at in days for name in names[:3]]
    store(database, [*clicks, *mail, an_event(reasons=["CLICK_FLOOD", "OUT_OF_GEO"])])
    sale = {"click_id": clicks[0].event_id, "payout": "0.000001", "currency": "BRL"}
    service.get("/postback", params={"key": POSTBACK_KEYS["shop"], **sale})
    service.admin("POST", "/api/admin/keys", {"name": "reader", "scope": "read"})
    service.events()
    total_up(database)
    purge(database, 30)
    with database.writing() as db:
        erasure.begin(db, MessageKey("default", "B"))
        stop = override_store.add(db, NewOverride(pid="é", stopped=True), COMMAND)
        override_store.add_clicks(db, [stop.id])
        set_aside.add(db, [Unreadable("1-1", "unknown version", b"\x00\xff")])
    return service


@pytest.fixture
def empty_url(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/copy.db"
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def target(empty_url, monkeypatch):
    monkeypatch.setattr(copying, "CHUNK", 3)
    database = Database(empty_url)
    yield database
    database.close()


def contents(database):
    return {table.name: rows(database, table) for table in EVERY_TABLE}


def copy(local, target, progress=lambda *_: None):
    return copying.copy_database(local.database, target, progress)


def run(tmp_path, url, *arguments):
    variables = SECRETS | {"DATABASE_URL": url}
    return run_clickseal(tmp_path, *arguments, variables=variables)


@each_way
def test_a_copy_has_every_row_and_gives_the_same_reports(local, empty_url, start_service, tmp_path):
    ran = run(tmp_path, local.settings.database_url, "copy", empty_url)
    original, moved = contents(local.database), start_service(DATABASE_URL=empty_url)
    assert f"the same {sum(map(len, original.values()))} rows" in ran.stdout.decode()
    assert contents(moved.database) == original
    for report in REPORTS:
        answer = moved.admin("GET", report)
        assert (answer.status_code, answer.json) == (200, local.admin("GET", report).json), report


@each_way
def test_an_interrupted_copy_cannot_be_used_and_resumes_with_later_changes(
    local, target, empty_url, tmp_path
):
    def interrupt(table, _):
        if table == "deliveries":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        copy(local, target, interrupt)
    assert b"unfinished copy. Run `clickseal copy`" in run(tmp_path, empty_url, "migrate").stderr
    store(local.database, [an_event()])
    with local.database.writing() as db:
        db.execute(delete(tables.events).where(tables.events.c.pid == "é"))
        db.execute(update(tables.outbound_messages).values(campaign="renamed"))
    counts = copy(local, target)
    assert contents(target) == contents(local.database)
    assert counts == copy(local, target) == {x: len(y) for x, y in contents(target).items()}


@each_way
def test_a_copy_is_not_called_whole_while_events_still_arrive(local, target):
    def click(table, _):
        if table == "deliveries":
            store(local.database, [an_event()])

    with pytest.raises(ClicksealError, match="changed while it was being copied"):
        copy(local, target, click)


@each_way
def test_nor_if_one_arrives_during_the_last_check(local, target):
    passes = []

    def click(table, _):
        passes.extend([table] if table == EVERY_TABLE[-1].name else [])
        if passes and table == EVERY_TABLE[0].name:
            store(local.database, [an_event()])

    with pytest.raises(ClicksealError, match="changed while it was being copied"):
        copy(local, target, click)


def test_a_database_is_not_copied_to_itself_under_another_name(database_url, tmp_path):
    alias = database_url.replace("127.0.0.1", "localhost").replace("/test.db", "/./test.db")
    ran = run(tmp_path, database_url, "copy", alias)
    assert ran.returncode and b"is the database in use" in ran.stderr


def test_a_later_releases_database_is_not_copied_in_part(new_database, tmp_path):
    with Database(url := new_database()).writing() as db:
        db.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    ran = run(tmp_path, url, "copy", f"sqlite:///{tmp_path}/copy.db")
    assert ran.returncode and b"is of a later release" in ran.stderr


@each_way
def test_a_database_that_has_been_used_is_never_overwritten(local, target):
    copy(local, target)
    store(target, [an_event()])
    before = contents(target)
    with pytest.raises(ClicksealError, match="holds other data, in its table events"):
        copy(local, target)
    assert contents(target) == before


def test_a_wrong_target_is_refused_in_one_line(new_database, tmp_path):
    url = new_database()
    for wrong, words in {
        url: "is the database in use",
        "": "is empty",
        "mysql://ana:hunter2@127.0.0.1/x": "must start with",
        f"sqlite:///{tmp_path}/no/such/folder.db": "unable to open",
    }.items():
        ran = run(tmp_path, url, "copy", wrong)
        assert ran.returncode and words in ran.stderr.decode().splitlines()[-1]
        assert b"Traceback" not in ran.stderr and b"hunter2" not in ran.stderr
