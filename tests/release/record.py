"""Pins a release: at its commit, run `python -m tests.release.record`.

Real processes fill every table of each database and leave work unfinished in Redis and the spool.
What they leave is saved in a folder named after the commit, and is never edited.
"""

import json
import shutil
import sqlite3
import subprocess
import tempfile
import threading
from contextlib import ExitStack, closing
from pathlib import Path

from shared import timestamps
from shared.deliveries.delivery_store import Target
from shared.events.event import encode_event
from shared.messages.message import MessageKey
from shared.pipeline import erasure
from shared.pipeline.inbox import Inbox
from shared.redis.keys import INBOX
from shared.redis.vitals import Role, Vitals
from tests.release.pins import PINNED
from tests.release.surface import surface
from tests.support import tables
from tests.support.deployment import BIN, ROOT, Deployment, fetch
from tests.support.receivers import Ga4Receiver, WebhookReceiver
from tests.support.rows import rows
from tests.support.samples import POSTBACK_KEYS, SHOP, UNITED_STATES, an_email_event, an_event
from tests.support.servers import PostgresServer, RedisServer
from tests.support.waiting import eventually
from workers.celery_app import queue_of
from workers.tasks import Tasks

_SIGNING = "/api/admin/link-signing"
_QUESTIONS = (
    *(f"/api/v1/stats?group_by={name}" for name in ("day", "kind", "link", "reasonCodes")),
    "/api/v1/events?order=asc",
    "/api/v1/messages/first?tenant_id=acme",
    "/api/admin/links",
    f"{_SIGNING}/config",
)


def record(folder, postgres=None):
    with ExitStack() as cleanup:
        scratch = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        redis, ga4, webhook = (
            RedisServer(scratch, persistent=True),
            Ga4Receiver(),
            WebhookReceiver(),
        )
        url = postgres.new_database() if postgres else f"sqlite:///{scratch}/clickseal.db"
        deployment = Deployment(scratch, url, redis.url, **ga4.variables, **webhook.variables)
        for close in (redis.kill, ga4.close, webhook.close, deployment.close):
            cleanup.callback(close)
        folder.mkdir(parents=True)
        deployment.run("migrate")
        deployment.start_web()

        _fill_every_table(deployment, redis, webhook, folder)
        _save(folder / "answers.json", {q: deployment.admin("GET", q).json() for q in _QUESTIONS})
        _leave_a_backlog(deployment, redis, folder)
        _leave_celery_messages(deployment, redis, folder)
        _dump(postgres, url, folder / "database.sql")
        offered = surface(
            fetch(f"{deployment.url}/openapi.json").json(), deployment.admin("GET", "/metrics").text
        )
        (folder.parent / "surface.txt").write_text("".join(f"{x}\n" for x in sorted(offered)))

        links = _links(deployment, "spooled")
        _save(folder / "links.json", {"signed_at": timestamps.now(), "links": _links(deployment)})
        redis.kill()
        _click(links)
        shutil.copy(next(deployment.settings.spool_dir.iterdir()), folder / "spool.jsonl")


def _links(deployment, name="first"):
    signers = deployment.signers
    once = deployment.admin("POST", f"{_SIGNING}/test", {"tracking_code": "offer"})
    links = {
        "outbound": signers.outbound.sign(SHOP, rid="loja é", pid=name, pl="card"),
        "ad": signers.ad_links.sign(SHOP, ad_id=name, creative_id="c", dsp="xandr"),
        "single-use": once.json()["link"],
    }
    for form, signer in (("query", signers.email_links), ("token", signers.email_tokens)):
        links[f"{form} pixel"] = signer.pixel_url(name, tenant_id="acme")
        links[f"{form} link"] = signer.click_url(name, f"{SHOP}&{form}", tenant_id="acme")
    return links


def _click(links):
    for link in links.values():
        assert fetch(link).status_code in (200, 302)


def _fill_every_table(deployment, redis, webhook, folder):
    admin, inbox, webhook.status = deployment.admin, Inbox(redis.client), 503
    for code in ("offer", "deleted"):
        admin("PUT", f"/api/admin/links/{code}", {"destination": SHOP})
    admin("DELETE", "/api/admin/links/deleted")
    admin("PUT", f"{_SIGNING}/config", {"ttl_minutes": 30})
    admin("POST", f"{_SIGNING}/rotate-secret")
    for name in ("first", "unopened", "erased"):
        new = {"message_id": name, "tenant_id": "acme", "campaign": "winter"}
        admin("POST", "/api/v1/messages", new)
    admin("DELETE", "/api/v1/messages/erased?tenant_id=acme")

    links = _links(deployment)
    _click(links)
    fetch(links["single-use"])
    fetch(links["ad"], ip=UNITED_STATES)
    fetch(links["outbound"], "HEAD")
    fetch(f"{deployment.url}/postback?key={POSTBACK_KEYS['shop']}&txid=1&payout=2.5&currency=USD")
    for number in range(3):
        fetch(deployment.signers.email_links.click_url("swept", f"{SHOP}{number}"))
    to_be_purged = an_email_event(timestamps.now(-400 * 86400), "old", destination_host="a.example")
    inbox.append([encode_event(to_be_purged), b"junk"])
    worker = deployment.start_worker()
    eventually(lambda: not inbox.backlog().events and rows(deployment.database, tables.sent_totals))
    worker.stop()
    shutil.copy(worker.stdout, folder / "log.jsonl")

    purger = deployment.start(BIN / "clickseal", "worker", "--role", "store", RETENTION_DAYS="365")
    eventually(lambda: rows(deployment.database, tables.events)[0]["link_hash"] != "old")
    purger.stop()
    with deployment.database.writing() as db:
        erasure.begin(db, MessageKey("acme", "being erased"))
    key = admin("POST", "/api/admin/keys", {"name": "acme", "scope": "read"}).json()["key"]
    fetch(f"{deployment.url}/dashboard", "POST", data={"password": key})
    written = set(tables.metadata.sorted_tables) - {tables.daily_totals, tables.renamings}
    assert all(rows(deployment.database, table) for table in written)


def _leave_a_backlog(deployment, redis, folder):
    """Some of it is held by a worker that died, and some is in the file's compacted start."""
    links = _links(deployment, "queued")
    _click(links)
    Inbox(redis.client).claim(2)
    redis.client.delete(*redis.client.keys("_kombu*"), *map(queue_of, Role))
    redis.client.bgrewriteaof()
    eventually(lambda: not redis.client.info()["aof_rewrite_in_progress"])
    fetch(links["single-use"])
    entries = [
        {name.decode(): value.decode() for name, value in fields.items()}
        for _, fields in redis.client.xrange(INBOX)
    ]
    _save(folder / "inbox.json", entries)
    shutil.copy(deployment.folder / "appendonly.aof", folder)


def _leave_celery_messages(deployment, redis, folder):
    settings = deployment.settings
    tasks = Tasks(settings, threading.Event())
    eventually(lambda: tasks.send_due(Target.WEBHOOK))
    log = deployment.folder / "elsewhere.jsonl"
    log.write_bytes(encode_event(an_event(pid="backfilled")))
    for number, arguments in enumerate((["logs", log], ["stats"], ["ga4"]), 1):
        Vitals(redis.client).beat(Role.STORE)
        command = deployment.start(BIN / "clickseal", "backfill", *arguments)
        eventually(lambda: redis.client.llen(queue_of(Role.STORE)) == number)  # noqa: B023
        command.kill()
    queues = {
        queue: [json.loads(each) for each in redis.client.lrange(queue, 0, -1)]
        for queue in map(queue_of, Role)
    }
    for message in (each for queue in queues.values() for each in queue):
        message["headers"]["origin"] = "gen1@release"
    _save(folder / "celery.json", queues)


def _dump(postgres, url, path):
    if postgres:
        command = [postgres.binaries / "pg_dump", "--inserts", "--no-owner", url]
        lines = subprocess.check_output(command, text=True).splitlines()
    else:
        with closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as db:
            lines = list(db.iterdump())
    path.write_text("".join(f"{x}\n" for x in lines if x and not x.startswith(("--", "\\"))))


def _save(path, document):
    path.write_text(json.dumps(document, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    commit = subprocess.check_output(["git", "rev-parse", "--short", "HEAD"], cwd=ROOT, text=True)
    target, server = PINNED / commit.strip(), PostgresServer()
    try:
        record(target / "sqlite")
        record(target / "postgresql", server)
        for name in ("appendonly.aof", "inbox.json", "log.jsonl", "spool.jsonl"):
            (target / "postgresql" / name).unlink()  # These are alike on either database.
    finally:
        server.remove()
