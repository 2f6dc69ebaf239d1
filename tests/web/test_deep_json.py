"""JSON that is nested too deeply is refused like any other bad JSON, by all that read it."""

from urllib.parse import urlencode

import pytest

from cli.backfill.log_lines import Skipped, event_in
from clickseal.signing import b64u
from shared.config.settings import Settings
from shared.pipeline.spool import Spool
from tests.support.samples import ADMIN, POSTBACK_KEYS

DEEP = "[" * 30_000 + "]" * 30_000
OBJECT = f'{{"x":{DEEP}}}'


def test_a_postback_is_refused(service):
    awin = f"key={POSTBACK_KEYS['awin']}&AwinTransactionPush={OBJECT}"
    for body in (OBJECT, awin):
        answer = service.request("POST", "/postback", body=body)
        assert (answer.status_code, answer.json["error"]) == (400, "the body is nested too deeply")


def test_no_route_answers_500(service):
    paths = service.get("/openapi.json").json["paths"]
    routes = [(method.upper(), path) for path in paths for method in paths[path]]
    query = urlencode({"cursor": b64u(b"[" * 5000)})
    bodies = [OBJECT, *(f'{{"{name}":{DEEP}}}' for name in ("rules", "filters", "messages"))]
    assert len(routes) > 30
    for method, path in routes:
        url = path.replace("{", "").replace("}", "")
        for body in bodies if method in ("POST", "PUT", "PATCH") else [None]:
            link = url if body else f"{url}?{query}"
            assert service.request(method, link, headers=ADMIN, body=body).status_code != 500


@pytest.mark.parametrize("start", ["{", '{"record":"sent",'])
def test_a_line_in_a_spool_is_set_aside(service, tmp_path, start):
    spool = Spool(Settings.parse({"DATA_DIR": str(tmp_path)}))
    spool.append(f'{start}"x":{DEEP}}}\n'.encode())
    spool.seal()
    spool.print_unsent()
    assert sum(spool.replay_all(service.inbox)) == 1
    assert len(service.inbox.claim(10).unreadable) == 1


def test_a_line_in_a_spool_does_not_break_the_metrics(service):
    spool = Spool(service.settings)
    spool.append(f"{OBJECT}\n".encode())
    assert service.admin("GET", "/metrics").status_code == 200
    spool.seal()


@pytest.mark.parametrize("start", ['"record":"sent"', '"event_id":"e","kind":"k"', '"ad_id":1'])
def test_a_line_of_a_log_is_skipped_at_any_depth(start):
    for depth in (*range(850, 1000), 30_000):
        with pytest.raises(Skipped):
            event_in(f'{{{start},"decision":{"[" * depth}{"]" * depth}}}'.encode())
