"""`/dashboard/keys`: making and revoking keys."""

import msgspec
from falcon.asgi import Response
from sqlalchemy import Connection

from clickseal import InvalidInput
from shared.access import api_keys
from shared.access.api_keys import FILTER_FIELDS, NewKey
from shared.access.scopes import Scope
from shared.config.settings import Settings
from shared.reports.filters import check_choice
from web.answers import redirect
from web.api.inputs import read_form
from web.background import DatabaseThreads
from web.dashboard.forms import StalePage, write_once
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.dashboard.words import name_of
from web.request import Request
from web.routing import Route, texts


class KeyPages(PrivatePages):
    def __init__(
        self, settings: Settings, pages: Pages, sessions: Sessions, threads: DatabaseThreads
    ) -> None:
        super().__init__(pages, sessions)
        self._base_url, self._threads = settings.base_url, threads

    @Route("GET /dashboard/keys", Scope.ADMIN, "The keys", query=texts("revoked"))
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        await self._send(req, resp, is_revoked="revoked" in req.parameters())

    @Route(
        "POST /dashboard/keys",
        Scope.ADMIN,
        "Make a key, with the form fields `name`, `scope`, `tenant_id`, `field` and `values`",
        {201: "A page that shows the key."},
    )
    @signed_in
    async def create(self, req: Request, resp: Response) -> None:
        form = await read_form(req)
        try:
            new = _new_key(form)
            made = await self._threads.write(lambda db: api_keys.create(db, new))
        except InvalidInput as error:
            await self._send(req, resp, 400, typed=form, error=str(error))
            return
        # Not a redirect: the key is stored nowhere, and must not travel in a page's address.
        await self._send(req, resp, 201, made=made, new=new)

    @Route(
        "POST /dashboard/keys/revoke",
        Scope.ADMIN,
        "Revoke a key, with the form field `id`",
        {303: "Revoked.", 404: "No such key."},
    )
    @signed_in
    async def revoke(self, req: Request, resp: Response) -> None:
        form = await read_form(req)

        def revoke(db: Connection) -> str:
            if not api_keys.revoke(db, form.get("id", "")):
                raise StalePage("that key had already been revoked")
            return self._pages.selection(req).url("/keys", revoked=1)

        try:
            redirect(resp, await write_once(self._threads, req, form, revoke), 303)
        except StalePage as error:
            await self._send(req, resp, 404, error=str(error))

    async def _send(
        self, req: Request, resp: Response, status: int = 200, **values: object
    ) -> None:
        self._pages.send(
            resp,
            "keys",
            status,
            selection=self._pages.selection(req),
            keys=await self._threads.read(api_keys.listed),
            fields={name: name_of(name) for name in FILTER_FIELDS},
            base_url=self._base_url,
            **{"typed": {}, "error": "", "made": None, "is_revoked": False} | values,
        )


def _new_key(form: dict[str, str]) -> NewKey:
    scope = check_choice("scope", form.get("scope", ""), [*api_keys.SCOPES, "partner"])
    new = {
        "name": form.get("name", "").strip(),
        "scope": scope,
        "tenant_id": form.get("tenant_id", "").strip() or None,
    }
    if scope != "partner":
        return msgspec.convert(new, NewKey)
    if not (values := [x.strip() for x in form.get("values", "").splitlines() if x.strip()]):
        raise InvalidInput("say which names or ids are the partner's")
    filters = {form.get("field", ""): values}
    return msgspec.convert(new | {"scope": "read", "filters": filters}, NewKey)
