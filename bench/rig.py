"""The servers that a part of the benchmark runs on."""

import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from shared.schema.migrations import migrate
from tests.support.deployment import BIN, ROOT, Deployment, Process, fetch
from tests.support.servers import PostgresServer, RedisServer
from tests.support.waiting import eventually

ROUNDS = 3


class Rig:
    """One PostgreSQL that syncs its commits, and one Redis."""

    def __init__(self, cleanup: ExitStack) -> None:
        self._cleanup = cleanup
        self._folder = cleanup.enter_context(tempfile.TemporaryDirectory())
        self.postgres = PostgresServer(durable=True)
        cleanup.callback(self.postgres.remove)
        server = RedisServer(self._folder)
        cleanup.callback(server.kill)
        self.redis, self._redis_url = server.client, server.url

    def deploy(self, *, is_migrated: bool = True, **variables: str) -> Deployment:
        """With production settings and a new database."""
        folder, url = Path(tempfile.mkdtemp(dir=self._folder)), self.postgres.new_database()
        deployment = Deployment(
            folder, url, self._redis_url, PYTHONPATH=f"{ROOT}:{ROOT}/library", **variables
        )
        self._cleanup.callback(deployment.close)
        if is_migrated:
            migrate(deployment.database)
        return deployment


def start_bare(deployment: Deployment) -> Process:
    return _serving(deployment, deployment.start(sys.executable, "-m", "bench.baselines.bare"))


def start_usual_web(deployment: Deployment) -> Process:
    options = [
        "--workers=2",
        "--threads=2",
        "--keep-alive=120",
        f"--bind=127.0.0.1:{deployment.port}",
        "--no-control-socket",
    ]
    return _serving(
        deployment, deployment.start(BIN / "gunicorn", *options, "bench.baselines.usual:app")
    )


def start_usual_worker(deployment: Deployment) -> Process:
    options = ["--concurrency=2", "--without-gossip", "--without-mingle", "--without-heartbeat"]
    return deployment.start(
        BIN / "celery", "-A", "bench.baselines.usual:celery", "worker", *options
    )


@contextmanager
def running(*processes: Process) -> Iterator[None]:
    try:
        yield
    finally:
        for process in processes:
            process.kill()


def outbound_links(deployment: Deployment, count: int = 1000) -> list[str]:
    return [outbound_link(deployment, number) for number in range(count)]


def outbound_link(deployment: Deployment, number: int) -> str:
    sign = deployment.signers.outbound.sign
    return sign(product_url(number), rid="shop", pid=f"p_{number}", pl="product_card")


def product_url(number: int) -> str:
    return f"https://shop.example/products/{number}?ref=affiliate&utm_source=list"


def row_count(deployment: Deployment) -> int:
    with deployment.database.reading() as db:
        return db.exec_driver_sql("SELECT count(*) FROM events").scalar_one()


def drain_rate(waiting: Callable[[], int]) -> float:
    """Events a second, from the first batch's end to the last's: start-up is left out."""
    total = waiting()
    while (left := waiting()) == total:
        time.sleep(0.005)
    started, deadline = time.perf_counter(), time.monotonic() + 120
    while waiting() and time.monotonic() < deadline:
        time.sleep(0.02)
    return (left - waiting()) / (time.perf_counter() - started)


def _serving(deployment: Deployment, process: Process) -> Process:
    def answers() -> bool:
        try:
            return fetch(f"{deployment.url}/none").status_code == 404
        except OSError:
            return False

    eventually(answers)
    return process
