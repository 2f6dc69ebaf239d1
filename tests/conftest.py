import gc
import os
import shutil
import sys
import tempfile
from contextlib import ExitStack

import freezegun
import hypothesis
import pytest

from shared.clickhouse.client import ClickHouse
from shared.db.database import Database
from shared.schema.migrations import migrate
from tests.support.clickhouse import ClickHouseServer
from tests.support.deployment import Deployment
from tests.support.mail import MailServer
from tests.support.order import long_ones_first
from tests.support.proxy import Proxy
from tests.support.receivers import Ga4Receiver, WebhookReceiver
from tests.support.report_sources import report_from_clickhouse
from tests.support.samples import VARIABLES
from tests.support.servers import PostgresServer, RedisServer, postgres_binaries
from tests.support.service import Service

hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)
hypothesis.settings.load_profile("seeded")
# Otherwise --durations gives decades to a test whose fixture freezes time.
# And a look at the driver of ClickHouse makes it import pandas, which crashes while time is frozen.
freezegun.configure(extend_ignore_list=["_pytest.timing", "clickhouse_connect"])


_MEMORY = "/dev/shm"
_SLOW_FIXTURES = {
    "deploy",
    "own_redis",
    "postgres",
    "launch",
    "clickhouse_server",
    "own_clickhouse",
}


def pytest_configure():
    gc.set_threshold(20_000)
    # Without bytecode, each of the hundreds of processes that tests start compiles the source.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.dont_write_bytecode = False
    # Hundreds of databases are made and synced. In memory, no test waits for the disk.
    if os.access(_MEMORY, os.W_OK) and shutil.disk_usage(_MEMORY).free > 10 * 1024**3:
        tempfile.tempdir = os.environ.setdefault("TMPDIR", _MEMORY)


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    for item in filter(is_slow, items):
        item.add_marker("slow")
    for item in repeats_on_other_backends(items):
        item.add_marker("backend")
    yield  # Here pytest selects tests by their markers.
    if (workers := getattr(config, "workerinput", {}).get("workercount", 1)) > 1:
        items[:] = long_ones_first(items, workers)


def is_slow(item):
    """Whether it needs processes of its own, PostgreSQL, or generated examples."""
    return (
        not _SLOW_FIXTURES.isdisjoint(item.fixturenames)
        or bool(backends_of(item) - {"sqlite"})
        or hypothesis.is_hypothesis_test(item.function)
    )


def backends_of(item):
    parameters = item.callspec.params.values() if hasattr(item, "callspec") else ()
    names = {each.rpartition("/")[2] for each in parameters if isinstance(each, str)}
    return names & {"sqlite", "postgresql", "clickhouse"}


def repeats_on_other_backends(items):
    """The cases of `make test` whose test it also runs on SQLite. Those of storing all stay."""
    quick = [x for x in items if not (x.get_closest_marker("long") or x.get_closest_marker("soak"))]
    on_sqlite = {item.function for item in quick if backends_of(item) == {"sqlite"}}
    return [
        item
        for item in quick
        if item.function in on_sqlite
        and backends_of(item) - {"sqlite"}
        and not item.nodeid.startswith("tests/shared/pipeline/test_storing.py")
    ]


def pytest_collection_finish():
    # What is imported by now stays to the end, so the garbage collector needn't keep visiting it.
    gc.freeze()


def missing(program):
    """In CI, nothing may be skipped."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")


@pytest.fixture(scope="session")
def redis_server(tmp_path_factory):
    server = RedisServer(tmp_path_factory.mktemp("redis"))
    yield server
    server.kill()


@pytest.fixture
def redis_url(redis_server):
    redis_server.client.flushall()
    return redis_server.url


@pytest.fixture
def own_redis(tmp_path):
    """One that the test may break."""
    server = RedisServer(tmp_path, persistent=True)
    yield server
    server.kill()


@pytest.fixture(scope="session")
def postgres():
    if not postgres_binaries():
        missing("PostgreSQL's server")
    server = PostgresServer()
    yield server
    server.remove()


@pytest.fixture(scope="session")
def clickhouse_server(tmp_path_factory):
    server = ClickHouseServer(tmp_path_factory.mktemp("clickhouse"))
    yield server
    server.remove()


@pytest.fixture
def clickhouse_url(clickhouse_server):
    """A database of the test's own, with its tables."""
    return clickhouse_server.new_database()


@pytest.fixture
def clickhouse(clickhouse_url):
    clickhouse = ClickHouse(clickhouse_url)
    yield clickhouse
    clickhouse.close()


@pytest.fixture
def own_clickhouse(tmp_path):
    """A server that the test may kill, hang or empty."""
    server = ClickHouseServer(tmp_path)
    yield server
    server.remove()


def migrated(url):
    database = Database(url)
    migrate(database)
    database.close()
    return url


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "test.db"
    migrated(f"sqlite:///{path}")
    return path


@pytest.fixture(scope="session")
def postgres_template(postgres):
    return migrated(postgres.new_database()).rpartition("/")[2]


@pytest.fixture
def new_database(request, tmp_path_factory, sqlite_template):
    """Copies an empty, migrated database of either kind, and returns the copy's URL."""

    def make(kind="sqlite"):
        if kind == "sqlite":
            return f"sqlite:///{shutil.copy(sqlite_template, tmp_path_factory.mktemp('sqlite'))}"
        template = request.getfixturevalue("postgres_template")
        return request.getfixturevalue("postgres").new_database(template)

    return make


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, new_database):
    return new_database(request.param)


@pytest.fixture
def database(database_url):
    database = Database(database_url)
    yield database
    database.close()


@pytest.fixture
def start_service(redis_url, new_database, tmp_path):
    """Starts the application with some settings changed; `None` unsets one."""
    base = {
        # On a busy machine, a slow Redis must not turn a test of something else into an outage.
        "REDIS_DEADLINE_MS": "5000",
        "REDIS_URL": redis_url,
        "DATABASE_URL": new_database(),
        "DATA_DIR": str(tmp_path / "data"),
    }
    started = []

    def start(**changes):
        variables = VARIABLES | base | changes
        started.append(Service({name: value for name, value in variables.items() if value}))
        return started[-1]

    yield start
    for service in started:
        service.close()


@pytest.fixture
def service(start_service):
    return start_service()


@pytest.fixture
def service_on_each_database(start_service, database_url):
    return start_service(DATABASE_URL=database_url)


@pytest.fixture(params=["sqlite", "postgresql", "clickhouse"])
def start_reporting(request, start_service, new_database):
    """As `start_service`, once for each place that reports can read events from."""

    def start(**changes):
        if request.param != "clickhouse":
            return start_service(DATABASE_URL=url, **changes)
        service = start_service(CLICKHOUSE_URL=url, **changes)
        report_from_clickhouse(service, request.getfixturevalue("clickhouse"))
        return service

    is_database = request.param != "clickhouse"
    url = new_database(request.param) if is_database else request.getfixturevalue("clickhouse_url")
    return start


@pytest.fixture
def service_on_each_source(start_reporting):
    return start_reporting()


@pytest.fixture
def deploy(tmp_path, new_database, redis_url):
    """Makes a deployment, by default on PostgreSQL. The test starts its processes."""
    deployments = []

    def make(database_url=None, redis_url=redis_url, **variables):
        folder = tmp_path / f"deployment{len(deployments)}"
        folder.mkdir()
        database_url = database_url or new_database("postgresql")
        deployments.append(Deployment(folder, database_url, redis_url, **variables))
        return deployments[-1]

    yield make
    for deployment in deployments:
        deployment.close()
        print(deployment.last_errors())


@pytest.fixture(scope="module")
def deploy_shared(tmp_path_factory, postgres, postgres_template):
    """Starts a web process for those tests of one file that don't disturb each other.

    It has a Redis of its own, since each test empties the usual one.
    """
    with ExitStack() as stack:

        def start(**variables):
            folder = tmp_path_factory.mktemp("shared")
            redis = RedisServer(folder)
            stack.callback(redis.kill)
            database_url = postgres.new_database(postgres_template)
            deployment = Deployment(folder, database_url, redis.url, **variables)
            stack.callback(lambda: print(deployment.last_errors()))
            stack.callback(deployment.close)
            deployment.start_web()
            return deployment

        yield start


@pytest.fixture(scope="module")
def shared_deployment(deploy_shared):
    return deploy_shared()


@pytest.fixture
def ga4():
    receiver = Ga4Receiver()
    yield receiver
    receiver.close()


@pytest.fixture
def webhook():
    receiver = WebhookReceiver()
    yield receiver
    receiver.close()


@pytest.fixture(scope="session")
def find_program():
    def find(*names):
        return next(filter(None, map(shutil.which, names)), None) or missing(names[0])

    return find


@pytest.fixture
def proxy_to():
    proxies = []

    def start(port, delay=0):
        proxies.append(Proxy(port, delay))
        return proxies[-1]

    yield start
    for proxy in proxies:
        proxy.close()


@pytest.fixture
def mail_server():
    """Starts one, with any of aiosmtpd's options."""
    started = []

    def start(**options):
        started.append(MailServer(**options))
        return started[-1]

    yield start
    for server in started:
        server.is_hanging = False
        server.stop()
