"""When each key was last used."""

import asyncio

from sqlalchemy import text

from relay.keys import Keys
from shared.access import api_keys
from tests.support.deployment import run_clickseal
from tests.support.waiting import eventually


def last_uses(service):
    return {
        x["scope"]: x["last_used_at"] for x in service.admin("GET", "/api/admin/keys").json["keys"]
    }


def use(service, key):
    return service.get("/api/v1/stats", headers={"Authorization": f"Bearer {key}"}).status_code


def test_a_use_is_recorded_once_and_a_wrong_secret_never(service_on_each_database, tmp_path):
    service = service_on_each_database
    read, links, admin, postback = map(service.key, ("read", "links", "admin", "postback"))
    assert use(service, admin[:-48] + "0" * 48) == 401
    assert use(service, read) == 200
    first = eventually(lambda: last_uses(service)["read"])
    assert (use(service, read), use(service, links)) == (200, 200)
    assert service.get(f"/postback?key={postback}&txid=1").status_code == 200
    eventually(lambda: last_uses(service)["postback"] and last_uses(service)["links"])
    assert (last_uses(service)["read"], last_uses(service)["admin"]) == (first, None)
    variables = {"DATABASE_URL": service.settings.database_url}
    listed = run_clickseal(tmp_path, "key", "list", variables=variables).stdout.decode()
    assert f"\ttest\tlast used {first}\n" in listed


def test_a_postbacks_use_during_an_outage_is_recorded_afterwards(service, caplog):
    def rename(old, new):
        with service.database.writing() as db:
            db.execute(text(f"ALTER TABLE {old} RENAME TO {new}"))

    key = service.key("postback")
    rename("api_keys", "away")
    assert service.get(f"/postback?key={key}&txid=1").status_code == 200
    eventually(lambda: "recording keys' last use failed" in caplog.text)
    rename("away", "api_keys")
    eventually(lambda: last_uses(service)["postback"])


def test_signing_in_to_the_relay_is_a_use(service):
    async def sign_in(key):
        assert await Keys(service.database).access_of(key.encode())
        await asyncio.to_thread(eventually, lambda: last_uses(service)["send"])

    asyncio.run(sign_in(service.key("send")))


def test_a_session_from_another_process_is_a_use(service, start_service):
    with service.database.writing() as db:
        key = api_keys.create(db, api_keys.NewKey("Dana", "read")).key
    cookie = service.request("POST", "/dashboard", body=f"password={key}").headers["set-cookie"]
    signed_in_at = eventually(lambda: last_uses(service)["read"])
    other = start_service(DATABASE_URL=service.settings.database_url)
    assert other.get("/dashboard", headers={"Cookie": cookie.partition(";")[0]}).status_code == 200
    eventually(lambda: last_uses(service)["read"] > signed_in_at)
