"""What tracking readers allow. A choice holds from its own time until the next one."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from msgspec import Struct
from sqlalchemy import (
    Connection,
    bindparam,
    delete,
    func,
    select,
)

from shared import timestamps
from shared.db import bulk
from shared.messages.message import MessageKey, Tracking, same_message, unpacked_keys
from shared.messages.recipients import KEY_ID_LENGTH
from shared.messages.tables import choices, forgotten_choices, message_recipients
from shared.timestamps import Timestamp

_OF_A_MESSAGE = "message:"
_choice = choices.c
# Built once, since the relay runs it for each message.
_OF_ONE = select(choices).where(_choice.chooser == bindparam("chooser")).order_by(_choice.chosen_at)

History = list[tuple[Timestamp, Tracking]]
"""One chooser's choices, oldest first."""
_ASSUMED_REFUSAL: History = [("", Tracking.NONE)]


class Choice(Struct, tag_field="record", tag="choice", omit_defaults=True):
    """The record of a choice: by a recipient, or from the link in a message."""

    tenant_id: str
    timestamp: Timestamp
    tracking: Tracking | None
    """`None` forgets the recipient's earlier choices, when they are erased."""
    recipient: str | None = None
    """A hash. A choice from a link gets it once the message's one recipient is known."""
    message_id: str | None = None

    @property
    def chooser(self) -> str:
        return self.recipient or chooser_of(MessageKey(self.tenant_id, self.message_id or ""))


class AddressedChoice(Choice, tag="addressed_choice", kw_only=True):
    """A choice from a link, by a reader whose address is yet to be matched with its recipients.

    It has its own tag, since version 0.3 would drop the address. That sets it aside instead.
    """

    address_hash: str


class Consent(NamedTuple):
    """All that bears on one message."""

    of_recipients: Sequence[History] = ()
    of_the_message: History = []  # noqa: RUF012 (it is never changed)

    @property
    def has_a_refusal(self) -> bool:
        made = chain(self.of_the_message, *self.of_recipients)
        return any(tracking is not Tracking.BOTH for _, tracking in made)

    def as_chosen(self) -> "Consent":
        """Without the refusals that are only assumed, after a change of secret."""
        return self._replace(of_recipients=[x for x in self.of_recipients if x != _ASSUMED_REFUSAL])

    def at(self, time: Timestamp, default: Tracking) -> Tracking:
        """What all of them allowed at that time."""
        allowed = _in_force(self.of_the_message, time)
        for history in self.of_recipients:
            allowed = (allowed or Tracking.BOTH) & (_in_force(history, time) or default)
        return allowed or default


def chooser_of(key: MessageKey) -> str:
    """What stands for a recipient's hash where a message has no single recipient."""
    return f"{_OF_A_MESSAGE}{key.hash}"


def allowed_now(
    db: Connection, recipients: Sequence[str], default: Tracking, key_ids: set[str] | None = None
) -> Tracking:
    """What new mail to these hashes may hold. A caller that caches `key_ids_in_use` passes it."""
    found = histories(db, recipients)
    if key_ids is None:
        key_ids = key_ids_in_use(db) if len(found) < len(recipients) else set()
    consent = Consent([found.get(each) or _unknown(each, key_ids) for each in recipients])
    return consent.at(timestamps.END, default)


def of_messages(db: Connection, keys: Sequence[MessageKey]) -> dict[MessageKey, Consent]:
    """Each message's consent. One that no choice bears on is left out: the default holds."""
    if not keys or not (last := db.scalar(select(func.max(_choice.chooser)))):
        return {}
    by_chooser = {chooser_of(key): key for key in keys} if last > _OF_A_MESSAGE else {}
    own = {by_chooser[name]: each for name, each in histories(db, list(by_chooser)).items()}
    wanted = unpacked_keys(db, keys)
    query = bulk.looked_up(db, wanted, message_recipients, same_message(message_recipients, wanted))
    rows, key_ids = db.execute(query).all(), key_ids_in_use(db)
    found = histories(db, [recipient for _, _, recipient in rows])
    theirs: dict[tuple[str, str], list[History]] = defaultdict(list)
    for tenant_id, message_id, recipient in rows:
        theirs[tenant_id, message_id].append(found.get(recipient) or _unknown(recipient, key_ids))
    return {
        key: Consent(theirs[key], own.get(key, []))
        for key in keys
        if key in own or any(theirs[key])
    }


def histories(db: Connection, choosers: Sequence[str]) -> dict[str, History]:
    found: dict[str, History] = {}
    if not choosers:
        return found
    if len(choosers) == 1:
        rows = db.execute(_OF_ONE, {"chooser": choosers[0]})
    else:
        wanted = bulk.unpacked(db, [{"chooser": x} for x in set(choosers)], _choice.chooser)
        query = bulk.looked_up(db, wanted, choices, _choice.chooser == wanted.c.chooser)
        rows = db.execute(query.order_by(query.selected_columns.chosen_at))
    for chooser, at, tracking in rows:
        found.setdefault(chooser, []).append((at, Tracking(tracking)))
    return found


def save(db: Connection, batch: Sequence[Choice]) -> None:
    """Save choices, except those that are forgotten, whether by this batch or an earlier one."""
    until = forgotten_until(db, [each.chooser for each in batch])
    for each in batch:
        if not each.tracking and each.timestamp > until.get(each.chooser, ""):
            until[each.chooser] = each.timestamp
            row = {"recipient": each.chooser, "until": each.timestamp}
            bulk.save(db, forgotten_choices, [row], ["until"])
            its = (_choice.chooser == each.chooser, _choice.chosen_at <= each.timestamp)
            db.execute(delete(choices).where(*its))
    kept = (each for each in batch if each.timestamp > until.get(each.chooser, ""))
    rows = {(x.chooser, x.timestamp): x.tracking for x in kept}
    listed = [{"chooser": x, "chosen_at": at, "tracking": y} for (x, at), y in rows.items()]
    if listed:
        bulk.save(db, choices, listed, ["tracking"])


def forgotten_until(db: Connection, hashes: Sequence[str]) -> dict[str, Timestamp]:
    query = select(forgotten_choices).where(bulk.among(db, forgotten_choices.c.recipient, hashes))
    return {row.recipient: row.until for row in db.execute(query)}


def has_another_secret(db: Connection, key_id: str) -> bool:
    """Whether some choices were hashed with a secret other than today's, and so can't be found."""
    return bool(key_ids_in_use(db) - {key_id})


def key_ids_in_use(db: Connection) -> set[str]:
    """The lowest and the highest key id, which are enough to show whether there are several."""
    is_a_hash = _choice.chooser < _OF_A_MESSAGE
    ends = (select(f(_choice.chooser)).where(is_a_hash) for f in (func.min, func.max))
    row = db.execute(select(*(each.scalar_subquery() for each in ends))).one()
    return {chooser[:KEY_ID_LENGTH] for chooser in row if chooser}


def _unknown(recipient: str, key_ids: set[str]) -> History:
    """The history of a recipient with no choice. If the secret has changed, it is a refusal.

    Their choice may be stored under a hash that can no longer be made.
    """
    return _ASSUMED_REFUSAL if key_ids - {recipient[:KEY_ID_LENGTH]} else []


def _in_force(history: History, time: Timestamp) -> Tracking | None:
    return next((tracking for at, tracking in reversed(history) if at <= time), None)
