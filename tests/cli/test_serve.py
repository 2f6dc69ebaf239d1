import importlib.metadata
import json
import re
import signal
import smtplib
import socket
import stat
import subprocess
import sys
import zipfile
from contextlib import closing

import psutil
import pytest
from dotenv import dotenv_values

from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.kinds import Kind
from shared.links import link_store
from tests.support.deployment import BIN, ROOT, Process, fetch, run_clickseal
from tests.support.samples import SHOP
from tests.support.waiting import eventually, free_port
from web.dashboard.views import VIEWS


@pytest.fixture
def serve(tmp_path):
    port, started = str(free_port()), []

    def start(*arguments, **variables):
        process = Process(
            [BIN / "clickseal", "serve", *arguments], tmp_path, {"PORT": port} | variables
        )
        started.append(process)
        eventually(lambda: "Dashboard" in process.stdout.read_text() or process.popen.poll(), 90)
        assert process.popen.poll() is None, process.stderr.read_text()
        (process.way_in,) = re.findall(r"http://\S+", process.stdout.read_text())
        process.dashboard = process.way_in.partition("/enter")[0]
        process.children = psutil.Process(process.popen.pid).children(recursive=True)
        return process

    yield start
    for process in started:
        process.stop()


def are_gone(children):
    return not any(child.is_running() and child.status() != "zombie" for child in children)


def sign(folder, *arguments):
    signed = run_clickseal(folder, "sign", *arguments)
    assert signed.returncode == 0, signed.stderr
    return re.findall(r"http://\S+", signed.stdout.decode())


def a_link_of_each_kind(running, folder):
    """Made as a user would, with the secrets that `serve` generated."""
    variables = dotenv_values(folder / ".clickseal" / "secrets.env")
    base_url = running.dashboard.removesuffix("/dashboard")
    signers = Signers(Settings.parse(variables | {"BASE_URL": base_url}))
    admin = {"Authorization": f"Bearer {variables['ADMIN_TOKEN']}"}
    assert fetch(f"{base_url}/api/admin/links", headers=admin).json()["links"] == []
    offer = {"destination": SHOP, "short": True}
    assert fetch(f"{base_url}/api/admin/links/offer", "PUT", headers=admin, json=offer).ok
    mail = (signers.email_links, signers.email_tokens)
    return [
        *sign(folder, "out", SHOP),
        *sign(folder, "ad", "https://example.com/", "--ad-id", "a", "--creative-id", "c"),
        *sign(folder, "single-use", "offer"),
        f"{base_url}/s/offer",
        *(each.click_url(f"m{n}", SHOP) for n, each in enumerate(mail)),
        *(each.pixel_url(f"m{n}") for n, each in enumerate(mail)),
    ]


def test_serve_records_a_click_of_each_kind_and_keeps_its_links_across_a_restart(
    serve, tmp_path, ga4
):
    first = serve(**ga4.variables)
    assert len(first.stdout.read_text().strip().splitlines()) <= 6
    assert re.search("/dashboard/enter[?]code=[0-9a-f]{32}$", first.way_in)
    assert "Open the dashboard" in fetch(first.way_in).text
    links = a_link_of_each_kind(first, tmp_path)
    assert [fetch(link).status_code for link in links] == [302] * 6 + [200] * 2
    eventually(lambda: len(first.logged_events()) == len(ga4.events) == 8)
    assert {event["kind"] for event in first.logged_events()} == set(Kind)
    assert len(run_clickseal(tmp_path, "export").stdout.splitlines()) == 8
    secrets = tmp_path / ".clickseal" / "secrets.env"
    assert stat.S_IMODE(secrets.stat().st_mode) == 0o600

    # The other commands find everything with no set-up.
    assert run_clickseal(tmp_path, "status").returncode == 0
    assert b"valid: no: it has been used" in run_clickseal(tmp_path, "inspect", links[2]).stdout

    assert first.stop(signal.SIGINT) == 0
    assert len(first.children) >= 5
    assert are_gone(first.children)
    output = first.stdout.read_text() + first.stderr.read_text()
    assert "Traceback" not in output
    assert not any(line.partition("=")[2] in output for line in secrets.read_text().split())

    second = serve()
    assert [fetch(link).status_code for link in links[:3]] == [302, 302, 403]
    eventually(lambda: len(run_clickseal(tmp_path, "export").stdout.splitlines()) == 11)
    second.kill()
    eventually(lambda: are_gone(second.children))


def test_a_busy_port_gets_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        run = run_clickseal(tmp_path, "serve", variables={"PORT": port})
    (line,) = run.stderr.decode().splitlines()
    assert run.returncode == 1
    assert port in line and "PORT" in line


@pytest.mark.long
def test_the_demo_keeps_to_its_own_folder_and_sends_nothing(serve, tmp_path, ga4):
    real = {"ADMIN_TOKEN": "word", "DATABASE_URL": "sqlite:///real.db", **ga4.variables}
    (tmp_path / ".env").write_text("".join(f"{name}={value}\n" for name, value in real.items()))
    demo = serve("--demo")
    assert "made up" in fetch(demo.dashboard, headers={"Authorization": "Bearer word"}).text
    assert demo.logged_events() == []
    log = (tmp_path / ".clickseal-demo" / "events.jsonl").read_bytes()
    events = [json.loads(line) for line in log.splitlines() if b'"record"' not in line]
    for view in VIEWS:
        page = fetch(f"{demo.dashboard}?view={view}", headers={"Authorization": "Bearer word"})
        assert ('id="chart"' in page.text, 'role="alert"' in page.text) == (True, False)
    assert (
        len({event["kind"] for event in events}) == len({event["agent"] for event in events}) == 5
    )
    for code in ("flyer", "boots"):
        assert len({x["link_hash"] for x in events if x.get("tracking_code") == code}) == 2
    api = demo.dashboard.replace("dashboard", "api")
    links = fetch(f"{api}/admin/links", headers={"Authorization": "Bearer word"}).json()["links"]
    assert {bool(link["title"]) for link in links} == {True}
    with (
        closing(Database(f"sqlite:///{tmp_path}/.clickseal-demo/clickseal.db")) as database,
        database.reading() as db,
    ):
        began = link_store.split_since(db, link_store.find(db, "boots"))
    assert began < min(event["timestamp"] for event in events)
    mail = [x for x in map(json.loads, log.splitlines()) if x.get("record") == "sent"]
    assert {(len(x["recipients"]), x["signed_for"]) for x in mail} == {(1, "both")}
    assert len({event["timestamp"][:10] for event in events}) >= 30
    assert {path.name for path in tmp_path.iterdir() if path.suffix not in (".out", ".err")} == {
        ".env",
        ".clickseal-demo",
    }
    assert ga4.requests == 0


def unpack_wheel(project, folder):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder / "dist"]
    subprocess.run(build, cwd=project, check=True, capture_output=True)
    with zipfile.ZipFile(next((folder / "dist").glob("*.whl"))) as wheel:
        wheel.extractall(folder / "installed")
    (metadata,) = importlib.metadata.distributions(path=[str(folder / "installed")])
    return {each.name for each in (folder / "installed").glob("*[!o]")}, metadata


def test_the_librarys_wheel_holds_it_alone(tmp_path):
    packages, metadata = unpack_wheel(ROOT / "library", tmp_path)
    assert (packages, metadata.name) == ({"clickseal"}, "clickseal-links")
    assert [each.partition(">")[0] for each in metadata.requires] == ["ada-url", "msgspec"]


@pytest.mark.long
def test_the_services_wheel_serves_from_the_folder_of_an_application(serve, tmp_path):
    packages, _ = unpack_wheel(ROOT, tmp_path)
    assert packages == {
        "clickseal",
        "clickseal_migrations",
        "cli",
        "relay",
        "shared",
        "web",
        "workers",
    }
    for own in ("web", "shared", "cli", "workers", "alembic"):
        (tmp_path / own).mkdir()
        (tmp_path / own / "__init__.py").write_text("raise SystemExit('not ours')")
    running = serve(PYTHONPATH=str(tmp_path / "installed"))
    assert fetch(*sign(tmp_path, "out", SHOP)).status_code == 302
    assert fetch(running.dashboard).status_code == 401
    assert (
        "trackRetailerClick"
        in fetch(running.dashboard.replace("dashboard", "static/clickseal.js")).text
    )
    eventually(running.logged_events)


@pytest.mark.long
def test_serve_says_which_database_it_fills(serve, tmp_path, postgres):
    url = postgres.new_database()
    (tmp_path / ".env").write_text(f"DATABASE_URL={url.replace('@', ':hunter2@')}\n")
    said = serve().stderr.read_text()
    assert f"{url.partition('@')[2]}, as DATABASE_URL says in .env" in said
    assert "hunter2" not in said


@pytest.mark.long
def test_serve_starts_the_relay_when_it_has_a_mail_server(serve, mail_server):
    server, port = mail_server(), free_port()
    assert (
        f"127.0.0.1:{port}" in serve(SMTP_URL=server.url, RELAY_PORT=str(port)).stdout.read_text()
    )
    with smtplib.SMTP("127.0.0.1", port, "client") as client:
        client.sendmail(
            "a@shop.example", "b@reader.example", "Subject: Hi\n\nhttps://shop.example/"
        )
    assert b"/track/click/" in server.received[0].content
