"""Records a release's ClickHouse, with days that only it holds, and the database beside it."""

import tempfile
from contextlib import closing

from shared import timestamps
from shared.clickhouse.client import ClickHouse
from shared.events.event import encode_event
from shared.reasons import Reason
from tests.release.pins import ANY_DATABASE
from tests.release.recording import Recording
from tests.support import tables
from tests.support.clickhouse import ClickHouseServer
from tests.support.rows import total_up
from tests.support.samples import an_email_event, an_event
from tests.support.waiting import eventually

_QUESTIONS = (
    *(f"/api/v1/stats?group_by={name}" for name in ("day", "kind", "pid", "reasonCodes")),
    "/api/v1/stats?group_by=day&rid=acme&device=phone",
    "/api/v1/events?order=asc",
    "/api/v1/messages/old",
    "/api/v1/campaigns",
)
# In the order in which they can be made.
_TABLES = ("events", "copy_marks", "copy_intake", "copy_filter")
_ARCHIVED_AGES, _RECENT_AGES = (70, 40, 20), (3, 1)


class ArchiveRecording(Recording):
    def __init__(self, folder, database, cleanup):
        server = ClickHouseServer(cleanup.enter_context(tempfile.TemporaryDirectory()))
        cleanup.callback(server.remove)
        url = server.new_url()
        self.clickhouse = cleanup.enter_context(closing(ClickHouse(url)))
        super().__init__(folder, database, cleanup, CLICKHOUSE_URL=url)

    def run(self):
        sent = {"message_id": "old", "campaign": "autumn", "recipient": "ana@reader.example"}
        batch = {"messages": [sent | {"sent_at": timestamps.now(-71 * 86400)}]}
        assert self.deployment.admin("POST", "/api/v1/messages/batch", batch).ok
        recent = [event for age in _RECENT_AGES for event in _events_of_a_day(age)]
        events = [event for age in _ARCHIVED_AGES for event in _events_of_a_day(age)] + recent
        self.inbox.append(list(map(encode_event, events)))

        worker = self.deployment.start_worker("--role", "store")
        eventually(lambda: len(self.clickhouse.events("")) == len(events), 60)
        worker.stop()
        total_up(self.deployment.database)
        worker = self.deployment.start_worker("--role", "store", DATABASE_DAYS="7")
        eventually(lambda: len(self._rows(tables.events)) == len(recent), 60)
        self._save_answers(_QUESTIONS)
        worker.stop()
        self._dump_database()
        self._dump_clickhouse()

    def _dump_clickhouse(self):
        """As a list of statements."""
        rows = self.clickhouse.rows
        statements = [rows(f"SHOW CREATE TABLE {table}")[0][0] for table in _TABLES]
        for table in ("events", "copy_marks"):
            lines = rows(f"SELECT formatRow('JSONEachRow', *) FROM {table}")
            statements += [f"INSERT INTO {table} FORMAT JSONEachRow {line}" for (line,) in lines]
        name = self.clickhouse.database
        self._save("clickhouse", [each.replace(name, ANY_DATABASE) for each in statements])


def _events_of_a_day(age):
    at, shop = timestamps.now(-age * 86400), {"rid": "acme", "link_hash": "tent"}
    return [
        an_event(at, **shop, pid=f"{age} days old", device="phone"),
        an_event(at, **shop, pid="twice", reasons=[Reason.DUPLICATE]),
        an_email_event(at, message_id="old"),
        an_email_event(at, f"link of day {age}", message_id="old", destination_host="a.example"),
    ]
