import clickseal
from tests.support.deployment import fetch
from tests.support.samples import SHOP

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
TEMPLATE = """<!doctype html><html><head>
<style>a[href] { color: #c00 } td { padding: 8px }</style></head>
<body style="margin:0"><table width="100%" bgcolor="#eeeeee"><tr><td><h1>Your receipt</h1></td></tr>
<tr><td><!--[if mso]><v:roundrect href="https://shop.example/go"></v:roundrect><![endif]-->
<a href="https://shop.example/go?a=1&amp;b=2">See the order</a> &copy; Shop
</td></tr></table></body></html>"""


def test_the_notice_and_the_helper(shared_deployment, page):
    deployment = shared_deployment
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


def test_a_template_looks_the_same_after_rewriting(shared_deployment, page):
    deployment = shared_deployment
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


def test_a_page_on_another_origin_spends_a_link_without_leaving(shared_deployment, deploy, page):
    shop, service = shared_deployment, deploy()
    service.start_web()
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


def test_a_visitors_page_fits_a_phone_and_holds_nothing_from_the_request(shared_deployment, page):
    deployment = shared_deployment
    page.set_viewport_size({"width": 320, "height": 640})
    for path in ("/c/", "/c/SFMyNTY.", "/api/v1/track/click/", "/click?ad_id=", "/", "/?"):
        page.goto(f"{deployment.url}{path}mine")
        assert "Volte" in page.inner_text("body")
        assert "mine" not in page.content()
        assert page.evaluate("document.documentElement.scrollWidth") == 320
