"""Reading what `record.py` saved."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg

PINNED = Path(__file__).with_name("pinned")


def pinned_folders(database="*"):
    return sorted(f"{each.parent.name}/{each.name}" for each in PINNED.glob(f"*/{database}/"))


class Pinned:
    """What one release left, on one kind of database."""

    def __init__(self, name):
        self.folder, self.is_sqlite = PINNED / name, name.endswith("sqlite")

    def json(self, name):
        return json.loads((self.folder / f"{name}.json").read_bytes())

    def lines(self, name):
        return list(map(json.loads, (self.folder / f"{name}.jsonl").read_bytes().splitlines()))

    def restore(self, url):
        script = (self.folder / "database.sql").read_text()
        if self.is_sqlite:
            with closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as db:
                db.executescript(script)
        else:
            with psycopg.connect(url) as db:
                db.execute(script)
