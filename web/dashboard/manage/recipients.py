"""`/dashboard/recipient`. A person's page answers a form, so no address is ever in a URL."""

from falcon.asgi import Response

from shared.access.scopes import Scope
from shared.messages.message import Tracking
from shared.reports.filters import check_choice
from web.api.inputs import read_form
from web.api.recipients import SECRET_CHANGED, Person, RecipientActions
from web.dashboard.listings import messages_of_one
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.dashboard.words import TRACKING
from web.request import Request
from web.routing import Route


class RecipientPages(PrivatePages):
    def __init__(self, pages: Pages, sessions: Sessions, actions: RecipientActions) -> None:
        super().__init__(pages, sessions)
        self._actions = actions

    @Route("GET /dashboard/recipient", Scope.READ, "The form that finds a recipient")
    @signed_in
    async def search(self, req: Request, resp: Response) -> None:
        self._render(req, resp, "recipient_search")

    @Route(
        "POST /dashboard/recipient",
        Scope.READ,
        "Find a recipient, with the form fields `recipient` and `tenant_id`",
        SECRET_CHANGED,
    )
    @signed_in
    async def find(self, req: Request, resp: Response) -> None:
        person, _ = await _read_person(req)
        await self._show(req, resp, person)

    @Route(
        "POST /dashboard/recipient/consent",
        Scope.ADMIN,
        "Set their choice, with the field `tracking` too",
        SECRET_CHANGED,
    )
    @signed_in
    async def choose(self, req: Request, resp: Response) -> None:
        person, form = await _read_person(req)
        tracking = check_choice("tracking", form.get("tracking", ""), list(map(str, Tracking)))
        await self._actions.choose(req.access, person, Tracking(tracking))
        await self._show(req, resp, person, done="Saved. It holds from now on.")

    @Route(
        "POST /dashboard/recipient/erase",
        Scope.ADMIN,
        "Erase them, with the field `confirmed=yes` too. Without it, ask first.",
        SECRET_CHANGED,
    )
    @signed_in
    async def erase(self, req: Request, resp: Response) -> None:
        person, form = await _read_person(req)
        if form.get("confirmed") != "yes":
            await self._show(req, resp, person, asks_to_erase=True)
            return
        count = await self._actions.erase(req.access, person)
        await self._show(req, resp, person, done=f"Erased {count:,} message{'s' * (count != 1)}.")

    async def _show(
        self,
        req: Request,
        resp: Response,
        person: Person,
        done: str = "",
        *,
        asks_to_erase: bool = False,
    ) -> None:
        selection = self._pages.selection(req)
        found = await self._actions.look_up(req.access, person)
        self._pages.send(
            resp,
            "recipient",
            selection=selection,
            person=person,
            tracking=found.tracking,
            choices=TRACKING,
            table=messages_of_one(selection, found.messages, has_more=found.has_more),
            may_change=req.access.opens(Scope.ADMIN),
            asks_to_erase=asks_to_erase,
            done=done,
        )


async def _read_person(req: Request) -> tuple[Person, dict[str, str]]:
    form = await read_form(req)
    recipient, tenant_id = (form.get(name, "").strip() for name in ("recipient", "tenant_id"))
    return Person(recipient=recipient, tenant_id=tenant_id or req.access.tenant_id), form
