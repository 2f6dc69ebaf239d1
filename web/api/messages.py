"""`/api/v1/messages`: add tracking to a message, see what became of it, erase it."""

import uuid
from functools import partial
from typing import Annotated, Literal

from falcon import HTTPConflict, HTTPNotFound
from falcon.asgi import Response
from msgspec import Meta, Struct
from sqlalchemy import Connection

from clickseal import TrackedMessage, rewrite
from clickseal.email_link import DEFAULT_TENANT, MAX_ID_LENGTH, check_message_key
from clickseal.rewriting.template import MAX_BODY_BYTES
from shared.config.signers import Signers
from shared.db.messages import MessageKey
from shared.reports.messages import message_report
from shared.store import messages, retention
from web.answers import send, send_json
from web.api.inputs import parse_json, read_body
from web.background import DatabaseLane
from web.request import Request
from web.routing import Route, Scope, texts

_MESSAGE = "/api/v1/messages/{message_id:path}"

Name = Annotated[str, Meta(max_length=MAX_ID_LENGTH, pattern=r"^[^\x00]*$")]


class NewMessage(Struct, forbid_unknown_fields=True):
    message_id: Name | None = None
    tenant_id: Name | None = None
    campaign: Name | None = None
    html: str | None = None
    text: str | None = None
    skip: list[str] | None = None
    format: Literal["query", "token"] | None = None


class Messages:
    def __init__(self, signers: Signers, lane: DatabaseLane) -> None:
        self._signers, self._lane = signers, lane

    @Route(
        "POST /api/v1/messages",
        Scope.ADMIN,
        "Add tracking to a message",
        {201: "Done.", 409: "The id was erased, or the format has no secret.", 413: "Over 10 MB."},
        takes=NewMessage,
        gives=TrackedMessage,
    )
    async def add_tracking(self, req: Request, resp: Response) -> None:
        new = parse_json(await read_body(req, MAX_BODY_BYTES), NewMessage)
        message_id = str(uuid.uuid4()) if new.message_id is None else new.message_id
        key = _key(message_id, new.tenant_id)
        tracked = await self._lane.run(partial(self._rewrite, key, new))
        await self._lane.write(lambda db: _register(db, key, new.campaign or None))
        send_json(resp, tracked, 201)

    @Route(
        f"GET {_MESSAGE}",
        Scope.ADMIN,
        "A message's times and counts",
        {404: "No such message."},
        texts("tenant_id"),
    )
    async def show(self, req: Request, resp: Response, message_id: str) -> None:
        key = _key(message_id, req.parameters().get("tenant_id"))
        if not (report := await self._lane.read(lambda db: message_report(db, key))):
            raise HTTPNotFound(description="No such message in this tenant.")
        send_json(resp, report)

    @Route(f"DELETE {_MESSAGE}", Scope.ADMIN, "Erase a message", {204: "Done."}, texts("tenant_id"))
    async def erase(self, req: Request, resp: Response, message_id: str) -> None:
        key = _key(message_id, req.parameters().get("tenant_id"))
        await self._lane.run(partial(retention.erase_message, self._lane.database, key))
        send(resp, 204)

    def _rewrite(self, key: MessageKey, new: NewMessage) -> TrackedMessage:
        return rewrite(
            self._signers.require_email(new.format or "query"),
            key.message_id,
            tenant_id=key.tenant_id,
            html=new.html,
            text=new.text,
            skip=new.skip or (),
        )


def _key(message_id: str, tenant_id: str | None) -> MessageKey:
    key = MessageKey(tenant_id or DEFAULT_TENANT, message_id)
    check_message_key(key.message_id, key.tenant_id)
    return key


def _register(db: Connection, key: MessageKey, campaign: str | None) -> None:
    if messages.erased(db, [key]):
        raise HTTPConflict(
            description="That message_id was erased, and records nothing. Use another."
        )
    messages.register(db, key, campaign)
