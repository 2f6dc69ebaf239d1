"""Keys with the scope postback."""

import pytest
from sqlalchemy import Engine, event

from shared.redis import keys
from tests.support.waiting import eventually
from web.sales import postback_keys

WRONG = f"csk_{'0' * 12}_{'0' * 48}"


@pytest.fixture
def quick_polls(monkeypatch):
    monkeypatch.setattr(postback_keys, "_POLL_SECONDS", 0.05)


def report(service, key, txid="1"):
    return service.get(f"/postback?key={key}&txid={txid}&payout=1&currency=USD").status_code


def test_a_key_works_at_once_in_every_process_until_it_is_revoked(quick_polls, start_service):
    one, other = start_service(), start_service()
    made = one.admin("POST", "/api/admin/keys", {"name": "Impact", "scope": "postback"}).json
    assert report(other, made["key"]) == 200
    assert [report(other, x) for x in (WRONG, one.key("admin"), one.key("read"))] == [403] * 3
    one.events()
    (conversion,) = one.admin("GET", "/api/v1/conversions").json["conversions"]
    assert conversion["source"] == "impact"
    one.admin("DELETE", f"/api/admin/keys/{made['id']}")
    eventually(lambda: report(other, made["key"]) == 403)


def test_a_process_that_starts_with_the_database_down_has_the_keys_from_redis(
    quick_polls, start_service, tmp_path
):
    down = f"sqlite:///{tmp_path}/missing/test.db"
    service = start_service()
    key = service.key("postback")
    assert key[-48:].encode() not in eventually(lambda: service.redis.get(keys.POSTBACK_KEYS))
    service.close()
    restarted = start_service(DATABASE_URL=down)
    assert [report(restarted, x) for x in (key, WRONG)] == [200, 403]
    restarted.redis.delete(keys.POSTBACK_KEYS)
    assert report(restarted, key, txid="2") == 200
    assert report(start_service(DATABASE_URL=down), key) == 503


def test_a_wrong_key_costs_no_query(quick_polls, start_service):
    service, asked = start_service(), []

    def note(db, cursor, statement, parameters, *_):
        if "_keys" in statement:
            asked.append(tuple(parameters))

    event.listen(Engine, "before_cursor_execute", note)
    try:
        assert [report(service, x) for x in ("guess", WRONG)] == [403, 403]
    finally:
        event.remove(Engine, "before_cursor_execute", note)
    assert set(asked) == {("postback",)}  # Only the poll, which reads all of them.
