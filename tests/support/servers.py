"""A Redis and a PostgreSQL of our own, on loopback."""

import os
import shutil
import signal
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg
from redis import RedisError

from cli.embedded_redis import redis_server
from cli.supervisor import stop_with_parent
from shared.redis.client import connect_redis
from tests.support.waiting import eventually, free_port

_QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


class RedisServer:
    def __init__(self, folder, *, persistent=False):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}"
        self.client = connect_redis(self.url, connections=8)
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--dir", str(folder)]
        durability = ["--appendonly", "yes" if persistent else "no", "--appendfsync", "no"]
        self._command = [redis_server(Path(folder)), *options, "--save", "", *durability]
        self.start()

    def start(self):
        self.process = subprocess.Popen(self._command, preexec_fn=stop_with_parent, **_QUIET)
        eventually(self._answers)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def _answers(self):
        try:
            return self.client.ping()
        except RedisError:
            return False


def postgres_binaries():
    """The folder of the server's programs, which Debian keeps off the PATH; or `None`."""
    found = shutil.which("initdb") or max(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=""
    )
    return Path(found).resolve().parent if found else None


class PostgresServer:
    def __init__(self, *, durable=False):
        self.port, self.binaries = free_port(), postgres_binaries()
        self._folder = Path(tempfile.mkdtemp())
        self._as_user, data = {"cwd": self._folder}, self._folder / "data"
        if os.geteuid() == 0:  # PostgreSQL refuses root.
            shutil.chown(self._folder, "nobody")
            self._as_user["user"] = "nobody"
        create = [self.binaries / "initdb", "-D", data, "-U", "postgres", "-E", "UTF8"]
        create += ["--locale=C", "-N"]
        subprocess.run(create, check=True, capture_output=True, **self._as_user)
        self._command = [self.binaries / "postgres", "-D", data, "-h", "127.0.0.1", "-k", ""]
        self._command += ["-p", str(self.port), *([] if durable else ["-F"])]
        self.start()

    def start(self):
        self.process = subprocess.Popen(
            self._command, preexec_fn=stop_with_parent, **self._as_user, **_QUIET
        )
        eventually(self._answers)

    def stop(self, number=signal.SIGINT):
        self.process.send_signal(number)
        self.process.wait()

    def remove(self):
        self.stop(signal.SIGQUIT)  # Without saving what is about to be deleted.
        shutil.rmtree(self._folder)

    def new_database(self, template="template1"):
        """Its URL, spelled as Heroku does."""
        name = f"test_{uuid.uuid4().hex}"
        with self.connect() as db:
            db.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self._url(name)

    def connect(self):
        return psycopg.connect(self._url("postgres"), autocommit=True)

    def _url(self, name):
        return f"postgres://postgres@127.0.0.1:{self.port}/{name}"

    def _answers(self):
        try:
            self.connect().close()
        except psycopg.OperationalError:
            return False
        return True
