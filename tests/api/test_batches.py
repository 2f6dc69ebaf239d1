"""Batches with many recipients, which a helper process registers a piece at a time."""

import os
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from shared.messages.tables import message_recipients, outbound_messages
from tests.support.locks import locked
from tests.support.rows import rows
from tests.support.waiting import eventually

BATCH = "/api/v1/messages/batch"


def messages(count):
    return [{"message_id": f"m{n}", "recipient": list(range(1000))} for n in range(count)]


def helpers():
    return {x for x in psutil.Process(os.getpid()).children() if "spawn_main" in str(x.cmdline())}


@pytest.mark.long
def test_a_large_batch_is_registered_by_another_process(service_on_each_database):
    service, others = service_on_each_database, helpers()
    service.admin("DELETE", "/api/v1/messages/m1")
    batch = [*messages(11), {"message_id": "m1"}, {"message_id": "<m0>", "campaign": "last"}]
    answer = service.admin("POST", BATCH, {"messages": batch})
    assert (answer.status_code, answer.json) == (201, {"registered": 10, "erased": ["m1"]})
    assert len(rows(service.database, message_recipients)) == 10_000
    assert service.admin("GET", "/api/v1/messages/m0").json["campaign"] == "last"
    assert service.inbox.backlog().events == 1 + 11
    (helper,) = helpers() - others

    helper.kill()
    answer = service.admin("POST", BATCH, {"messages": batch})
    assert (answer.status_code, answer.headers["Retry-After"]) == (503, "5")
    assert service.admin("POST", BATCH, {"messages": batch}).status_code == 201


def test_a_mistake_at_the_end_of_a_large_batch_registers_nothing(service):
    batch = [*messages(11), {"message_id": "last", "recipient": " "}]
    answer = service.admin("POST", BATCH, {"messages": batch})
    assert (answer.status_code, answer.json["error"][:9]) == (400, "recipient")
    assert rows(service.database, outbound_messages) == []


@pytest.mark.long
def test_the_helper_keeps_to_database_connections(start_service, new_database):
    service = start_service(DATABASE_URL=new_database("postgresql"), DATABASE_CONNECTIONS="2")
    with ThreadPoolExecutor() as threads:
        with locked(service.database, "api_keys") as connections:  # Fills the web process's pool.
            keys = [threads.submit(service.key, "read") for _ in range(2)]
            eventually(lambda: connections() == (2, 2))
        assert all(key.result() for key in keys)
        with locked(service.database, "message_recipients") as connections:
            answer = threads.submit(service.admin, "POST", BATCH, {"messages": messages(7)})
            eventually(lambda: connections()[1])
            assert connections() == (2, 1)
    assert answer.result().status_code == 201
