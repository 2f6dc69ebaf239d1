"""Short and single-use links while a process can't know whether their codes exist."""

import pytest
from sqlalchemy import text

from shared.redis import keys
from shared.redis.scripts import REVISION_FIELD
from tests.support.samples import SHOP
from tests.support.waiting import eventually

LINK = "/api/admin/links/flyer"
AS_A_PROGRAM = {"Accept": "application/json"}


def rename_table(service, old, new):
    with service.database.writing() as db:
        db.execute(text(f"ALTER TABLE {old} RENAME TO {new}"))


def test_a_deleted_link_does_not_return_with_a_stale_copy(start_service, own_redis):
    service = start_service(REDIS_URL=own_redis.url)
    service.admin("PUT", LINK, {"destination": SHOP, "short": True})
    assert own_redis.client.hexists(keys.TRACKING_CODES, "flyer")
    own_redis.kill()
    assert service.admin("DELETE", LINK).status_code == 204
    rename_table(service, "tracking_codes", "away")
    own_redis.start()
    # A code that the copy lacks shows nothing, so visit until Redis has been asked about this one.
    with own_redis.client.monitor() as commands:
        while "/flyer" not in commands.next_command()["command"]:
            answer = service.get("/s/flyer")
    assert (answer.status_code, answer.headers.get("Retry-After")) == (503, "5")
    rename_table(service, "away", "tracking_codes")
    assert service.get("/s/flyer").status_code == 404


def test_a_copy_that_is_newer_than_a_restored_database_is_not_cached(service):
    stale = {
        "flyer": f'{{"tracking_code":"flyer","destination":"{SHOP}","short":true}}',
        "/flyer": "flyer",
    }
    service.redis.hset(keys.TRACKING_CODES, mapping=stale | {REVISION_FIELD: 99})
    service.get("/s/flyer")
    eventually(lambda: service.get("/s/flyer").status_code == 404)


@pytest.mark.parametrize("starts_in_the_outage", [False, True])
def test_without_either_server_an_uncached_code_gets_503(
    start_service, own_redis, starts_in_the_outage
):
    service = start_service(REDIS_URL=own_redis.url)
    once = service.admin("POST", "/api/admin/link-signing/test", {"tracking_code": "x"}).json[
        "link"
    ]
    own_redis.kill()
    rename_table(service, "tracking_codes", "away")
    requests = [("GET", "/s/flyer"), ("GET", once), ("POST", once)]
    if starts_in_the_outage:
        service = start_service(REDIS_URL=own_redis.url)
        requests.append(("GET", once[:-4] + "0000"))  # The database may hold its key.
    for method, link in requests:
        answer = service.request(method, link, headers=AS_A_PROGRAM)
        assert (answer.status_code, answer.headers.get("Retry-After")) == (503, "5")
    assert "reload this page" in service.get("/s/flyer", headers={"Accept": "text/html"}).text
