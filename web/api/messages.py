"""`/api/v1/messages`: add tracking to a message, see what became of it, erase it."""

import asyncio
from contextlib import nullcontext
from functools import partial

from falcon import HTTPConflict, HTTPNotFound
from falcon.asgi import Response

from clickseal import TrackedMessage
from clickseal.client import MAX_BATCH_BYTES
from clickseal.email_link import DEFAULT_TENANT, check_message_key, is_bracketed
from clickseal.rewriting.body import MAX_BODY_BYTES, MAX_LINKS
from shared import timestamps
from shared.access.scopes import Scope
from shared.config.settings import Settings
from shared.messages.consent import allowed_now
from shared.messages.message import Erased, MessageKey, Sent, Tracking
from shared.messages.message_store import id_in_campaign
from shared.messages.recipients import Recipients
from shared.pipeline import erasure
from shared.reports.messages import message_report
from web.answers import send, send_json
from web.api.batches import Batches, Registered, Registrations, register_now
from web.api.bracketed_ids import as_stored, to_erase
from web.api.inputs import read_body
from web.api.record_log import RecordLog
from web.api.rewriter import (
    SMALL_BYTES,
    NewMessage,
    Overrides,
    Rewriter,
    Rewritten,
)
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route, texts

_MESSAGE = "/api/v1/messages/{message_id:path}"

# Rewriting a body takes several times its size in memory.
_LARGE_BODIES_AT_ONCE = 3
_LARGE_BODY_SECONDS = 25
_ERASE_CHUNKS = 5


class Messages:
    def __init__(
        self,
        settings: Settings,
        rewriter: Rewriter,
        threads: DatabaseThreads,
        log: RecordLog,
        batches: Batches,
    ) -> None:
        self._batches = batches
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
        batch, database = [self._recipients.add_to(sent, new.recipients)], self._threads.database
        outcome = await self._threads.run(lambda: register_now(database, batch, self._default))
        await self._log.add_documents(outcome.to_log)
        if outcome.erased:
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
        body = await read_body(req, MAX_BATCH_BYTES)
        send_json(resp, await self._batches.register(body, req.access), 201)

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
        if is_bracketed(key.message_id):
            key = await self._threads.read(partial(as_stored, key=key))
        message_id = key.message_id
        if new.recipients and (campaign := new.campaign):
            message_id = await self._threads.read(lambda db: id_in_campaign(db, key, campaign))
        return None if message_id == new.message_id else message_id


def _key(req: Request, message_id: str) -> MessageKey:
    tenant_id = req.access.tenant(req.parameters().get("tenant_id"))
    key = MessageKey(tenant_id or DEFAULT_TENANT, message_id)
    check_message_key(key.message_id, key.tenant_id)
    return key
