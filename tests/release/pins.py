"""Reading what `record.py` saved."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg
import pytest

from shared.clickhouse.client import ClickHouse

PINNED = Path(__file__).with_name("pinned")
ANY_DATABASE = "pinned_database"
"""Stands for the database's name in ClickHouse's saved statements."""

COMMITS = {"0.1": "f9dfe6b", "0.2": "a27084b", "0.3": "bcfcf79"}
"""By version, oldest first. Each names a folder in `pinned`."""
DATABASES = ("sqlite", "postgresql")


def each_pin(database=None, *, since="0.1", folder=".", is_long=False):
    """Runs a test with the `pinned` data of each release on each database.

    If it `is_long`, `make test` runs only the last case, and `make long` the others.
    """
    commits = list(COMMITS.values())[list(COMMITS).index(since) :]
    kinds = [database] if database else DATABASES
    names = [str(Path(commit, folder, kind)) for commit in commits for kind in kinds]
    if is_long:
        names[:-1] = [pytest.param(name, marks=pytest.mark.long) for name in names[:-1]]
    return pytest.mark.parametrize("pinned", names, indirect=True)


def holds(now, then, but=()):
    """Whether `now` is the released answer, apart from fields added since and values in `but`."""
    if isinstance(then, dict):
        return then.keys() <= now.keys() and all(
            holds(now[name], then[name], but)
            for name in then
            if name not in but
            # Releases gave a number for it over purged days, where it can't be known.
            and (name, now[name]) != ("unique", None)
        )
    if isinstance(then, list):
        return len(now) == len(then) and all(
            holds(*pair, but) for pair in zip(now, then, strict=True)
        )
    return now == then


class Pinned:
    """What one release left, on one kind of database."""

    def __init__(self, name):
        self.folder, self.is_sqlite = PINNED / name, name.endswith("sqlite")
        self.is_first_release = name.startswith(COMMITS["0.1"])

    def json(self, name):
        return json.loads((self.folder / f"{name}.json").read_bytes())

    def lines(self, name):
        return list(map(json.loads, (self.folder / f"{name}.jsonl").read_bytes().splitlines()))

    def queued(self):
        """The events and records in the inbox."""
        return [json.loads(entry["event"]) for entry in self.json("inbox")]

    def restore_redis(self, folder):
        if self.is_first_release:
            shutil.copy(self.folder / "appendonly.aof", folder)
        else:
            shutil.copytree(self.folder / "appendonlydir", folder / "appendonlydir")

    def restore(self, url):
        script = (self.folder / "database.sql").read_text()
        if self.is_sqlite:
            with closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as db:
                db.executescript(script)
        else:
            with psycopg.connect(url) as db:
                db.execute(script)

    def restore_clickhouse(self, url):
        with closing(ClickHouse(url)) as clickhouse:
            clickhouse.create_database()
            for statement in self.json("clickhouse"):
                clickhouse.command(statement.replace(ANY_DATABASE, clickhouse.database))
