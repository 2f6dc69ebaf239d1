"""A web process's thread pools. A hung server stalls only the pools that call it."""

from shared.db.database import Database
from shared.reports.events.clickhouse_reader import ClickHouseReader
from web.background import DatabaseThreads, Threads


class Pools:
    """A caller that can't wait as long as its pool's timeout sets a shorter one of its own."""

    def __init__(self, database: Database, reader: ClickHouseReader | None) -> None:
        # Short calls to one server, which visitors may wait for.
        self.redis = Threads(threads=2, timeout_seconds=1.5)
        self.lookups = DatabaseThreads(database, threads=4, timeout_seconds=5)
        # Three, so that slow reports hold up neither mail nor the dashboard.
        self.changes, self.reports, self.pages = (
            DatabaseThreads(database, threads=2, timeout_seconds=25, reader=reader)
            for _ in range(3)
        )
        # Work that calls both servers: health, metrics, and copying links to Redis.
        self.both_servers = Threads(threads=3, timeout_seconds=25)
        # What goes to Redis in the background, in order: the spool, spent nonces and tallies.
        self.outgoing = Threads(threads=1, timeout_seconds=None)
