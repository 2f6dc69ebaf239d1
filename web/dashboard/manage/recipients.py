"""`/dashboard/recipient`. The person travels in forms and a cookie, and so is never in a URL."""

from collections.abc import Awaitable, Callable

from falcon.asgi import Response
from sqlalchemy import select

from clickseal.email_link import DEFAULT_TENANT
from shared.access.scopes import Scope
from shared.messages.message import Tracking
from shared.messages.tables import campaign_totals
from shared.reports.filters import check_choice
from web.api.inputs import read_form
from web.api.recipients import SECRET_CHANGED, Found, Person, RecipientActions
from web.dashboard.forms import Fields, StalePage, check_version, run_once, version_of
from web.dashboard.listings import messages_of_one
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.dashboard.words import TRACKING, sentence
from web.request import Request
from web.routing import Route, texts

_ANSWERS = {200: "Their page.", 303: "To their page, if the form has a token."} | SECRET_CHANGED


class RecipientPages(PrivatePages):
    def __init__(self, pages: Pages, sessions: Sessions, actions: RecipientActions) -> None:
        super().__init__(pages, sessions)
        self._actions = actions

    @Route("GET /dashboard/recipient", Scope.READ, "Find a recipient", query=texts("form"))
    @signed_in
    async def search(self, req: Request, resp: Response) -> None:
        if "recipient" in (form := self._sessions.form_cookie.get(req)):
            await self._show(req, resp, form)
        else:
            self._render(req, resp, "recipient_search")

    @Route(
        "POST /dashboard/recipient",
        Scope.READ,
        "Find a recipient, with the form fields `recipient` and `tenant_id`",
        _ANSWERS,
    )
    @signed_in
    async def find(self, req: Request, resp: Response) -> None:
        form = await read_form(req)
        tenant_id = _person(req, form).tenant_id or await self._likely_tenant(req, form)
        await self._answer(req, resp, form | {"tenant_id": str(tenant_id)})

    @Route(
        "POST /dashboard/recipient/consent",
        Scope.ADMIN,
        "Set their choice, with the field `tracking` too",
        _ANSWERS,
    )
    @signed_in
    async def choose(self, req: Request, resp: Response) -> None:
        form = await read_form(req)
        tracking = check_choice("tracking", form.get("tracking", ""), list(map(str, Tracking)))

        async def save(person: Person, found: Found) -> str:
            check_version(form, found.tracking, "their choice")
            await self._actions.choose(req.access, person, Tracking(tracking))
            return "Saved. It holds from now on."

        await self._change(req, resp, form, save)

    @Route(
        "POST /dashboard/recipient/erase",
        Scope.ADMIN,
        "Erase them, with the field `confirmed=yes` too. Without it, ask first.",
        _ANSWERS,
    )
    @signed_in
    async def erase(self, req: Request, resp: Response) -> None:
        form = await read_form(req)

        async def erase(person: Person, found: Found) -> str:
            if form.get("version") not in (None, _version_of_mail(found)):
                raise StalePage("their mail has changed since you were asked, so none was erased")
            if not (count := await self._actions.erase(req.access, person)):
                return "There was no mail to erase here."
            return f"Erased {count:,} message{'s' * (count != 1)}."

        if form.get("confirmed") == "yes":
            await self._change(req, resp, form, erase)
        else:
            await self._answer(req, resp, form | {"asks_to_erase": "yes"})

    async def _change(
        self,
        req: Request,
        resp: Response,
        form: dict[str, str],
        change: Callable[[Person, Found], Awaitable[str]],
    ) -> None:
        """Make a change once. It returns a sentence for the page, which must name nobody."""
        person = _person(req, form)

        async def work() -> str:
            return await change(person, await self._actions.look_up(req.access, person))

        try:
            outcome = {"done": await run_once(self._actions.threads, req, form, work)}
        except StalePage as error:
            outcome = {"error": sentence(str(error))}
        await self._answer(req, resp, form | outcome)

    async def _likely_tenant(self, req: Request, form: Fields) -> str:
        """The tenant of the page's campaign, or else one that has mail to the person."""
        theirs = await self._actions.tenants_of(req.access, form.get("recipient", ""))
        names = self._pages.selection(req).filters.get("campaign", [])
        query = select(campaign_totals.c.tenant_id).where(campaign_totals.c.campaign.in_(names))
        senders = await self._actions.threads.read(lambda db: set(db.scalars(query.distinct())))
        likely = senders.intersection(theirs) or senders or theirs or [DEFAULT_TENANT]
        return DEFAULT_TENANT if DEFAULT_TENANT in likely else min(likely)

    async def _answer(self, req: Request, resp: Response, form: Fields) -> None:
        if not self._redirect_with(req, resp, self._pages.selection(req).url("/recipient"), form):
            await self._show(req, resp, form)

    async def _show(self, req: Request, resp: Response, form: Fields) -> None:
        person = _person(req, form)
        found = await self._actions.look_up(req.access, person)
        tenants = await self._actions.tenants_of(req.access, str(person.recipient))
        self._render(
            req,
            resp,
            "recipient",
            person=person,
            found=found,
            posted=form,
            version=_version_of_mail(found),
            other_tenants=[x for x in tenants if x != (person.tenant_id or DEFAULT_TENANT)],
            choices=TRACKING,
            table=messages_of_one(
                self._pages.selection(req), found.messages, has_more=found.has_more
            ),
        )


def _person(req: Request, form: Fields) -> Person:
    recipient, tenant_id = (form.get(name, "").strip() for name in ("recipient", "tenant_id"))
    return Person(recipient=recipient, tenant_id=tenant_id or req.access.tenant_id)


def _version_of_mail(found: Found) -> str:
    return version_of([(x.message_id, x.recipient_count) for x in found.messages])
