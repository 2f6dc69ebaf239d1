"""What every kind of import implements, is given, and reports."""

import time
import zlib
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

import msgspec
from msgspec import Struct, field
from redis import Redis, RedisError

from shared.config.settings import Settings
from shared.db.database import Database
from shared.history.change import COMMAND
from shared.imports.account import Account
from shared.imports.errors import MAX_LISTED, BadRows
from shared.imports.sheet import CsvFile
from shared.imports.staging import ImportRow, Value
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import Record, encode_record
from shared.pipeline.spool import Spool
from shared.redis.tallies import Tallies
from shared.redis.vitals import Role, Vitals
from shared.timestamps import Timestamp

Chunk = TypeVar("Chunk")

_MAX_BACKLOG, _MAX_WAIT_SECONDS = 5000, 5


class Options(NamedTuple):
    """The command's options, or the upload form's fields."""

    kind: str
    """A key of `runner.IMPORTERS`."""
    dry_run: bool = False
    encoding: str | None = None
    columns: Mapping[str, str] = {}
    """Headers, by the importer's names for its columns. An empty one ignores the column."""
    tenant_id: str | None = None
    tracking: str | None = None
    """The choice of every recipient in the file."""
    source: str = ""
    ledger: bool | None = None
    sums: str | None = None
    currency: str | None = None
    decimal_mark: str | None = None
    date_order: str | None = None
    same_txid: str | None = None
    statuses: Mapping[str, str] = {}
    """What the file's own status words mean, in lower case."""
    domain: str | None = None
    """The host of links whose rows name none."""
    skip_bad: bool = False
    only_codes: bool = False
    """For `import codes`, where a new link is short only if its row says so."""
    by: str = COMMAND.name
    """Who imports it, for the history."""


class Change(Struct):
    conversions: int = 0
    sums: dict[str, Decimal] = {}


class Summary(Struct):
    """What an import did, or in a dry run would do."""

    counts: Counter[str] = field(default_factory=Counter)
    """Of `stored` and `unchanged`, and for links also `new`."""
    notes: Counter[str] = field(default_factory=Counter)
    """Counts of rows that deserve a mention, such as skipped ones."""
    examples: dict[str, list[str]] = {}
    """The first rows of some of those notes."""
    advice: list[str] = []
    """What is left for the user to do."""
    unused_columns: list[str] = []
    export: str | None = None
    """Which store's or network's export the file is, if any."""
    changes: dict[tuple[str, str], Change] = {}
    """In a dry run, how revenue would change, by status and currency."""
    unmatched: int = 0
    """In a dry run, how many of the changed conversions have no known click."""
    checksum: int = 0
    """Of the links or choices that the file would replace, to show if one has changed."""
    change_id: int | None = None
    """Its entry in the history, which exists before any row is stored. A dry run has none."""
    account: Account | None = None
    ledger_columns: str = ""
    """The columns that a ledger is read by. Its rows are known again only by the same ones."""
    imported_at: Timestamp | None = None
    """When the same file was last imported."""

    def note(self, name: str, example: str) -> None:
        self.notes[name] += 1
        listed, more = self.examples.setdefault(name, []), self.notes[name] - MAX_LISTED
        listed[MAX_LISTED:] = [f"And {more:,} more." if more > 0 else example]

    def add_to_checksum(self, replaced: object) -> None:
        self.checksum = zlib.crc32(msgspec.json.encode(replaced), self.checksum)


class Backends(NamedTuple):
    """Where an import stores and logs. The caller opens and closes the connections."""

    settings: Settings
    database: Database
    redis: Redis | None = None
    """Without it, nothing is queued for the log."""
    worker: Callable[[str], dict[str, int]] | None = None
    """Has a worker store and log lines of conversions, so that each is handled only once."""

    def log(self, records: Sequence[Record]) -> None:
        """Queue records for a worker's log. Waits out a backlog, which would delay new events."""
        if not (self.redis and records):
            return
        inbox, vitals = Inbox(self.redis), Vitals(self.redis)
        give_up_at = time.monotonic() + _MAX_WAIT_SECONDS
        with suppress(RedisError):
            while (
                inbox.backlog().events > _MAX_BACKLOG
                and Role.STORE in vitals.running_roles()
                and time.monotonic() < give_up_at
            ):
                time.sleep(0.05)
        tallies = Tallies(vitals)
        Spool(self.settings).queue(inbox, list(map(encode_record, records)), tallies)
        with suppress(RedisError):
            tallies.report()


class Importer(ABC, Generic[Value, Chunk]):
    """The three steps of one kind of import. The first two add to `bad_rows`, or raise."""

    columns: ClassVar[tuple[str, ...]]
    value_type: ClassVar[Any]
    chunk_type: ClassVar[Any]
    """The types of `Value` and `Chunk`, for decoding them from a temporary file."""

    def __init__(self, options: Options, backends: Backends) -> None:
        self.options, self.backends, self.summary = options, backends, Summary()
        self.bad_rows = BadRows()

    @abstractmethod
    def read(self, file: CsvFile) -> Iterator[ImportRow[Value]]:
        """Read and check each row by itself."""

    @abstractmethod
    def check(self, batch: dict[str, list[ImportRow[Value]]]) -> Chunk:
        """Check each key's rows together, and return what to store. Changes nothing."""

    @abstractmethod
    def store(self, chunk: Chunk) -> None:
        """Store and count a chunk; in a dry run, only count. Safe to repeat."""
