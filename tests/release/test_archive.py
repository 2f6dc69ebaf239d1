"""A release's ClickHouse opens whole, with the days that only it holds."""

from tests.release.pins import each_pin, holds
from tests.support import tables
from tests.support.deployment import fetch
from tests.support.rows import rows
from tests.support.samples import POSTBACK_KEYS
from tests.support.waiting import eventually


@each_pin(since="0.3", folder="archive", is_long=True)
def test_archived_events_are_reported_matched_and_erased(
    pinned, released_url, clickhouse_server, deploy
):
    pinned.restore_clickhouse(url := clickhouse_server.new_url())
    deployment = deploy(
        released_url, CLICKHOUSE_URL=url, DATABASE_DAYS="7", ATTRIBUTION_DAYS="3650"
    )
    assert deployment.run("migrate").returncode == 0
    assert len(rows(deployment.database, tables.events)) == 8
    deployment.start_worker("--role", "store")
    deployment.start_web()

    def ask(question):
        return deployment.admin("GET", question).json()

    for question, answer in pinned.json("answers").items():
        eventually(lambda: holds(ask(question), answer))  # noqa: B023
    events = ask("/api/v1/events?order=asc")["events"]
    assert len(events) == 20

    (click,) = (each["event_id"] for each in events if each.get("pid") == "20 days old")
    sale = {"key": POSTBACK_KEYS["shop"], "txid": "late", "click_id": click}
    assert fetch(f"{deployment.url}/postback", params=sale).ok
    eventually(lambda: [x["matched"] for x in ask("/api/v1/conversions")["conversions"]] == [True])

    erased = deployment.admin(
        "POST", "/api/v1/recipients/erase", {"recipient": "ana@reader.example"}
    )
    assert erased.json() == {"messages": 1}
    left = [each for each in events if "message_id" not in each]
    eventually(lambda: ask("/api/v1/events?order=asc").get("events") == left)
