"""A hung server stalls only the work that needs it."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from sqlalchemy import Engine, event

from shared.redis import keys
from tests.support.samples import SHOP
from tests.support.waiting import eventually

WRONG = {"Authorization": f"Bearer csk_{'0' * 12}_{'0' * 48}"}


@contextmanager
def hung_database():
    """Yields a list with an item for each query that waits."""
    waiting, is_back = [], threading.Event()

    def hang(*_):
        waiting.append(None)
        is_back.wait()

    event.listen(Engine, "before_cursor_execute", hang)
    try:
        yield waiting
    finally:
        is_back.set()
        event.remove(Engine, "before_cursor_execute", hang)


def test_links_and_work_in_redis_go_on_while_every_query_hangs(start_service):
    start_service().admin("PUT", "/api/admin/links/flyer", {"destination": SHOP, "short": True})
    service = start_service()
    with ThreadPoolExecutor(12) as clients, hung_database() as waiting:
        for _ in range(3):
            clients.submit(service.get, "/ready")
            clients.submit(service.admin, "GET", "/metrics")
            clients.submit(service.admin, "GET", "/api/admin/links")
            clients.submit(service.get, "/api/v1/stats", headers=WRONG)
        eventually(lambda: len(waiting) >= 9)
        assert [service.get(x).status_code for x in ("/s/flyer", "/s/other")] == [302, 404]
        eventually(lambda: service.redis.hget(keys.TALLIES, "links_refused") == b"1")
        ready = service.get("/ready").json
        assert (ready["redis"], ready["database"]) == ("ok", "unavailable")


def test_links_and_keys_come_from_the_database_while_redis_hangs(start_service, own_redis):
    service = start_service(REDIS_URL=own_redis.url)
    own_redis.process.send_signal(signal.SIGSTOP)
    try:
        service.admin("PUT", "/api/admin/links/flyer", {"destination": SHOP, "short": True})
        key = service.key("postback")
        assert service.get("/s/flyer").status_code == 302
        assert service.get(f"/postback?key={key}&txid=1").status_code == 200
        ready = service.get("/ready").json
        assert (ready["redis"], ready["database"]) == ("unavailable", "ok")
    finally:
        own_redis.process.send_signal(signal.SIGCONT)
