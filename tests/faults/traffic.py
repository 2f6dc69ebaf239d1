"""Clicks of every kind that keep flowing, and the books that must balance afterwards."""

import hashlib
import itertools
import threading
import time
from collections import Counter
from contextlib import suppress
from ipaddress import ip_address

import requests

from clickseal import SingleUseLinks
from shared.pipeline.inbox import Inbox
from shared.redis.client import connect_redis
from tests.support import tables
from tests.support.deployment import fetch
from tests.support.rows import rows, stored_events, total_up
from tests.support.samples import POSTBACK_KEYS, SECRETS, SHOP
from tests.support.waiting import eventually

KINDS = ("outbound", "ad", "single-use", "email query", "email token")
CODE = "offer"


class Traffic:
    """Each request comes from an address of its own, whose hash finds its row."""

    def __init__(self, deployment):
        self.deployment = deployment
        self.answered, self.unanswered, self.wrong = {}, set(), []
        self.waits = []
        """How many seconds each answer took."""
        self.sold, self.maybe_sold = set(), set()
        self._numbers, self._stopping = itertools.count(), threading.Event()
        self._threads = [threading.Thread(target=self._click) for _ in range(3)]
        for thread in self._threads:
            thread.start()

    def flow(self, requests=100):
        """Wait until that many more have been answered, of all five kinds."""
        before = len(self.answered)
        eventually(lambda: self.wrong or len(self.answered) >= before + requests)
        assert not self.wrong
        assert set(list(self.answered.values())[before:]) == set(KINDS)

    def stop(self):
        self._stopping.set()
        for thread in self._threads:
            thread.join()

    def check_the_books(self, ga4):
        """Returns how many events GA4 saw more than once."""
        self.stop()
        deployment = self.deployment
        inbox = Inbox(connect_redis(deployment.settings.redis_url))

        def lost():
            return self.answered.keys() - {
                each.ip_hash for each in stored_events(deployment.database)
            }

        eventually(lambda: not list(deployment.settings.spool_dir.glob("*")), 60)
        eventually(lambda: not inbox.backlog().events and not lost(), 60)
        events = stored_events(deployment.database)
        per_request = Counter(event.ip_hash for event in events)
        assert not self.wrong
        assert per_request.keys() <= self.answered.keys() | self.unanswered
        assert set(per_request.values()) == {1}, "stored twice"
        assert all(event.counted for event in events)
        total_up(deployment.database)
        totals = [
            row
            for row in rows(deployment.database, tables.totals)
            if (row["dimension"], row["span"]) == ("agent", "day")
        ]
        assert (
            sum(row["total"] for row in totals)
            == sum(row["counted"] for row in totals)
            == len(events)
        )

        sales = [row["txid"] for row in rows(deployment.database, tables.conversions)]
        assert self.sold <= set(sales) <= self.maybe_sold, "a postback was lost"
        assert len(sales) == len(set(sales)) > 0

        event_ids = {event.event_id for event in events}
        logged = {
            line.get("event_id") or line["txid"]
            for each in deployment.processes
            for line in each.logged_events()
        }
        assert logged == event_ids | set(sales)
        eventually(lambda: set(ga4.event_ids) == event_ids, 90)
        assert "Traceback" not in deployment.all_output()
        repeats = len(ga4.event_ids) - len(event_ids)
        print(
            f"{len(self.answered)} clicks and {len(self.sold)} sales answered, "
            f"0 lost, 0 stored twice, {repeats} repeated to GA4"
        )
        return repeats

    def _click(self):
        while not self._stopping.is_set():
            number = next(self._numbers)
            kind, ip = KINDS[number % len(KINDS)], str(ip_address("11.0.0.0") + number)
            ip_hash = hashlib.sha256(f"{ip}{SECRETS['LOG_SALT']}".encode()).hexdigest()
            link = self._link(kind, number)
            try:
                answer = fetch(link, ip=ip)
            except requests.RequestException:
                self.unanswered.add(ip_hash)
            else:
                self.waits.append(answer.elapsed.total_seconds())
                if answer.status_code == (200 if link.endswith(".gif") else 302):
                    self.answered[ip_hash] = kind
                else:
                    self.wrong.append((kind, answer.status_code))
            if number % 3 == 0:
                self._report_a_sale(str(number // 6))
            time.sleep(0.02)

    def _report_a_sale(self, txid):
        """Each is reported twice."""
        self.maybe_sold.add(txid)
        query = f"key={POSTBACK_KEYS['shop']}&txid={txid}&payout=1&currency=USD"
        with suppress(requests.RequestException):
            if (status := fetch(f"{self.deployment.url}/postback?{query}").status_code) != 200:
                self.wrong.append(("postback", status))
            self.sold.add(txid)

    def _link(self, kind, number):
        signers = self.deployment.signers
        if kind == "outbound":
            return signers.outbound.sign(SHOP)
        if kind == "ad":
            return signers.ad_links.sign(SHOP, ad_id="a", creative_id="c")
        if kind == "single-use":
            return SingleUseLinks(SECRETS["SIGNING_SECRET_KEY"], base_url=self.deployment.url).sign(
                CODE
            )
        signer = signers.email_links if kind == "email query" else signers.email_tokens
        return signer.pixel_url(str(number)) if number % 2 else signer.click_url(str(number), SHOP)
