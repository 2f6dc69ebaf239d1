"""A deployment whose data is saved in a folder, to pin a release."""

import json
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from shared.pipeline.inbox import Inbox
from tests.support.deployment import Deployment
from tests.support.rows import rows
from tests.support.servers import PostgresServer, RedisServer


class Recording:
    def __init__(self, folder, database, cleanup, **variables):
        self.folder, self.postgres = folder, None
        scratch = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        url = f"sqlite:///{scratch}/clickseal.db"
        if database == "postgresql":
            self.postgres = PostgresServer()
            cleanup.callback(self.postgres.remove)
            url = self.postgres.new_database()
        self.redis = RedisServer(scratch, persistent=True)
        cleanup.callback(self.redis.kill)
        self.inbox = Inbox(self.redis.client)
        self.deployment = Deployment(scratch, url, self.redis.url, **variables)
        cleanup.callback(self.deployment.close)
        folder.mkdir(parents=True)
        assert self.deployment.run("migrate").returncode == 0
        self.deployment.start_web()

    def _save_answers(self, questions):
        answers = {question: self.deployment.admin("GET", question) for question in questions}
        for question, answer in answers.items():
            assert answer.ok, (question, answer.text)
        self._save("answers", {question: answer.json() for question, answer in answers.items()})

    def _dump_database(self):
        url = self.deployment.variables["DATABASE_URL"]
        if self.postgres:
            command = [self.postgres.binaries / "pg_dump", "--inserts", "--no-owner", url]
            lines = subprocess.check_output(command, text=True).splitlines()
        else:
            with closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as db:
                lines = list(db.iterdump())
        statements = (f"{line}\n" for line in lines if line and not line.startswith(("--", "\\")))
        (self.folder / "database.sql").write_text("".join(statements))

    def _rows(self, table):
        return rows(self.deployment.database, table)

    def _save(self, name, document):
        text = json.dumps(document, indent=1, ensure_ascii=False)
        (self.folder / f"{name}.json").write_text(f"{text}\n")
