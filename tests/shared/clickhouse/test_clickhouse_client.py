import pytest
from clickhouse_connect.driver.binding import format_bind_value
from msgspec.structs import replace

from shared.clickhouse.client import ClickHouse, ClickHouseError, MissingTables, listing
from shared.clickhouse.schema import COLUMNS, table_definitions
from shared.events.event import FIELDS, Agent, Decision, Event, new_event_id
from shared.kinds import Kind
from tests.support.clickhouse import insert_events
from tests.support.waiting import free_port

AWKWARD = "it's \\ \"}\n\t{x:String} %s é😀"


def event(**fields):
    return Event(
        event_id=new_event_id(0),
        timestamp="2026-03-01T10:20:30.040Z",
        kind=Kind.EMAIL_CLICK,
        decision=Decision.ALLOW,
        reason_codes=("A", "B"),
        agent=Agent.HUMAN,
        counted=True,
        country_detected=None,
        ip_hash="ip",
        ua_hash="ua",
        **fields,
    )


def test_every_field_of_an_event_has_a_column():
    assert list(COLUMNS) == [*FIELDS, "version", "visitor"]


def test_events_come_back_as_they_went_in(clickhouse):
    batch = [event(), event(campaign=AWKWARD, rid="", tenant_id="t", redis_late=False)]
    insert_events(clickhouse, batch, 1)
    assert clickhouse.events("ORDER BY campaign NULLS FIRST") == batch
    assert clickhouse.events("WHERE campaign = {name:String}", {"name": AWKWARD}) == batch[1:]
    many = {"names": [AWKWARD, *map(str, range(5000))]}
    assert clickhouse.events("WHERE campaign IN {names:Array(String)}", many) == batch[1:]
    assert clickhouse.rows("SELECT count(), uniqExact(visitor) FROM events") == [(2, 2)]


def test_the_highest_version_wins_and_a_delete_removes_them_all(clickhouse):
    first = event()
    corrected = replace(first, counted=False)
    insert_events(clickhouse, [corrected], 2)
    insert_events(clickhouse, [first], 1)
    assert clickhouse.events() == [corrected]
    delete = f"DELETE FROM {clickhouse.stored_events} WHERE event_id = {{id:String}}"
    clickhouse.command(delete, {"id": first.event_id})
    assert clickhouse.rows("SELECT count() FROM events") == [(0,)]


def test_errors_quote_no_password_and_no_value(clickhouse, clickhouse_server):
    with pytest.raises(ClickHouseError, match=r"^ClickHouse does not answer at http://127[^@]*$"):
        ClickHouse(f"http://me:secret@127.0.0.1:{free_port()}/events").events()
    with pytest.raises(MissingTables, match=r"answered UNKNOWN_DATABASE$"):
        ClickHouse(clickhouse_server.new_url()).events()
    with pytest.raises(ClickHouseError, match=r"answered CANNOT_PARSE_TEXT$"):
        clickhouse.rows("SELECT toInt8({text:String})", {"text": "private"})


def test_a_clusters_tables_are_replicated_and_sharded_by_event(clickhouse):
    """No cluster can be run here, so the engine only parses these."""
    local, spread = (
        clickhouse.rows("SELECT formatQuerySingleLine({sql:String})", {"sql": sql})[0][0]
        for sql in table_definitions(ClickHouse("http://host/clicks", "main"))
    )
    assert "events_local ON CLUSTER main" in local
    assert "ReplicatedReplacingMergeTree(version)" in local
    assert "Distributed('main', 'clicks', events_local, cityHash64(event_id))" in spread


@pytest.mark.parametrize("start", ["", "a" * 250, "😀" * 250, "'\\" * 125], ids=range(4))
def test_a_list_of_ids_is_split_into_parameters_that_a_server_takes(start):
    positions = [("2026-03-01T00:00:00.000Z", f"{start}{x:04}") for x in range(2100)]
    parts = [each["ids"] for each in listing(positions)]
    assert [x for ids in parts for x in ids] == [event_id for _, event_id in positions]
    assert max(len(format_bind_value(ids).encode()) for ids in parts) <= 128 * 1024
