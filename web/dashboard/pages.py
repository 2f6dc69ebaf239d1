"""What every page of the dashboard shares: its selection, its frame and its errors."""

import asyncio
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urlencode

from falcon import HTTPConflict, HTTPNotFound
from falcon.asgi import Response

from clickseal import InvalidInput
from shared import days
from shared.access.scopes import Access, Forbidden
from shared.problems import Problems
from shared.reports.events.source import EventsUnavailable
from web.answers import send_page, templates
from web.background import UNAVAILABLE
from web.dashboard.chart import long_date
from web.dashboard.selection import PRESETS, Selection
from web.dashboard.words import capitalised, sentence
from web.request import Request
from web.services import Services

_RECHECK_SECONDS = 10
_HEALTH_TIMEOUT_SECONDS = 5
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
        self._threads = services.pools.both_servers
        self._problems: Problems = {}
        self._recheck_at = 0.0

    def selection(self, req: Request) -> Selection:
        return Selection(
            req.all_parameters(),
            req.access,
            self._settings.report_timezone,
            self.home,
            has_addresses=self._settings.store_addresses,
            week_start=self._settings.report_week_start,
        )

    def same_view(self, req: Request) -> str:
        return f"{self.home}?{urlencode(req.all_parameters(), doseq=True)}".removesuffix("?")

    def send(self, resp: Response, name: str, status: int = 200, **values: object) -> None:
        template = templates.get_template(f"dashboard/{name}.html")
        send_page(resp, template.render(self._shared | values), status)

    async def problems(self, access: Access) -> Problems:
        """The service's problems, cached, for the banner. A tenant or a partner sees none."""
        if not access.limits and time.monotonic() > self._recheck_at:
            self._recheck_at = time.monotonic() + _RECHECK_SECONDS
            with suppress(TimeoutError):
                async with asyncio.timeout(_HEALTH_TIMEOUT_SECONDS):
                    self._problems = (await self._threads.run(self._health)).problems
        return {} if access.limits else self._problems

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
