"""Who a message went to. A recipient is known by a keyed hash of their address, or of their id."""

import hmac
import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress

from sqlalchemy import Connection, delete, func, select

from clickseal import InvalidInput
from clickseal.signing import utf8
from shared import timestamps
from shared.config.settings import Settings
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.messages.message import MessageKey, Sent, among
from shared.messages.tables import erased_message_recipients, erased_recipients, message_recipients
from shared.timestamps import Timestamp

KEY_ID_LENGTH = 6
"""A hash starts with this many digits that depend on the secret alone, so that a change shows."""

_MAX_LENGTH = 320
_ERASURES_KEPT_SECONDS = 7 * 86400
_AFTER_A_NAME = re.compile(r"<([^<>]*)>$")


class Recipients:
    def __init__(self, settings: Settings) -> None:
        self._secret = utf8(settings.recipient_secret or settings.log_salt)
        self._keeps_addresses = settings.store_addresses
        self.key_id = self._digest("key id")[:KEY_ID_LENGTH]

    def hash(self, tenant_id: str, recipient: str) -> str:
        return self.key_id + self._digest(f"{tenant_id}\0{normalised(recipient)}")[:26]

    def add_to(self, sent: Sent, recipients: Iterable[str]) -> Sent:
        names = sorted(set(map(normalised, recipients)))
        sent.recipients = sorted(self.hash(sent.tenant_id, name) for name in names)
        sent.address = ", ".join(names) if names and self._keeps_addresses else None
        return sent

    def _digest(self, text: str) -> str:
        return hmac.digest(self._secret, utf8(f"clickseal.recipient.v1:{text}"), "sha256").hex()


def normalised(recipient: str) -> str:
    """One spelling for each person. No error quotes it."""
    text = unicodedata.normalize("NFC", recipient[: 4 * _MAX_LENGTH]).strip()
    if bracketed := _AFTER_A_NAME.search(text):
        text = bracketed[1].strip()
    if not (0 < len(text) <= _MAX_LENGTH and text.isprintable()):
        raise InvalidInput(f"recipient must be 1 to {_MAX_LENGTH} printable characters")
    name, at, domain = text.lower().rpartition("@")
    if at and "xn--" in domain:
        with suppress(UnicodeError):
            labels = domain.split(".")
            decoded = ".".join(
                x[4:].encode().decode("punycode") if x.startswith("xn--") else x for x in labels
            )
            domain = decoded if decoded.isprintable() else domain
    return name + at + domain


def save(db: Connection, batch: Sequence[Sent]) -> None:
    rows = [sent.key._asdict() | {"recipient": x} for sent in batch for x in sent.recipients]
    if rows:
        db.execute(bulk.insert_rows(db, message_recipients, rows).on_conflict_do_nothing())


def of_messages(db: Connection, keys: Sequence[MessageKey]) -> dict[MessageKey, list[str]]:
    found: dict[MessageKey, list[str]] = {}
    query = select(message_recipients).where(among(db, message_recipients, keys))
    for tenant_id, message_id, recipient in db.execute(query):
        found.setdefault(MessageKey(tenant_id, message_id), []).append(recipient)
    return found


def keep_after_erasure(db: Connection, key: MessageKey, hashes: Sequence[str]) -> None:
    """Keep an erased message's recipients, for choices from its preferences link."""
    if rows := [{"message_hash": key.hash, "recipient": each} for each in hashes]:
        db.execute(bulk.insert_rows(db, erased_message_recipients, rows).on_conflict_do_nothing())


def readers_of(db: Connection, keys: Sequence[MessageKey]) -> dict[MessageKey, list[str]]:
    """Each message's recipients, even if it was erased."""
    found, by_hash = of_messages(db, keys), {key.hash: key for key in keys}
    these = bulk.among(db, erased_message_recipients.c.message_hash, list(by_hash))
    for message_hash, recipient in db.execute(select(erased_message_recipients).where(these)):
        found.setdefault(by_hash[message_hash], []).append(recipient)
    return found


def messages_of(db: Connection, recipient: str, limit: int) -> list[MessageKey]:
    query = select(message_recipients).where(message_recipients.c.recipient == recipient)
    return [MessageKey(*row[:2]) for row in db.execute(query.limit(limit))]


def tenants_with_mail_to(db: Connection, recipients: Recipients, recipient: str) -> list[str]:
    """The tenants that have mail to this person, whose hash differs in each."""
    tenant_id, hashed = message_recipients.c.tenant_id, message_recipients.c.recipient
    # One look at the index for each tenant. DISTINCT would read every row.
    found = select(func.min(tenant_id).label("id")).cte(recursive=True)
    following = select(func.min(tenant_id)).where(tenant_id > found.c.id).scalar_subquery()
    found = found.union_all(select(following).where(found.c.id.is_not(None)))
    hashes = [recipients.hash(each, recipient) for each in db.scalars(select(found)) if each]
    return sorted(db.scalars(select(tenant_id).where(bulk.among(db, hashed, hashes)).distinct()))


def note_erasure(db: Connection, recipient: str) -> None:
    lock(db, Lock.EVENTS)
    row = {"recipient": recipient, "erased_at": timestamps.now()}
    bulk.save(db, erased_recipients, [row], ["erased_at"])


def erasure_times(db: Connection, hashes: Sequence[str]) -> dict[str, Timestamp]:
    """When each was erased, if that was within the last week."""
    query = select(erased_recipients).where(bulk.among(db, erased_recipients.c.recipient, hashes))
    return {row.recipient: row.erased_at for row in db.execute(query)}


def erased_while_queued(db: Connection, batch: Sequence[Sent]) -> list[MessageKey]:
    """The messages that were sent and queued before one of their recipients was erased."""
    if not (hashes := [recipient for sent in batch for recipient in sent.recipients]):
        return []
    erased_at = erasure_times(db, hashes)
    return [
        sent.key
        for sent in batch
        if any(x in erased_at and _queued_at(sent) <= erased_at[x] for x in sent.recipients)
    ]


def forget_old_erasures(db: Connection) -> None:
    is_old = erased_recipients.c.erased_at < timestamps.now(-_ERASURES_KEPT_SECONDS)
    db.execute(delete(erased_recipients).where(is_old))


def _queued_at(sent: Sent) -> Timestamp:
    """When the registration was queued, which may be long after the mail was sent."""
    return max(sent.timestamp, timestamps.from_ms((sent.arrived or 0) // 1000))
