"""As much of Erlang's external term format as email tokens use."""

from typing import TypeAlias

_VERSION = 131
_SMALL_INTEGER, _INTEGER, _SMALL_BIG = 97, 98, 110
_LATIN1_ATOM, _SMALL_UTF8_ATOM = 100, 119
_SMALL_TUPLE, _BINARY = 104, 109


class Atom(bytes):
    """An atom's name. Binaries are `str`."""


Term: TypeAlias = int | str | Atom | tuple["Term", ...]


def encode(term: Term) -> bytes:
    return bytes([_VERSION]) + _encode(term)


def decode(data: bytes) -> Term:
    """The term in `data`, or `ValueError`."""
    try:
        term, end = _decode(data, 1)
    except (IndexError, RecursionError):
        raise ValueError("the term is cut short or too deep") from None
    if data[0] != _VERSION or end != len(data):
        raise ValueError("not exactly one term")
    return term


def _encode(term: Term) -> bytes:
    if isinstance(term, tuple):
        return bytes([_SMALL_TUPLE, len(term)]) + b"".join(map(_encode, term))
    if isinstance(term, Atom):
        return bytes([_SMALL_UTF8_ATOM, len(term)]) + term
    if isinstance(term, str):
        data = term.encode()
        return bytes([_BINARY]) + len(data).to_bytes(4) + data
    if 0 <= term < 256:
        return bytes([_SMALL_INTEGER, term])
    if -(2**31) <= term < 2**31:
        return bytes([_INTEGER]) + term.to_bytes(4, signed=True)
    size = (term.bit_length() + 7) // 8
    return bytes([_SMALL_BIG, size, term < 0]) + abs(term).to_bytes(size, "little")


def _decode(data: bytes, at: int) -> tuple[Term, int]:
    tag = data[at]
    if tag == _BINARY:
        end = at + 5 + int.from_bytes(data[at + 1 : at + 5])
        return data[at + 5 : end].decode(), end
    if tag == _SMALL_TUPLE:
        items, end = [], at + 2
        for _ in range(data[at + 1]):
            item, end = _decode(data, end)
            items.append(item)
        return tuple(items), end
    if tag == _SMALL_UTF8_ATOM:
        end = at + 2 + data[at + 1]
        return Atom(data[at + 2 : end]), end
    if tag == _SMALL_BIG:
        end = at + 3 + data[at + 1]
        magnitude = int.from_bytes(data[at + 3 : end], "little")
        return -magnitude if data[at + 2] else magnitude, end
    if tag == _INTEGER:
        return int.from_bytes(data[at + 1 : at + 5], signed=True), at + 5
    if tag == _SMALL_INTEGER:
        return data[at + 1], at + 2
    if tag == _LATIN1_ATOM:
        end = at + 3 + int.from_bytes(data[at + 1 : at + 3])
        return Atom(data[at + 3 : end]), end
    raise ValueError("an unknown tag")
