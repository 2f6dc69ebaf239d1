"""Real programs, with the headers that they really send."""

import http.client
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import requests

from tests.support.receivers import Strict
from tests.support.rows import stored_events
from tests.support.samples import BRAZIL, CHROME, HOSTING, SHOP
from tests.support.waiting import eventually


class Front(Strict, ThreadingHTTPServer):
    """A proxy that gives visitors an address. It answers 200, so that no redirect is followed."""

    def __init__(self, deployment):
        super().__init__(("127.0.0.1", 0), _Forward)
        self.deployment, self.visitor = deployment, BRAZIL
        self.url = f"http://127.0.0.1:{self.server_port}"

    def link(self, name):
        signed = self.deployment.signers.ad_links.sign(SHOP, ad_id=name, creative_id="c")
        return signed.replace("https://links.example", self.url)

    def verdicts(self, count):
        eventually(lambda: len(stored_events(self.deployment.database)) == count)
        found = stored_events(self.deployment.database)
        return {x.ad_id: (x.counted, x.agent, *x.reason_codes) for x in found}


class _Forward(BaseHTTPRequestHandler):
    def do_GET(self):
        service = http.client.HTTPConnection("127.0.0.1", self.server.deployment.port)
        headers = dict(self.headers) | {"X-Forwarded-For": self.server.visitor}
        service.request(self.command, self.path, headers=headers)
        service.getresponse()
        service.close()
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()

    def do_POST(self):
        self.do_GET()


@pytest.fixture
def front(deploy):
    deployment = deploy(BASE_URL="https://links.example", CLICK_ALLOWED_COUNTRIES="*")
    deployment.start_worker("--role", "store")
    deployment.start_web()
    with Front(deployment) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()


def test_scripts_under_chromes_name_are_caught(front, find_program):
    curl, wget = find_program("curl"), find_program("wget")
    subprocess.run([curl, "-s", "--noproxy", "*", "-A", CHROME, front.link("curl")], check=True)
    subprocess.run([wget, "-qO-", "--no-proxy", "-U", CHROME, front.link("wget")], check=True)
    with requests.Session() as session:
        session.trust_env = False
        session.get(front.link("requests"), headers={"User-Agent": CHROME})
    caught = (False, "bot", "NOT_A_BROWSER")
    assert front.verdicts(3) == dict.fromkeys(("curl", "wget", "requests"), caught)


@pytest.mark.long
def test_chromium_is_counted_from_anywhere_unless_it_borrows_a_name(front, launch, page):
    own_name = page.evaluate("navigator.userAgent").replace("Headless", "")
    honest, posing = (launch(f"--user-agent={x}").new_page() for x in (own_name, CHROME))
    for front.visitor in (BRAZIL, HOSTING):
        honest.goto(front.link(f"typed {front.visitor}"))
        honest.set_content(f'<a target="_blank" href="{front.link(f"tab {front.visitor}")}">go</a>')
        with honest.expect_popup() as tab:
            honest.click("a")
        tab.value.wait_for_load_state()
        beacon = front.link(f"beacon {front.visitor}")
        with honest.expect_response(lambda answer: answer.request.method == "POST"):
            honest.evaluate("link => navigator.sendBeacon(link)", beacon)
        posing.goto(front.link(f"posing {front.visitor}"))
    verdicts = front.verdicts(8)
    assert verdicts.pop(f"posing {HOSTING}") == (False, "bot", "HOSTED_MACHINE")
    assert set(verdicts.values()) == {(True, "human")}
