"""What every form of the dashboard shares."""

import html
import re
import secrets
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import pytest

from shared.access import form_tokens
from tests.support import tables
from tests.support.samples import ADMIN, SECRETS, SHOP

ANA = {"recipient": "ana@reader.example"}


def post(service, path, **form):
    return service.request("POST", f"/dashboard{path}", headers=ADMIN, body=urlencode(form))


def a_token():
    return {"form_token": secrets.token_hex(16)}


def follow(service, answer):
    cookie = {"Cookie": answer.headers["set-cookie"].partition(";")[0]}
    return service.get(answer.headers["location"], headers=ADMIN | cookie)


def send_mail(service, message_id, tenant_id, campaign="sale"):
    new = {"message_id": message_id, "tenant_id": tenant_id, "campaign": campaign, "text": SHOP}
    assert service.admin("POST", "/api/v1/messages", new | ANA).status_code < 300


def keys_of(service):
    return service.admin("GET", "/api/admin/keys").json["keys"]


def test_a_repeated_post_lands_where_the_first_did(service):
    post(service, "/keys", scope="read", name="Ana")
    form = {"id": keys_of(service)[0]["id"], **a_token()}
    answers = [post(service, "/keys/revoke", **form) for _ in range(2)]
    landed = [(x.status_code, x.headers["location"]) for x in answers]
    assert landed == [(303, "/dashboard/keys?revoked=1")] * 2
    assert post(service, "/keys/revoke", **form | a_token()).status_code == 404


def test_posts_to_two_processes_at_once_make_one_key_that_is_stored_nowhere(
    start_service, database_url
):
    services = [start_service(DATABASE_URL=database_url) for _ in range(2)]
    form = {"scope": "read", "name": "Ana", **a_token()}
    with ThreadPoolExecutor() as threads:
        answers = list(threads.map(lambda each: post(each, "/keys", **form), services))
    service = services[0]
    (key,) = {re.search('id="key">([^<]*)', follow(service, x).text)[1] for x in answers}
    assert len(keys_of(service)) == 1
    assert service.get("/dashboard", headers={"Authorization": f"Bearer {key}"}).status_code == 200
    with service.database.reading() as db:
        stored = repr([db.execute(x.select()).all() for x in tables.metadata.tables.values()])
    location = answers[0].headers["location"]
    seen = stored + location + service.admin("GET", location).text
    assert key[-48:] not in seen
    assert form["form_token"] not in seen


def test_a_page_restored_by_back_can_make_something_else(service):
    token = a_token()
    for name in ("Ana", "Bo", "Ana"):
        post(service, "/keys", scope="read", name=name, **token)
    assert sorted(x["name"] for x in keys_of(service)) == ["Ana", "Bo"]


def test_old_tokens_are_deleted(service):
    with service.database.writing() as db:
        form_tokens.spend(db, "old")
        db.execute(tables.form_tokens.update().values(expires_at="2020-01-01T00:00:00.000Z"))
    post(service, "/keys", scope="read", name="Ana", **a_token())
    with service.database.reading() as db:
        assert [x.token_hash == "old" for x in db.execute(tables.form_tokens.select())] == [False]


@pytest.mark.parametrize("field", ["rid", "campaign", "tracking_code"])
def test_a_partners_filter_that_matches_nothing_is_asked_about(service, field):
    link = {"destination": SHOP, "short": True, "rid": "acme", "campaign": "acme"}
    service.admin("PUT", "/api/admin/links/acme", link)
    service.get("/s/acme")
    assert len(service.events()) == 1
    form = {"scope": "partner", "name": "Acme", "field": field, **a_token()}
    asked = post(service, "/keys", values="acme\nakme", **form)
    assert (asked.status_code, keys_of(service)) == (400, [])
    assert "is called “akme”," in asked.text
    anyway = re.search('name="anyway" value="([^"]*)', asked.text)[1]
    assert post(service, "/keys", values="akne", anyway=anyway, **form).status_code == 400
    assert post(service, "/keys", values="acme\nakme", anyway=anyway, **form).status_code == 303
    assert post(service, "/keys", values="acme", **form).status_code == 303


def test_a_recipient_is_looked_for_in_the_campaigns_tenant_and_others_are_named(
    service_on_each_database,
):
    service = service_on_each_database
    send_mail(service, "from-acme", "acme")
    assert "from-acme" in post(service, "/recipient", **ANA).text
    send_mail(service, "from-globex", "globex", campaign="news")
    found = post(service, "/recipient?campaign=news", **ANA).text
    assert [x in found for x in ("from-globex", "from-acme", "Open in acme")] == [True, False, True]
    erased = post(service, "/recipient/erase", confirmed="yes", **ANA).text
    assert not re.search("Erased 0|No messages", erased)
    assert re.findall(r"Open in (\w+)", erased) == ["acme", "globex"]


def test_a_repeated_erasure_spares_newer_mail(service):
    send_mail(service, "older", "default")
    form = {"confirmed": "yes", **ANA, **a_token()}
    post(service, "/recipient/erase", **form)
    send_mail(service, "newer", "default")
    page = follow(service, post(service, "/recipient/erase", **form)).text
    assert [x in page for x in ("Erased 1 message.", "=newer", "=older")] == [True, True, False]


def test_a_link_too_long_for_the_cookie_is_still_made(service):
    page = post(service, "/tools", tool="out", url=f"{SHOP}?{'a' * 1900}", x="b" * 900, **a_token())
    assert (page.status_code, 'id="made"' in page.text) == (200, True)


@pytest.mark.parametrize(
    ("method", "asked", "landed"),
    [
        ("GET", "/table?by=rid&period=7d&tz=Asia%2FTokyo&rid=a&rid=b", None),
        ("GET", "/link?code=spring", None),
        ("POST", "/keys/revoke?period=7d", "/keys?period=7d"),
        ("GET", "?next=//127.0.0.1", ""),
        ("GET", "?next=/../..", ""),
        ("GET", "?next=http://127.0.0.1/", ""),
    ],
)
def test_signing_in_leads_to_the_page_that_asked(service, method, asked, landed):
    page = service.request(method, f"/dashboard{asked}")
    for password in ("wrong", SECRETS["ADMIN_TOKEN"]):
        action = html.unescape(re.search('<form method="post" action="([^"]*)', page.text)[1])
        page = service.request("POST", action, body=urlencode({"password": password}))
    assert page.headers["location"] == f"/dashboard{asked if landed is None else landed}"
