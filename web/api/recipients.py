"""`/api/v1/recipients`: find a person, set their choice, erase them.

Every route is a POST, which keeps addresses out of URLs, and so out of a proxy's log.
"""

from collections.abc import Callable
from typing import TypeVar

from falcon import HTTPConflict
from falcon.asgi import Response
from msgspec import Struct
from sqlalchemy import Connection

from clickseal.email_link import DEFAULT_TENANT, check_id
from clickseal.inputs import label
from shared import timestamps
from shared.access.scopes import Access, Scope
from shared.config.settings import Settings
from shared.messages import consent, recipients
from shared.messages.message import Erased, Tracking
from shared.messages.recipients import Recipients
from shared.pipeline import choosing, erasure
from shared.problems import ANOTHER_SECRET
from shared.reports.filters import EventFilter
from shared.reports.messages import SentMessage, sent_messages
from shared.reports.reader import ReportReader
from web.answers import send_json
from web.api.authentication import require_scope
from web.api.inputs import read_json
from web.api.record_log import RecordLog
from web.background import DatabaseThreads
from web.request import Request
from web.routing import Route

_NEWEST_MESSAGES = 100
_ERASED_AT_ONCE = 20
SECRET_CHANGED = {409: "RECIPIENT_SECRET has changed."}

T = TypeVar("T")


class Person(Struct, forbid_unknown_fields=True, kw_only=True):
    recipient: str | int
    tenant_id: str | int | None = None


class NewChoice(Person, kw_only=True):
    tracking: Tracking


class Found(Struct):
    tracking: Tracking
    messages: list[SentMessage]
    """Newest first."""
    has_more: bool


class Chosen(Struct):
    tracking: Tracking


class ErasedCount(Struct):
    messages: int


class RecipientActions:
    """What the API and the dashboard do with a recipient. Each checks its scope and tenant."""

    def __init__(self, settings: Settings, threads: DatabaseThreads, log: RecordLog) -> None:
        self._recipients, self.threads, self._log = Recipients(settings), threads, log
        self._default = Tracking(settings.email_consent_default)

    async def look_up(self, access: Access, person: Person) -> Found:
        _, hashed = self._identify(access, Scope.READ, person)

        def read(db: Connection) -> Found:
            reader = ReportReader(db)
            found = sent_messages(reader, EventFilter(), _NEWEST_MESSAGES + 1, recipient=hashed)
            tracking = consent.allowed_now(db, [hashed], self._default)
            return Found(tracking, found[:_NEWEST_MESSAGES], len(found) > _NEWEST_MESSAGES)

        return await self.threads.read(self._checking_secret(read))

    async def tenants_of(self, access: Access, recipient: str) -> list[str]:
        """The tenants that have mail to this person. A tenant's key learns of no other."""
        if access.tenant_id:
            return [access.tenant_id]
        return await self.threads.read(
            lambda db: recipients.tenants_with_mail_to(db, self._recipients, recipient)
        )

    async def choose(self, access: Access, person: Person, tracking: Tracking) -> None:
        tenant_id, hashed = self._identify(access, Scope.SEND, person)
        made = await self._write(
            lambda db: choosing.choose_now(db, tenant_id, {hashed: tracking}, self._default)
        )
        await self._log.add(made)

    async def erase(self, access: Access, person: Person) -> int:
        """Erase a person's messages, and return how many. If cut short, it can be repeated."""
        tenant_id, hashed = self._identify(access, Scope.ADMIN, person)
        await self._write(lambda db: recipients.note_erasure(db, hashed))
        count = 0
        while keys := await self._write(
            lambda db: erasure.erase_messages_of(db, hashed, _ERASED_AT_ONCE)
        ):
            await self._log.add([Erased(*key, timestamps.now()) for key in keys])
            count += len(keys)
        await self._log.add(
            await self._write(lambda db: choosing.forget_unless_refused(db, tenant_id, hashed))
        )
        return count

    def _identify(self, access: Access, scope: Scope, person: Person) -> tuple[str, str]:
        """The tenant, and the person's hash. No other tenant's recipient has that hash."""
        require_scope(access, scope)
        tenant_id = access.tenant(label("tenant_id", person.tenant_id)) or DEFAULT_TENANT
        check_id("tenant_id", tenant_id)
        return tenant_id, self._recipients.hash(tenant_id, str(person.recipient))

    async def _write(self, work: Callable[[Connection], T]) -> T:
        return await self.threads.write(self._checking_secret(work))

    def _checking_secret(self, work: Callable[[Connection], T]) -> Callable[[Connection], T]:
        def checked(db: Connection) -> T:
            if consent.has_another_secret(db, self._recipients.key_id):
                raise HTTPConflict(description=f"Nothing was done: {ANOTHER_SECRET}.")
            return work(db)

        return checked


class RecipientRoutes:
    def __init__(self, actions: RecipientActions) -> None:
        self._actions = actions

    @Route(
        "POST /api/v1/recipients/lookup",
        Scope.READ,
        f"A recipient's choice, and their newest {_NEWEST_MESSAGES} messages",
        SECRET_CHANGED,
        takes=Person,
        gives=Found,
    )
    async def look_up(self, req: Request, resp: Response) -> None:
        send_json(resp, await self._actions.look_up(req.access, await read_json(req, Person)))

    @Route(
        "POST /api/v1/recipients/consent",
        Scope.SEND,
        "Set what may be tracked of a recipient",
        SECRET_CHANGED,
        takes=NewChoice,
        gives=Chosen,
    )
    async def choose(self, req: Request, resp: Response) -> None:
        new = await read_json(req, NewChoice)
        await self._actions.choose(req.access, new, new.tracking)
        send_json(resp, Chosen(new.tracking))

    @Route(
        "POST /api/v1/recipients/erase",
        Scope.ADMIN,
        "Erase all of a recipient's messages",
        SECRET_CHANGED,
        takes=Person,
        gives=ErasedCount,
    )
    async def erase(self, req: Request, resp: Response) -> None:
        count = await self._actions.erase(req.access, await read_json(req, Person))
        send_json(resp, ErasedCount(count))
