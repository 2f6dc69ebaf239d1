"""Money: decimal, in major units, and never converted. It is stored as whole millionths."""

import re
import unicodedata
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import NamedTuple

from clickseal import InvalidInput

MILLION, ZERO = 10**6, Decimal(0)

_LARGEST, _CENT = 10**12, Decimal("0.01")
_SIGNS = {"€": "EUR", "£": "GBP", "R$": "BRL", "US$": "USD", "₹": "INR", "$": None, "¥": None}
_UNIT = rf"(?:[A-Z]{{3}}|{'|'.join(map(re.escape, _SIGNS))})"
_USUAL = re.compile(r"[0-9]{1,12}\.[0-9]{2}")
_WRITTEN = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{_UNIT})? ?(?P<inner>-)?"
    rf"(?P<number>[0-9.,][0-9.,' ]{{0,40}}?)(?P<last>-)? ?(?P<after>{_UNIT})?(?(open)\))"
)
# The digits before the decimal mark, with nothing or one kind of mark between thousands.
_NUMBER = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}(?:([{other}' ])[0-9]{{3}})(?:\2[0-9]{{3}})*)"
        rf"(?:[{mark}]([0-9]+))?"
    )
    for mark, other in (".,", ",.")
}


class Written(NamedTuple):
    """An amount as someone wrote it."""

    readings: dict[str, Decimal]
    """By the decimal mark that gives each."""
    currency: str | None

    @property
    def mark(self) -> str | None:
        """The decimal mark, if this amount gives it away."""
        return next(iter(self.readings)) if len(self.readings) == 1 else None


def read(name: str, text: str) -> Written:
    if _USUAL.fullmatch(text):
        return Written({".": Decimal(text)}, None)
    plain = unicodedata.normalize("NFKC", text).strip().upper().replace("−", "-").replace("’", "'")
    found, readings = _WRITTEN.fullmatch(plain), {}
    minuses = (
        [x for x in found.group("open", "sign", "inner", "last") if x in ("(", "-")]
        if found
        else []
    )
    for mark, shape in _NUMBER.items():
        if found and len(minuses) < 2 and (number := shape.fullmatch(found["number"])):
            digits = f"{re.sub('[^0-9]', '', number[1]) or 0}.{number[3] or 0}"
            readings[mark] = Decimal(f"-{digits}" if minuses else digits)
    if not found or not readings or any(abs(each) >= _LARGEST for each in readings.values()):
        raise InvalidInput(f"{name} must be an amount under a trillion, like 12.50")
    unit = found["before"] or found["after"]
    return Written(readings, _SIGNS.get(unit, unit))


def check_currency(text: str) -> str:
    code = _SIGNS.get(text.upper()) or text.upper()
    if not (len(code) == 3 and code.isascii() and code.isalpha()):
        raise InvalidInput("currency must be a three-letter code, like USD")
    return code


def rounded(amount: Decimal) -> Decimal:
    """The amount as it will be read back from the database."""
    is_usual = amount > 0 and amount.same_quantum(_CENT)
    return amount if is_usual else from_millionths(to_millionths(amount))


def to_millionths(amount: Decimal) -> int:
    return round(amount * MILLION)


def from_millionths(millionths: int) -> Decimal:
    """The amount, with two decimal places, or more if it needs them."""
    whole, fraction = divmod(abs(millionths), MILLION)
    places = f"{fraction:06}".rstrip("0").ljust(2, "0")
    return Decimal(f"{'-' * (millionths < 0)}{whole}.{places}")


def show(amount: Decimal, currency: str) -> str:
    """With the currency's own decimals and commas between thousands, but not its symbol."""
    places = Decimal(1).scaleb(-decimals(currency))
    return f"{amount.quantize(places, ROUND_HALF_UP) + 0:,f}"  # Adding 0 turns -0.00 into 0.00.


@lru_cache(maxsize=512)
def decimals(currency: str) -> int:
    """How many decimal places the currency has: 2 for USD, 0 for JPY, 3 for KWD."""
    from babel.numbers import get_currency_precision  # Here, since most processes never need it.

    return get_currency_precision(currency)
