"""Clickseal as users run it: real processes, started by their commands."""

import contextlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import requests
from prometheus_client.parser import text_string_to_metric_families

from cli.supervisor import stop_with_parent
from shared.config.environment import ALL_NAMES
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from tests.support.samples import ADMIN, BRAZIL, CHROME, VARIABLES
from tests.support.waiting import eventually, free_port

BIN = Path(sys.executable).parent
ROOT = Path(__file__).parents[2]


def clean_environment(variables=None):
    """This process's environment, with no settings but those given."""
    others = {name: value for name, value in os.environ.items() if name not in ALL_NAMES}
    return others | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"} | (variables or {})


def run_clickseal(folder, *arguments, variables=None, stdin=None):
    options = {"cwd": folder, "env": clean_environment(variables), "input": stdin, "timeout": 120}
    return subprocess.run([BIN / "clickseal", *arguments], capture_output=True, **options)


def fetch(url, method="GET", *, ip=BRAZIL, agent=CHROME, headers=None, **options):
    """Never follows a redirect."""
    assert urlsplit(url).hostname == "127.0.0.1"
    headers = {"User-Agent": agent, "X-Forwarded-For": ip} | (headers or {})
    with requests.Session() as session:
        session.trust_env = False
        return session.request(
            method, url, headers=headers, allow_redirects=False, timeout=30, **options
        )


def is_serving(port):
    try:
        return fetch(f"http://127.0.0.1:{port}/health").ok
    except requests.RequestException:
        return False


def read_metrics(text):
    """By name without its prefix, with any label's value after a colon."""
    return {
        ":".join([sample.name.removeprefix("clickseal_"), *sample.labels.values()]): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }


class Process:
    """A command in a process group of its own, as on a dyno, with its output kept in files."""

    def __init__(self, command, folder, variables=None):
        number = len(list(Path(folder).glob("*.out")))
        self.stdout, self.stderr = Path(folder, f"{number}.out"), Path(folder, f"{number}.err")
        with self.stdout.open("ab") as stdout, self.stderr.open("ab") as stderr:
            self.popen = subprocess.Popen(
                command,
                cwd=folder,
                env=clean_environment(variables),
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                start_new_session=True,
                preexec_fn=stop_with_parent,
            )

    def send(self, number):
        if self.popen.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.popen.pid, number)

    def stop(self, number=signal.SIGTERM):
        self.send(number)
        return self.popen.wait(40)

    def kill(self):
        self.stop(signal.SIGKILL)

    def family(self):
        """It, and the processes that it has started."""
        parent = psutil.Process(self.popen.pid)
        return [parent, *parent.children(recursive=True)]

    def logged_events(self):
        return [
            json.loads(line) for line in self.stdout.read_bytes().split(b"\n") if line[:1] == b"{"
        ]


class Deployment:
    def __init__(self, folder, database_url, redis_url, **variables):
        self.folder, self.port = folder, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.variables = {
            **VARIABLES,
            "HOST": "127.0.0.1",
            "PORT": str(self.port),
            "BASE_URL": self.url,
            "DATABASE_URL": database_url,
            "REDIS_URL": redis_url,
            "DATA_DIR": str(folder / "data"),
            **variables,
        }
        self.settings = Settings.parse(self.variables)
        self.signers, self.database = Signers(self.settings), Database(database_url)
        self.processes = []

    def start(self, *command, **variables):
        self.processes.append(Process(command, self.folder, self.variables | variables))
        return self.processes[-1]

    def start_web(self, port=None, **variables):
        web = self.start(BIN / "clickseal", "web", PORT=str(port or self.port), **variables)
        eventually(lambda: is_serving(port or self.port))
        return web

    def start_worker(self, *arguments, **variables):
        return self.start(BIN / "clickseal", "worker", *arguments, **variables)

    def start_relay(self, smtp_url, **variables):
        """The process, which has its `port`."""
        port = free_port()
        relay = self.start(
            BIN / "clickseal", "relay", SMTP_URL=smtp_url, RELAY_PORT=str(port), **variables
        )
        eventually(lambda: "relaying mail" in relay.stderr.read_text())
        relay.port = port
        return relay

    def start_with_clock(self, days_ahead, *arguments, **variables):
        """A command whose machine has the wrong time, and so every Python that it starts."""
        clock = self.folder / f"clock{days_ahead:+}"
        clock.mkdir(exist_ok=True)
        (clock / "sitecustomize.py").write_text(
            f"import time; real = time.time_ns; ahead = {days_ahead} * 86400 * 10**9;"
            "time.time_ns = lambda: real() + ahead"
        )
        return self.start(BIN / "clickseal", *arguments, PYTHONPATH=str(clock), **variables)

    def run(self, *arguments, stdin=None, **variables):
        return run_clickseal(
            self.folder, *arguments, variables=self.variables | variables, stdin=stdin
        )

    def admin(self, method, path, body=None):
        return fetch(self.url + path, method, headers=ADMIN, json=body)

    def metrics(self):
        return read_metrics(self.admin("GET", "/metrics").text)

    def problems(self):
        """The causes that /metrics names."""
        found = (name for name, value in self.metrics().items() if value)
        return {name.partition(":")[2] for name in found if name.startswith("problem:")}

    def status(self):
        """What a strict `status` prints when it fails."""
        run = self.run("status", "--strict")
        assert run.returncode == 1
        return run.stdout.decode()

    def all_output(self):
        return "".join(each.stdout.read_text() + each.stderr.read_text() for each in self.processes)

    def last_errors(self):
        return "\n".join(each.stderr.read_text()[-3000:] for each in self.processes)

    def close(self):
        for process in self.processes:
            process.kill()
        self.database.close()
