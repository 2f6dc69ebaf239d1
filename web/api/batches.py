"""Registering a batch of messages, a piece at a time.

A batch can name half a million recipients. A large one goes to another process, so that redirects
don't wait for it.
"""

import asyncio
import os
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import closing
from functools import partial
from typing import Annotated, TypeVar

import msgspec
from falcon import HTTPServiceUnavailable
from msgspec import Meta, Struct

from clickseal import InvalidInput
from clickseal.client import MAX_BATCH
from clickseal.email_link import DEFAULT_TENANT, check_message_key, is_bracketed
from clickseal.inputs import label
from shared import timestamps
from shared.access.scopes import Access
from shared.config.settings import Settings
from shared.db.database import Database
from shared.messages.message import MessageKey, Sent, Tracking
from shared.messages.recipients import Recipients, normalised
from shared.pipeline.registration import register
from web.api.bracketed_ids import respelt
from web.api.inputs import parse_json
from web.api.record_log import RecordLog, documents_of
from web.api.rewriter import Addressees, Name, each_of
from web.background import DatabaseThreads
from web.helper_process import HelperProcess

_PIECE_RECIPIENTS = 10_000
_SMALL_BYTES, _SMALL_VALUES = 256 * 1024, 6 * MAX_BATCH
_HELPER_SECONDS = 25

T = TypeVar("T")
_Piece = list[tuple[Sent, list[str]]]
"""Messages, each with its recipients as they were given."""


class Registration(Struct, forbid_unknown_fields=True):
    message_id: Name | int
    tenant_id: Name | int | None = None
    campaign: Name | None = None
    sent_at: Name | None = None
    recipient: Addressees = None
    tracking: Tracking | None = None
    """What was put in the mail."""


class Registrations(Struct, forbid_unknown_fields=True):
    messages: Annotated[list[Registration], Meta(max_length=MAX_BATCH)]


class Registered(Struct):
    registered: int
    erased: list[str]
    """The ids that were not registered, because they had been erased."""


class StoredPiece(Struct):
    accepted: set[MessageKey]
    erased: list[MessageKey]
    to_log: list[bytes]


class Batches:
    def __init__(self, settings: Settings, threads: DatabaseThreads, log: RecordLog) -> None:
        self._settings, self._threads, self._log = settings, threads, log
        # Not the lowest priority, since it holds locks in the database.
        self._helper = HelperProcess(partial(os.nice, 10))

    async def register(self, body: bytes, access: Access) -> Registered:
        """Nothing is stored until all of it is checked. After a failure, it can be sent again."""
        store: Callable[[bytes], StoredPiece]
        if len(body) <= _SMALL_BYTES and body.count(b",") <= _SMALL_VALUES:
            run, store = self._threads.run, partial(_store, self._threads.database, self._settings)
        else:
            run, store = self._run_in_helper, self._store_through_helper
        accepted: set[MessageKey] = set()
        erased: set[MessageKey] = set()
        for piece in await run(partial(_checked_pieces, body, access)):
            outcome = await self._threads.run(partial(store, piece))
            await self._log.add_documents(outcome.to_log)
            accepted.update(outcome.accepted)
            erased.update(outcome.erased)
        return Registered(len(accepted - erased), [key.message_id for key in sorted(erased)])

    def close(self) -> None:
        self._helper.close()

    def _store_through_helper(self, piece: bytes) -> StoredPiece:
        with self._threads.database.lending():
            work = partial(_store_in_helper, self._settings, piece)
            return asyncio.run(self._run_in_helper(work))

    async def _run_in_helper(self, work: Callable[[], T]) -> T:
        try:
            async with asyncio.timeout(_HELPER_SECONDS):
                return await self._helper.run(work)
        except (BrokenExecutor, MemoryError):
            raise HTTPServiceUnavailable(
                description="The process that registers large batches died, most likely for lack "
                "of memory. Try again.",
                retry_after=5,
            ) from None


def register_now(database: Database, batch: list[Sent], default: Tracking) -> StoredPiece:
    with database.writing() as db:
        done = register(db, batch, default)
    accepted = [each for each in batch if each.key not in done.erased]
    to_log = documents_of([*accepted, *done.to_log, *done.to_store_again])
    return StoredPiece({each.key for each in accepted}, done.erased, to_log)


def _checked_pieces(body: bytes, access: Access) -> list[bytes]:
    """Each `_Piece` as JSON, which passes between processes at little cost."""
    pieces: list[bytes] = []
    piece: _Piece = []
    size = 0
    for given in parse_json(body, Registrations).messages:
        sent, recipients = _sent(given, access), each_of(given.recipient)
        if (count := len(set(map(normalised, recipients)))) + size > _PIECE_RECIPIENTS:
            pieces.append(msgspec.json.encode(piece))
            piece, size = [], 0
        piece.append((sent, recipients))
        size += count
    return [*pieces, msgspec.json.encode(piece)]


def _sent(given: Registration, access: Access) -> Sent:
    tenant_id = access.tenant(label("tenant_id", given.tenant_id)) or DEFAULT_TENANT
    message_id, tenant_id = check_message_key(given.message_id, tenant_id)
    try:
        sent_at = min(timestamps.parse(given.sent_at or timestamps.now()), timestamps.now())
    except ValueError:
        raise InvalidInput("sent_at must be a time, like 2026-03-01T14:30:00Z") from None
    return Sent(tenant_id, message_id, sent_at, given.campaign or None, signed_for=given.tracking)


def _store(database: Database, settings: Settings, piece: bytes) -> StoredPiece:
    recipients = Recipients(settings)
    batch = [recipients.add_to(*each) for each in msgspec.json.decode(piece, type=_Piece)]
    if bracketed := [each.key for each in batch if is_bracketed(each.message_id)]:
        with database.reading() as db:
            stored_ids = respelt(db, bracketed)
        for each in batch:
            each.message_id = stored_ids.get(each.key, each.message_id)
    return register_now(database, batch, Tracking(settings.email_consent_default))


def _store_in_helper(settings: Settings, piece: bytes) -> StoredPiece:
    with closing(Database(settings.database_url, connections=1)) as database:
        return _store(database, settings, piece)
