"""Reading a visitor's Google Analytics ids, and whether their events may be sent to GA4."""

import re
from collections.abc import Mapping

from msgspec import Struct

from shared.config.settings import Settings

_CLIENT = re.compile(rb'(?:^|[;,] *)_ga="?GA\d\.[\d-]+\.(\d{1,20}\.\d{1,20})"?(?: *[;,]|$)')


class Analytics(Struct, gc=False):
    client_id: str | None
    session_id: str | None
    is_shared: bool


class AnalyticsReader:
    def __init__(self, settings: Settings) -> None:
        stream = re.escape(settings.ga4_measurement_id.strip().upper().removeprefix("G-"))
        self._session = re.compile(
            rf'(?:^|[;,] *)_ga_{stream}="?GS\d\.[\d-]+\.s?(\d{{1,18}})(?!\d)'.encode()
        )
        self._heeds_opt_out = settings.ga4_send != "all"
        self._shares_untagged = settings.ga4_send != "tagged"

    def read(self, headers: Mapping[bytes, bytes]) -> Analytics:
        is_willing = not (self._heeds_opt_out and headers.get(b"sec-gpc") == b"1")
        if not (cookies := headers.get(b"cookie")) or not (client := _CLIENT.search(cookies)):
            return Analytics(None, None, is_willing and self._shares_untagged)
        session = self._session.search(cookies)
        return Analytics(client[1].decode(), session[1].decode() if session else None, is_willing)
