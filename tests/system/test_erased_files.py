"""An erased address is gone from every file in DATA_DIR."""

import random
import re
import smtplib
import subprocess
from collections import Counter
from contextlib import suppress

import pytest
from sqlalchemy import delete, insert

from shared import timestamps
from shared.db.database import truncate_wal
from shared.messages.message import Sent
from shared.messages.recipients import Recipients
from shared.pipeline.records import encode_record
from shared.pipeline.spool import Spool
from tests.cli.test_serve import serve  # noqa: F401
from tests.support import tables
from tests.support.deployment import fetch
from tests.support.rows import rows
from tests.support.samples import ADMIN, VARIABLES
from tests.support.waiting import eventually, free_port
from workers.scrubbing import Scrubber

ANA, BO = "ana.quixote@reader.example", "bo.panza@reader.example"


def files_with(folder, address):
    found = set()
    for path in folder.rglob("*"):
        with suppress(FileNotFoundError, IsADirectoryError):
            if address.encode() in path.read_bytes():
                found.add(path.suffix)
    return found


@pytest.mark.long
def test_within_a_minute_no_file_of_serve_holds_the_address(serve, tmp_path, mail_server):  # noqa: F811
    folder, port = tmp_path / ".clickseal", free_port()
    server = serve(
        STORE_ADDRESSES="true",
        SMTP_URL=mail_server().url,
        RELAY_PORT=str(port),
        ADMIN_TOKEN=VARIABLES["ADMIN_TOKEN"],
    )

    def ask(action, recipient):
        url = f"{server.dashboard.removesuffix('/dashboard')}/api/v1/recipients/{action}"
        url = url.replace("localhost", "127.0.0.1")
        return fetch(url, "POST", headers=ADMIN, json={"recipient": recipient}).json()

    with smtplib.SMTP("127.0.0.1", port, "client", 20) as client:
        for reader in (ANA, BO):
            mail = "From: shop@sender.example\r\nContent-Type: text/html\r\n\r\n<body>Hi</body>\r\n"
            client.sendmail("shop@sender.example", [reader], mail)
    eventually(lambda: ask("lookup", ANA)["messages"] and ask("lookup", BO)["messages"])
    assert files_with(folder, ANA) >= {".aof", ".db-wal"}

    assert ask("erase", ANA) == {"messages": 1}
    eventually(lambda: not files_with(folder, ANA), 60)
    assert files_with(folder, BO) == {".db"}
    assert len(ask("lookup", BO)["messages"]) == 1
    assert "Traceback" not in server.stderr.read_text()


def scrubber_of(service):
    service.settings.data_dir.mkdir(exist_ok=True)
    return Scrubber(service.settings, service.database, service.redis)


def test_a_registration_in_the_spool_loses_only_an_erased_address(start_service):
    service = start_service(STORE_ADDRESSES="true")
    spool, folder = Spool(service.settings), service.settings.data_dir
    for number, reader in enumerate([BO, ANA, BO]):
        sent = Sent("default", f"m{number}", timestamps.now(-9))
        spool.append(encode_record(Recipients(service.settings).add_to(sent, [reader])) + b"\n")
    service.admin("POST", "/api/v1/recipients/erase", {"recipient": ANA})
    scrubber_of(service).take_step()
    assert (files_with(folder, ANA), files_with(folder, BO)) == (set(), {".jsonl"})

    assert sum(spool.replay_all(service.inbox)) == 3
    service.events()
    found = rows(service.database, tables.outbound_messages)
    assert [(row["message_id"], row["address"]) for row in found] == [("m0", BO), ("m2", BO)]


def test_sqlite_keeps_no_copy_of_a_row_that_moved_between_pages(start_service):
    service, chance = start_service(STORE_ADDRESSES="true"), random.Random(1)
    messages, ids = tables.outbound_messages, [str(number) for number in range(3000)]
    with service.database.writing() as db:
        new = [{"tenant_id": "t", "message_id": x, "address": f"<{x}@reader>"} for x in ids]
        db.execute(insert(messages), new)
        db.exec_driver_sql(
            "UPDATE outbound_messages SET campaign = coalesce(campaign, '') || ?"
            " WHERE tenant_id = 't' AND message_id = ?",
            [("c" * 100, name) for name in chance.choices(ids, k=9000)],
        )

    def copies():
        path = service.database.engine.url.database
        # Another process reads them: closing the file here would release SQLite's locks.
        content = subprocess.check_output(["cat", path, f"{path}-wal"]).decode("latin-1")
        return Counter(re.findall(r"<(\d+)@reader>", content))

    truncate_wal(service.database)
    erased = {"0", *(name for name, count in copies().items() if count > 1)}
    with service.database.writing() as db:
        db.execute(delete(messages).where(messages.c.message_id.in_(erased)))
    before, scrubber = rows(service.database, messages), scrubber_of(service)
    scrubber.request()
    scrubber.take_step(), scrubber.take_step()
    assert erased & set(copies()) == set()
    assert rows(service.database, messages) == before
