"""Every row of every view of the demo opens to what it counted."""

import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from cli.demo import traffic
from shared.pipeline.storing import Policy
from shared.redis.tallies import Tallies
from shared.redis.vitals import Vitals
from tests.api.test_dashboard_rows import page, tables, tiles
from tests.support.rows import total_up
from tests.support.waiting import eventually
from web.dashboard.views import VIEWS
from workers.ingest import Ingest


@pytest.fixture
def demo(start_service):
    """The service, filled as `serve --demo` fills it, with threads for its server and worker."""
    service = start_service(STORE_ADDRESSES="true")

    class Front(BaseHTTPRequestHandler):
        def do_GET(self):
            headers = {name: text for name, text in self.headers.items() if name != "Host"}
            self.send_response_only(service.get(self.path, headers=headers).status_code)
            self.end_headers()

    tallies = Tallies(Vitals(service.redis))
    ingest = Ingest(service.inbox, service.database, Policy.of(service.settings), tallies)
    with HTTPServer(("127.0.0.1", 0), Front) as server, ThreadPoolExecutor() as threads:
        threading.Thread(target=server.serve_forever).start()
        settings = service.settings.model_copy(
            update={"host": "127.0.0.1", "port": server.server_port}
        )
        filling = threads.submit(traffic.fill, settings, service.database)
        filling.add_done_callback(lambda _: server.shutdown())
        while not filling.done():
            eventually(lambda: filling.done() or service.inbox.backlog().events)
            if service.inbox.backlog().events:
                ingest.ingest_batch()
        filling.result()
    total_up(service.database)
    return service


def number(text):
    return int((text or "0").replace(",", ""))


def said_and_found(view, name, row, text):
    """What a row says, and the same as the page that it opens says it."""
    figures, opened, cells = tiles(text), tables(text), row.cells
    if name == "events":
        newest = opened.get("events", [])
        return True, bool(newest) and newest[0].cells["Time"] >= cells["Time"]
    if name in ("messages", "opened", "clicked"):
        (message,) = opened["message"]
        if name == "messages":
            return (row.label, cells["Outcome"]), (message.label, message.cells["Outcome"])
        return (row.label, True), (
            message.cells["Recipient"],
            f"{name[:-2]}s" in figures or "clicks" in figures,
        )
    if name == "campaigns":
        return [cells["Sent"]], [each.cells["Sent"] for each in opened["campaigns"]]
    if name == "conversions":
        return True, f" {row.label}<small>" in text
    if name == "doubtful":
        (listed,) = opened.values()
        return number(cells["Conversions"]), sum(x.cells["Status"] != "Refunded" for x in listed)
    if view == "revenue" and name != "unsold":
        clicks = number(cells["Clicks"])
        divisor = f"÷ counted clicks ({clicks:,})" if clicks else "no counted clicks"
        return (cells["Conversions"], True), (figures["conversion-count"], divisor in text)
    measures = [each for each in ("Clicks", "Opens") if each in cells]
    return [number(cells[x]) for x in measures], [number(figures.get(x.lower())) for x in measures]


@pytest.mark.long
def test_every_row_of_every_view_opens_to_what_it_counted(demo):
    seen, wrong = set(), []
    narrowed = ["overview&rid=Trailhead", "overview&campaign=welcome", "email&campaign=welcome"]
    for query in (*VIEWS, *narrowed):
        for name, rows in tables(page(demo, f"/dashboard?view={query}")).items():
            seen.add(name)
            for row in rows:
                said, found = said_and_found(query, name, row, page(demo, row.url))
                if said != found:
                    wrong.append((query, name, row.label, said, found))
    assert wrong == []
    # The demo has one tenant and may sell every product. Only a message's page has "message".
    every_table = {name for view in VIEWS.values() for name in view.tables.split()}
    assert every_table - seen - {"unsold"} == {"tenant_id", "message"}
