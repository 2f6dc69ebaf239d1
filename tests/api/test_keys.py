"""Every guarded route, with every scope and with another tenant's key."""

import re

import pytest

from shared.totals.dimensions import DIMENSIONS, GROUPINGS
from tests.support import tables
from tests.support.rows import rows, store, total_up
from tests.support.samples import SECRETS, an_email_event, an_event
from web.dashboard.views import VIEWS

# A new route must be added here, or the first test fails.
SCOPES = {
    "public": r"GET /(out|click|[co]/.*|api/v1/track/.*|health|ready|static/.*|openapi.json"
    r"|robots.txt|favicon.ico|dashboard/|)|POST /(click|c/.*|dashboard/sign-out)"
    r"|\w+ /(postback|preferences)(/.*)?",
    "read": r"GET /api/v1/(events|stats|conversions|revenue|campaigns|messages)"
    r"|GET /api/v1/(messages|conversions)/\{\w+\}"
    r"|GET /dashboard(/table|/table.csv|/health|/conversion)?|POST /dashboard(/recipient)?"
    r"|POST /api/v1/recipients/lookup",
    "send": r"POST /api/v1/(messages(/batch)?|recipients/consent)",
    "admin": r"\w+ /api/admin/.*|GET /metrics|DELETE /api/v1/messages/.*"
    r"|POST /api/v1/recipients/erase|POST /dashboard/recipient/(consent|erase)",
}


def routes(service):
    paths = service.get("/openapi.json").json["paths"]
    return {(m.upper(), path): x["x-scope"] for path in paths for m, x in paths[path].items()}


def ask(service, key, method, path, **options):
    if (method, path) == ("POST", "/dashboard"):
        return service.request(method, path, body=f"password={key}")
    return service.request(method, path, headers={"Authorization": f"Bearer {key}"}, **options)


@pytest.mark.parametrize("scope", ["read", "send", "admin"])
def test_a_key_opens_its_scope_and_no_other(service, scope):
    key = service.key(scope)
    for (method, path), needed in routes(service).items():
        assert [x for x in SCOPES if re.fullmatch(SCOPES[x], f"{method} {path}")] == [needed], path
        if needed != "public":
            status = ask(service, key, method, re.sub(r"\{\w+\}", "x", path)).status_code
            assert status != 401
            assert (status == 403) == (scope not in (needed, "admin")), path


@pytest.mark.parametrize("is_totalled", [False, True], ids=["from events", "from totals"])
def test_nothing_of_another_tenant_leaks(service_on_each_database, is_totalled):
    service, hidden = service_on_each_database, {"destination_host": "secret.example"}
    hidden |= dict.fromkeys(("campaign", "browser", "os", "referrer_host"), "secret")
    theirs = [an_email_event(link="secret", message_id="secret", **hidden) for _ in range(7)]
    theirs += [an_event(rid="secret", pid="secret", ad_id="secret", tracking_code="secret")]
    own = [
        an_email_event(link="L", destination_host="own.example", campaign="own") for _ in range(2)
    ]
    for event in own:
        event.tenant_id = "acme"
    store(service.database, theirs + own, paths={"secret": "/secret"})
    service.admin("POST", "/api/v1/messages", {"message_id": "secret", "campaign": "secret"})
    for click_id in (theirs[0].event_id, "unknown"):
        service.postback(txid=f"secret {click_id}", click_id=click_id, payout="9", currency="XAU")
    service.postback(click_id=own[0].event_id, payout="1", currency="USD")
    service.events()
    if is_totalled:
        total_up(service.database)
    key = service.key("read", "acme")
    cursor = service.admin("GET", "/api/v1/events?limit=1").json["next_cursor"]

    queries = ["", f"cursor={cursor}", f"cursor={cursor}&order=asc", "tenant_id=", "unique=false"]
    queries += ["tenant_id=default", "tenant_id=acme&tenant_id=default", "counted=true"]
    queries += [f"group_by={name}&unique={x}" for name in GROUPINGS for x in ("true", "false")]
    queries += [f"by={name}" for name in (*DIMENSIONS, "events", "time", "campaigns", "messages")]
    queries += [
        f"view=revenue&by={name}"
        for name in ("time", "unsold", "doubtful", "conversions", "unmatched", "rid")
    ]
    queries += [f"view={name}" for name in VIEWS]
    for (method, path), scope in routes(service).items():
        for query in queries if (method, scope) == ("GET", "read") else []:
            name = query.partition("=")[0]
            if name in ("by", "view") and "dashboard" not in path:
                continue
            if name in ("group_by", "cursor") and "dashboard" in path:
                continue
            answer = ask(service, key, "GET", re.sub(r"\{\w+\}", "secret", path) + f"?{query}")
            assert not re.search("secret|XAU", answer.text), (path, query)
            assert answer.status_code in (200, 400, 403, 404)
            assert answer.status_code in (403, 404) or "default" not in query

    def total(query):
        return ask(service, key, "GET", f"/api/v1/stats?unique=false&{query}").json["total"]

    assert [total(x) for x in ("", "page=secret.example/secret", "campaign=secret")] == [2, 0, 0]
    assert '<b id="clicks">2</b>' in ask(service, key, "GET", "/dashboard").text
    assert ask(service, key, "GET", "/dashboard/health").status_code == 403


def test_a_tenants_key_makes_only_that_tenants_messages(service):
    key = service.key("send", "acme")
    made = ask(service, key, "POST", "/api/v1/messages", json={"message_id": "m1"})
    assert service.signers.email_links.verify_open(made.json["pixel_url"]).tenant_id == "acme"
    large = {"tenant_id": "other", "text": "x" * 20_000}
    for new in ({"tenant_id": "other"}, large):
        assert ask(service, key, "POST", "/api/v1/messages", json=new).status_code == 403
    assert [row["tenant_id"] for row in rows(service.database, tables.outbound_messages)] == [
        "acme"
    ]


def test_a_key_is_shown_once_and_a_tenants_cannot_be_admin(service):
    key = service.key("read")
    (listed,) = service.admin("GET", "/api/admin/keys").json["keys"]
    assert key[-20:] not in str((listed, rows(service.database, tables.api_keys)))
    assert ask(service, key[:-1] + "10"[key[-1] == "1"], "GET", "/api/v1/stats").status_code == 401
    new = {"name": "n", "scope": "admin", "tenant_id": "acme"}
    assert service.admin("POST", "/api/admin/keys", new).status_code == 400


@pytest.mark.parametrize("ending", ["signing out", "revoking", "a new ADMIN_TOKEN"])
def test_a_session_ends_even_for_a_copy_of_its_cookie(start_service, ending):
    service = start_service()
    password = service.key("read") if ending == "revoking" else SECRETS["ADMIN_TOKEN"]
    signed_in = ask(service, password, "POST", "/dashboard")
    cookie = {"Cookie": signed_in.headers["Set-Cookie"].partition(";")[0]}
    assert service.get("/dashboard", headers=cookie).status_code == 200
    assert service.get("/api/v1/stats", headers=cookie).status_code == 401
    if ending == "signing out":
        service.request("POST", "/dashboard/sign-out", headers=cookie)
    elif ending == "revoking":
        assert service.admin("DELETE", f"/api/admin/keys/{password[4:16]}").status_code == 204
    else:
        service = start_service(ADMIN_TOKEN="another")
    assert service.get("/dashboard", headers=cookie).status_code == 401
