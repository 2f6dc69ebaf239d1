import threading

import pytest
import redis
from sqlalchemy import exc

from tests.support.waiting import eventually
from workers.schedule import Schedule

PRIVATE = "ann@example.com"


@pytest.fixture
def log_of(caplog, monkeypatch):
    """Schedules a task that raises these errors in turn; `None` is a success."""
    monkeypatch.setattr("workers.schedule._AFTER_FAILURE_SECONDS", 0)

    def run(*errors):
        left, schedule = list(errors), Schedule(threading.Event())

        def faulty_task():
            if left and (error := left.pop(0)):
                raise error from ValueError(PRIVATE)

        schedule.every(0.001, "ingest", faulty_task)
        eventually(lambda: not left)
        schedule.stop()
        return caplog.text

    return run


@pytest.mark.parametrize(
    "bug", [KeyError(PRIVATE), exc.DataError("INSERT", [PRIVATE], Exception(PRIVATE))]
)
def test_a_bug_is_logged_with_one_traceback_and_no_data(log_of, bug):
    text = log_of(redis.ConnectionError("refused"), bug, bug, None, bug)
    assert text.count("Traceback") == 1
    assert all(each in text for each in ("in faulty_task", type(bug).__name__, "ValueError"))
    assert PRIVATE not in text


@pytest.mark.parametrize(
    "outage",
    [
        redis.ConnectionError("refused"),
        TimeoutError("refused"),
        exc.OperationalError("SELECT", [], Exception("refused")),
        exc.TimeoutError("refused"),
    ],
)
def test_an_outage_is_one_line(log_of, outage):
    (line,) = [each for each in log_of(outage, outage).splitlines() if "works again" not in each]
    assert "ingest failed, and will be tried again: refused" in line
