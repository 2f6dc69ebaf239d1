"""Connections, transactions and locks."""

import selectors
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from enum import IntEnum
from typing import Any

from sqlalchemy import Connection, Engine, create_engine, event, make_url, text
from sqlalchemy.exc import DisconnectionError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError

from shared.config.service import DATABASE_CONNECTIONS

_POSTGRESQL_OPTIONS = {
    "connect_timeout": 5,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    # No prepared statements: a plan made for an empty table would later scan a full one.
    "prepare_threshold": None,
}
_READ_ONLY = "25006"
_KEPT_OPEN = 3
_KEPT_FROM_REPORTS = 2
_WAIT_SECONDS = 30
# JIT takes longer than our queries do, and the default 4 MB of work_mem holds too few groups.
_FOR_SUMS = "SET LOCAL jit = off; SET LOCAL work_mem = '32MB'"


class Lock(IntEnum):
    """PostgreSQL advisory locks. SQLite has one writer at a time, and needs none."""

    EVENTS = 0xC11C_0001
    NONCES = 0xC11C_0002
    MIGRATIONS = 0xC11C_0003
    DELIVERIES = 0xC11C_0004
    """Changing deliveries. Ingest shares it, since messages' row locks keep its workers apart."""
    COPY = 0xC11C_0006
    INDEXES = 0xC11C_0007
    """Building indexes. Not 0005, which old processes may have left locked in PgBouncer."""
    HISTORY = 0xC11C_0008


class Database:
    """A connection pool. It connects on first use, at most `connections` times to PostgreSQL.

    Never begin a transaction inside another: with few connections, it could wait for itself.
    Keep no state in a session either: behind PgBouncer, the next transaction gets another.
    """

    def __init__(self, url: str, connections: int = DATABASE_CONNECTIONS) -> None:
        self.engine = _create_engine(url, connections)
        is_capped = self.engine.dialect.name == "postgresql"
        self._turn: AbstractContextManager[None] = (
            _FairSemaphore(connections) if is_capped else nullcontext()
        )
        self._long_turn: AbstractContextManager[None] = (
            _FairSemaphore(max(connections - _KEPT_FROM_REPORTS, 1)) if is_capped else nullcontext()
        )

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A read transaction, whose queries all see one snapshot."""
        with self._turn, self.engine.connect() as db:
            if is_postgresql(db):
                db.execution_options(isolation_level="REPEATABLE READ")
            else:
                db.exec_driver_sql("BEGIN")
            yield db

    @contextmanager
    def long_reading(self) -> Iterator[Connection]:
        """As `reading`, for a report. Reports together never hold every connection."""
        with self._long_turn, self.reading() as db:
            yield db

    @contextmanager
    def lending(self) -> Iterator[None]:
        """Close a connection and hold its place, for a helper process that opens its own."""
        with self.long_reading() as db:
            db.connection.dbapi_connection.close()  # type: ignore[union-attr]
            try:
                yield
            finally:
                db.invalidate()

    @contextmanager
    def writing(self, *, dry_run: bool = False) -> Iterator[Connection]:
        with self._turn, self.engine.begin() as db:
            if is_postgresql(db):
                # A frozen process must not hold its locks for ever.
                db.exec_driver_sql(
                    f"SET LOCAL idle_in_transaction_session_timeout = '60s'; {_FOR_SUMS}"
                )
            else:
                # Taking the write lock later would fail instead of waiting.
                db.exec_driver_sql("BEGIN IMMEDIATE")
            yield db
            if dry_run:
                db.rollback()

    @property
    def name(self) -> str:
        """Its address, without a user name, a password or options."""
        url = self.engine.url
        port = f":{url.port}" if url.port else ""
        return f"{url.get_backend_name()}://{url.host or ''}{port}/{url.database or ''}"

    def close(self) -> None:
        self.engine.dispose()


class _FairSemaphore:
    """A first-come semaphore: a thread that releases it can't retake it ahead of waiting ones."""

    def __init__(self, size: int) -> None:
        self._free, self._next_in_line = threading.Semaphore(size), threading.Lock()

    def __enter__(self) -> None:
        if self._next_in_line.acquire(timeout=_WAIT_SECONDS):
            try:
                if self._free.acquire(timeout=_WAIT_SECONDS):
                    return
            finally:
                self._next_in_line.release()
        raise PoolTimeoutError("all of DATABASE_CONNECTIONS stayed in use")

    def __exit__(self, *_: object) -> None:
        self._free.release()


def is_postgresql(db: Connection) -> bool:
    return db.dialect.name == "postgresql"


def is_read_only(db: Connection) -> bool:
    return is_postgresql(db) and db.scalar(text("SHOW transaction_read_only")) == "on"


def clock_ms(db: Connection) -> int | None:
    """The server's time, or `None` for SQLite, which has no clock of its own."""
    if not is_postgresql(db):
        return None
    return int(db.execute(text("SELECT extract(epoch FROM now()) * 1000")).scalar_one())


def limit_time(db: Connection, seconds: float) -> None:
    """Have the server end a statement of this transaction even if its client has died."""
    if is_postgresql(db):
        db.exec_driver_sql(f"SET LOCAL statement_timeout = {int(seconds * 1000)}; {_FOR_SUMS}")


def interrupter(db: Connection) -> Callable[[], None]:
    """A function that any thread can call to end the connection's running statement."""
    driver: Any = db.connection.driver_connection
    interrupt: Callable[[], None] = driver.cancel_safe if is_postgresql(db) else driver.interrupt
    return interrupt


def lock(db: Connection, which: Lock, *, shared: bool = False) -> None:
    """Hold a lock until the transaction ends."""
    if is_postgresql(db):
        function = "pg_advisory_xact_lock_shared" if shared else "pg_advisory_xact_lock"
        db.execute(text(f"SELECT {function}({which.value})"))


def truncate_wal(database: Database) -> None:
    """Empty SQLite's write-ahead log. Writers wait for this, so it gives readers only 2 s."""
    with database.engine.connect() as db:
        db.detach()  # Its short timeout must not return to the pool.
        db.exec_driver_sql("PRAGMA busy_timeout = 2000")
        if db.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar():
            raise TimeoutError("SQLite's log is in use")


def _create_engine(url: str, connections: int) -> Engine:
    parsed = make_url(url)
    if parsed.drivername == "sqlite":
        engine = create_engine(parsed, hide_parameters=True, connect_args={"timeout": 30})
        event.listen(engine, "connect", _configure_sqlite)
        return engine
    engine = create_engine(
        parsed.set(drivername="postgresql+psycopg"),
        hide_parameters=True,
        pool_size=min(connections, _KEPT_OPEN),
        max_overflow=max(connections - _KEPT_OPEN, 0),
        connect_args=_POSTGRESQL_OPTIONS,
    )
    event.listen(engine, "checkout", _replace_if_closed)
    event.listen(engine, "handle_error", _leave_replica)
    return engine


def _replace_if_closed(connection: Any, *_: object) -> None:
    """Replace a connection that the server closed, which is readable. A ping would cost more."""
    with selectors.PollSelector() as selector:
        selector.register(connection.fileno(), selectors.EVENT_READ)
        if selector.select(0):
            raise DisconnectionError


def _leave_replica(context: Any) -> None:
    """After a failover, reconnect: this connection still leads to the old primary."""
    if getattr(context.original_exception, "sqlstate", None) == _READ_ONLY:
        context.is_disconnect = True


def _configure_sqlite(connection: Any, _record: object) -> None:
    connection.isolation_level = None  # `Database` begins transactions itself.
    connection.execute("PRAGMA journal_mode = WAL")
    # Events leave Redis as soon as they are committed, so a commit must be on disk.
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA secure_delete = ON")  # What is erased leaves the free pages too.
