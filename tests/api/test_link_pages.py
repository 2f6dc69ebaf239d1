"""The dashboard's Links pages, through their forms."""

import html
import re
from urllib.parse import urlencode

import pytest

from shared.events.event import Agent
from shared.links import link_store
from shared.links.link import LinkChange
from shared.links.qr_codes import qr_svg
from shared.links.rule import Rule
from shared.links.targeting import link_hash_of
from tests.support.report_sources import FUTURE, set_state
from tests.support.rows import store
from tests.support.samples import ADMIN, an_event
from web.dashboard.manage.links import LinkPages

MAIN, APP, OTHER = (f"https://shop.example/{page}" for page in ("spring", "app", "spring?v=b"))
PAGE = "/dashboard/link?code=flyer"
IPHONE = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 "
    "(KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1"
)


def post(service, path, headers=ADMIN, **fields):
    return service.request("POST", path, headers=headers, body=urlencode(fields, doseq=True))


def opened(service):
    """Open the flyer's page. Returns a function that sends one of its forms, however much later.

    A rule's form is named by the rule's position on that page, as in `edit-0`.
    """
    page = service.admin("GET", PAGE).text
    rule_ids = re.findall(r'id="form-edit-(\w+)"', page)

    def send_form(form, **fields):
        action, _, position = form.partition("-")
        form = f"{action}-{rule_ids[int(position)]}" if position else form
        path = "/dashboard/link/delete?code=flyer" if form == "delete" else PAGE
        return post(service, path, **fields_of(page, form) | fields)

    return send_form


def fields_of(page, form):
    """What a form's inputs hold, except for checkboxes."""
    markup = next(x for x in page.split("<form") if f'name="form" value="{form}"' in x)
    inputs = re.findall(r'<input (?!type="checkbox")[^>]*name="(\w+)" value="(.*?)"', markup)
    return {name: html.unescape(value) for name, value in inputs} | {"form": form}


def send(service, form, **fields):
    """One of the flyer's forms, from a page that has just been opened."""
    return opened(service)(form, **fields)


def stored(service, code="flyer"):
    with service.database.reading() as db:
        return link_store.find(db, code)


def words(answer, section):
    """The text that a section shows."""
    markup = re.search(rf'<section id="{section}".*?</section>', answer.text, re.DOTALL)[0]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


def refusal(answer):
    assert answer.status_code == 400
    return html.unescape(re.search('class="error" role="alert">(.*?)<', answer.text)[1])


@pytest.fixture
def flyer(service):
    assert post(service, "/dashboard/links", destination=MAIN, name="flyer").status_code == 303
    return service


@pytest.mark.parametrize(
    ("typed", "name", "destination", "code"),
    [
        (" shop.example/a?b=c:d ", "Flyer", "https://shop.example/a?b=c:d", "Flyer"),
        ("shop.example:8443", "Zoë's café menu!", "https://shop.example:8443", "zoes-cafe-menu"),
        ("http://shop.example/", "", "http://shop.example/", r"\w{7}"),
        ("//shop.example/", "チラシ", "https://shop.example/", r"\w{7}"),
        ("//shop.example/", "セール 2024", "https://shop.example/", r"\w{7}"),
        ("//shop.example/", "Søndag tilbud", "https://shop.example/", r"\w{7}"),
    ],
)
def test_a_pasted_address_is_a_short_link_in_one_step(service, typed, name, destination, code):
    page = post(service, "/dashboard/links", destination=typed, name=name).headers["location"]
    made = re.fullmatch(rf"/dashboard/link\?code=({code})&done=made", page)[1]
    link = stored(service, made)
    assert (link.destination, link.short, link.title) == (destination, True, name or None)
    assert f"https://links.example/s/{made} " in words(service.admin("GET", page), "link")


@pytest.mark.parametrize(
    ("typed", "name", "why"),
    [
        ("our shop", "new", "Enter a web address"),
        ("ftp://shop.example/", "new", "must start with http"),
        ("https://https://shop.example/", "new", "starts twice"),
        (APP, "flyer", "Another link is called flyer"),
        (APP, "FLYER", "Another link is called FLYER"),
    ],
)
def test_a_refused_link_keeps_what_was_typed(flyer, typed, name, why):
    answer = post(flyer, "/dashboard/links", destination=typed, name=name)
    assert why in refusal(answer)
    assert f'value="{typed}"' in answer.text and f'value="{name}"' in answer.text
    assert (stored(flyer).destination, stored(flyer, "new")) == (MAIN, None)


@pytest.mark.parametrize(
    ("form", "fields", "why"),
    [
        ("details", {"destination": "nowhere", "title": "Kept"}, "Enter a web address"),
        ("tags", {"utm_source": "x" * 8000, "utm_medium": "kept"}, "longer than"),
        ("add", {"destination": APP, "country": "Germny", "os": "iOS"}, "Did you mean Germany?"),
        ("add", {"destination": APP, "language": "Klingon"}, "is not a language"),
        ("add", {"destination": APP, "language": "ger"}, "Did you mean German?"),
        ("add", {"destination": APP, "language": "en-UK"}, "is not a language"),
        ("details", {"destination": f"https://{APP}"}, "starts twice"),
        ("split", {"destination": "shop,example.com", "share": "5"}, "typing mistake"),
        ("expiry", {"destination": f"http://{APP}", "day": "2040-01-01"}, "starts twice"),
        ("add", {"destination": APP}, "Choose who goes there"),
        ("split", {"destination": APP, "share": "150"}, "from 0 to 100"),
        ("expiry", {"destination": APP, "time": "10:00"}, "Choose the date"),
    ],
)
def test_a_refused_change_keeps_what_was_typed(flyer, form, fields, why):
    before, answer = stored(flyer), send(flyer, form, **fields)
    assert why in refusal(answer)
    shown = re.search(rf'id="form-{form}".*?</form>', answer.text, re.DOTALL)[0]
    assert all(f'value="{value}"' in shown for value in fields.values())
    assert ('"iOS" checked' in shown, stored(flyer)) == ("os" in fields, before)


def test_titles_and_labels_stay_text(flyer):
    text = '"><b>Tea & cake'
    assert send(flyer, "details", destination=APP, title=text, campaign=text).status_code == 303
    link = stored(flyer)
    assert (link.title, link.labels, link.destination) == (text, {"campaign": text}, APP)
    for path in (PAGE, f"/dashboard/links?{urlencode({'search': text})}"):
        page = flyer.admin("GET", path).text
        assert "<b>Tea" not in page and "&lt;b&gt;Tea &amp; cake" in page


def test_utm_tags_are_read_from_the_destination_and_written_into_it(flyer):
    url = f"{MAIN}?id={{clickseal_id}}&utm_source=old+one&a=%2f&utm_term=x#top"
    send(flyer, "details", destination=url)
    assert 'name="utm_source" value="old one"' in flyer.admin("GET", PAGE).text
    send(flyer, "tags", utm_term="", utm_campaign="tea & cake")
    assert stored(flyer).destination == url.replace("utm_term=x", "utm_campaign=tea%20%26%20cake")


def test_rules_are_added_edited_reordered_and_removed(flyer):
    send(flyer, "split", share="50 %", destination=OTHER)
    send(flyer, "add", os=["iOS", "Android"], device="phone", destination="shop.example/app")
    send(flyer, "add", country="germany, UK, at", language="French, pt-BR", destination=MAIN)
    split, phones = Rule(OTHER, share=50), Rule(APP, os=("iOS", "Android"), device=("phone",))
    abroad = Rule(MAIN, country=("DE", "GB", "AT"), language=("fr", "pt-BR"))
    assert stored(flyer).rules == (phones, abroad, split)
    page = flyer.admin("GET", PAGE)
    assert "1. iPhone or Android, Phone" in words(page, "rules")
    assert 'value="Germany, United Kingdom, Austria"' in page.text
    send(flyer, "up-1")
    assert stored(flyer).rules == (abroad, phones, split)
    send(flyer, "remove-0")
    send(flyer, "edit-1", share="12,5", destination=OTHER)
    assert stored(flyer).rules == (phones, Rule(OTHER, share=12.5))


def test_removing_a_rule_twice_does_not_remove_the_next(flyer):
    for system in ("iOS", "Android"):
        send(flyer, "add", os=system, destination=APP)
    mine, theirs = opened(flyer), opened(flyer)
    theirs("remove-0")
    assert "changed or removed that rule" in refusal(mine("remove-0"))
    assert stored(flyer).rules == (Rule(APP, os=("Android",)),)


def test_a_rule_is_edited_wherever_a_colleague_has_moved_it(flyer):
    for system in ("iOS", "Android"):
        send(flyer, "add", os=system, destination=APP)
    mine = opened(flyer)
    send(flyer, "up-1")
    assert "rules has changed" in refusal(mine("up-1"))
    assert mine("edit-0", os="iOS", destination=OTHER).status_code == 303
    assert stored(flyer).rules == (Rule(APP, os=("Android",)), Rule(OTHER, os=("iOS",)))


def test_retrying_the_edit_of_a_removed_rule_overwrites_no_other(flyer):
    for country in ("DE", "FR"):
        send(flyer, "add", country=country, destination=APP)
    mine = opened(flyer)
    send(flyer, "remove-0")
    answer = mine("edit-0", destination=OTHER)
    assert "add as a new rule" in refusal(answer)
    post(flyer, PAGE, **fields_of(answer.text, "add"))
    assert stored(flyer).rules == (Rule(APP, country=("FR",)), Rule(OTHER, country=("DE",)))


def test_a_rule_that_no_visitor_would_reach_is_refused(flyer):
    send(flyer, "add", os="iOS", destination=APP)
    assert "Rule 1 already takes" in refusal(send(flyer, "add", os="iOS", destination=OTHER))


def test_saving_a_title_keeps_a_colleagues_destination_and_labels(flyer):
    mine = opened(flyer)
    send(flyer, "details", destination=APP, campaign="theirs")
    assert mine("details", title="Mine").status_code == 303
    link = stored(flyer)
    assert (link.destination, link.campaign, link.title) == (APP, "theirs", "Mine")


def test_two_edits_of_one_field_are_shown_and_a_retry_replaces_only_that_field(flyer):
    mine = opened(flyer)
    send(flyer, "details", destination=APP, title="Theirs")
    before, answer = stored(flyer), mine("details", title="Mine")
    assert "changed “Title” to “Theirs”" in refusal(answer)
    assert stored(flyer) == before
    post(flyer, PAGE, **fields_of(answer.text, "details"))
    assert (stored(flyer).destination, stored(flyer).title) == (APP, "Mine")


def test_correcting_bad_input_on_a_stale_page_undoes_nothing(flyer):
    mine = opened(flyer)
    send(flyer, "details", title="Theirs")
    answer = mine("details", destination="nowhere")
    post(flyer, PAGE, **fields_of(answer.text, "details") | {"destination": APP})
    assert (stored(flyer).destination, stored(flyer).title) == (APP, "Theirs")


def test_a_stale_page_neither_deletes_a_changed_link_nor_removes_a_new_expiry(flyer):
    mine = opened(flyer)
    send(flyer, "expiry", day="2040-01-01")
    before = stored(flyer)
    assert "This link has changed" in refusal(mine("delete"))
    assert "The expiry has changed" in refusal(mine("expiry", never="yes"))
    assert stored(flyer) == before


def test_a_new_destination_keeps_the_utm_tags_that_it_does_not_set(flyer):
    send(flyer, "tags", utm_source="flyer", utm_medium="print")
    send(flyer, "details", destination="shop.example/app")
    assert stored(flyer).destination == f"{APP}?utm_source=flyer&utm_medium=print"
    send(flyer, "details", destination=f"{MAIN}?utm_source=poster&v=b")
    tagged = f"{MAIN}?utm_source=poster&v=b&utm_medium=print"
    assert stored(flyer).destination == tagged
    send(flyer, "details", title="Only a title")
    assert stored(flyer).destination == tagged


def test_an_expiry_is_typed_and_shown_in_the_chosen_zone(flyer):
    answer = send(flyer, "expiry", day="2040-07-01", time="18:00", zone="America/New_York")
    assert stored(flyer).expires_at == "2040-07-01T22:00:00.000Z"
    page = flyer.admin("GET", answer.headers["location"].removesuffix("#expiry"))
    assert "Expires 1 Jul 2040, 18:00 (America/New York)" in words(page, "link")
    assert refusal(send(flyer, "expiry", day="2040-07-01", zone="Nowhere"))
    send(flyer, "expiry", day="2020-01-01", time="09:00", destination=APP)
    header = words(flyer.admin("GET", PAGE), "link")
    assert "Expired 1 Jan 2020, 09:00 (UTC)" in header and f"It now leads to {APP}" in header


def test_trying_the_rules_gives_each_destination_with_its_chance(flyer):
    send(flyer, "add", os="macOS", country="Germany", destination=APP)
    send(flyer, "split", share="30", destination=OTHER)

    def tried(country):
        return words(flyer.admin("GET", f"{PAGE}&try_device=Mac&try_country={country}"), "try")

    assert f"This visitor goes to {APP} Rule 1: Mac (macOS), in Germany Trying" in tried("DE")
    assert f"30% of such visitors go to {OTHER} " in tried("FR")
    assert f"70% of such visitors go to {MAIN} " in tried("")
    send(flyer, "expiry", day="2020-01-01")
    assert "goes to a page saying that the link has expired" in tried("DE")


def test_an_expiry_is_in_the_reports_zone(start_service):
    service = start_service(REPORT_TIMEZONE="Europe/Berlin")
    post(service, "/dashboard/links", destination=MAIN, name="flyer")
    send(service, "expiry", day="2040-07-01", time="00:30", destination="shop.example/app")
    link, page = stored(service), service.admin("GET", PAGE).text
    assert (link.expires_at, link.expired_destination) == ("2040-06-30T22:30:00.000Z", APP)
    assert 'value="2040-07-01"' in page and 'value="00:30"' in page
    send(service, "expiry", day="2040-07-01", never="yes")
    assert stored(service).expires_at is None


def test_the_qr_code_is_saved_for_the_chosen_domain(start_service):
    service = start_service(LINK_DOMAINS="go.shop.example")
    post(service, "/dashboard/links", destination=MAIN, name="flyer")
    page = service.admin("GET", f"{PAGE}&domain=go.shop.example").text
    saved = service.admin("GET", html.unescape(re.search(r'href="([^"]*)" download', page)[1]))
    assert saved.content == qr_svg("https://go.shop.example/flyer")
    assert "flyer-qr.svg" in saved.headers["content-disposition"]


def test_a_deleted_link_is_gone_and_its_forms_do_not_bring_it_back(flyer):
    assert post(flyer, "/dashboard/link/delete?code=flyer").status_code == 303
    answer = post(flyer, PAGE, form="details", destination=MAIN)
    assert (answer.status_code, f"Not saved: {MAIN}" in answer.text) == (404, True)
    assert flyer.admin("GET", "/dashboard/link/qr.svg?code=flyer").status_code == 404
    assert stored(flyer) is None


def test_the_list_is_paged_and_searched(service):
    links = {f"n{n}": LinkChange(MAIN, short=True, title=f"Link {n}.") for n in range(30)}
    with service.database.writing() as db:
        link_store.change_many(db, links)

    def listed(path):
        page = service.admin("GET", html.unescape(path)).text
        return re.findall(r"Link (\d+)\.</b>", page), re.findall('rel="next" href="(.*?)"', page)

    first, (following,) = listed("/dashboard/links")
    assert (len(first), first[0], listed(following)) == (25, "29", (list("43210"), []))
    assert listed("/dashboard/links?search=LINK+17") == (["17"], [])
    assert listed("/dashboard/links?search=%FF%00x%25") == ([], [])


def test_a_splits_sides_show_their_own_clicks_and_earnings(service_on_each_database):
    service = service_on_each_database
    post(service, "/dashboard/links", destination=MAIN, name="flyer")
    send(service, "split", share="50", destination=OTHER)

    def click(url, code="flyer", **fields):
        link_hash = link_hash_of(url, service.settings.log_salt)
        return an_event(tracking_code=code, link_hash=link_hash, **fields)

    clicks = [click(url) for url in (OTHER, OTHER, MAIN, APP)]
    store(service.database, [*clicks, click(MAIN, agent=Agent.BOT), click(MAIN, "another")])
    service.postback(txid="1", click_id=clicks[0].event_id, amount="40", payout="4", currency="EUR")
    service.events()
    page, sums = service.admin("GET", PAGE), "4.00 EUR in commission 40.00 EUR in sales"
    results = words(page, "results")
    assert "4 clicks by people · 1 conversion · 4.00 EUR in commission" in results
    assert f"{OTHER} 2 clicks 50% of all 1 conversion, a rate of 50% {sums}" in results
    assert f"Everyone else {MAIN} 1 click 25% of all 0 conversions An earlier" in results
    assert "Not counted: 1 click" in results
    assert "2 clicks went there" in words(page, "rules")
    assert f"4 clicks this period {sums}" in words(
        service.admin("GET", "/dashboard/links"), "links"
    )


def test_a_flyer_sends_iphones_elsewhere_and_says_how_it_did(flyer):
    send(flyer, "add", os="iOS", destination=APP)
    assert flyer.get("/s/flyer", agent=IPHONE).headers["location"] == APP
    assert flyer.get("/s/flyer").headers["location"] == MAIN
    flyer.events()
    results = words(flyer.admin("GET", PAGE), "results")
    assert f"iPhone and some iPads (iOS) {APP} 1 click 50% of all" in results
    assert f"Everyone else {MAIN} 1 click 50% of all" in results


def test_every_route_needs_the_scope_and_every_form_the_dashboard(flyer):
    reader, editor = ({"Authorization": f"Bearer {flyer.key(x)}"} for x in ("read", "links"))
    before = stored(flyer)
    for route in (x.route for x in vars(LinkPages).values() if hasattr(x, "route")):
        (method,), path = route.methods, f"{route.path}?code=flyer"
        assert flyer.request(method, path).status_code == 401
        assert flyer.request(method, path, headers=reader).status_code == 403
        elsewhere = flyer.request(method, path, headers=editor | {"Sec-Fetch-Site": "cross-site"})
        assert elsewhere.status_code == (403 if method == "POST" else 200)
    assert stored(flyer) == before


def test_a_link_can_be_found_and_changed_while_its_figures_are_unavailable(flyer):
    store(flyer.database, [an_event(tracking_code="flyer")])
    set_state(flyer.database, released_until=FUTURE)
    for path, section in ((PAGE, "results"), ("/dashboard/links", "links")):
        answer = flyer.admin("GET", path)
        assert answer.status_code == 200
        assert "kept only in ClickHouse" in words(answer, section)
    assert refusal(send(flyer, "details", destination="not an address"))
    assert send(flyer, "details", destination=APP).status_code == 303
    assert stored(flyer).destination == APP
