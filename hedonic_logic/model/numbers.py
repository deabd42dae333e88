"""Exact numbers: read from what users give, and written back without loss."""

from decimal import Decimal, InvalidOperation
from fractions import Fraction
from numbers import Integral, Rational, Real

from hedonic_logic.model.errors import InputError

Number = int | Fraction

MAX_DIGITS = 1000
"""Longest number read, as digits or as an exponent: 1e999999999 would fill the memory."""


def simplest(value: Fraction) -> Number:
    """The same number, as an int if it is whole."""
    return value.numerator if value.denominator == 1 else value


def exact(value: object, what: str = "the weight") -> Number:
    """Read a finite number. A float means the decimal that it prints as, so 0.1 is 1/10.

    Text may be a decimal or a ratio such as "1/3". `what` names the value in the error.
    """
    if type(value) is int:
        return value
    if not isinstance(value, bool):
        if isinstance(value, Integral):
            return int(value)
        if isinstance(value, Rational):
            return simplest(Fraction(value))
        if isinstance(value, Real | Decimal | str):
            number = _parse(str(value).strip(), what)
            if number is not None:
                return number
    raise InputError(f"{what} is not a finite number: {repr(value)[:60]}")


def _parse(text: str, what: str) -> Number | None:
    if len(text) > MAX_DIGITS:
        raise InputError(f"{what} has more than {MAX_DIGITS} digits")
    if "_" in text:
        return None
    if text.isdecimal():
        return int(text)
    try:
        if "/" in text:
            return simplest(Fraction(text))
        decimal = Decimal(text)
    except (InvalidOperation, ValueError, ZeroDivisionError):
        return None
    if not decimal.is_finite():
        return None
    if abs(decimal.adjusted()) > MAX_DIGITS:
        raise InputError(f"{what} has more than {MAX_DIGITS} digits: {text[:60]}")
    return simplest(Fraction(decimal))


def whole(value: object, what: str, least: int = 1) -> int:
    """Read a count such as k, which must be an integer of at least `least`."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number of at least {least}, not {value}")
    return int(value)


def show(number: Number) -> str:
    """Exact text that `exact` reads back: a decimal where one exists, else a ratio."""
    if number.denominator == 1:
        return str(number.numerator)
    places = number.denominator.bit_length()
    digits, remainder = divmod(abs(number.numerator) * 10**places, number.denominator)
    if remainder:
        return str(number)
    text = str(digits).rjust(places + 1, "0")
    return f"{'-' if number < 0 else ''}{text[:-places]}.{text[-places:].rstrip('0')}"


def json_number(number: Number) -> int | float | str:
    """A JSON number if one prints as exactly this value, else exact text such as "1/3"."""
    if number.denominator == 1:
        return number.numerator
    if -(2**53) < number < 2**53 and Fraction(repr(float(number))) == number:
        return float(number)
    return show(number)
