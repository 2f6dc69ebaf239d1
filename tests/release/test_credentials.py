"""A release's keys and dashboard sign-ins open what they opened, and no more."""

import pytest

from tests.release.pins import each_pin

pytestmark = each_pin(since="0.2")


@pytest.fixture
def service(upgraded_url, time_of_recording, start_service):
    return start_service(DATABASE_URL=upgraded_url)


def test_keys_keep_their_scopes_and_tenants(pinned, service):
    def statuses(key):
        headers, message = {"Authorization": f"Bearer {key}"}, {"message_id": "new"}
        answers = (
            service.get("/api/v1/campaigns?tenant_id=acme", headers=headers),
            service.get("/api/v1/campaigns?tenant_id=globex", headers=headers),
            service.request("POST", "/api/v1/messages", headers=headers, json=message),
            service.get("/api/admin/keys", headers=headers),
        )
        return [answer.status_code for answer in answers]

    assert {name: statuses(key) for name, key in pinned.json("credentials")["keys"].items()} == {
        "read": [200, 200, 403, 403],
        "read acme": [200, 403, 403, 403],
        "send acme": [403, 403, 201, 403],
        "admin": [200, 200, 201, 200],
        "revoked": [401, 401, 401, 401],
    }


def test_whoever_was_signed_in_still_is(pinned, service):
    def statuses(cookie):
        pages = ("/dashboard", "/dashboard/health")
        return [service.get(page, headers={"Cookie": cookie}).status_code for page in pages]

    assert {name: statuses(x) for name, x in pinned.json("credentials")["cookies"].items()} == {
        "admin token": [200, 200],
        "read acme": [200, 403],
        "revoked": [401, 401],
        "signed out": [401, 401],
    }
