"""What another site's page can make a real browser do: prefetch a link, or post a form."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.support.receivers import Strict
from tests.support.samples import CHROME, SECRETS
from tests.support.waiting import eventually


class Site(Strict, ThreadingHTTPServer):
    """Serves `html` at its root, and an empty page elsewhere."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Page)
        self.url, self.html = f"http://127.0.0.1:{self.server_port}", ""


class _Page(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(self.server.html.encode() if self.path == "/" else b"<p>Landed")


@pytest.fixture
def site():
    with Site() as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.long
def test_a_click_on_a_prefetched_link_is_counted(deploy, new_database, launch, site):
    deployment = deploy(
        new_database(), CLICK_ALLOWED_HOSTS="127.0.0.1", CLICK_ALLOWED_COUNTRIES="*"
    )
    web, signers = deployment.start_web(), deployment.signers
    worker = deployment.start_worker("--role", "store")
    landing = f"{site.url}/landing"
    deployment.admin("PUT", "/api/admin/links/offer", {"destination": landing})
    signed = deployment.admin("POST", "/api/admin/link-signing/test", {"tracking_code": "offer"})
    links = [
        ("prefetch", signers.outbound.sign(landing)),
        ("prerender", signers.outbound.sign(f"{landing}/2")),
        ("prefetch", signers.ad_links.sign(landing, ad_id="a", creative_id="c")),
        ("prefetch", signers.email_links.click_url("m", landing)),
        ("prefetch", signed.json()["link"]),
    ]

    def seen():
        return [(x["agent"], x["counted"]) for x in web.logged_events() + worker.logged_events()]

    page = launch(f"--user-agent={CHROME}").new_page()
    for clicks, (action, link) in enumerate(links, 1):
        prefetches = seen().count(("prefetch", False))
        rules = f'{{"{action}": [{{"urls": ["{link}"]}}]}}'
        site.html = f'<script type="speculationrules">{rules}</script><a href="{link}">go</a>'
        page.goto(site.url)
        eventually(lambda before=prefetches: seen().count(("prefetch", False)) > before)
        page.click("a")
        page.get_by_text("Landed").wait_for()
        eventually(lambda wanted=clicks: seen().count(("human", True)) == wanted)


# Browsers send `Sec-Fetch-Site` to 127.0.0.1, but over plain HTTP only `Origin` to a name.
@pytest.mark.parametrize("host", ["127.0.0.1", "links.test"])
def test_only_the_dashboards_own_form_signs_in(shared_deployment, launch, site, host):
    home, password = f"http://{host}:{shared_deployment.port}/dashboard", SECRETS["ADMIN_TOKEN"]
    rules = "--host-resolver-rules=MAP links.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    page = launch(rules, "--no-proxy-server").new_page()

    def submit(button):
        with page.expect_response(lambda answer: answer.request.method == "POST") as posted:
            page.get_by_role("button", name=button).click()
        page.wait_for_url(f"{home}*")
        return posted.value.status

    site.html = (
        f'<meta name="referrer" content="no-referrer"><form method="post" action="{home}">'
        f'<input name="password" value="{password}"><button>Go</button></form>'
    )
    page.goto(site.url)
    assert submit("Go") == 403
    page.goto(home)
    page.get_by_label("Password").fill(password)
    assert submit("Sign in") == 303
