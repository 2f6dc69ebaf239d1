"""A request's JSON, however an editor saved it."""

from typing import TypeVar

import msgspec

from clickseal import InvalidInput, charsets

T = TypeVar("T")


def parse_json(body: bytes, shape: type[T]) -> T:
    """Whatever the content type says. No body is an empty object."""
    try:
        text = charsets.read_text(body) if charsets.unicode_encoding(body) else body
        return msgspec.json.decode(text.strip() or "{}", type=shape)
    except UnicodeError:
        raise InvalidInput("the body is not valid UTF-8") from None
    except msgspec.DecodeError as error:
        raise InvalidInput(str(error)[:200]) from None
