"""Each kind of link is switched on by its secret."""

from typing import TypeVar

from clickseal import InvalidLink

Verifier = TypeVar("Verifier")


def switched_on(verifier: Verifier | None) -> Verifier:
    if verifier is None:
        raise InvalidLink("this kind of link is switched off")
    return verifier
