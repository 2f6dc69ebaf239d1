"""A ClickHouse of our own, on loopback: the real engine, in a process that a test can break."""

import shutil
import signal
import subprocess
import sys
import uuid
from contextlib import closing
from pathlib import Path

from cli.supervisor import stop_with_parent
from shared.clickhouse.client import ClickHouse
from shared.clickhouse.schema import create_tables
from shared.events.event import encode_lines
from tests.support.waiting import eventually, free_port, is_listening

_FRONT = Path(__file__).with_name("clickhouse_front.py")


class ClickHouseServer:
    """It prints the full text of each error to stderr, which pytest shows when a test fails."""

    def __init__(self, folder):
        self.port, self.folder = free_port(), Path(folder) / "clickhouse"
        self.start()

    def start(self):
        command = [sys.executable, "-P", _FRONT, self.folder, str(self.port)]
        self.process = subprocess.Popen(command, preexec_fn=stop_with_parent)
        eventually(lambda: is_listening(self.port))

    def kill(self):
        self.process.kill()
        self.process.wait()

    def hang(self):
        self.process.send_signal(signal.SIGSTOP)

    def resume(self):
        self.process.send_signal(signal.SIGCONT)

    def empty(self):
        """Restart it on a new disk, with no databases."""
        self.kill()
        shutil.rmtree(self.folder)
        self.start()

    def remove(self):
        self.kill()
        shutil.rmtree(self.folder)

    def new_url(self):
        """Of a database that doesn't exist yet."""
        return f"http://default:hidden-word@127.0.0.1:{self.port}/test_{uuid.uuid4().hex}"

    def new_database(self):
        """Its URL. It has its tables."""
        url = self.new_url()
        with closing(ClickHouse(url)) as clickhouse:
            create_tables(clickhouse)
        return url


def insert_events(clickhouse, batch, version):
    """Straight into the table, past the copy."""
    # JSON escapes a newline in a value, so this matches only the end of an event.
    if lines := encode_lines(batch).replace(b"}\n", b',"version":%d}\n' % version):
        settings = clickhouse.insert_settings | {"date_time_input_format": "best_effort"}
        clickhouse.command("INSERT INTO events FORMAT JSONEachRow", data=lines, settings=settings)
