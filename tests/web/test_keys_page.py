"""`/dashboard/keys`."""

import html
import re
from urllib.parse import urlencode

from tests.support.samples import ADMIN


def post(service, path="", **form):
    return service.request("POST", f"/dashboard/keys{path}", headers=ADMIN, body=urlencode(form))


def text_of(page, element_id):
    return html.unescape(re.search(f'id="{element_id}">([^<]*)', page.text)[1])


def test_a_partners_key_is_shown_once_and_can_be_revoked(service):
    page = post(service, scope="partner", name="<i>Acme", field="rid", values=" a, inc\r\n<u>\r\n")
    key = text_of(page, "key")
    (listed,) = service.admin("GET", "/api/admin/keys").json["keys"]
    assert (listed["scope"], listed["filters"]) == ("read", {"rid": ["a, inc", "<u>"]})
    later = service.admin("GET", "/dashboard/keys").text
    assert "&lt;i&gt;Acme" in later
    assert not re.search(f"{key}|<i>|<u>", later)
    assert [post(service, "/revoke", id=listed["id"]).status_code for _ in range(2)] == [303, 404]
    assert service.get("/dashboard", headers={"Authorization": f"Bearer {key}"}).status_code == 401


def test_a_postbacks_url_works_once_it_is_filled_in(service):
    url = text_of(post(service, scope="postback", name="awin"), "postback-url")
    assert url.startswith("https://links.example/postback?key=csk_")
    url = re.sub("COMMISSION|ORDER_VALUE", "1", url).replace("CURRENCY", "USD")
    assert service.get(url).status_code == 200


def test_a_refused_form_keeps_what_was_typed_and_makes_no_key(service):
    for form in ({"scope": "postback"}, {"scope": "partner", "field": "rid", "values": " "}):
        page = post(service, name="two words", **form)
        assert (page.status_code, page.text.count('value="two words"')) == (400, 1)
    assert service.admin("GET", "/api/admin/keys").json["keys"] == []
