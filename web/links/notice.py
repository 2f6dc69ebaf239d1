"""The page that an ad click gets in place of its redirect. It holds nothing from the request."""

import re
from itertools import product

from falcon.asgi import Response

from shared.event import Event, Reason
from web.answers import send_page, templates
from web.request import Request

_PREFERENCE = re.compile(
    rb"(?:^|,)\s*(pt|en)(?:-[a-z0-9-]+)?\s*(?:;\s*q=([01](?:\.\d*)?))?\s*(?=,|$)"
)


class Notice:
    def __init__(self, allowed_countries: list[str]) -> None:
        template, only_brazil = templates.get_template("notice.html"), allowed_countries == ["BR"]
        self._pages = {
            (language, elsewhere): template.render(
                language=language.decode(), elsewhere=elsewhere, only_brazil=only_brazil
            )
            for language, elsewhere in product((b"pt", b"en"), (True, False))
        }

    def show(self, req: Request, resp: Response, event: Event) -> None:
        language = _language(req.raw_headers.get(b"accept-language", b""))
        resp.set_header("Vary", "Accept-Language")
        send_page(resp, self._pages[language, Reason.OUT_OF_GEO in event.reason_codes])


def _language(accepted: bytes) -> bytes:
    weighted = [(name, float(q or 1)) for name, q in _PREFERENCE.findall(accepted[:256].lower())]
    best: tuple[bytes, float] = max([(b"pt", 0), *weighted], key=lambda choice: choice[1])
    return best[0]
