"""Links that an override sends elsewhere, or stops."""

import html
import random
from urllib.parse import parse_qs, quote, urlencode

import pytest
from ada_url import URL
from sqlalchemy import text

from clickseal import AdProofs, InvalidLink
from shared.events.event import click_id_of
from shared.history.change import COMMAND
from shared.links import override_store
from shared.links.override import NewOverride
from shared.redis import keys
from tests.support.samples import ADMIN, SECRETS, SHOP
from tests.support.waiting import eventually

OVERRIDES, NEW = "/api/admin/overrides", "https://new.example/offer"
SIGNERS = {
    "outbound": lambda signers, url: signers.outbound.sign(url, rid="shop", pid="p1"),
    "ad": lambda signers, url: signers.ad_links.sign(url, ad_id="a1", creative_id="c1"),
    "email": lambda signers, url: signers.email_links.click_url("m1", url),
    "token": lambda signers, url: signers.email_tokens.click_url("m1", url),
}
each_kind = pytest.mark.parametrize("sign", SIGNERS.values(), ids=SIGNERS)


def add(service, **fields):
    answer = service.admin("POST", OVERRIDES, fields)
    assert answer.status_code == 201, answer.text
    return answer.json["id"]


def location(service, link, **options):
    return service.get(link, **options).headers.get("Location")


def caught(service):
    return [each["clicks"] for each in service.admin("GET", OVERRIDES).json["overrides"]]


@each_kind
def test_a_cached_link_follows_an_override_and_its_event_keeps_the_link(service, sign):
    link = sign(service.signers, SHOP)
    assert location(service, link, ip="200.147.67.1").startswith(SHOP)
    override_id = add(service, url=SHOP, destination=NEW)
    assert location(service, link, ip="200.147.67.2") == NEW
    before, during = service.events()
    assert (during.link_hash, during.destination_host) == (before.link_hash, "shop.example")
    assert (during.counted, during.reason_codes, caught(service)) == (True, (), [1])
    service.admin("DELETE", f"{OVERRIDES}/{override_id}")
    assert location(service, link, ip="200.147.67.3").startswith(SHOP)


@each_kind
def test_a_stopped_link_shows_a_page_and_is_kept_but_not_counted(service, sign):
    add(service, url=SHOP, stopped=True)
    link = sign(service.signers, SHOP)
    answer = service.get(link)
    assert (answer.status_code, answer.headers["Cache-Control"]) == (410, "no-store")
    assert "no longer available" in answer.text
    assert not {"location", "set-cookie"} & set(answer.headers)
    [event] = service.events()
    assert (event.reason_codes, event.decision, event.counted) == (("LINK_STOPPED",), "warn", False)
    assert caught(service) == [1]
    assert "não está mais" in service.get(link, headers={"Accept-Language": "pt-BR"}).text


def test_reports_say_why_a_stopped_click_was_not_counted(service_on_each_source):
    service = service_on_each_source
    add(service, pid="p1", stopped=True)
    service.get(SIGNERS["outbound"](service.signers, SHOP))
    service.events()
    [group] = service.admin("GET", "/api/v1/stats?group_by=why_uncounted").json["groups"]
    assert (group["key"], group["total"], group["counted"]) == ("LINK_STOPPED", 1, 0)
    assert "Stopped link" in service.admin("GET", "/dashboard?view=uncounted").text


def test_an_event_that_is_stored_twice_is_caught_once(service_on_each_database):
    service = service_on_each_database
    add(service, rid="shop", destination=NEW)
    service.get(SIGNERS["outbound"](service.signers, SHOP))
    [(_, entry)] = service.redis.xrange(keys.INBOX)
    service.events()
    service.redis.xadd(keys.INBOX, entry)
    assert (len(service.events()), caught(service)) == (1, [1])


def test_pixels_and_stored_links_are_left_alone(service):
    add(service, tenant_id="default", stopped=True)
    add(service, url="https://shop.example/*", stopped=True)
    service.admin("PUT", "/api/admin/links/flyer", {"destination": SHOP, "short": True})
    assert service.get(service.signers.email_links.pixel_url("m1")).status_code == 200
    assert location(service, "/s/flyer") == location(service, service.single_use_link()) == SHOP
    assert service.get(SIGNERS["email"](service.signers, NEW)).status_code == 410


@pytest.mark.parametrize(
    ("destination", "expected"),
    [(NEW, f"{NEW}?sub="), (f"{NEW}?x={{clickseal_id}}", f"{NEW}?x=")],
)
def test_the_click_id_goes_to_the_new_destination(start_service, destination, expected):
    service = start_service(CLICK_ID_PARAMS="shop.example=old,new.example=sub")
    add(service, rid="shop", destination=destination)
    led_to = location(service, SIGNERS["outbound"](service.signers, SHOP))
    assert led_to == expected + click_id_of(service.events()[0].event_id)


def test_an_ads_proof_is_under_the_new_hosts_secret(start_service):
    secret = "new-secret-0123456789abcdef"
    service = start_service(
        CLICK_ALLOWED_HOSTS="shop.example,new.example", SIG_SECRETS=f"new.example={secret}"
    )
    add(service, ad_id="a1", destination=f"{NEW}?utm_source=own")
    led_to = location(service, SIGNERS["ad"](service.signers, SHOP) + "&gclid=g&utm_source=ads")
    assert AdProofs(secret).verify(led_to).ad_id == "a1"
    with pytest.raises(InvalidLink):
        AdProofs(SECRETS["SIG_SECRET"]).verify(led_to)
    query = parse_qs(URL(led_to).search[1:])
    assert (query["gclid"], query["utm_source"]) == (["g"], ["own"])


def test_a_host_that_is_not_allowed_gets_the_visitor_and_no_proof(service):
    add(service, ad_id="a1", destination=NEW)
    answer = service.get(SIGNERS["ad"](service.signers, SHOP) + "&gclid=g")
    assert answer.headers["Location"] == f"{NEW}?gclid=g"
    assert "Set-Cookie" not in answer.headers


_PIECES = [
    *("/", "//", "\\", "@", ":", ".", "..", "?", "#", "&", "*", " ", "\t", "\r\n", "%2f", "%5c"),
    *(
        "%40",
        "。",
        "／",
        "é",
        "evil.example",
        "https://evil.example",
        "{clickseal_id}",
        "p/",
        ":80",
    ),
]


def _awkward_text(chance):
    return "".join(chance.choices(_PIECES, k=chance.randint(0, 5)))


@pytest.mark.parametrize("destination", ["https://new.example/*", "https://new.example/a?to=*"])
def test_a_links_own_text_never_chooses_the_host(start_service, destination):
    service, chance = start_service(), random.Random(33)
    add(service, url="https://shop.example/*", destination=destination)
    for number in range(150):
        url = f"https://shop.example/{_awkward_text(chance)}"
        tag = "/click?" + urlencode({"ad_id": "a", "creative_id": "c", "redirect": url})
        for link in (tag, chance.choice(list(SIGNERS.values()))(service.signers, url)):
            led_to = location(service, link, ip=f"200.147.{number}.1")
            assert URL(led_to).origin == "https://new.example", url
            assert led_to.isascii() and led_to.isprintable()


def test_the_signature_and_the_allowlist_come_first(service):
    chance = random.Random(33)
    for condition in ({"url": "https://evil.example/*"}, {"rid": "shop"}, {"ad_id": "a1"}):
        add(service, **condition, destination="https://new.example/")
    add(service, tenant_id="default", stopped=True)
    refusals = {"outbound": 400, "email": 400, "token": 404}
    for number in range(100):
        url, ip = f"https://evil.example/{_awkward_text(chance)}", f"200.147.{number}.1"
        tag = f"/click?ad_id=a1&creative_id=c&redirect={quote(url, safe='')}"
        assert service.get(tag, ip=ip).status_code == 400
        kind = chance.choice(list(refusals))
        link = SIGNERS[kind](service.signers, url)
        at = (link.index("sig=") + 4 if "sig=" in link else len(link) - 20) + chance.randrange(16)
        forged = link[:at] + ("1" if link[at] == "0" else "0") + link[at + 1 :]
        assert service.get(forged, ip=ip).status_code == refusals[kind]
    assert service.events() == []


@pytest.mark.parametrize(
    ("action", "said"), [({"destination": NEW}, NEW), ({"stopped": True}, "has stopped it")]
)
def test_checking_a_link_names_its_override(service, action, said):
    override_id = add(service, url=SHOP, note="Sold <out>", **action)
    body = urlencode({"tool": "check", "link": SIGNERS["email"](service.signers, SHOP)})
    page = service.request("POST", "/dashboard/tools", headers=ADMIN, body=body).text
    assert f"<dt>Override</dt><dd>{override_id}: {html.escape('Sold <out>')}" in page
    assert said in page
    headers = {"Authorization": f"Bearer {service.key('links')}"}
    page = service.request("POST", "/dashboard/tools", headers=headers, body=body).text
    assert (said in page, "Sold" in page) == (True, False)


def test_an_emptied_redis_gets_the_overrides_again(start_service):
    first = start_service()
    add(first, url=SHOP, destination=NEW)
    first.redis.flushall()
    eventually(lambda: first.redis.exists(keys.OVERRIDES))
    with first.database.writing() as db:
        db.execute(text("ALTER TABLE link_signing RENAME TO away"))
    second = start_service()
    assert location(second, SIGNERS["outbound"](second.signers, SHOP)) == NEW


def test_a_change_that_redis_missed_reaches_it_when_it_is_back(start_service, own_redis):
    first = start_service(REDIS_URL=own_redis.url)
    add(first, url=SHOP, stopped=True)
    own_redis.client.save()
    own_redis.kill()
    add(first, url=SHOP, destination=NEW)
    own_redis.start()
    eventually(lambda: NEW.encode() in own_redis.client.get(keys.OVERRIDES))


def test_inspect_names_an_override_or_says_that_it_cannot_tell(deploy, new_database):
    deployment = deploy(new_database())
    link = SIGNERS["outbound"](deployment.signers, SHOP)
    with deployment.database.writing() as db:
        override = override_store.add(db, NewOverride(pid="p1", stopped=True), COMMAND)
    run = deployment.run("inspect", link)
    assert run.returncode == 1
    assert f"override: {override.id}\nvalid: no: an override has stopped it" in run.stdout.decode()
    with deployment.database.writing() as db:
        db.execute(text("ALTER TABLE overrides RENAME TO away"))
    said = deployment.run("inspect", link).stdout.decode()
    assert "override: unknown, without the database\nvalid: yes" in said
