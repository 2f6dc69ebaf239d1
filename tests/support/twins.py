"""Two services that are given the same history. One keeps every event, the other only a week's."""

import random
from collections import Counter
from contextlib import suppress
from copy import deepcopy
from decimal import Decimal

from click.testing import CliRunner
from msgspec.structs import replace

from cli.export import export
from shared import archive, timestamps
from shared.archive.state import count_moves
from shared.archive.worker import ArchiveWorker
from shared.clickhouse.client import ClickHouse, ClickHouseError
from shared.conversions.postback import Postback, Status
from shared.events.event import Agent, click_id_of, encode_lines
from shared.kinds import Kind
from shared.messages.consent import Choice
from shared.messages.message import Erased, Sent, Tracking
from shared.pipeline import erasure, late_campaigns
from shared.pipeline.storing import Policy, add_events, add_records
from shared.redis.tallies import Tallies
from shared.redis.vitals import Vitals
from shared.totals import roll_up
from tests.support import tables
from tests.support.rows import copy_step, purge, rows, stored_events, total_up
from tests.support.samples import an_event

DAY = 86400
PATHS = {f"L{number}": f"/{number}" for number in range(5)}
_DERIVED = ("totals", "outbound_messages", "campaign_totals", "conversions", "link_labels")
_DERIVED += ("purged_clicks", "purged_campaigns")


def copy_all(database, clickhouse):
    while copy_step(database, clickhouse):
        pass


class Twins:
    def __init__(self, start_service, new_database, clickhouse_url, kind="sqlite"):
        self.whole = start_service(DATABASE_URL=new_database())
        self.short = start_service(
            DATABASE_URL=new_database(kind), CLICKHOUSE_URL=clickhouse_url, DATABASE_DAYS="7"
        )
        self.database, self.clickhouse = self.short.database, ClickHouse(clickhouse_url)
        self.databases = (self.whole.database, self.database)

    def store(self, *batch):
        """Events and records, as ingest stores them."""
        for database in self.databases:
            copies = deepcopy(batch)
            records = [each for each in copies if not hasattr(each, "event_id")]
            events = [each for each in copies if hasattr(each, "event_id")]
            with database.writing() as db:
                events += add_records(db, records, Policy()).to_store_again
            with database.writing() as db:
                add_events(db, events, Policy(), PATHS)

    def worker(self):
        tallies = Tallies(Vitals(self.short.redis))
        return ArchiveWorker(self.database, self.clickhouse, Policy(), tallies, keep_days=7)

    def work(self, steps=1):
        """A few of the worker's steps, which may leave its work unfinished, or fail."""
        with suppress(ClickHouseError):
            copy_all(self.database, self.clickhouse)
        with suppress(ClickHouseError):
            worker = self.worker()
            for _ in range(steps):
                worker.take_step()

    def settle(self):
        """Let the workers finish all that they have to do."""
        for _ in range(100):
            before = self._progress()
            for database in self.databases:
                with database.writing() as db:
                    while erasure.continue_any(db) or late_campaigns.continue_any(db):
                        pass
                    is_rebuilding = archive.is_rebuilding(db)
                if not is_rebuilding:
                    total_up(database, timestamps.now(-60))
            copy_all(self.database, self.clickhouse)
            worker = self.worker()
            while worker.take_step():
                pass
            if self._progress() == before:
                copy_all(self.database, self.clickhouse)
                return
        raise AssertionError("the worker never finishes")

    def purge(self, keep_days):
        purge(self.database, keep_days)
        self.settle()
        for database in self.databases:
            purge(database, keep_days)

    def change_zone(self, zone):
        for database in self.databases:
            with database.writing() as db:
                roll_up.restart(db, zone)

    def check(self, *, reports=True):
        """Once settled, both hold the same events and sums, and give the same answers."""
        self.settle()
        events = stored_events(self.whole.database)
        assert self.clickhouse.events("ORDER BY timestamp, event_id") == events
        week_ago = timestamps.now(-8.1 * DAY)
        assert [x for x in stored_events(self.database) if x.timestamp < week_ago] == []
        for name in _DERIVED:
            whole, short = (rows(each, getattr(tables, name)) for each in self.databases)
            assert short == whole, name
        for table in (tables.late_events, tables.wanted_clicks, tables.links_to_check):
            assert rows(self.database, table) == []
        with self.database.reading() as db:
            assert erasure.unfinished(db) == 0
        if reports:
            self._check_reports(events)

    def answer(self, path):
        copy_all(self.database, self.clickhouse)  # Reports want a copy that is seconds old.
        whole, short = (each.admin("GET", f"/api/v1/{path}") for each in (self.whole, self.short))
        assert (short.status_code, short.json) == (200, whole.json), path
        return short.json

    def _check_reports(self, events):
        for path in ("messages", "conversions", "campaigns", "revenue?group_by=rid"):
            self.answer(path)
        for path in ("group_by=day&tz=Asia/Tokyo", "group_by=link_hash", "group_by=campaign"):
            self.answer(f"stats?{path}")
        for row in rows(self.database, tables.outbound_messages)[:4]:
            self.answer(f"messages/{row['message_id']}?tenant_id={row['tenant_id']}")
        listed = self.answer("events?limit=1000")["events"]
        assert sorted(x["event_id"] for x in listed) == sorted(x.event_id for x in events)
        copy_all(self.database, self.clickhouse)
        assert self._export() == encode_lines(events)
        since = events[0].timestamp
        phones = [x for x in events if x.device == "phone" and x.counted]
        groups = self.answer(f"stats?from={since}&device=phone&group_by=rid&unique=true")["groups"]
        counted = {x["key"]: x["counted"] for x in groups if x["counted"]}
        assert counted == Counter(x.rid for x in phones)

    def _export(self):
        settings = self.short.settings
        variables = {
            "DATABASE_URL": settings.database_url,
            "CLICKHOUSE_URL": settings.clickhouse_url,
        }
        return CliRunner().invoke(export, env=variables, catch_exceptions=False).stdout_bytes

    def _progress(self):
        with self.database.reading() as db:
            return count_moves(db)


def days_ago(days, seconds=0):
    """From noon, so that a test's days don't depend on when it runs."""
    noon = timestamps.to_ms(f"{timestamps.now()[:10]}T12:00:00.000Z")
    return timestamps.from_ms(noon + round((seconds - days * DAY) * 1000))


def a_sale_of(click, txid="t1"):
    now = timestamps.now()
    return Postback(
        timestamp=now,
        sequence=1,
        source="shop",
        type="sale",
        status=Status.APPROVED,
        occurred_at=now,
        clicks_since=days_ago(30),
        txid=txid,
        click_id=click_id_of(click.event_id),
        currency="USD",
        payout=Decimal(5),
        arrived=1,
    )


class History:
    """Seeded changes to the twins, of every sort that reaches old events."""

    def __init__(self, twins, server, seed):
        self.twins, self.server, self.chance = twins, server, random.Random(seed)
        self.seen, self.erased, self.keep_days, self.step = [], set(), 34, 0
        self.keys = [(tenant, name) for tenant in ("t1", "t2") for name in ("a", "b'", "c", "d")]

    def run(self, rounds):
        changes = [self.add_events, self.repeat, self.correct, self.register, self.register]
        changes += [self.erase, self.refuse, self.convert, self.convert, self.change_zone]
        self.add_events(90)
        self.twins.settle()
        for number in range(rounds):
            is_down = number % 2 == 0
            if is_down:
                self.server.kill()
            for change in self.chance.sample(changes, len(changes)):
                self.step += 1
                change()
                self.twins.work(self.chance.randrange(4))
            if is_down:
                self.server.start()
            self.twins.check(reports=False)
            self.keep_days -= self.chance.randrange(1, 5)
            self.twins.purge(self.keep_days)
        self.twins.check()
        # Not only hidden by a newer version.
        held = self.twins.clickhouse.rows("SELECT DISTINCT tenant_id, message_id FROM events")
        assert self.erased and self.erased.isdisjoint(held)

    def add_events(self, count=8):
        batch = [self._an_event() for _ in range(count)]
        self.seen += batch
        self.twins.store(*batch)

    def repeat(self):
        self.twins.store(*self.chance.sample(self.seen, 10))

    def correct(self):
        """A sweep round an old click, a nonce's other use, and a correction's line from a log."""
        click = self.chance.choice([x for x in self.seen if x.kind is Kind.EMAIL_CLICK])
        ad = self.chance.choice([x for x in self.seen if x.nonce_hash])
        batch = [self._beside(click, 0.5, link_hash=link) for link in ("L0", "L1", "L2")]
        batch.append(self._beside(ad, self.chance.choice([-60, 60])))
        self.seen += batch
        line = deepcopy(self.chance.choice([x for x in self.seen if x.kind is Kind.EMAIL_CLICK]))
        line.flag("LINK_SWEEP")
        self.twins.store(*batch, line)

    def register(self):
        """With a new campaign, and just as one of its events happened."""
        event = self.chance.choice([x for x in self.seen if x.message_id])
        key, campaign = (event.tenant_id, event.message_id), f"campaign {self.step}"
        self.twins.store(Sent(*key, event.timestamp, campaign, arrived=self.step))

    def erase(self):
        if len(self.erased) < len(self.keys) / 2:
            self.erased.add(key := self.chance.choice(self.keys))
            self.twins.store(Erased(*key, timestamps.now()))

    def refuse(self):
        tenant, name = self.chance.choice(self.keys)
        tracking = self.chance.choice([Tracking.OPENS, Tracking.CLICKS])
        at = days_ago(self.chance.randrange(5, 20), self.step)
        self.twins.store(Choice(tenant, at, tracking, message_id=name))

    def convert(self):
        self.twins.store(a_sale_of(self.chance.choice(self.seen), f"sale {self.step}"))

    def change_zone(self):
        if self.chance.random() < 0.5:
            self.twins.change_zone(self.chance.choice(["UTC", "America/Sao_Paulo", "Asia/Tokyo"]))

    def _an_event(self):
        chance = self.chance
        kind = chance.choice(
            [Kind.EMAIL_CLICK, Kind.EMAIL_OPEN, Kind.AD_CLICK, Kind.OUTBOUND_CLICK]
        )
        fields = {"device": chance.choice(["phone", "desktop"])}
        if kind in (Kind.EMAIL_CLICK, Kind.EMAIL_OPEN):
            fields["tenant_id"], fields["message_id"] = chance.choice(self.keys)
            fields["network"] = chance.choice([None, None, "hosting"])
        else:
            fields["rid"] = chance.choice(["r1", "r2", None])
        if kind is Kind.AD_CLICK:
            fields["nonce_hash"] = f"{chance.getrandbits(64):x}"
        if kind is not Kind.EMAIL_OPEN:
            fields |= {"link_hash": chance.choice(list(PATHS)), "destination_host": "s.example"}
        at = days_ago(chance.choice([2, 6, 8, 9, 15, 22, 26, 29, 31, 33]), chance.randrange(DAY))
        return an_event(
            at, kind=kind, agent=chance.choice([Agent.HUMAN] * 4 + [Agent.BOT]), **fields
        )

    def _beside(self, event, seconds, **fields):
        at = timestamps.from_ms(timestamps.to_ms(event.timestamp) + round(seconds * 1000))
        return replace(event, event_id=an_event(at).event_id, timestamp=at, **fields)
