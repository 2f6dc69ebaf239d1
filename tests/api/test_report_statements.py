"""How many SQL statements a view of the dashboard makes."""

import threading
from contextlib import contextmanager

import pytest
from sqlalchemy import Engine, event

from shared import timestamps
from tests.support.rows import store, total_up
from tests.support.samples import an_event


@contextmanager
def statements_by_thread():
    made = {}

    def note(db, cursor, statement, *rest):
        made.setdefault(threading.get_ident(), []).append(statement)

    event.listen(Engine, "before_cursor_execute", note)
    try:
        yield made
    finally:
        event.remove(Engine, "before_cursor_execute", note)


@pytest.mark.parametrize(("view", "most"), [("overview", 15), ("revenue", 40)])
def test_a_view_makes_few_statements(service_on_each_database, view, most):
    service = service_on_each_database
    labels = dict.fromkeys(("rid", "pid", "pl", "campaign", "ad_id", "tracking_code"), "a")
    clicks = [an_event(timestamps.now(-86400 * days), **labels) for days in (0, 3, 40)]
    store(service.database, clicks)
    for click in clicks:
        service.postback(click_id=click.event_id, payout="8", currency="USD")
    service.events()
    total_up(service.database)
    service.admin("GET", "/dashboard")  # The banner's health check is cached from here on.
    with statements_by_thread() as made:
        assert 'id="payout-USD">16.00' in service.admin("GET", f"/dashboard?view={view}").text
    # Other threads poll for changes to links and keys, and every ten seconds check the menu.
    report = max((x for x in made.values() if "FROM totals" in " ".join(x)), key=len)
    assert len(report) <= most
