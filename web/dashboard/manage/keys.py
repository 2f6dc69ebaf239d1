"""`/dashboard/keys`: making and revoking keys."""

import msgspec
from falcon.asgi import Response
from sqlalchemy import Connection

from clickseal import InvalidInput
from shared.access import api_keys
from shared.access.api_keys import FILTER_FIELDS, NewKey, hash_of
from shared.access.scopes import Scope
from shared.config.settings import Settings
from shared.links import link_store
from shared.reports.filters import EventFilter, check_choice
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader
from web.answers import redirect
from web.api.inputs import read_form
from web.background import DatabaseThreads
from web.dashboard.forms import Fields, StalePage, version_of, write_once
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, signed_in
from web.dashboard.words import name_of
from web.request import Request
from web.routing import Route, texts

SCOPE_WORDS = {
    "read": "See every report",
    "links": "See reports, and make, change or delete any link",
    "send": "Send tracked mail",
    "admin": "Do everything",
}


class KeyPages(PrivatePages):
    def __init__(
        self, settings: Settings, pages: Pages, sessions: Sessions, threads: DatabaseThreads
    ) -> None:
        super().__init__(pages, sessions)
        self._settings, self._threads = settings, threads

    @Route("GET /dashboard/keys", Scope.ADMIN, "The keys", query=texts("revoked", "made", "form"))
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        token = self._sessions.form_cookie.pop(req, resp).get("form_token")
        made = req.parameters().get("made", "")
        secret = token and api_keys.from_seed(made, self._seed(token))
        is_revoked = "revoked" in req.parameters()
        await self._send(req, resp, made=made, secret=secret, is_revoked=is_revoked)

    @Route(
        "POST /dashboard/keys",
        Scope.ADMIN,
        "Make a key, with the form fields `name`, `scope`, `tenant_id`, `field` and `values`",
        {201: "A page that shows the key.", 303: "To that page, if the form has a token."},
    )
    @signed_in
    async def create(self, req: Request, resp: Response) -> None:
        form = await read_form(req)
        token = form.get("form_token", "")
        try:
            new = _new_key(form)
            unmatched = await self._threads.report(req, lambda reader: _unmatched(reader, new))
            if not token:
                key = await self._threads.write(
                    lambda db: api_keys.create(db, new, by=req.access.author)
                )
                await self._send(req, resp, 201, made=key.id, secret=key.key, unmatched=unmatched)
            elif unmatched and form.get("anyway") != version_of(unmatched):
                await self._send(req, resp, 400, typed=form, unmatched=unmatched)
            else:
                await self._create_once(req, resp, form, new)
        except InvalidInput as error:
            await self._send(req, resp, 400, typed=form, error=str(error))

    async def _create_once(self, req: Request, resp: Response, form: Fields, new: NewKey) -> None:
        # The key follows from the token, so a double click can show it though it is stored nowhere.
        def create(db: Connection) -> str:
            key = api_keys.create(db, new, self._seed(form["form_token"]), req.access.author)
            return self._pages.selection(req).url("/keys", made=key.id)

        url = await write_once(self._threads, req, form, create)
        self._redirect_with(req, resp, url, {"form_token": form["form_token"]})

    def _seed(self, token: str) -> str:
        return hash_of(ascii(("new key", self._settings.log_salt, token)))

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
            if not api_keys.revoke(db, form.get("id", ""), req.access.author):
                raise StalePage("that key had already been revoked")
            return self._pages.selection(req).url("/keys", revoked=1)

        try:
            redirect(resp, await write_once(self._threads, req, form, revoke), 303)
        except StalePage as error:
            await self._send(req, resp, 404, error=str(error))

    async def _send(
        self, req: Request, resp: Response, status: int = 200, **values: object
    ) -> None:
        self._render(
            req,
            resp,
            "keys",
            status,
            version_of=version_of,
            scopes=SCOPE_WORDS,
            keys=await self._threads.read(api_keys.listed),
            fields={name: name_of(name) for name in FILTER_FIELDS},
            base_url=self._settings.base_url,
            **{"typed": {}, "error": "", "made": "", "unmatched": [], "is_revoked": False} | values,
        )


def _unmatched(reader: ReportReader, new: NewKey) -> list[str]:
    """The values of a partner's filter that no click, open or link has."""
    unmatched = []
    for field, values in (new.filters or {}).items():
        (counts,) = reader.count(EventFilter.parse({field: values}, "UTC"), Grouping(field))
        seen = {count.key for count in counts.rows}
        if field == "tracking_code":
            seen |= {code for code in values if link_store.find(reader.db, code)}
        unmatched += [value for value in values if value not in seen]
    return unmatched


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
    filters = {check_choice("field", form.get("field", ""), FILTER_FIELDS): values}
    return msgspec.convert(new | {"scope": "read", "filters": filters}, NewKey)
