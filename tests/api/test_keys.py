"""Every guarded route, with every scope and with a tenant's and a partner's key."""

import html
import re
from functools import partial

import pytest

from shared import timestamps
from shared.events.event import Agent
from shared.kinds import Kind
from shared.totals.dimensions import GROUPINGS
from tests.support import tables
from tests.support.form_steps import without_tokens
from tests.support.rows import rows, store, total_up
from tests.support.samples import ADMIN, SECRETS, an_email_event, an_event
from web.dashboard.report import LISTS
from web.dashboard.views import PANELS, VIEWS

# A new route must be added here, or the first test fails.
SCOPES = {
    "public": r"GET /(out|click|[co]/.*|api/v1/track/.*|health|ready|static/.*|openapi.json"
    r"|robots.txt|favicon.ico|dashboard/|)|POST /(click|c/.*|dashboard/sign-out)"
    r"|\w+ /(postback|preferences)(/.*)?|GET (/s)?/\{code\}|\w+ /dashboard/enter",
    "read": r"GET /api/v1/(events|stats|conversions|revenue|campaigns|messages)"
    r"|GET /api/v1/(messages|conversions)/\{\w+\}"
    r"|GET /dashboard(/table|/table.csv|/health|/conversion|/orders)|\w+ /dashboard(/recipient)?"
    r"|POST /api/v1/recipients/lookup",
    "links": r"\w+ /api/admin/(links|history)(/.*)?|\w+ /dashboard/(links?|tools|history)(/.*)?"
    r"|GET /(api/admin|dashboard)/links.csv",
    "send": r"POST /api/v1/(messages(/batch)?|recipients/consent)",
    "admin": r"\w+ /api/admin/(?!links|history).*|GET /metrics|DELETE /api/v1/messages/.*"
    r"|POST /api/v1/recipients/erase|POST /dashboard/recipient/(consent|erase)"
    r"|\w+ /dashboard/(keys|import|overrides).*",
}
OPENS = {
    "read": {"read"},
    "links": {"read", "links"},
    "send": {"send"},
    "postback": set(),
    "admin": set(SCOPES),
}


def routes(service):
    paths = service.get("/openapi.json").json["paths"]
    return {(m.upper(), path): x for path in paths for m, x in paths[path].items()}


def ask(service, key, method, path, **options):
    if (method, path) == ("POST", "/dashboard"):
        return service.request(method, path, body=f"password={key}")
    return service.request(method, path, headers={"Authorization": f"Bearer {key}"}, **options)


def filled_in(path):
    return re.sub(r"\{\w+\}", "secret", path)


@pytest.mark.parametrize("scope", OPENS)
def test_a_key_opens_its_scope_and_no_other(service, scope):
    key = service.key(scope)
    for (method, path), route in routes(service).items():
        needed = route["x-scope"]
        assert [x for x in SCOPES if re.fullmatch(SCOPES[x], f"{method} {path}")] == [needed], path
        if needed != "public":
            status = ask(service, key, method, filled_in(path)).status_code
            assert status != 401
            assert (status == 403) == (needed not in OPENS[scope]), (method, path)


def test_every_form_refuses_another_site(service):
    headers = ADMIN | {"Sec-Fetch-Site": "cross-site"}
    forms = [x for x in routes(service) if x[0] != "GET" and x[1].startswith("/dashboard")]
    assert ("POST", "/dashboard/keys") in forms
    for method, path in forms:
        answer = service.request(method, filled_in(path), headers=headers)
        assert (answer.status_code, "not sent from the dashboard" in answer.text) == (403, True)


def queries_of(route, cursor):
    """Queries that might reach someone else's rows, of those that the route takes."""
    taken = {each["name"] for each in route["parameters"] if each["in"] == "query"}
    queries = ["tenant_id=", "tenant_id=acme&tenant_id=default", "rid=", "rid=acme&rid=other"]
    queries += ["campaign=other", "without=rid", "without=campaign", "without=tenant_id"]
    queries += ["counted=true", "unique=false", "search=s", f"cursor={cursor}&order=asc"]
    queries += [f"group_by={name}" for name in GROUPINGS]
    queries += [f"view=revenue&by={name}" for name in ("time", "rid", "campaign")]
    queries += [f"by={name}" for name in (*PANELS, *LISTS, "time")]
    queries += [] if "by" in taken else [f"view={name}" for name in VIEWS]
    return ["", *(x for x in queries if set(re.findall(r"(\w+)=", x)) <= taken)]


def add_traffic(service, *, is_totalled, owner, tenant_id, word, currency):
    """Clicks in this period and the one before, a message and sales, all labelled with `word`."""
    labels = dict.fromkeys(("browser", "os", "referrer_host"), word)
    labels["destination_host"] = f"{word}.example"
    made = []
    for at in (None, None, timestamps.now(-40 * 24 * 3600)):
        made += [an_email_event(at, word, message_id=word, campaign=owner, **labels)]
        made[-1].tenant_id = tenant_id
        made += [an_event(at, rid=owner, pid=word, pl=word, link_hash=word, **labels)]
        made += [an_event(at, rid=owner, pid=word, agent=Agent.BOT)]
    made += [an_event(kind=Kind.LINK_CLICK, tracking_code=word)]
    made += [an_event(kind=Kind.AD_CLICK, ad_id=word, dsp=word, creative_id=word)]
    store(service.database, made, paths={word: f"/{word}"})
    link = {"destination": f"https://{word}.example/", "title": word}
    assert service.admin("PUT", f"/api/admin/links/{word}", link).status_code == 200
    message = {"message_id": word, "campaign": owner, "tenant_id": tenant_id}
    service.admin("POST", "/api/v1/messages", message)
    for click_id in (*(x.event_id for x in (*made[:2], made[-1])), word):
        service.postback(txid=f"{word} {click_id}", click_id=click_id, payout=9, currency=currency)
    service.events()
    if is_totalled:
        total_up(service.database)


@pytest.mark.parametrize(
    ("limits", "start_reporting", "is_totalled", "every"),
    [
        ({"tenant_id": "acme"}, "sqlite", True, 7),
        ({"rid": ["acme"]}, "sqlite", False, 7),
        pytest.param({"tenant_id": "acme"}, "postgresql", True, 1, marks=pytest.mark.long),
        pytest.param({"rid": ["acme"]}, "sqlite", False, 1, marks=pytest.mark.long),
        pytest.param({"campaign": ["acme"]}, "sqlite", True, 1, marks=pytest.mark.long),
        pytest.param({"tenant_id": "acme"}, "clickhouse", False, 7, marks=pytest.mark.long),
        pytest.param({"rid": ["acme"]}, "clickhouse", True, 7, marks=pytest.mark.long),
    ],
    indirect=["start_reporting"],
    ids=str,
)
def test_others_traffic_changes_no_answer_to_a_tenant_or_a_partner(
    start_reporting, limits, is_totalled, every
):
    service = start_reporting()
    add = partial(add_traffic, service, is_totalled=is_totalled)
    add(owner="acme", tenant_id="acme", word="own", currency="USD")
    key = service.key("read", **limits)
    cursor = service.admin("GET", "/api/v1/events?limit=1").json["next_cursor"]
    requests = [
        (method, f"{filled_in(path)}?{query}")
        for (method, path), route in routes(service).items()
        if route["x-scope"] != "public" and (method, path) != ("POST", "/dashboard")
        for query in queries_of(route, cursor)
    ]
    requests = requests[is_totalled % every :: every]
    before = [ask(service, key, *request) for request in requests]
    add(owner="secret", tenant_id="default", word="secret", currency="XAU")
    for request, earlier in zip(requests, before, strict=True):
        answer = ask(service, key, *request)
        assert without_tokens(answer) == without_tokens(earlier), request
        assert answer.status_code in (200, 400, 403, 404), request
        assert not re.search("secret|XAU", answer.text), request
    assert ask(service, key, "GET", "/api/v1/stats").json["counted"] == 3
    assert '<b id="clicks">2</b>' in ask(service, key, "GET", "/dashboard").text
    assert ask(service, key, "GET", "/dashboard/health").status_code == 403


def test_a_partner_gets_figures_and_nothing_about_single_visitors(service):
    key = service.key("read", campaign=["acme"])
    opened = {
        path
        for (method, path), route in routes(service).items()
        if route["x-scope"] != "public"
        and ask(service, key, method, filled_in(path)).status_code != 403
    }
    assert opened == {
        *(f"/api/v1/{name}" for name in ("stats", "revenue", "campaigns")),
        *(f"/dashboard{rest}" for rest in ("", "/table", "/table.csv")),
    }
    lists = ("events", "messages", "opened", "clicked", "conversions", "unmatched")
    refused = [f"/dashboard/table{form}?by={name}" for name in lists for form in ("", ".csv")]
    refused += ["/api/v1/stats?campaign=other", "/dashboard?message_id=m1"]
    for name in ("ip_hash", "ua_hash", "client_id", "message_id", "event_id", "timestamp"):
        refused += [f"/api/v1/{x}?group_by={name}" for x in ("stats", "revenue")]
        refused += [f"/api/v1/stats?{name}=2026-03-01"]
    assert [x for x in refused if ask(service, key, "GET", x).status_code != 403] == []


@pytest.mark.parametrize("filters", [{"rid": ["acme"]}, {"campaign": ["acme"]}], ids=str)
def test_every_link_on_a_partners_dashboard_opens_with_its_session(service, filters):
    for word in ("acme", "secret"):
        add_traffic(
            service, is_totalled=False, owner=word, tenant_id=word, word=word, currency="USD"
        )
    machine = next(x for x in service.events() if x.rid == "acme" and not x.counted)
    service.postback(click_id=machine.event_id, payout=1, currency="USD")
    service.events()
    signed_in = ask(service, service.key("read", **filters), "POST", "/dashboard")
    cookie = {"Cookie": signed_in.headers["Set-Cookie"].partition(";")[0]}

    def links_on(url):
        page = service.get(url, headers=cookie)
        assert page.status_code == 200, url
        assert "secret" not in page.text
        assert not re.search(r'action="[^"]*recipient', page.text)
        return set(map(html.unescape, re.findall(r'href="(/dashboard[^"]*)"', page.text)))

    views = [x for x in links_on("/dashboard") if re.fullmatch(r"/dashboard\?view=\w+", x)]
    assert ("/dashboard?view=shop" in views, "/dashboard?view=ads" in views) == (
        "rid" in filters,
        False,
    )
    for url in set().union(*map(links_on, views)):
        if not re.search("period=|from=|step=", url):
            links_on(url)


@pytest.mark.parametrize(
    ("new", "error"),
    [
        ({"scope": "read", "filters": {"pid": ["a"]}}, "filters may be on rid"),
        ({"scope": "read", "filters": {"rid": []}}, "needs a value"),
        ({"scope": "read", "filters": {"rid": [""]}}, "rid must be 1 to"),
        ({"scope": "links", "filters": {"rid": ["a"]}}, "only a key with the scope read"),
        ({"scope": "links", "tenant_id": "a"}, "can't have the scope links"),
        ({"scope": "postback", "name": "two words"}, "named after its source"),
    ],
)
def test_a_key_that_would_not_do_what_it_says_is_refused(service, new, error):
    answer = service.admin("POST", "/api/admin/keys", {"name": "n"} | new)
    assert (answer.status_code, error in answer.json["error"]) == (400, True)


def test_the_table_that_earlier_releases_read_has_only_keys_that_they_understand(service):
    keys = [service.key("read", rid=["acme"]), *map(service.key, ("links", "postback", "send"))]
    assert [row["scope"] for row in rows(service.database, tables.api_keys)] == ["send"]
    listed = service.admin("GET", "/api/admin/keys").json["keys"]
    assert {x["id"]: x.get("filters") for x in listed} == {
        key[4:16]: {"rid": ["acme"]} if key is keys[0] else None for key in keys
    }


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
