import pytest

from tests.support import tables
from tests.support.rows import rows
from tests.support.samples import SHOP
from workers.backfill.ga4 import backfill_ga4

TAGGED, OPTED_OUT = {"Cookie": "_ga=GA1.1.12.34"}, {"Sec-GPC": "1"}


@pytest.mark.parametrize(
    ("mode", "shared"),
    [
        (None, {"plain", "tagged"}),
        ("tagged", {"tagged"}),
        ("all", {"plain", "tagged", "opted out", "both"}),
    ],
)
def test_who_is_held_back_is_counted_and_never_sent(start_service, ga4, webhook, mode, shared):
    service = start_service(GA4_SEND=mode, **ga4.variables, **webhook.variables)
    visitors = {"plain": {}, "tagged": TAGGED, "opted out": OPTED_OUT, "both": TAGGED | OPTED_OUT}
    for name, headers in visitors.items():
        service.get(service.signers.outbound.sign(SHOP, pid=name), headers=headers)
    events = {event.event_id: event for event in service.events()}
    assert all(event.counted for event in events.values())
    assert {e.pid for e in events.values() if e.reason_codes != ("NOT_SHARED",)} == shared

    counts = backfill_ga4(service.database, None, since=None, until=None)["counts"]
    assert (counts["queued"], counts["not shared"]) == (0, 4 - len(shared))
    owed = [
        (x["target"], events[x["event_id"]].pid) for x in rows(service.database, tables.deliveries)
    ]
    assert {name for target, name in owed if target == "ga4"} == shared
    assert {name for target, name in owed if target == "webhook"} == visitors.keys()


@pytest.mark.parametrize(
    ("cookie", "session"),
    [
        ("_ga_TEST=GS1.1.1766000000.3.1.1766000100.0.0.0", "1766000000"),
        ("_ga_OTHER=GS1.1.5.1; _ga_TEST=GS2.1.s1766000000$o3$g1$t1766000100", "1766000000"),
        ("_ga_OTHER=GS1.1.1766000000.3", None),
    ],
)
def test_the_pages_own_session_is_kept(start_service, ga4, cookie, session):
    service, headers = start_service(**ga4.variables), {"Cookie": f"_ga=GA1.1.12.34; {cookie}"}
    service.get(service.signers.outbound.sign(SHOP), headers=headers)
    # An ad click has a client id of its own, which that session is not of.
    service.get(service.signers.ad_links.sign(SHOP, ad_id="a", creative_id="c"), headers=headers)
    sessions = {event.kind: event.session_id for event in service.events()}
    assert sessions == {"outbound_click": session, "ad_click": None}


def test_readers_behind_one_image_proxy_have_their_own_client_ids(service):
    for message_id in ("m1", "m2", "m2"):
        service.get(service.signers.email_links.pixel_url(message_id), agent="GoogleImageProxy")
    assert len({event.client_id for event in service.events()}) == 2
