"""`/api/v1/messages`: add tracking to a message, see what became of it, erase it."""

import asyncio
from contextlib import nullcontext
from typing import Annotated

from falcon import HTTPConflict, HTTPNotFound
from falcon.asgi import Response
from msgspec import Meta, Struct
from msgspec.structs import replace

from clickseal import InvalidInput, TrackedMessage
from clickseal.client import MAX_BATCH, MAX_BATCH_BYTES
from clickseal.email_link import DEFAULT_TENANT, check_message_key, is_bracketed
from clickseal.inputs import label
from clickseal.rewriting.body import MAX_BODY_BYTES, MAX_LINKS
from shared import timestamps
from shared.access.scopes import Access, Scope
from shared.config.settings import Settings
from shared.messages.consent import allowed_now
from shared.messages.message import Erased, MessageKey, Sent, Tracking
from shared.messages.message_store import id_in_campaign
from shared.messages.recipients import Recipients
from shared.pipeline import erasure
from shared.pipeline.registration import register
from shared.reports.messages import message_report
from web.answers import send, send_json
from web.api.bracketed_ids import as_stored, respelt, to_erase
from web.api.inputs import parse_json, read_body
from web.api.record_log import RecordLog
from web.api.rewriter import (
    SMALL_BYTES,
    Addressees,
    Name,
    NewMessage,
    Overrides,
    Rewriter,
    Rewritten,
    each_of,
)
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route, texts

_MESSAGE = "/api/v1/messages/{message_id:path}"

# Rewriting a body takes several times its size in memory.
_LARGE_BODIES_AT_ONCE = 3
_LARGE_BODY_SECONDS = 25
_ERASE_CHUNKS = 5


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


class Messages:
    def __init__(
        self, settings: Settings, rewriter: Rewriter, threads: DatabaseThreads, log: RecordLog
    ) -> None:
        self._rewriter, self._threads, self._log = rewriter, threads, log
        self._recipients = Recipients(settings)
        self._default = Tracking(settings.email_consent_default)
        self._large_bodies = asyncio.Semaphore(_LARGE_BODIES_AT_ONCE)

    @Route(
        "POST /api/v1/messages",
        Scope.SEND,
        "Add tracking to a message",
        {
            201: "Done.",
            409: "The id was erased, or the format has no secret.",
            413: f"Over 10 MB, or {MAX_LINKS:,} links.",
        },
        takes=NewMessage,
        gives=TrackedMessage,
    )
    async def add_tracking(self, req: Request, resp: Response) -> None:
        is_small = req.content_length is not None and req.content_length <= SMALL_BYTES
        async with (
            asyncio.timeout(_LARGE_BODY_SECONDS),
            nullcontext() if is_small else self._large_bodies,
        ):
            body = await read_body(req, MAX_BODY_BYTES)
            new = await self._rewriter.rewrite(body, req.access, Overrides())
            overrides = Overrides(await self._other_id(new), await self._allowed_by_recipients(new))
            # A large body is parsed in another process, so its ids are known only now.
            if overrides != Overrides():
                new = await self._rewriter.rewrite(body, req.access, overrides)
        sent = Sent(
            new.tenant_id,
            new.message_id,
            timestamps.now(),
            new.campaign,
            signed_for=new.tracking,
        )
        if await self._register([self._recipients.add_to(sent, new.recipients)]):
            raise HTTPConflict(
                description="That message_id was erased, and records nothing. Use another."
            )
        send(resp, 201, new.answer)
        resp.content_type = "application/json"

    @Route(
        "POST /api/v1/messages/batch",
        Scope.SEND,
        "Register messages that were signed elsewhere",
        {201: "Done."},
        takes=Registrations,
        gives=Registered,
    )
    async def register_batch(self, req: Request, resp: Response) -> None:
        listed = parse_json(await read_body(req, MAX_BATCH_BYTES), Registrations).messages
        batch = [
            self._recipients.add_to(_sent(each, req.access), each_of(each.recipient))
            for each in listed
        ]
        keys = [each.key for each in batch]
        stored_ids = await self._unbracketed(keys)
        batch = [
            replace(each, message_id=stored_ids.get(key, key.message_id))
            for each, key in zip(batch, keys, strict=True)
        ]
        erased = await self._register(batch)
        accepted = {each.key for each in batch}.difference(erased)
        send_json(resp, Registered(len(accepted), [key.message_id for key in erased]), 201)

    @Route(
        f"GET {_MESSAGE}",
        Scope.READ,
        "A message's times and counts",
        {404: "No such message."},
        texts("tenant_id"),
    )
    async def show(self, req: Request, resp: Response, message_id: str) -> None:
        key = _key(req, message_id)
        report = await self._threads.report(req, lambda x: message_report(x, as_stored(x.db, key)))
        if not report:
            raise HTTPNotFound(description="No such message in this tenant.")
        send_json(resp, report)

    @Route(f"DELETE {_MESSAGE}", Scope.ADMIN, "Erase a message", {204: "Done."}, texts("tenant_id"))
    async def erase(self, req: Request, resp: Response, message_id: str) -> None:
        key = _key(req, message_id)
        for each in await self._threads.read(lambda db: to_erase(db, key)):
            await self._erase(each)
        send(resp, 204)

    async def _erase(self, key: MessageKey) -> None:
        await self._threads.write(lambda db: erasure.begin(db, key))
        await self._log.add([Erased(*key, timestamps.now())])
        for _ in range(_ERASE_CHUNKS):  # Workers delete what is left.
            if not await self._threads.write(lambda db: erasure.take_step(db, key)):
                break

    async def _allowed_by_recipients(self, new: Rewritten) -> Tracking:
        if not (hashes := list({self._recipients.hash(new.tenant_id, x) for x in new.recipients})):
            return self._default
        return await self._threads.read(lambda db: allowed_now(db, hashes, self._default))

    async def _other_id(self, new: Rewritten) -> str | None:
        """The id to sign with, if it is not the one that was given."""
        key = MessageKey(new.tenant_id, new.message_id)
        key = key._replace(message_id=(await self._unbracketed([key])).get(key, key.message_id))
        message_id = key.message_id
        if new.recipients and (campaign := new.campaign):
            message_id = await self._threads.read(lambda db: id_in_campaign(db, key, campaign))
        return None if message_id == new.message_id else message_id

    async def _unbracketed(self, keys: list[MessageKey]) -> dict[MessageKey, str]:
        """The stored id for each key that has `<>` and is known only without them."""
        bracketed = [key for key in keys if is_bracketed(key.message_id)]
        return await self._threads.read(lambda db: respelt(db, bracketed)) if bracketed else {}

    async def _register(self, batch: list[Sent]) -> list[MessageKey]:
        """Register the batch, and return the messages refused because they had been erased."""
        outcome = await self._threads.write(lambda db: register(db, batch, self._default))
        accepted = [each for each in batch if each.key not in outcome.erased]
        await self._log.add([*accepted, *outcome.to_log, *outcome.to_store_again])
        return outcome.erased


def _key(req: Request, message_id: str) -> MessageKey:
    tenant_id = req.access.tenant(req.parameters().get("tenant_id"))
    key = MessageKey(tenant_id or DEFAULT_TENANT, message_id)
    check_message_key(key.message_id, key.tenant_id)
    return key


def _sent(given: Registration, access: Access) -> Sent:
    tenant_id = access.tenant(label("tenant_id", given.tenant_id)) or DEFAULT_TENANT
    message_id, tenant_id = check_message_key(given.message_id, tenant_id)
    try:
        sent_at = min(timestamps.parse(given.sent_at or timestamps.now()), timestamps.now())
    except ValueError:
        raise InvalidInput("sent_at must be a time, like 2026-03-01T14:30:00Z") from None
    return Sent(tenant_id, message_id, sent_at, given.campaign or None, signed_for=given.tracking)
