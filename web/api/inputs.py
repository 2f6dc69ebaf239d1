"""Reading a request's body and parameters, within limits."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

import msgspec
from falcon import HTTPContentTooLarge

from clickseal import InvalidInput, charsets
from clickseal.signing import b64u, from_b64u
from shared import timestamps
from shared.days import WeekStart
from shared.reports.filters import (
    EventFilter,
    check_choice,
    check_partner_may_use,
    only,
    parse_flag,
)
from shared.timestamps import Timestamp
from shared.totals.dimensions import GROUPINGS
from web.request import Request, parse_form

SMALL_BODY_BYTES = 64 * 1024
MAX_PAGE = 1000
LIMIT = {"limit": {"type": "integer", "minimum": 1, "maximum": MAX_PAGE}}

T = TypeVar("T")


async def read_body(req: Request, limit: int = SMALL_BODY_BYTES) -> bytes:
    body = bytearray()
    if (req.content_length or 0) <= limit:
        async for chunk in req.stream:
            body += chunk
            if len(body) > limit:
                break
        else:
            return bytes(body)
    raise HTTPContentTooLarge(description=f"The body is over {limit:,} bytes.")


async def read_json(req: Request, shape: type[T]) -> T:
    return parse_json(await read_body(req), shape)


async def read_form(req: Request) -> dict[str, str]:
    return parse_form((await read_body(req)).decode(errors="replace"))


class Parameters:
    """A request's query. Reading an option removes it, and `filter` parses the rest."""

    def __init__(self, req: Request) -> None:
        self._given, self._access = req.all_parameters(), req.access

    def text(self, name: str) -> str | None:
        return only(name, self._given.pop(name)) if name in self._given else None

    def choice(self, name: str, choices: Sequence[str]) -> str | None:
        return None if (value := self.text(name)) is None else check_choice(name, value, choices)

    def group_by(self) -> str | None:
        name = self.choice("group_by", GROUPINGS)
        if name := "link_hash" if name == "link" else name:
            check_partner_may_use(self._access, name)
        return name

    def flag(self, name: str) -> bool | None:
        return None if (value := self.text(name)) is None else parse_flag(name, value)

    def limit(self, default: int) -> int:
        text = str(default) if (given := self.text("limit")) is None else given
        if not re.fullmatch("[0-9]{1,4}", text) or not 1 <= int(text) <= MAX_PAGE:
            raise InvalidInput(f"limit must be a whole number from 1 to {MAX_PAGE}")
        return int(text)

    def cursor(self) -> tuple[Timestamp, str] | None:
        if not (text := self.text("cursor")):
            return None
        try:
            timestamp, name = msgspec.json.decode(from_b64u(text), type=tuple[str, str])
            return timestamps.parse(timestamp), name.replace("\0", "")
        except ValueError:
            raise InvalidInput("cursor must be the next_cursor of an earlier page") from None

    def filter(self, default_zone: str, week_start: WeekStart) -> EventFilter:
        return EventFilter.parse(self._given, default_zone, week_start).seen_by(self._access)


def page_and_cursor(
    found: list[T], limit: int, position: Callable[[T], tuple[Timestamp, str]]
) -> tuple[list[T], str | None]:
    """The first `limit` items, and the next page's cursor if `found` has more."""
    if len(found) <= limit:
        return found, None
    return found[:limit], b64u(msgspec.json.encode(position(found[limit - 1])))


def parse_json(body: bytes, shape: type[T]) -> T:
    """Decode the body as JSON, whatever its content type. An empty body is read as `{}`."""
    try:
        text = charsets.read_text(body) if charsets.unicode_encoding(body) else body
        return msgspec.json.decode(text.strip() or "{}", type=shape)
    except UnicodeError:
        raise InvalidInput("the body is not valid UTF-8") from None
    except RecursionError:
        raise InvalidInput("the body is nested too deeply") from None
    except msgspec.DecodeError as error:
        raise InvalidInput(str(error)[:200]) from None
