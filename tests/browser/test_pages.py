import re

import clickseal
from shared import timestamps
from shared.event import Agent
from shared.kinds import Kind
from tests.support.deployment import fetch
from tests.support.rows import store
from tests.support.samples import SECRETS, SHOP, an_email_event, an_event

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
TEMPLATE = """<!doctype html><html><head>
<style>a[href] { color: #c00 } td { padding: 8px }</style></head>
<body style="margin:0"><table width="100%" bgcolor="#eeeeee"><tr><td><h1>Your receipt</h1></td></tr>
<tr><td><!--[if mso]><v:roundrect href="https://shop.example/go"></v:roundrect><![endif]-->
<a href="https://shop.example/go?a=1&amp;b=2">See the order</a> &copy; Shop
</td></tr></table></body></html>"""


def test_an_owner_signs_in_filters_and_sees_the_apis_numbers(deploy, page):
    deployment, requested = deploy(), []
    deployment.start_web()
    page.on("request", lambda request: requested.append(request.url))
    page.goto(f"{deployment.url}/dashboard")
    for password in ("wrong", SECRETS["ADMIN_TOKEN"]):
        assert page.locator("#empty").count() == 0
        page.get_by_label("Password").fill(password)
        page.get_by_role("button", name="Sign in").click()
    assert "clickseal sign out" in page.inner_text("#empty")

    earlier = timestamps.now(-5 * 86400)
    batch = [
        an_event(pid=MARKUP),
        an_event(earlier),
        an_event(agent=Agent.BOT),
        an_email_event(campaign=MARKUP),
    ]
    store(
        deployment.database,
        [*batch, an_event(kind=Kind.AD_CLICK, ad_id="a", reasons=["CLICK_FLOOD"])],
    )

    def shown():
        return [int(page.inner_text(f"#{name}")) for name in ("total", "counted")]

    def from_api(query):
        report = deployment.admin("GET", f"/api/v1/stats?{query}").json()
        return [report["total"], report["counted"]]

    page.reload()
    assert shown() == from_api("") == [5, 3]
    assert (page.inner_text("#clicks"), page.inner_text("#opens")) == ("2", "1")
    assert MARKUP in page.inner_text("#recent")
    assert MARKUP in page.inner_text("#campaign")
    assert re.search(r"CLICK_FLOOD\s+blocked\s+1", page.inner_text("#reasons"))
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    since = timestamps.day_of(timestamps.now(-86400))
    page.get_by_label("Kind").select_option("outbound_click")
    page.get_by_label("From").fill(since)
    page.get_by_role("button", name="Apply").click()
    page.wait_for_url("**/*kind=outbound_click*")
    assert shown() == from_api(f"kind=outbound_click&from={since}") == [2, 1]
    page.goto(f"{deployment.url}/dashboard?tenant_id=default")
    assert shown() == from_api("tenant_id=default") == [1, 1]

    page.get_by_role("button", name="Sign out").click()
    assert page.get_by_label("Password").is_editable()
    assert all(url.startswith(f"{deployment.url}/dashboard") for url in requested)


def test_the_notice_and_the_helper(deploy, page):
    deployment = deploy()
    deployment.start_web()
    # The browser's address is private, so it has no country.
    page.goto(deployment.signers.ad_links.sign(SHOP, ad_id=MARKUP, creative_id="c"))
    assert "Brasil" in page.inner_text("body")
    assert page.locator("a, form, button, script, img").count() == 0

    link = deployment.signers.outbound.sign(SHOP, rid="r", pid="p", pl="card")
    page.goto(f"{deployment.url}/health")
    page.set_content(f"""<script src="/static/clickseal.js"></script>
        <a href="{link}"
           onclick="trackRetailerClick(this, {{result_rank: 2, in_stock: false}})">buy</a>
        <script>
          addEventListener("click", event => {{
            window.prevented = event.defaultPrevented
            event.preventDefault()
          }})
        </script>""")
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    for gtag in ("undefined", "() => { throw new Error() }", "(...call) => window.sent = call"):
        page.evaluate(f"() => {{ window.gtag = {gtag} }}")
        page.click("a")
        assert page.evaluate("window.prevented") is False
    from_link = {
        "retailer": "r",
        "product_id": "p",
        "placement": "card",
        "destination_domain": "shop.example",
    }
    assert page.evaluate("window.sent") == [
        "event",
        "retailer_click",
        from_link | {"result_rank": 2, "in_stock": False},
    ]
    page.evaluate("link => trackRetailerClick({out_url: link}, {eventName: 'other'})", link)
    assert page.evaluate("window.sent") == ["event", "other", from_link]
    assert errors == []


def test_a_template_looks_the_same_after_rewriting(deploy, page):
    deployment = deploy()
    deployment.start_web()
    tracked = clickseal.rewrite(deployment.signers.email_links, "m1", html=TEMPLATE)
    pictures = []
    for html in (TEMPLATE, tracked.html):
        page.goto(f"{deployment.url}/health")
        page.set_content(html)
        pictures.append(page.screenshot(full_page=True))
    assert pictures[0] == pictures[1]
    assert page.evaluate("document.images[0].naturalWidth") == 1
    href = page.evaluate("document.links[0].href")
    assert fetch(href).headers["Location"] == "https://shop.example/go?a=1&b=2"


def test_a_page_on_another_origin_spends_a_link_without_leaving(deploy, page):
    shop, service = deploy(), deploy()
    for deployment in (shop, service):
        deployment.start_web()
    service.admin("PUT", "/api/admin/links/offer", {"destination": f"{shop.url}/robots.txt"})
    link = service.admin("POST", "/api/admin/link-signing/test", {"tracking_code": "offer"})
    page.goto(f"{shop.url}/health")
    page.add_script_tag(url=f"{service.url}/static/clickseal.js")
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    links = [link.json()["link"]] * 2 + [f"{service.url}/c/forged", "http://127.0.0.1:1/"]
    taken = [page.evaluate("link => trackSignedClick(link)", each) for each in links]
    assert taken == [True, False, False, False]
    assert (page.url, requested[:3]) == (f"{shop.url}/health", links[:3])


def test_a_visitors_page_fits_a_phone_and_holds_nothing_from_the_request(deploy, page):
    deployment = deploy()
    deployment.start_web()
    page.set_viewport_size({"width": 320, "height": 640})
    for path in ("/c/", "/c/SFMyNTY.", "/api/v1/track/click/", "/click?ad_id=", "/", "/?"):
        page.goto(f"{deployment.url}{path}mine")
        assert "Volte" in page.inner_text("body")
        assert "mine" not in page.content()
        assert page.evaluate("document.documentElement.scrollWidth") == 320
