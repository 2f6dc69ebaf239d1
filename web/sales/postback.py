"""`/postback`: a network, or a shop's own backend, reports a conversion. It needs no database."""

import msgspec
from falcon.asgi import Response

from clickseal import InvalidInput
from clickseal.signing import utf8
from shared.access.scopes import Forbidden, Scope
from shared.config.settings import Settings
from shared.conversions.reading import MONEY, NAMES, read_postback
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.answers import send_json
from web.api.inputs import parse_json, read_body
from web.recording.recorder import Recorder
from web.request import Request, parse_form
from web.routing import Route, texts
from web.sales.postback_keys import PostbackKeys

_COUNTER = "postback"
_AWIN_FIELD = "AwinTransactionPush"
_AWIN_NAMES = {
    "transactionId": "txid",
    "clickRef2": "click_id",
    "commission": "payout",
    "transactionAmount": "amount",
    "transactionCurrency": "currency",
}


class Postbacks:
    def __init__(
        self, settings: Settings, keys: PostbackKeys, recorder: Recorder, tallies: Tallies
    ) -> None:
        self._keys, self._tallies = keys, tallies
        self._attribution_days, self._recorder = settings.attribution_days, recorder

    @Route(
        "GET POST /postback",
        Scope.PUBLIC,
        "Report a conversion, in the query, a form or JSON",
        {
            200: "Accepted and queued.",
            400: "A bad value, named in `error`.",
            403: "The key lacks the scope postback, and is not in POSTBACK_KEYS.",
            429: "The address has sent too many wrong keys.",
            503: "It could not be queued. Send it again.",
        },
        texts("key", *NAMES),
    )
    async def report(self, req: Request, resp: Response) -> None:
        given = req.parameters() | (_read(await read_body(req)) if req.method == "POST" else {})
        if not (source := await self._keys.source_of(given.get("key", ""))):
            await self._recorder.count_attempt(req, is_wrong=True, at=_COUNTER)
            raise Forbidden("The key lacks the scope postback, and is not one of POSTBACK_KEYS.")
        try:
            given |= _read_awin(given[_AWIN_FIELD]) if _AWIN_FIELD in given else {}
            mark = _decimal_mark(given)
            postback = read_postback(given, source, self._attribution_days, decimal_mark=mark)
        except InvalidInput:
            # To an address that is locked out, a 400 would show that its guess was right.
            await self._recorder.count_attempt(req, is_wrong=False, at=_COUNTER)
            self._tallies.add(Tally.BAD_POSTBACKS)
            raise
        await self._recorder.count_attempt(req, is_wrong=False, at=_COUNTER, record=postback)
        send_json(resp, {"conversion_id": postback.conversion_id})


def _decimal_mark(given: dict[str, str]) -> str | None:
    """A program writes 1.234 with a decimal point. With a comma, the amounts must show it."""
    return None if "," in "".join([given.get(name, "") for name in MONEY]) else "."


def _read(body: bytes) -> dict[str, str]:
    if not body.lstrip(b" \t\r\n\0\xef\xbb\xbf\xfe\xff").startswith(b"{"):
        return parse_form(body.decode(errors="replace").strip())
    document = parse_json(body, dict[str, msgspec.Raw])
    return {name: _text(name, document[name]) for name in ("key", *NAMES) if name in document}


def _read_awin(text: str) -> dict[str, str]:
    """Awin can post a form whose one field is JSON, with names of its own."""
    push = parse_json(utf8(text), dict[str, msgspec.Raw])
    return {ours: _text(name, push[name]) for name, ours in _AWIN_NAMES.items() if name in push}


def _text(name: str, raw: msgspec.Raw) -> str:
    """A number keeps its digits: as a float, it might not."""
    if (text := bytes(raw).decode(errors="replace"))[0] in "-0123456789":
        return text
    try:
        return msgspec.json.decode(raw, type=str | None) or ""
    except ValueError:
        raise InvalidInput(f"{name} must be text or a number") from None
