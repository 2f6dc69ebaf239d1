"""Reading a request's body and parameters, within limits."""

import re
from typing import TypeVar

from falcon import HTTPContentTooLarge

from clickseal import InvalidInput
from web.api.json_body import parse_json
from web.request import Request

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


def take_limit(parameters: dict[str, str], default: int) -> int:
    text = parameters.pop("limit", str(default))
    if not re.fullmatch("[0-9]{1,4}", text) or not 1 <= int(text) <= MAX_PAGE:
        raise InvalidInput(f"limit must be a whole number from 1 to {MAX_PAGE}")
    return int(text)
