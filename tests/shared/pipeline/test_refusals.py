"""A refusal is never lost, in whatever order it meets registrations, erasures and replays."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from shared import timestamps
from shared.config.settings import Settings
from shared.db.database import Database
from shared.messages import consent, recipients
from shared.messages.consent import AddressedChoice, Choice
from shared.messages.message import Erased, Sent, Tracking
from shared.pipeline import choosing, erasure
from shared.pipeline.records import decode_record, encode_record
from shared.pipeline.registration import register
from shared.pipeline.storing import Policy, add_records
from tests.support import tables
from tests.support.rows import rows

HASHES = recipients.Recipients(Settings.parse({"LOG_SALT": "salt"}))
ANA, BO, ARCHIVE = (HASHES.hash("t", name) for name in ("ana", "bo", "archive"))


def store(database, *records):
    """Store records as a worker does, and return what it logs."""
    batch = [decode_record(encode_record(each)) for each in records]
    with database.writing() as db:
        return batch + add_records(db, batch, Policy()).to_log


def erase(database, reader):
    """Erase a recipient as the API does, and return what it logs."""
    with database.writing() as db:
        recipients.note_erasure(db, reader)
        erased = [Erased(*x, timestamps.now()) for x in erasure.erase_messages_of(db, reader, 99)]
        return erased + choosing.forget_unless_refused(db, "t", reader)


def allowed(database, reader, default=Tracking.BOTH):
    with database.reading() as db:
        return consent.allowed_now(db, [reader], default)


def a_history(chance, reader):
    """A reader's mail, and their choices by every route, oldest first."""
    mail = [
        Sent("t", f"{reader} {name}", timestamps.now(-900), arrived=1, recipients=to)
        for name, to in (("alone", [reader]), ("copied", [reader, ARCHIVE]))
    ]
    made = []
    for seconds in range(chance.randint(1, 3)):
        fields = ("t", timestamps.now(seconds - 600), chance.choice(list(Tracking)))
        routes = [
            Choice(*fields, reader),
            Choice(*fields, message_id=mail[0].message_id),
            *(AddressedChoice(*fields, message_id=x.message_id, address_hash=reader) for x in mail),
        ]
        made.append(chance.choice(routes))
    return mail, made


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.long) for seed in range(1, 5))]
)
def test_the_latest_choice_holds_in_any_order_and_after_a_restore(database, new_database, seed):
    chance, steps, expected = random.Random(seed), [], {}
    for reader in (HASHES.hash("t", str(number)) for number in range(10)):
        mail, made = a_history(chance, reader)
        steps += [*mail, *made, chance.choice(mail + made)]
        if chance.random() < 0.3:
            steps.append(Erased(*chance.choice(mail).key, timestamps.now()))
        if is_erased := chance.random() < 0.7:
            steps.append(reader)
        last = made[-1].tracking
        # What they allow under opt-out and under opt-in. Erasure forgets only an agreement.
        expected[reader] = (last, Tracking.NONE if is_erased and last == "both" else last)
    expected[ARCHIVE] = (Tracking.BOTH, Tracking.NONE)
    chance.shuffle(steps)
    log = []
    for step in steps:
        log += erase(database, step) if isinstance(step, str) else store(database, step)
    chance.shuffle(log)
    restored = Database(new_database())
    for each in (database, restored):
        for at in range(0, len(log), 8):
            store(each, *log[at : at + 8])
        found = {x: (allowed(each, x), allowed(each, x, Tracking.NONE)) for x in expected}
        assert found == expected
    restored.close()


def test_an_older_log_does_not_bring_back_an_erased_readers_consent(database, new_database):
    older = store(database, Choice("t", timestamps.now(60), Tracking.BOTH, ANA))
    newer = erase(database, ANA)
    restored = Database(new_database())
    store(restored, *newer)
    store(restored, *older)
    assert rows(restored, tables.choices) == []
    with restored.writing() as db:  # The forgotten choice was dated by a clock that is ahead.
        choosing.choose_now(db, "t", {ANA: Tracking.NONE}, Tracking.BOTH)
    assert allowed(restored, ANA) == "none"
    restored.close()


def test_a_reader_who_is_registered_second_gets_their_own_choice(database):
    store(database, Choice("t", timestamps.now(-9), Tracking.NONE, ANA))
    store(database, Sent("t", "m", timestamps.now(), recipients=[ANA]))
    agrees = AddressedChoice("t", timestamps.now(), Tracking.BOTH, message_id="m", address_hash=BO)
    store(database, agrees)
    store(database, Sent("t", "m", timestamps.now(), recipients=[BO]))
    assert [allowed(database, x, Tracking.NONE) for x in (ANA, BO)] == ["none", "both"]


def by_the_api(database, sent):
    with database.writing() as db:
        register(db, [sent])


@pytest.mark.parametrize(("add", "is_erased"), [(by_the_api, False), (store, False), (store, True)])
def test_senders_who_register_at_once_do_not_deadlock(new_database, add, is_erased):
    database, together = Database(new_database("postgresql")), threading.Barrier(4, timeout=60)
    readers = [HASHES.hash("t", str(number)) for number in range(4)]
    for reader in readers:
        if is_erased:
            erase(database, reader)
        chooser = {"recipient" if is_erased else "message_id": reader}
        store(database, Choice("t", timestamps.now(), Tracking.NONE, **chooser))

    def send(reader):
        together.wait()
        add(database, Sent("t", reader, timestamps.now(-60), arrived=1, recipients=[reader]))

    with ThreadPoolExecutor(4) as senders:
        list(senders.map(send, readers))
    assert [allowed(database, reader) for reader in readers] == ["none"] * 4
    assert len(rows(database, tables.erased_messages)) == 4 * is_erased
    database.close()
