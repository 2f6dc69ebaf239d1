"""Clicks, postbacks, imports, erasures and purges in any order, against a simple model."""

import random
from collections import defaultdict
from copy import deepcopy
from decimal import Decimal

import pytest
from msgspec.structs import replace

from shared import timestamps
from shared.conversions.reading import read_postback
from shared.messages.message import MessageKey
from shared.pipeline import erasure
from shared.pipeline.records import encode_record
from shared.pipeline.storing import Policy, add_records
from shared.reports.filters import EventFilter
from shared.reports.revenue import earnings
from tests.support.rows import purge, store, stored_events
from tests.support.samples import an_email_event, an_event
from workers.backfill.conversions import import_conversions


class Model:
    def __init__(self):
        self.reports, self.clicks, self.matches = defaultdict(list), {}, {}

    def match(self):
        for name, reports in self.reports.items():
            if click := self.clicks.get(reports[0].click_id):
                self.matches[name] = click

    def erase(self, message_id):
        self.matches = {k: x for k, x in self.matches.items() if x.message_id != message_id}

    def sums(self):
        """By device, what is summed, and currency."""
        sums = defaultdict(Decimal)
        for name, reports in self.reports.items():
            final = [each for each in reports if each.status != "pending"]
            last = max(final or reports, key=lambda each: each.sequence)
            key = self.matches[name].device if name in self.matches else None
            if last.status != "rejected":
                sums[key, "conversions", None] += 1
                sums[key, "payout" if final else "pending_payout", last.currency] += last.payout
            if last.status == "approved":
                sums[key, "amount", last.currency] += last.amount
        return sums


def reported(database):
    with database.reading() as db:
        groups = earnings(db, EventFilter(), "device", 100).values()
    return {(x.key, "conversions", None): x.conversions for x in groups} | {
        (x.key, name, currency): total
        for x in groups
        for name in ("payout", "pending_payout", "amount")
        for currency, total in getattr(x, name).items()
    }


def a_postback(chance, number, click, source):
    values = {
        "txid": str(number) if number % 4 else "",
        "click_id": click.event_id,
        "payout": str(Decimal(chance.randrange(10**9)) / 10 ** chance.choice([0, 2, 3, 6])),
        "amount": f"{chance.randrange(10**11)}.{chance.randrange(1000):03}",
        "currency": ["USD", "EUR"][number % 2],
        "status": chance.choice(["pending", "approved", "approved", "rejected"]),
    }
    return replace(read_postback(values, source, 90, decimal_mark="."), timestamp=NOW)


NOW = timestamps.now()


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.long) for n in (1, 2, 3))])
@pytest.mark.slow
def test_the_sums_equal_the_models(database, seed):
    chance, model = random.Random(seed), Model()
    clicks = []
    for number in range(12):
        at, device = (
            timestamps.now(-chance.randrange(20 * 86400)),
            chance.choice(["phone", "tablet"]),
        )
        mailed = an_email_event(at, "L", message_id=f"m{number % 4}", device=device)
        clicks.append(mailed if number % 2 else an_event(at, device=device))
    steps = [("click", each) for each in clicks[1:]] * 2
    steps += [
        ("postback", a_postback(chance, n % 20, clicks[n % 20 % 12], "a")) for n in range(50)
    ] * 2
    steps += [("erase", "m1"), ("purge", 15), ("purge", 8)]
    chance.shuffle(steps)
    # A file is imported now, so its rows come in the order of their time.
    for at in sorted(chance.sample(range(len(steps)), 8)):
        steps.insert(at, ("import", chance.randrange(4)))

    for step, what in steps:
        if step == "click":
            store(database, [deepcopy(what)])
        elif step == "postback":
            with database.writing() as db:
                add_records(db, [what], Policy())
            model.reports[what.conversion_id].append(what)
        elif step == "import":
            rows = [a_postback(chance, n, clicks[n], "b") for n in range(what, what + 3)]
            for _ in range(2):
                import_conversions(
                    database, b"\n".join(map(encode_record, rows)).decode(), forward_to=[]
                )
            for row in rows:
                model.reports[row.conversion_id].append(row)
        elif step == "erase":
            with database.writing() as db:
                erasure.begin(db, MessageKey("default", what))
                erasure.take_step(db, MessageKey("default", what))
            model.erase(what)
        else:
            purge(database, what)
        model.clicks = {x.event_id.replace("-", ""): x for x in stored_events(database)}
        model.match()
    assert reported(database) == model.sums()
    # The run met conversions both with and without a click.
    assert {key is None for key, _, _ in model.sums()} == {True, False}
