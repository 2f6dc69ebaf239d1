import json
import socket
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from clickseal.signing import now_ms
from shared.config.settings import Settings
from shared.events.event import encode_lines
from shared.pipeline.spool import Spool
from shared.redis.vitals import Tally, Vitals
from tests.support.deployment import fetch
from tests.support.samples import SHOP, an_event
from tests.support.waiting import eventually
from web.bounded import Bounded


def test_without_redis_the_limits_are_kept_in_the_process(start_service, own_redis, monkeypatch):
    service = start_service(REDIS_URL=own_redis.url, RATE_LIMIT_PER_MINUTE="2")
    pixel, once = service.signers.email_links.pixel_url("m1"), service.single_use_link()
    own_redis.kill()
    started = now_ms()
    monkeypatch.setattr("web.recording.counters.now_ms", lambda: started)
    assert [service.get(pixel).status_code for _ in range(3)] == [200, 200, 429]
    monkeypatch.setattr("web.recording.counters.now_ms", lambda: started + 60_000)
    assert service.get(pixel).status_code == 200
    assert [service.get(once).status_code for _ in range(2)] == [302, 403]
    assert (service.get("/health").status_code, service.get("/ready").status_code) == (200, 503)

    own_redis.start()
    eventually(lambda: len(service.events()) == 5)
    assert Counter((event.kind, *event.reason_codes) for event in service.events()) == {
        ("email_open",): 2,
        ("email_open", "DUPLICATE"): 1,
        ("link_click", "REPLAY_UNCHECKED"): 1,
        ("link_click", "REPLAY_ATTEMPT"): 1,
    }
    eventually(lambda: not list(service.settings.spool_dir.iterdir()))


def test_a_disk_that_refuses_the_spool_costs_no_redirect(start_service, own_redis, tmp_path, capfd):
    (tmp_path / "a-file").touch()
    service = start_service(REDIS_URL=own_redis.url, DATA_DIR=str(tmp_path / "a-file"))
    own_redis.kill()
    assert service.get(service.signers.outbound.sign(SHOP, pid="p")).status_code == 302
    assert json.loads(capfd.readouterr().out)["pid"] == "p"
    own_redis.start()
    eventually(lambda: Vitals(own_redis.client).tallies()[Tally.LOST] == 1)
    assert "clickseal_events_lost_total 1.0" in service.admin("GET", "/metrics").text


def test_an_unsent_spool_is_printed_even_if_a_client_holds_up_the_shutdown(deploy, own_redis):
    deployment = deploy(redis_url=own_redis.url)
    web = deployment.start_web()
    own_redis.kill()
    with socket.create_connection(("127.0.0.1", deployment.port)) as slow_client:
        slow_client.sendall(b"GET /health HTTP/1.1\r\nHo")
        fetch(deployment.signers.outbound.sign(SHOP, pid="p"))
        web.stop()
    assert [line["pid"] for line in web.logged_events()] == ["p"]


def test_a_file_is_replayed_only_once_its_writer_lets_go(service, tmp_path):
    writer, other = (Spool(Settings.parse({"DATA_DIR": str(tmp_path)})) for _ in range(2))
    batch = [an_event() for _ in range(3)]
    writer.append(encode_lines(batch) + b'{"event_id": "cut off by a full disk')
    assert other.replay(service.inbox) == 0
    writer.seal()
    assert [other.replay(service.inbox) for _ in range(2)] == [3, 0]
    assert {event.event_id for event in service.events()} == {event.event_id for event in batch}


def test_the_apis_records_are_lost_only_while_the_spool_is_full_and_are_counted(
    start_service, own_redis, capfd
):
    service = start_service(REDIS_URL=own_redis.url, SPOOL_MAX_MB="1")
    folder = service.settings.spool_dir

    def register(number):
        """Each takes 35 kB of the spool."""
        new = {"message_id": f"m{number}", "recipient": list(range(1000))}
        assert service.admin("POST", "/api/v1/messages", new).status_code == 201

    own_redis.kill()
    for number in range(30):
        register(number)
    assert [json.loads(x)["message_id"] for x in capfd.readouterr().out.splitlines()] == [
        "m28",
        "m29",
    ]
    own_redis.start()
    eventually(lambda: not list(folder.iterdir()))
    eventually(lambda: Vitals(own_redis.client).tallies()[Tally.LOST] == 2)
    own_redis.kill()
    register(30)
    assert capfd.readouterr().out == ""
    assert len(list(folder.iterdir())) == 1


def test_two_spools_of_one_process_can_start_files_at_once(tmp_path):
    settings = Settings.parse({"DATA_DIR": str(tmp_path)})

    def write(spool):
        for _ in range(500):
            spool.append(b"{}\n")
            spool.seal()

    with ThreadPoolExecutor() as threads:
        list(threads.map(write, [Spool(settings), Spool(settings)]))
    assert [path.read_bytes() for path in settings.spool_dir.iterdir()] == [b"{}\n"] * 1000


def test_a_bounded_mapping_forgets_its_oldest_entry():
    entries = Bounded(2)
    for key in "abac":
        entries.put(key, key)
    assert [entries.get(key) for key in "abc"] == ["a", None, "c"]
