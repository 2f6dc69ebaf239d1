"""What every page of the dashboard shares: its selection, its frame and its errors."""

import asyncio
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from urllib.parse import urlencode

from falcon import HTTPConflict, HTTPNotFound
from falcon.asgi import Response

from clickseal import InvalidInput
from shared import days
from shared.access.scopes import Access, Forbidden
from shared.problems import Problems
from shared.reports.events.source import EventsUnavailable
from shared.reports.reader import ReportReader
from web.answers import send_page, templates
from web.background import UNAVAILABLE
from web.dashboard import menu
from web.dashboard.chart import long_date
from web.dashboard.selection import PRESETS, Selection
from web.dashboard.words import capitalised, sentence
from web.request import Request
from web.services import Services

_RECHECK_SECONDS = 10
_CHECK_TIMEOUT_SECONDS = 5
_NO_DATABASE = (
    "The database did not answer in time. If it is down, links still work, and events wait in "
    "Redis. If this was a large report, choose fewer days."
)


class Pages:
    def __init__(self, services: Services) -> None:
        self._settings, self._health = services.settings, services.health
        self.home = f"{self._settings.base_path}/dashboard"
        self._shared = {
            "home": self.home,
            "is_demo": self._settings.demo_marker.exists(),
            "has_token": bool(self._settings.admin_token),
            "presets": PRESETS,
            "zones": days.zones,
            "long_date": long_date,
            "capitalised": capitalised,
            "sentence": sentence,
        }
        self._threads, self._database = services.pools.both_servers, services.database
        self._clickhouse = services.reader
        self._problems: Problems = {}
        # By tenant. `None` is for the keys that see every tenant.
        self._unused_views: dict[str | None, set[str]] = {}
        self._recheck_at: dict[str | None, float] = {}

    def selection(self, req: Request) -> Selection:
        return self._selection(req.all_parameters(), req.access)

    def _selection(self, given: dict[str, list[str]], access: Access) -> Selection:
        return Selection(
            given,
            access,
            self._settings.report_timezone,
            self.home,
            has_addresses=self._settings.store_addresses,
            week_start=self._settings.report_week_start,
        )

    def same_view(self, req: Request) -> str:
        return f"{self.home}?{urlencode(req.all_parameters(), doseq=True)}".removesuffix("?")

    def send(self, resp: Response, name: str, status: int = 200, **values: object) -> None:
        values = self._shared | dict(resp.context) | values
        if isinstance(selection := values.get("selection"), Selection):
            unused = self._unused_views.get(selection.access.tenant_id, ())
            values["places"] = partial(menu.places, selection, unused)
            values["problems"] = {} if selection.access.limits else self._problems
        send_page(resp, templates.get_template(f"dashboard/{name}.html").render(values), status)

    async def prepare(self, req: Request, resp: Response) -> None:
        """Load the menu and the banner of problems for whichever page is sent, even an error."""
        try:
            resp.context.selection = self.selection(req)
        except (InvalidInput, Forbidden):
            resp.context.selection = self._selection({}, req.access)
        if time.monotonic() > self._recheck_at.get(tenant_id := req.access.tenant_id, 0):
            self._recheck_at[tenant_id] = time.monotonic() + _RECHECK_SECONDS
            with suppress(TimeoutError, EventsUnavailable, *UNAVAILABLE):
                async with asyncio.timeout(_CHECK_TIMEOUT_SECONDS):
                    await self._threads.run(partial(self._recheck, tenant_id))

    def _recheck(self, tenant_id: str | None) -> None:
        if not tenant_id:
            self._problems = self._health().problems
        with self._database.reading() as db:
            reader = ReportReader(db, self._clickhouse, _CHECK_TIMEOUT_SECONDS)
            self._unused_views[tenant_id] = menu.unused_views(reader, tenant_id)

    @contextmanager
    def explaining_errors(self, resp: Response) -> Iterator[None]:
        try:
            yield
        except InvalidInput as error:
            self.send(resp, "problem", 400, problem=str(error))
        except Forbidden as error:
            self.send(resp, "problem", 403, problem=str(error))
        except (HTTPConflict, HTTPNotFound) as error:
            self.send(resp, "problem", error.status_code, problem=error.description)
        except EventsUnavailable as error:
            self.send(resp, "problem", 503, problem=str(error))
        except UNAVAILABLE:
            self.send(resp, "problem", 503, problem=_NO_DATABASE)
