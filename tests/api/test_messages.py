import json

import pytest

from shared import timestamps
from tests.support import tables
from tests.support.rows import purge, rows, snapshot, store
from tests.support.samples import ADMIN, SHOP, an_email_event

MESSAGES = "/api/v1/messages"
HTML = f'<body><a href="{SHOP}">buy</a> <a href="mailto:a@shop.example">ask</a></body>'


@pytest.mark.parametrize("form", ["query", "token"])
def test_a_message_is_rewritten_and_its_events_get_its_campaign(service_on_each_source, form):
    service = service_on_each_source
    new = {
        "message_id": "a/b é",
        "tenant_id": "acme",
        "campaign": "sale",
        "html": HTML,
        "format": form,
    }
    answers = [service.admin("POST", MESSAGES, new) for _ in range(2)]
    assert [answer.status_code for answer in answers] == [201, 201]
    message = answers[0].json
    assert " ".join(message) == "message_id html text pixel_url links skipped warnings tracking"
    assert message["skipped"] == [{"url": "mailto:a@shop.example", "reason": "other_scheme"}]
    assert service.get(message["links"][0]["tracked_url"]).headers["Location"] == SHOP
    assert service.get(message["pixel_url"]).status_code == 200
    assert [event.campaign for event in service.events()] == ["sale", "sale"]
    report = service.admin("GET", f"{MESSAGES}/a%2Fb%20%C3%A9?tenant_id=acme").json
    assert (report["human_opens"], report["human_clicks"]) == (1, 1)
    assert service.admin("GET", f"{MESSAGES}/a%2Fb%20%C3%A9").status_code == 404


def test_an_erased_message_still_redirects_and_records_nothing(service_on_each_database):
    service, empty = service_on_each_database, snapshot(service_on_each_database.database)
    message = service.admin("POST", MESSAGES, {"text": SHOP, "campaign": "sale"}).json
    service.get(message["text"])
    assert len(service.events()) == 1
    path = f"{MESSAGES}/{message['message_id']}"
    assert service.admin("DELETE", path).status_code == 204
    assert service.get(message["text"]).status_code == 302
    assert service.events() == []
    assert snapshot(service.database) == empty
    assert service.admin("GET", path).status_code == 404
    assert service.admin("POST", MESSAGES, {"message_id": message["message_id"]}).status_code == 409


@pytest.mark.parametrize(
    ("body", "named"),
    [
        (b"{", "truncated"),
        (b'{"htlm": ""}', "htlm"),
        (b'{"html": 1}', "html"),
        (b'{"format": "other"}', "format"),
        (b'{"message_id": ""}', "message_id"),
        (b'{"campaign": "\\u0000"}', "campaign"),
        (b'{"html": "\xff"}', "UTF-8"),
    ],
)
def test_a_bad_body_is_named(service, body, named):
    answer = service.request("POST", MESSAGES, headers=ADMIN, body=body)
    assert answer.status_code == 400
    assert named in answer.json["error"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_body_saved_by_an_editor_is_read(service, encoding):
    body = json.dumps({"text": "olá"}, ensure_ascii=False).encode(encoding)
    assert service.request("POST", MESSAGES, headers=ADMIN, body=body).json["text"] == "olá"


def test_a_body_over_ten_megabytes_gets_413(service):
    assert service.admin("POST", MESSAGES, {"html": "x" * 10 * 1024 * 1024}).status_code == 413


def test_a_format_without_its_secret_names_the_setting(start_service):
    answer = start_service(SECRET_KEY_BASE=None).admin("POST", MESSAGES, {"format": "token"})
    assert answer.status_code == 409
    assert "SECRET_KEY_BASE" in answer.json["error"]


def test_erasing_a_message_after_a_purge_removes_its_links_names(service_on_each_database):
    service, old = service_on_each_database, timestamps.now(-9 * 86400)
    clicks = [
        an_email_event(old, "leave", destination_host="shop.example"),
        an_email_event(old, "sale", destination_host="shop.example"),
        an_email_event(old, "sale", message_id="m2", destination_host="shop.example"),
    ]
    store(service.database, clicks, paths={"leave": "/unsubscribe/ana@example.com", "sale": "/s"})
    assert purge(service.database, keep_days=5) == 3
    assert service.admin("DELETE", "/api/v1/messages/m1").status_code == 204
    (link,) = service.admin("GET", "/api/v1/stats?group_by=link").json["groups"]
    assert (link["label"], link["total"]) == ("shop.example/s", 1)
    everything = [rows(service.database, table) for table in tables.metadata.sorted_tables]
    assert "ana@" not in str(everything)


def test_opens_and_clicks_can_be_switched_off(service):
    def tracked(**switches):
        html = service.admin("POST", MESSAGES, {"html": HTML} | switches).json["html"]
        return "/track/open/" in html, "/track/click/" in html

    assert [tracked(opens=False), tracked(clicks=False)] == [(False, True), (True, False)]


@pytest.mark.parametrize("stored", ["1@a.example", "<1@a.example>"])
def test_an_id_may_come_with_its_brackets(service_on_each_database, stored):
    service, given = service_on_each_database, "<1@a.example>"
    for message_id in (stored, given):
        message = service.admin("POST", MESSAGES, {"message_id": message_id}).json
        assert message["message_id"] == stored
    service.admin("POST", f"{MESSAGES}/batch", {"messages": [{"message_id": given}]})
    for message_id in (given, "1@a.example"):
        assert service.admin("GET", f"{MESSAGES}/{message_id}").json["message_id"] == stored
    assert service.admin("DELETE", f"{MESSAGES}/{given}").status_code == 204
    assert service.admin("GET", f"{MESSAGES}/{stored}").status_code == 404
    assert service.admin("POST", MESSAGES, {"message_id": given}).status_code == 409


def test_links_to_utm_hosts_lead_to_a_tagged_page(start_service):
    service = start_service(UTM_HOSTS="shop.example")
    new = {"campaign": "sale", "text": "https://shop.example/a#b"}
    (link,) = service.admin("POST", MESSAGES, new).json["links"]
    assert service.get(link["tracked_url"]).headers["Location"] == (
        "https://shop.example/a?utm_source=email&utm_medium=email&utm_campaign=sale#b"
    )


def test_a_reports_filter_takes_an_id_with_its_brackets(service):
    store(service.database, [an_email_event(message_id=each) for each in ("m1", "m2")])
    found = service.admin("GET", "/api/v1/events?message_id=%3Cm1%3E").json["events"]
    assert [event["message_id"] for event in found] == ["m1"]
