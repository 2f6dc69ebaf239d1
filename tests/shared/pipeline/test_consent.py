"""Sends, opens, clicks, choices and erasures in any order, against a simple model."""

import random
from collections import Counter
from copy import deepcopy

import pytest

from shared import timestamps
from shared.config.settings import Settings
from shared.deliveries.delivery_store import Target
from shared.messages import consent
from shared.messages.consent import Choice
from shared.messages.message import Erased, Sent, Tracking
from shared.messages.recipients import Recipients, normalised
from shared.pipeline import choosing, erasure
from shared.pipeline.storing import Policy, add_events, add_records
from shared.reports.campaigns import campaigns
from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader
from tests.support import tables
from tests.support.rows import rows, store, stored_events, total_up
from tests.support.samples import an_email_event

HASHES = Recipients(Settings.parse({"LOG_SALT": "salt"}))
ALLOWS = {"both": {"open", "click"}, "opens": {"open"}, "clicks": {"click"}, "none": set()}
PEOPLE, TENANTS = ["ana@a.example", "bo@a.example", "7", "di@a.example"], ["acme", "other"]


def add(database, *records):
    with database.writing() as db:
        return add_records(db, deepcopy(records), Policy())


class Model:
    def __init__(self, chance):
        times = iter(chance.sample(range(60, 400_000, 30), 1000))
        self.sent, self.choices, self.events, self.records = {}, [], [], []
        for tenant in TENANTS:
            for number in range(14):
                key, at = (tenant, f"m{number}"), timestamps.now(-next(times) - 200_000)
                to = chance.sample(PEOPLE, chance.choice([0, 1, 1, 1, 2]))
                signed = chance.choice([None, None, None, Tracking.OPENS, Tracking.CLICKS])
                self.sent[key] = at, to, signed
                self.records.append(HASHES.add_to(Sent(*key, at, "c", signed_for=signed), to))
                for link in chance.choices([None, None, "L"], k=chance.randrange(5)):
                    event = an_email_event(timestamps.now(-next(times)), link, message_id=key[1])
                    event.tenant_id = tenant
                    self.events.append(event)
            for _ in range(9):
                at, tracking = timestamps.now(-1.5 * next(times)), chance.choice(list(Tracking))
                if chance.random() < 0.5:
                    who = chance.choice(PEOPLE)
                    self.records.append(Choice(tenant, at, tracking, HASHES.hash(tenant, who)))
                else:
                    key = tenant, f"m{chance.randrange(2, 14)}"
                    who = to[0] if len(to := self.sent[key][1]) == 1 else key
                    self.records.append(Choice(tenant, at, tracking, message_id=key[1]))
                self.choices.append((at, tenant, who, tracking))
        self.erased = [("acme", "m0"), ("other", "m1")]
        self.records += [Erased(*key, timestamps.now()) for key in self.erased]

    def allowed(self, key, time):
        allowed = ALLOWS["both"]
        for who in (*self.sent[key][1], key):
            made = [x for x in self.choices if x[1:3] == (key[0], who) and x[0] <= time]
            allowed = allowed & ALLOWS[max(made)[3]] if made else allowed
        return set() if key in self.erased else allowed

    def is_allowed(self, event):
        key = event.tenant_id, event.message_id
        return event.kind.removeprefix("email_") in self.allowed(key, event.timestamp)

    def rates(self, tenant, kept):
        sums = Counter()
        for key, (at, _, signed) in self.sent.items():
            if key[0] == tenant and key not in self.erased:
                seen = self.allowed(key, at) & ALLOWS[signed or "both"]
                did = {x.kind for x in kept if (x.tenant_id, x.message_id) == key}
                sums["sent" if seen else "untracked"] += 1
                for name, has in (("open", bool(did)), ("click", "email_click" in did)):
                    sums[f"could {name}"] += name in seen
                    sums[name] += name in seen and has
        rates = (
            sums[x] / sums[f"could {x}"] if sums[f"could {x}"] else None for x in ("open", "click")
        )
        return (sums["sent"], sums["untracked"], *rates)


@pytest.mark.parametrize("seed", range(2))
def test_nothing_refused_is_left_and_the_rates_equal_the_models(database, seed):
    chance = random.Random(seed)
    model = Model(chance)
    steps = [*model.records, *model.events, *chance.sample(model.records, 10)]
    chance.shuffle(steps)
    # An event that a refusal kept out can't come back, so those that are allowed come again.
    batches = [steps[at : at + 6] for at in range(0, len(steps), 6)]
    kept = [event for event in model.events if model.is_allowed(event)]
    for number, batch in enumerate([*batches, kept]):
        add(database, *(each for each in batch if each in model.records))
        store(
            database, deepcopy([x for x in batch if x in model.events]), forward_to=[Target.WEBHOOK]
        )
        if number % 9 == 8:
            total_up(database)

    ids = {event.event_id for event in kept}
    assert {event.event_id for event in stored_events(database)} == ids
    assert {row["event_id"] for row in rows(database, tables.deliveries)} == ids
    assert 0 < len(kept) < len(model.events)
    with database.reading() as db:
        assert ReportReader(db).count(EventFilter(), Grouping())[0].overall.total == len(kept)
        found = campaigns(db, EventFilter(), 10)
    assert {x.tenant_id: (x.sent, x.untracked, x.open_rate, x.click_rate) for x in found} == {
        tenant: model.rates(tenant, kept) for tenant in TENANTS
    }


def test_by_default_none_an_open_is_stored_only_after_an_opt_in(database):
    ana, policy = HASHES.hash("default", "ana"), Policy(consent_default=Tracking.NONE)
    with database.writing() as db:
        add_records(db, [Sent("default", "m1", timestamps.now(-9), recipients=[ana])], policy)
        early = [an_email_event(timestamps.now(-5), message_id="m1")]
        assert add_events(db, early, policy).without_consent == 1
        choosing.choose_now(db, "default", {ana: Tracking.OPENS}, Tracking.NONE)
        late = [an_email_event(timestamps.now(1), link) for link in (None, "L")]
        assert add_events(db, late, policy).changes.new == late[:1]
    assert [row["message_id"] for row in rows(database, tables.outbound_messages)] == ["m1"]


def test_after_a_change_of_secret_nobody_is_taken_to_have_agreed(database):
    later = Recipients(Settings.parse({"LOG_SALT": "new"}))
    restored = Recipients(Settings.parse({"LOG_SALT": "new", "RECIPIENT_SECRET": "salt"}))
    add(database, Choice("t", timestamps.now(), Tracking.OPENS, HASHES.hash("t", "ana")))
    with database.reading() as db:
        for hashes, ana, bo in ((later, "none", "none"), (restored, "opens", "both")):
            assert consent.has_another_secret(db, hashes.key_id) == (hashes is later)
            found = [
                consent.allowed_now(db, [hashes.hash("t", x)], Tracking.BOTH) for x in ("ana", "bo")
            ]
            assert found == [ana, bo]


@pytest.mark.parametrize("tracking", list(Tracking))
def test_erasing_a_recipient_leaves_only_a_refusal(database, tracking):
    ana = HASHES.hash("default", "ana")
    add(
        database,
        *(
            Sent("default", f"m{n}", timestamps.now(), recipients=[ana], address="ana")
            for n in range(3)
        ),
    )
    add(database, Choice("default", timestamps.now(), tracking, ana))
    with database.writing() as db:
        assert len(erasure.erase_messages_of(db, ana, limit=2)) == 2
        assert len(erasure.erase_messages_of(db, ana, limit=2)) == 1
        choosing.forget_unless_refused(db, "default", ana)
    assert (
        rows(database, tables.outbound_messages) == rows(database, tables.message_recipients) == []
    )
    assert [x["tracking"] for x in rows(database, tables.choices)] == [tracking][
        : tracking != "both"
    ]


@pytest.mark.parametrize(
    "spelling", [" ANA@Bücher.example ", '"Ana, B" <ana@xn--bcher-kva.example>']
)
def test_an_address_has_one_spelling(spelling):
    assert normalised(spelling) == "ana@bücher.example"
