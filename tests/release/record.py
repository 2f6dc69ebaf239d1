"""Pins a release: at its commit, run `python -m tests.release.record`.

Real processes fill the tables of each database and leave work unfinished in Redis and the spool.
What they leave is saved in a folder named after the commit, and is never edited.
"""

import argparse
import json
import shutil
import subprocess
import threading
from contextlib import ExitStack
from pathlib import Path

from msgspec.structs import asdict
from sqlalchemy import insert, update

from shared import legacy_data, timestamps
from shared.access import form_tokens
from shared.archive.requests import defer_events
from shared.archive.state import note_move
from shared.clickhouse.changes import note_changes
from shared.clickhouse.state import State
from shared.deliveries.delivery_store import Target
from shared.events import event_store
from shared.events.event import encode_event
from shared.history.change import COMMAND
from shared.links import link_store, override_store
from shared.links.link import LinkChange
from shared.links.override import NewOverride
from shared.messages.consent import AddressedChoice, Choice
from shared.messages.message import MessageKey, Sent, Tracking, key_of
from shared.messages.recipients import Recipients, keep_after_erasure, note_erasure
from shared.pipeline import choosing, erasure, waiting
from shared.pipeline.registration import register
from shared.redis.keys import INBOX
from shared.redis.vitals import Role, Vitals
from tests.release import traffic
from tests.release.pins import DATABASES, PINNED
from tests.release.record_archive import ArchiveRecording
from tests.release.recording import Recording
from tests.release.surface import NODE_SURFACE, surface
from tests.support import tables
from tests.support.deployment import BIN, ROOT, fetch
from tests.support.mail import MailServer
from tests.support.receivers import Ga4Receiver, WebhookReceiver
from tests.support.rows import total_up
from tests.support.samples import SHOP, UNITED_STATES, an_email_event, an_event
from tests.support.waiting import eventually
from workers.celery_app import queue_of
from workers.tasks import BACKFILLS, Tasks

# These are alike on either database, so only SQLite's folder keeps them.
_QUEUES_AND_LOGS = ("appendonlydir", "inbox.json", "log.jsonl", "spool.jsonl")
_QUESTIONS = (
    *(f"/api/v1/stats?group_by={name}" for name in ("day", "kind", "link", "reasonCodes")),
    "/api/v1/events?order=asc",
    "/api/v1/messages",
    "/api/v1/messages/first?tenant_id=acme",
    "/api/v1/campaigns",
    "/api/v1/conversions",
    "/api/v1/conversions?matched=false",
    "/api/v1/revenue",
    *(f"/api/v1/revenue?group_by={name}" for name in ("day", "pid", "campaign")),
    "/api/admin/keys",
    "/api/admin/links",
    f"{traffic.SIGNING}/config",
)


class ServiceRecording(Recording):
    """Every table, queue, log and kind of link, with no ClickHouse."""

    def __init__(self, folder, database, cleanup):
        mail, self.ga4, self.webhook = MailServer(), Ga4Receiver(), WebhookReceiver()
        for close in (mail.stop, self.ga4.close, self.webhook.close):
            cleanup.callback(close)
        variables = self.ga4.variables | self.webhook.variables | {"WEBHOOK_CONVERSIONS": "true"}
        super().__init__(folder, database, cleanup, **variables)
        self.relay = self.deployment.start_relay(mail.url)

    def run(self):
        self.webhook.status = 503
        self._administer()
        self._register_messages()
        old_click = self._visit_links()
        worker = self.deployment.start_worker()
        self._convert(old_click)
        self._let_readers_choose()
        worker.stop()
        shutil.copy(worker.stdout, self.folder / "log.jsonl")
        self._purge()
        self._fill_the_remaining_tables()

        self._save_answers(_QUESTIONS)
        self._save("readers", traffic.look_up_readers(self.deployment))
        self._leave_a_backlog()
        self._leave_celery_messages()
        self._dump_database()
        self._save_surface()
        self._leave_a_spool()

    def _administer(self):
        admin = self.deployment.admin
        for code in ("offer", "deleted"):
            admin("PUT", f"/api/admin/links/{code}", {"destination": SHOP})
        admin("DELETE", "/api/admin/links/deleted")
        rules = [{"country": ["DE"], "share": 50, "destination": f"{SHOP}&de"}]
        flyer = {"destination": SHOP, "short": True, "title": "A flyer", "rules": rules}
        admin("PUT", "/api/admin/links/Flyer", flyer)
        splits = [{"share": 30, "destination": f"{SHOP}&a"}, *rules]
        splits.append({"share": 50, "destination": f"{SHOP}&b"})
        admin("PUT", "/api/admin/links/split", flyer | {"title": "A split", "rules": splits})
        ended = {"expires_at": "2020-01-01T00:00:00Z", "expired_destination": f"{SHOP}&ended"}
        admin("PUT", "/api/admin/links/ended", flyer | ended)
        admin("POST", "/api/admin/keys", {"name": "A marketer", "scope": "links"})
        admin("PUT", f"{traffic.SIGNING}/config", {"ttl_minutes": 30})
        admin("POST", f"{traffic.SIGNING}/rotate-secret")
        self._save("credentials", traffic.make_credentials(self.deployment))

    def _register_messages(self):
        admin = self.deployment.admin
        for name in ("first", "unopened", "erased"):
            new = {"message_id": name, "tenant_id": "acme", "campaign": "winter"}
            assert admin("POST", "/api/v1/messages", new).ok
        admin("DELETE", "/api/v1/messages/erased?tenant_id=acme")
        earlier = {"campaign": "spring", "sent_at": timestamps.now(-3600)}
        batch = [
            {"message_id": "bought", "tenant_id": "acme", **earlier},
            {"message_id": "of another tenant", "tenant_id": "globex", **earlier},
            {"message_id": "with no campaign"},
        ]
        assert admin("POST", "/api/v1/messages/batch", {"messages": batch}).ok
        self._relay_to_inbox("relayed")

    def _visit_links(self):
        """Returns the id of a click that is old enough to be purged."""
        links = traffic.sign_links(self.deployment)
        traffic.click(links)
        fetch(links["single-use"])
        fetch(links["ad"], ip=UNITED_STATES)
        fetch(links["outbound"], "HEAD")
        for number in range(3):
            fetch(self.deployment.signers.email_links.click_url("swept", f"{SHOP}{number}"))
        self._save("short_links", traffic.follow_short_links(self.deployment))
        old = an_email_event(timestamps.now(-400 * 86400), "old", destination_host="a.example")
        self.inbox.append([encode_event(old), b"junk"])
        return old.event_id

    def _convert(self, old_click):
        """Each conversion's txid says what is special about it."""
        product, email = traffic.click_ids(self.deployment)

        def report(txid, **values):
            traffic.report_conversion(self.deployment, txid, **values)

        def wait_for_ga4(*names):
            eventually(lambda: set(names) <= {event["name"] for event in self.ga4.events})

        in_dollars = {"click_id": product, "currency": "USD"}
        report("refunded", payout="7", amount="70", **in_dollars)
        wait_for_ga4("purchase")
        report("refunded", status="refunded")
        wait_for_ga4("refund")
        report("approved", payout="8", amount="99.90", **in_dollars)
        report("pending", payout="1.234567", amount="20", status="pending", **in_dollars)
        report("rejected", payout="100", status="declined", **in_dollars)
        report("negative", payout="-2.50", amount="-25", **in_dollars)
        report("repeated", payout="3", amount="30", status="pending", **in_dollars)
        for _ in range(2):
            report("repeated", payout="4", currency="USD", status="approved")
        report("repeated", payout="5", currency="USD", status="pending")
        report("from an email", source="awin", click_id=email, payout="6", currency="EUR")
        report("unmatched", payout="2.5", currency="USD")
        report("of an unknown click", click_id="0" * 32, payout="500", currency="JPY")
        report(None, click_id=product, type="lead")
        wait_for_ga4("generate_lead")

        row = f"of a purged click,{old_click},9,BRL,{timestamps.now(-399 * 86400)}"
        sheet = f"txid,click_id,payout,currency,date\n{row}\n".encode()
        command = ("import", "conversions", "-", "--source", "awin")
        assert self.deployment.run(*command, stdin=sheet).returncode == 0
        eventually(lambda: not self.inbox.backlog().events and not self._owed_to_ga4())

        self.ga4.status = 503
        report("unsent", payout="1", amount="10", **in_dollars)
        eventually(lambda: any(row["attempts"] for row in self._owed_to_ga4()))

    def _let_readers_choose(self):
        self._save("preferences", traffic.choose_and_erase(self.deployment))
        eventually(lambda: not self.inbox.backlog().events)

    def _owed_to_ga4(self):
        found = self._rows(tables.deliveries)
        return [row for row in found if (row["target"], row["state"]) == ("ga4", "pending")]

    def _purge(self):
        purger = self.deployment.start_worker("--role", "store", RETENTION_DAYS="365")
        eventually(lambda: self._rows(tables.events)[0]["link_hash"] != "old")
        purger.stop()

    def _fill_the_remaining_tables(self):
        total_up(self.deployment.database)
        with self.deployment.database.writing() as db:
            erasure.begin(db, MessageKey("acme", "being erased"))
            ana = Recipients(self.deployment.settings).hash("acme", "ana@reader.example")
            register(db, [Sent("acme", "to ana", timestamps.now(), recipients=[ana])])
            choosing.choose_now(db, "acme", {ana: Tracking.OPENS}, Tracking.BOTH)
            note_erasure(db, Recipients(self.deployment.settings).hash("acme", "erased"))
            keep_after_erasure(db, MessageKey("acme", "being erased"), [ana])
            forgotten = Recipients(self.deployment.settings).hash("acme", "erased")
            unmatched = AddressedChoice(
                "acme", timestamps.now(), Tracking.NONE, message_id="unknown", address_hash=ana
            )
            forgetting = Choice("acme", timestamps.now(), None, forgotten)
            choosing.add_choices(db, [unmatched, forgetting], Tracking.BOTH)
            # The product writes this row only for a message with very many events.
            db.execute(insert(tables.renamings).values(tenant_id="acme", message_id="first"))
            # As if ClickHouse had been set up, and had been down since.
            state = State("recorded", claimed_until=timestamps.now())
            db.execute(insert(tables.clickhouse_state).values(asdict(state)))
            db.execute(insert(tables.clickhouse_days).values(day="2026-01-01", held=1, missing=0))
            note_changes(db, event_store.page(db, [], limit=1))
            # As if it held older events, which some work is waiting for.
            old = an_email_event(timestamps.now(-40 * 86400), "archived")
            times = {"first_at": old.timestamp, "last_at": old.timestamp, "is_wanted": False}
            db.execute(insert(tables.released_messages).values(**key_of(old)._asdict(), **times))
            note_move(db)
            form_tokens.spend(db, "the hash of a form")
            defer_events(db, [an_event(old.timestamp)], {})
            waiting.add(db, [an_email_event(message_id="unregistered")], {}, is_forwarded=True)
            db.execute(insert(tables.wanted_clicks).values(event_id=old.event_id))
            db.execute(insert(tables.links_to_check).values(link_hash=old.link_hash))
            stop = override_store.add(db, NewOverride(pid="recalled", stopped=True), COMMAND)
            override_store.add_clicks(db, [stop.id])
            legacy_data.request_masking(db)
            moved = LinkChange(
                "https://shop.example/", addresses=("go.example/A",), tags=("print",)
            )
            link_store.change(db, "moved", moved)
            db.execute(
                insert(tables.stripe_links).values(id="pi_1", parent="in_1", source="stripe")
            )
        empty = {table for table in tables.metadata.sorted_tables if not self._rows(table)}
        assert empty == {tables.daily_totals}, empty  # Only the first release wrote to it.

    def _leave_a_backlog(self):
        """Some of it is held by a worker that died, and some is in the compacted snapshot."""
        redis, links = self.redis.client, traffic.sign_links(self.deployment, "queued")
        traffic.click(links)
        self._report_in_full("queued")
        traffic.refuse_and_erase(self.deployment, "queued")
        self.inbox.claim(2)
        redis.delete(*redis.keys("_kombu*"), *map(queue_of, Role))
        redis.bgrewriteaof()
        files = self.deployment.folder / "appendonlydir"
        eventually(lambda: not redis.info()["aof_rewrite_in_progress"])
        eventually(lambda: not list(files.glob("*.1.*")))  # The files that were compacted.
        fetch(links["single-use"])
        self._relay_to_inbox("queued by the relay")
        self._save("inbox", self._inbox_entries())
        shutil.copytree(files, self.folder / files.name)

    def _leave_celery_messages(self):
        """A retry for each target, and a step of each backfill. No other task is ever queued."""
        deployment, redis = self.deployment, self.redis.client
        with deployment.database.writing() as db:
            is_pending = tables.deliveries.c.state == "pending"
            db.execute(update(tables.deliveries).where(is_pending).values(due_at=timestamps.now()))
        tasks = Tasks(deployment.settings, Role.SEND, threading.Event())
        for target in Target:
            eventually(lambda: tasks.send_due(target))  # noqa: B023

        log, sheet = deployment.folder / "elsewhere.jsonl", deployment.folder / "sales.csv"
        records = [entry["event"].encode() for entry in self._inbox_entries() if entry["v"] != "1"]
        log.write_bytes(b"\n".join([encode_event(an_event(pid="backfilled")), *records]))
        sheet.write_text("txid,payout,currency\nbeing imported,1.5,USD\n")
        commands = [
            ["backfill", "logs", log],
            *(["backfill", name] for name in ("stats", "ga4", "webhooks", "set-aside")),
            ["import", "conversions", sheet, "--source", "awin"],
        ]
        assert {command[1] for command in commands} == BACKFILLS.keys()
        started = [deployment.start(BIN / "clickseal", *command) for command in commands]

        def all_are_queued():
            Vitals(redis).beat(Role.STORE)  # The commands queue nothing unless a worker runs.
            return redis.llen(queue_of(Role.STORE)) == len(commands)

        eventually(all_are_queued, 60)
        for process in started:
            process.kill()
        queues = {
            queue: [json.loads(each) for each in redis.lrange(queue, 0, -1)]
            for queue in map(queue_of, Role)
        }
        for message in (each for queue in queues.values() for each in queue):
            message["headers"]["origin"] = "gen1@release"
        self._save("celery", queues)

    def _save_surface(self):
        openapi = fetch(f"{self.deployment.url}/openapi.json").json()
        offered = surface(openapi, self.deployment.admin("GET", "/metrics").text)
        (self.folder.parent / "surface.txt").write_text("".join(f"{x}\n" for x in sorted(offered)))
        listed = subprocess.check_output(["node", NODE_SURFACE], text=True)
        (self.folder.parent / "node-surface.txt").write_text(listed)

    def _leave_a_spool(self):
        """The files of the web process and of the relay, joined."""
        unused, links = (traffic.sign_links(self.deployment, x) for x in ("first", "spooled"))
        self._save("links", {"signed_at": timestamps.now(), "links": unused})
        self.redis.kill()
        traffic.click(links)
        self._report_in_full("spooled")
        traffic.refuse_and_erase(self.deployment, "spooled")
        traffic.relay_mail(self.relay, "spooled by the relay")

        def spooled():
            files = sorted(self.deployment.settings.spool_dir.glob("*.jsonl"))
            return b"".join(file.read_bytes() for file in files)

        eventually(lambda: b"spooled by the relay" in spooled())
        (self.folder / "spool.jsonl").write_bytes(spooled())

    def _report_in_full(self, txid):
        """A conversion whose record has every field."""
        money = {"payout": "1.25", "amount": "12.5", "currency": "EUR"}
        traffic.report_conversion(self.deployment, txid, click_id="1" * 32, status="hold", **money)

    def _relay_to_inbox(self, message_id):
        traffic.relay_mail(self.relay, message_id)
        eventually(lambda: message_id in str(self._inbox_entries()))

    def _inbox_entries(self):
        return [
            {name.decode(): value.decode() for name, value in fields.items()}
            for _, fields in self.redis.client.xrange(INBOX)
        ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="by default, pinned/<this commit>")
    parser.add_argument("--database", choices=DATABASES, help="by default, both")
    given = parser.parse_args()
    target = given.folder or PINNED / _commit()
    for database in [given.database] if given.database else DATABASES:
        with ExitStack() as cleanup:
            ServiceRecording(target / database, database, cleanup).run()
        with ExitStack() as cleanup:
            ArchiveRecording(target / "archive" / database, database, cleanup).run()
    for path in (target / "postgresql" / name for name in _QUEUES_AND_LOGS):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def _commit():
    command = ["git", "rev-parse", "--short", "HEAD"]
    return subprocess.check_output(command, cwd=ROOT, text=True).strip()


if __name__ == "__main__":
    main()
