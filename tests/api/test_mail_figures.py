"""Who is said to have clicked, and which links a campaign's page says they clicked."""

import csv
import html
import re
from hashlib import sha256
from itertools import count

from shared import timestamps
from shared.events.event import Agent
from shared.kinds import Kind
from tests.api.test_recipients import ANA, ask, send, submit
from tests.support.rows import store
from tests.support.samples import an_event

BO, CY = "bo@reader.example", "cy@reader.example"
SALE = "/dashboard?view=email&campaign=sale"
# Far enough apart to be neither double clicks nor a scanner's.
TIMES = (timestamps.now(-900 * number) for number in count(1))


def table(service, name, page=SALE):
    saved = service.admin("GET", f"{page.replace('?', '/table.csv?')}&by={name}").text
    return list(csv.reader(saved.splitlines()))[1:]


def click(service, message):
    service.get(message["links"][0]["tracked_url"])
    service.events()


def assert_nobody_is_named(service, readers):
    for did in ("opened", "clicked"):
        assert [row[0] for row in table(service, did)] == [f"One of {len(readers)} recipients"]
    assert "reader.example" not in service.admin("GET", SALE).text
    for reader in (readers[0], readers[-1]):
        (found,) = ask(service, "lookup", recipient=reader).json["messages"]
        assert found["recipient_count"] == len(readers)
        unknown = ("opened", "clicked", "clicked_at", "human_clicked_at")
        assert [found[name] for name in unknown] == [None] * 4
        page = submit(service, recipient=reader).text
        assert f"Unknown: one of {len(readers)} recipients clicked" in page
    assert table(service, "campaigns")[0][4] == "1"


def test_one_id_on_three_mails_credits_no_reader(start_service, database_url):
    service = start_service(DATABASE_URL=database_url, STORE_ADDRESSES="true")
    *_, third = [send(service, "m1", reader) for reader in (ANA, BO, CY)]
    click(service, third)
    assert_nobody_is_named(service, [ANA, BO, CY])
    for path in ("/api/v1/messages/m1", "/api/v1/messages?clicked=true"):
        assert ANA not in service.admin("GET", path).text
    assert ANA not in ask(service, "lookup", recipient=CY).text


def test_one_click_in_a_mail_to_twenty_credits_no_reader(start_service):
    service = start_service(STORE_ADDRESSES="true")
    readers = [f"{number:02}@reader.example" for number in range(20)]
    message = send(service, "m1", readers)
    (found,) = ask(service, "lookup", recipient=readers[0]).json["messages"]
    assert (found["opened"], found["clicked"]) == (False, False)
    click(service, message)
    assert_nobody_is_named(service, readers)
    report = service.admin("GET", "/api/v1/messages/m1").json
    assert (report["recipient"], report["recipient_count"]) == (", ".join(readers), 20)


def test_an_open_of_shared_mail_is_nobodys_with_no_addresses_stored(service):
    service.get(send(service, "m1", [ANA, BO])["pixel_url"])
    service.events()
    (found,) = ask(service, "lookup").json["messages"]
    assert (found["opened"], found["human_opened_at"], found["clicked"]) == (None, None, False)
    assert "Unknown: one of 2 recipients opened" in submit(service).text


def test_an_id_used_again_in_another_campaign_leaves_the_old_click(service):
    click(service, send(service, "m1"))
    second, retry = (send(service, "m1", campaign="winter")["message_id"] for _ in range(2))
    assert "m1" != second == retry
    assert send(service, "m1")["message_id"] == "m1"
    found = ask(service, "lookup").json["messages"]
    assert {x["campaign"]: x["clicked"] for x in found} == {"sale": True, "winter": False}
    assert [event.campaign for event in service.events()] == ["sale"]


def store_clicks(service, *clicks, **fields):
    """Each is a reader, a path with its query, and a placement."""
    paths = {sha256(path.encode()).hexdigest(): path for _, path, _ in clicks}
    hashes = {path: link_hash for link_hash, path in paths.items()}
    same = {"kind": Kind.EMAIL_CLICK, "tenant_id": "default", "campaign": "sale"} | fields
    same["destination_host"] = "v.example"
    events = [
        an_event(next(TIMES), message_id=who, link_hash=hashes[path], pl=pl, **same)
        for who, path, pl in clicks
    ]
    store(service.database, events, {x: path.partition("?")[0] for x, path in paths.items()})


def test_a_campaigns_links_are_ranked_by_people_with_placements(service_on_each_source):
    service = service_on_each_source
    store_clicks(service, *[("ana", "/sale", "footer")] * 4, ("ana", "/sale", "hero"))
    store_clicks(service, ("bo", "/sale", "hero"), ("cy", "/sale", "hero"), ("cy", "/a", None))
    store_clicks(service, ("ana", "/watch?v=A", None), ("ana", "/watch?v=B", None))
    store_clicks(service, ("bo", "/watch?v=B", None), ("bo", "/watch?v=C", "hero"))
    store_clicks(service, ("di", "/a", None), campaign="winter")
    store_clicks(service, ("ed", "/a", None), agent=Agent.SCANNER)
    assert table(service, "links") == [
        ["v.example/sale", "hero", "3", "3", "1"],
        ["v.example/watch", "", "2", "3", "2"],
        ["v.example/sale", "footer", "1", "4", "1"],
        ["v.example/a", "", "1", "1", "1"],
        ["v.example/watch", "hero", "1", "1", "1"],
    ]
    page = service.admin("GET", SALE).text
    assert "REPORT_QUERY_PARAMS" in page
    (merged,) = re.findall(r'href="([^"]+)">v.example/watch</a><small>Merges 2 links', page)
    opened = table(service, "links", html.unescape(merged))
    assert [row[1:] for row in opened] == [["", "2", "2", "1"], ["", "1", "1", "1"]]
    assert "REPORT_QUERY_PARAMS" in service.admin("GET", html.unescape(merged)).text
    assert "REPORT_QUERY_PARAMS" not in service.admin("GET", f"{SALE}&pl=footer").text


def test_a_named_parameter_and_a_placement_tell_real_links_apart(start_service):
    service = start_service(REPORT_QUERY_PARAMS="v")
    body = (
        '<a href="https://v.example/watch?v=A" data-clickseal-placement="hero">A</a>'
        '<a href="https://v.example/watch?v=B">B</a>'
    )
    for number, reader in enumerate((ANA, BO)):
        service.get(send(service, reader[:2], reader, html=body)["links"][number]["tracked_url"])
    service.events()
    assert table(service, "links") == [
        ["v.example/watch?v=A", "hero", "1", "1", "1"],
        ["v.example/watch?v=B", "", "1", "1", "1"],
    ]
