import pytest

from shared import timestamps
from shared.messages import recipients
from shared.messages.message import Sent
from shared.pipeline.records import encode_record
from tests.support import tables
from tests.support.form_steps import without_tokens
from tests.support.rows import rows
from tests.support.samples import ADMIN, SHOP

ANA = "ana@reader.example"
HTML = f'<body><a href="{SHOP}">buy</a></body>'


def send(service, message_id, recipient=ANA, **more):
    new = {"message_id": message_id, "recipient": recipient, "html": HTML, "campaign": "sale"}
    return service.admin("POST", "/api/v1/messages", new | more).json


def ask(service, action, headers=ADMIN, **body):
    path = f"/api/v1/recipients/{action}"
    return service.request("POST", path, headers=headers, json={"recipient": ANA} | body)


def submit(service, path="", headers=ADMIN, **fields):
    body = "&".join(f"{name}={x}" for name, x in ({"recipient": ANA} | fields).items())
    return service.request("POST", f"/dashboard/recipient{path}", headers=headers, body=body)


def bearer(service, *key):
    return {"Authorization": f"Bearer {service.key(*key)}"}


def queued(service):
    return repr([service.redis.xrange(x) for x in service.redis.scan_iter(_type="stream")])


def test_a_person_is_found_respected_and_erased(service_on_each_database):
    service = service_on_each_database
    first = send(service, "m1", " Ana <ANA@reader.example>")
    service.get(first["links"][0]["tracked_url"])
    assert len(service.events()) == 1
    assert ask(service, "consent", tracking="none").json == {"tracking": "none"}
    assert send(service, "m2", [ANA, 7])["html"] == HTML
    assert service.get(first["pixel_url"]).status_code == 200
    assert len(service.events()) == 1
    found = ask(service, "lookup").json
    assert (found["tracking"], found["has_more"]) == ("none", False)
    assert [(x["message_id"], x["tracking"], x["clicked"]) for x in found["messages"]] == [
        ("m2", "none", False),
        ("m1", "both", True),
    ]
    assert "Untracked" in service.admin("GET", "/dashboard/table.csv?by=campaigns").text
    assert ask(service, "erase").json == {"messages": 2}
    assert queued(service).count('"record":"erased"') == 2
    assert service.events() == []
    assert ask(service, "lookup").json == {"tracking": "none", "messages": [], "has_more": False}


def test_erasing_reaches_mail_whose_registration_is_still_queued(service_on_each_database, capfd):
    service = service_on_each_database
    hashing = recipients.Recipients(service.settings)

    def relay(message_id, tenant_id="default"):
        sent = hashing.add_to(Sent(tenant_id, message_id, timestamps.now()), [ANA])
        service.inbox.append([encode_record(sent)])

    relay("before")
    relay("another tenant's", "acme")
    assert ask(service, "erase").json == {"messages": 0}
    relay("after")
    backdated = {"message_id": "backdated", "recipient": ANA, "sent_at": timestamps.now(-60)}
    service.admin("POST", "/api/v1/messages/batch", {"messages": [backdated]})
    service.events()
    left = {row["message_id"] for row in rows(service.database, tables.outbound_messages)}
    assert left == {"another tenant's", "after", "backdated"}
    assert '"erased","tenant_id":"default","message_id":"before"' in capfd.readouterr().out


@pytest.mark.parametrize(("days_later", "kept"), [(6, 1), (8, 0)])
def test_an_erased_recipients_hash_is_kept_for_a_week(service, monkeypatch, days_later, kept):
    ask(service, "erase")
    now = timestamps.now
    monkeypatch.setattr(timestamps, "now", lambda seconds=0: now(seconds + days_later * 86400))
    with service.database.writing() as db:
        recipients.forget_old_erasures(db)
    assert len(rows(service.database, tables.erased_recipients)) == kept


@pytest.mark.parametrize(("tracking", "links", "pixels"), [("opens", 0, 1), ("clicks", 1, 0)])
def test_new_mail_has_only_what_is_allowed(start_service, tracking, links, pixels):
    service = start_service(EMAIL_CONSENT_DEFAULT="none")
    assert send(service, "m0")["html"] == HTML
    ask(service, "consent", tracking=tracking)
    message = send(service, "m1")
    assert (len(message["links"]), message["html"].count("<img")) == (links, pixels)
    report = service.admin("GET", "/api/v1/messages/m1").json
    assert report["tracking"] == tracking
    assert "recipient" not in report


def test_a_long_history_is_cut_short_and_erased_whole(service):
    listed = [{"message_id": n, "recipient": 7, "tracking": "clicks"} for n in range(101)]
    service.admin("POST", "/api/v1/messages/batch", {"messages": listed})
    found = ask(service, "lookup", recipient="7").json
    assert (len(found["messages"]), found["has_more"]) == (100, True)
    assert found["messages"][0]["tracking"] == "clicks"
    assert ask(service, "erase", recipient=7).json == {"messages": 101}


def test_a_domain_that_is_not_real_punycode_is_kept_as_written(service):
    listed = [{"message_id": n, "recipient": x} for n, x in enumerate([ANA, "b@xn--a.example"])]
    assert service.admin("POST", "/api/v1/messages/batch", {"messages": listed}).status_code == 201
    assert len(ask(service, "lookup", recipient="b@xn--a.example").json["messages"]) == 1


def test_a_stored_address_is_listed_but_never_queued(start_service):
    service = start_service(STORE_ADDRESSES="true")
    service.get(send(service, "m1")["pixel_url"])
    service.get(send(service, "m2", "=bo@reader.example")["links"][0]["tracked_url"])
    assert '"record":"sent"' in queued(service)
    assert "reader.example" not in queued(service)
    service.events()
    assert service.admin("GET", "/api/v1/messages/m1").json["recipient"] == ANA
    assert "Who clicked" in service.admin("GET", "/dashboard?view=email&campaign=sale").text
    for did, people in (
        ("opened", ["'=bo@reader.example", ANA]),
        ("clicked", ["'=bo@reader.example"]),
    ):
        saved = service.admin("GET", f"/dashboard/table.csv?campaign=sale&by={did}").text
        assert [line.split(",")[0] for line in saved.splitlines()[1:]] == people


def test_a_tenants_key_learns_and_changes_nothing_of_another_tenant(service):
    reader, sender = bearer(service, "read", "acme"), bearer(service, "send", "acme")

    def attempts():
        answers = []
        for named in ({}, {"tenant_id": "other"}):
            for key in (reader, sender):
                answers += [
                    ask(service, "lookup", key, **named),
                    ask(service, "consent", key, tracking="both", **named),
                    ask(service, "erase", key, **named),
                    submit(service, "", key, **named),
                    submit(service, "/consent", key, tracking="both", **named),
                    submit(service, "/erase", key, confirmed="yes", **named),
                ]
        return list(map(without_tokens, answers))

    before = attempts()
    assert [at for at, (status, _) in enumerate(before) if status != 403] == [0, 3, 7]
    for tenant_id in ("other", "default"):
        send(service, "m1", tenant_id=tenant_id)
        ask(service, "consent", tracking="opens", tenant_id=tenant_id)
    assert attempts() == before
    for tenant_id in ("other", "default"):
        found = ask(service, "lookup", tenant_id=tenant_id).json
        assert (found["tracking"], len(found["messages"])) == ("opens", 1)


def test_the_dashboard_changes_a_choice_and_asks_before_erasing(service):
    send(service, "m1")
    assert 'id="tracking">Opens only' in submit(service, "/consent", tracking="opens").text
    assert submit(service, "/consent", tracking="maybe").status_code == 400
    assert "Erase" not in submit(service, "", bearer(service, "read")).text
    from_elsewhere = ADMIN | {"Sec-Fetch-Site": "cross-site"}
    assert submit(service, "/erase", from_elsewhere, confirmed="yes").status_code == 403
    assert "Yes, erase" in submit(service, "/erase").text
    assert "Erased 1 message." in submit(service, "/erase", confirmed="yes").text


def test_a_changed_secret_is_named_and_not_taken_for_no_choice(service, start_service):
    ask(service, "consent", tracking="none")
    changed = start_service(RECIPIENT_SECRET="another secret, which is long enough")
    for answer in (
        ask(changed, "lookup"),
        ask(changed, "consent", tracking="both"),
        ask(changed, "erase"),
        submit(changed),
    ):
        assert (answer.status_code, "RECIPIENT_SECRET" in answer.text) == (409, True)
    assert 'recipient_secret_changed"} 1' in changed.admin("GET", "/metrics").text


@pytest.mark.parametrize("body", [{"recipient": " "}, {"recipient": [ANA]}, {"tenant_id": "\0"}])
def test_a_bad_request_is_refused(service, body):
    assert ask(service, "lookup", **body).status_code == 400


def test_mail_with_no_tracking_still_gets_its_preferences_link(service):
    ask(service, "consent", tracking="none")
    message = send(service, "m1", text="Choose at {clickseal_preferences}")
    assert message["text"].startswith(f"Choose at {service.settings.base_url}/")
    assert message["links"] == []
