"""`/dashboard/import`: upload a file, see what it would change, and confirm."""

import asyncio
from concurrent.futures import BrokenExecutor
from contextlib import closing
from functools import partial

from falcon import HTTPContentTooLarge
from falcon.asgi import Response

from clickseal import InvalidInput
from shared.access.scopes import Scope
from shared.conversions import money
from shared.imports import receipts
from shared.imports.account import EFFECTS
from shared.imports.importer import Backends, Options
from shared.imports.uploads import UploadResult, import_in_helper, import_upload
from shared.logs import log
from web.answers import redirect
from web.api.inputs import read_body
from web.background import UNAVAILABLE, Threads
from web.dashboard.forms import run_once, version_of
from web.dashboard.manage import import_words
from web.dashboard.manage.import_form import MAX_FILE_MB, MAX_FORM_BYTES, ImportForm
from web.dashboard.pages import Pages
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, keep_for_back, signed_in
from web.helper_process import HelperProcess
from web.request import Request
from web.routing import Route, texts
from web.services import Services

_READ_IN_A_THREAD_BYTES = 8 * 1024
_ZIP = b"PK\x03\x04"  # A small workbook can unpack to a large one.
_STORES = ("shopify", "stripe", "woocommerce")
_TOO_LARGE = (
    f"That file is over {MAX_FILE_MB} MB. Split it into smaller files, or import it with the "
    "command “clickseal import”, which takes any size."
)
_INTERRUPTED = (
    "The file could not be read to its end: the database did not answer, or memory ran out. If "
    "you had confirmed, some rows may be stored. It is safe to try again: nothing counts twice."
)
_STALE = (
    "Something in this file was changed by someone else since your preview, so nothing was "
    "imported. This is what it would change now."
)


def _is_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 10


class ImportPages(PrivatePages):
    def __init__(self, services: Services, pages: Pages, sessions: Sessions) -> None:
        super().__init__(pages, sessions)
        self._settings, self._codes = services.settings, services.codes
        self._backends = Backends(services.settings, services.database, services.redis)
        self._threads = Threads(threads=1, timeout_seconds=None)
        self._changes = services.pools.changes

    @Route(
        "GET /dashboard/import",
        Scope.ADMIN,
        "Choose a file to import",
        query=texts("done", "stored", "unchanged", "change"),
        is_page=True,
    )
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        given = req.parameters()
        counts = [given.get(name, "") for name in ("stored", "unchanged")]
        done = [given.get("done"), *map(int, counts)] if all(map(_is_number, counts)) else None
        receipt = None
        if done and _is_number(change := given.get("change", "")):
            receipt = await self._changes.read(lambda db: receipts.of_import(db, int(change)))
        self._send(req, resp, "import", 200, done=done, change=given.get("change"), receipt=receipt)

    @Route(
        "POST /dashboard/import",
        Scope.ADMIN,
        "Preview a file, or store the one that was previewed",
        {303: "Stored.", 413: f"The file is over {MAX_FILE_MB} MB."},
        is_page=True,
    )
    @signed_in
    async def receive(self, req: Request, resp: Response) -> None:
        try:
            form = await self._threads.run(
                partial(ImportForm, await read_body(req, MAX_FORM_BYTES), req.content_type or "")
            )
        except HTTPContentTooLarge:
            return self._send(req, resp, "import", 413, problem=_TOO_LARGE)
        try:
            work = partial(self._preview_or_store, req, resp, form)
            once = form.fields if "confirm" in form.fields else {}  # A preview spends no token.
            if url := await run_once(self._changes, req, once, work):
                redirect(resp, url, 303)
        except InvalidInput as error:
            self._send_preview(req, resp, form, 400, problem=str(error))
        except (*UNAVAILABLE, BrokenExecutor, MemoryError, OSError) as error:
            log.warning("an upload could not be imported: %s", type(error).__name__)
            self._send_preview(req, resp, form, 503, problem=_INTERRUPTED)
        return None

    async def _preview_or_store(self, req: Request, resp: Response, form: ImportForm) -> str:
        """Store the file and return the next URL, if its preview still holds. Else send one."""
        options, run = form.options()._replace(by=req.access.name), partial(self._import, form)
        result = await self._threads.run(partial(run, options._replace(dry_run=True)))
        if result.remembered:
            form.fill(result.remembered)
        seen, summary = form.fingerprint(), result.summary
        version = version_of(summary.counts, summary.checksum, sorted(summary.changes.items()))
        # If a choice has changed since the preview, its effect is shown before it is stored.
        is_confirmed = form.fields.get("confirm") == seen and not (
            result.problem or result.remembered
        )
        if is_confirmed and form.fields.get("version") in (None, "", version):
            result = await self._threads.run(partial(run, options))
            if not result.problem:
                if form.kind == "links":
                    await self._codes.refresh()
                counts = {x: str(result.summary.counts[x]) for x in ("stored", "unchanged")}
                selection, change = self._pages.selection(req), result.summary.change_id
                return selection.url("/import", done=form.kind, change=change, **counts)
        if result.problem:
            problem = import_words.in_plain_words(result)
            self._send_preview(req, resp, form, 400, result, problem=problem)
        else:
            status, stale = (409, _STALE) if is_confirmed else (200, "")
            self._send_preview(
                req, resp, form, status, result, seen=seen, version=version, stale=stale
            )
        return ""

    def _import(self, form: ImportForm, options: Options) -> UploadResult:
        if len(form.data) <= _READ_IN_A_THREAD_BYTES and not form.data.startswith(_ZIP):
            return import_upload(form.data, options, form.is_new, self._backends)
        work = partial(import_in_helper, form.data, options, form.is_new, self._settings)
        with self._backends.database.lending(), closing(HelperProcess()) as helper:
            return asyncio.run(helper.run(work))

    def _send_preview(
        self,
        req: Request,
        resp: Response,
        form: ImportForm,
        status: int,
        result: UploadResult | None = None,
        **values: str,
    ) -> None:
        """The page with the file in its form: the preview, a question, or a refusal."""
        question, statuses = result and result.question, form.statuses
        if question and question.option == "status":
            statuses.setdefault(question.subject, "")
        self._send(
            req,
            resp,
            "import_preview",
            status,
            kind=form.kind,
            columns=form.columns,
            fields=form.fields,
            result=result,
            question=question,
            status_words=statuses,
            effects=EFFECTS,
            **{"version": "", "stale": ""} | values,
        )
        resp.stream, resp.data = form.carried_in(resp.data or b""), None
        keep_for_back(resp)

    def _send(self, req: Request, resp: Response, name: str, status: int, **values: object) -> None:
        defaults: dict[str, object] = {"done": None, "problem": "", "seen": "", "fields": {}}
        self._pages.send(
            resp,
            name,
            status,
            selection=self._pages.selection(req),
            words=import_words,
            show_money=money.show,
            max_mb=MAX_FILE_MB,
            sources=sorted({*self._settings.postback_keys, *_STORES}),
            **defaults | values,
        )
