"""What every form of the dashboard shares."""

import secrets
from urllib.parse import urlencode

from tests.support.samples import ADMIN


def post(service, path, **form):
    return service.request("POST", f"/dashboard{path}", headers=ADMIN, body=urlencode(form))


def a_token():
    return {"form_token": secrets.token_hex(16)}


def keys_of(service):
    return service.admin("GET", "/api/admin/keys").json["keys"]


def test_a_repeated_post_lands_where_the_first_did(service):
    post(service, "/keys", scope="read", name="Ana")
    form = {"id": keys_of(service)[0]["id"], **a_token()}
    answers = [post(service, "/keys/revoke", **form) for _ in range(2)]
    landed = [(x.status_code, x.headers["location"]) for x in answers]
    assert landed == [(303, "/dashboard/keys?revoked=1")] * 2
    assert post(service, "/keys/revoke", **form | a_token()).status_code == 404
