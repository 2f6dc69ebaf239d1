"""Clickseal as users run it: real processes, started by their commands."""

import contextlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import requests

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

    def start_web(self, port=None):
        web = self.start(BIN / "clickseal", "web", PORT=str(port or self.port))
        eventually(lambda: is_serving(port or self.port))
        return web

    def start_worker(self, *arguments):
        return self.start(BIN / "clickseal", "worker", *arguments)

    def run(self, *arguments, stdin=None, **variables):
        return run_clickseal(
            self.folder, *arguments, variables=self.variables | variables, stdin=stdin
        )

    def admin(self, method, path, body=None):
        return fetch(self.url + path, method, headers=ADMIN, json=body)

    def all_output(self):
        return "".join(each.stdout.read_text() + each.stderr.read_text() for each in self.processes)

    def close(self):
        for process in self.processes:
            process.kill()
        self.database.close()
