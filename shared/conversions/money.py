"""Money: decimal, in major units, and never converted. It is stored as whole millionths."""

import re
import unicodedata
from contextlib import suppress
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import NamedTuple

from clickseal import InvalidInput

MILLION, ZERO = 10**6, Decimal(0)

_LARGEST, _CENT = 10**12, Decimal("0.01")
_SIGNS = {"€": "EUR", "£": "GBP", "R$": "BRL", "US$": "USD", "₹": "INR", "$": None, "¥": None}
_INFORMAL_SIGNS = {"INR": {"Rs"}, "JPY": {"円"}, "CNY": {"元"}, "RON": {"lei"}, "TRY": {"TL"}}
_WITHOUT_COUNTRY = {"CNH", "BTC", "BCH", "ETH", "LTC", "SOL", "XMR", "XRP"}
_UNIT = r"[^\d\s.,'()+-]{1,4}(?:\.(?![0-9]))?"
_USUAL = re.compile(r"[0-9]{1,12}\.[0-9]{2}")
_WRITTEN = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{_UNIT})? ?(?P<inner>-)?"
    rf"(?P<number>[0-9.,][0-9.,' ]{{0,40}}?)(?P<last>-)? ?(?P<after>{_UNIT})?(?(open)\))"
)
# The digits before the decimal mark, with nothing or one kind of mark between groups.
# Groups have three digits; in India, all but the last have two.
_NUMBER = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}([{other}' ])[0-9]{{3}}(?:\2[0-9]{{3}})*"
        rf"|[1-9][0-9]?(?:{re.escape(other)}[0-9]{{2}})+{re.escape(other)}[0-9]{{3}})"
        rf"(?:[{mark}](?P<fraction>[0-9]+))?"
    )
    for mark, other in (".,", ",.")
}


class Written(NamedTuple):
    """An amount as someone wrote it."""

    readings: dict[str, Decimal]
    """By the decimal mark that gives each."""
    units: tuple[str, ...] = ()
    """The currency codes or signs that stand before and after it."""

    @property
    def mark(self) -> str | None:
        """The decimal mark, if this amount gives it away."""
        return next(iter(self.readings)) if len(self.readings) == 1 else None


@lru_cache(maxsize=16)  # A row of a file is read more than once.
def read(name: str, text: str) -> Written:
    if _USUAL.fullmatch(text):
        return Written({".": Decimal(text)})
    plain = unicodedata.normalize("NFKC", text).strip().upper().replace("−", "-").replace("’", "'")
    found, readings = _WRITTEN.fullmatch(plain), {}
    signs = found.group("open", "sign", "inner", "last") if found else ()
    minuses = [x for x in signs if x in ("(", "-")]
    for mark, shape in _NUMBER.items():
        if found and len(minuses) < 2 and (number := shape.fullmatch(found["number"])):
            digits = f"{re.sub('[^0-9]', '', number['whole']) or 0}.{number['fraction'] or 0}"
            readings[mark] = Decimal(f"-{digits}" if minuses else digits)
    if not found or not readings:
        raise InvalidInput(f"{name} must be an amount, like 12.50")
    if any(abs(each) >= _LARGEST for each in readings.values()):
        raise InvalidInput(f"{name} must be an amount under a trillion, like 12.50")
    units = (unit.rstrip(".") for unit in found.group("before", "after") if unit)
    return Written(readings, tuple(units))


def currency_of(unit: str, given: str | None) -> str | None:
    """The currency that a code or sign names. A sign like `kr` must be one of the `given` one's."""
    if unit == given or unit in _SIGNS:
        return _SIGNS.get(unit, unit)
    if given and unit in _signs_of(given):
        return given
    if re.fullmatch("[A-Z]{3}", unit):
        return unit
    if given:
        raise InvalidInput(f"an amount has a sign that is not one of {given}'s")
    return None


@lru_cache(maxsize=512)
def _signs_of(currency: str) -> set[str]:
    """The currency's signs in English, and in the countries that use it."""
    from babel.core import Locale, UnknownLocaleError, get_global

    signs = {Locale("en").currency_symbols.get(currency, currency)}
    for country in get_global("all_currencies").get(currency, ()):
        with suppress(UnknownLocaleError, ValueError):
            signs.add(Locale.parse(f"und_{country}").currency_symbols.get(currency, currency))
    signs |= _INFORMAL_SIGNS.get(currency, set())
    return {unicodedata.normalize("NFKC", sign).upper().rstrip(".") for sign in signs}


def check_currency(text: str) -> str:
    code = _SIGNS.get(text.upper()) or text.upper()
    if not (len(code) == 3 and code.isascii() and code.isalpha()):
        raise InvalidInput("currency must be a three-letter code, like USD")
    return code


@lru_cache(maxsize=512)
def check_currency_exists(code: str) -> None:
    """Refuse a code that no country has used lately. For files: a refused postback is lost."""
    from babel.core import get_global

    used = (x for each in get_global("territory_currencies").values() for x in each)
    recent = {name for name, _, end, is_tender in used if is_tender and (not end or end[0] > 2010)}
    if code not in recent | _WITHOUT_COUNTRY:
        raise InvalidInput(f"currency must be a currency's code, like USD: {code} is none")


def check_amount(name: str, amount: Decimal) -> Decimal:
    if abs(amount := rounded(amount)) >= _LARGEST:
        raise InvalidInput(f"{name} must be an amount under a trillion, like 12.50")
    return amount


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
    """The amount with its currency's decimals and commas between thousands, and no symbol."""
    places = Decimal(1).scaleb(-decimals(currency))
    return f"{amount.quantize(places, ROUND_HALF_UP) + 0:,f}"  # Adding 0 turns -0.00 into 0.00.


@lru_cache(maxsize=512)
def decimals(currency: str) -> int:
    """How many decimal places the currency has: 2 for USD, 0 for JPY, 3 for KWD."""
    from babel.numbers import get_currency_precision  # Here, since most processes never need it.

    return get_currency_precision(currency)
