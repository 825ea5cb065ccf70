"""Numbers and points, read from their text. YAML's own way makes `1e2` a word and `010` eight."""

from __future__ import annotations

import math
import re
from decimal import Decimal

_LONGEST = 400  # characters: room for any float in full, and a bound on the patterns' work
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?", re.I | re.A)
_POINT = r"\([^()]*\)"
_FLAGS = dict.fromkeys(("true", "yes", "y", "on", "1"), True)
_FLAGS |= dict.fromkeys(("false", "no", "n", "off", "0"), False)


def _cleaned(text: str) -> str:
    """Undo what word processors do: they curl the quotes, and lengthen the minus sign."""
    return text[:_LONGEST].strip().strip("“”‘’").replace("−", "-").replace("–", "-")


def number(text: str) -> float | None:
    """Return the finite number that a text spells, or None."""
    match = len(text) < _LONGEST and (_NUMBER.fullmatch(text) or _NUMBER.fullmatch(_cleaned(text)))
    return value if match and math.isfinite(value := float(match[0])) else None


def flag(text: str) -> bool | None:
    return _FLAGS.get(_cleaned(text).casefold())


def exact_integer(text: str) -> int:
    """Read a whole number that `number` accepts, without losing a long seed's digits."""
    return int(Decimal(_cleaned(text)))


def number_remedy(text: str) -> str:
    """Return advice on a text that is nearly a number, or "" if there is none to give."""
    text = _cleaned(text)
    if re.fullmatch(r"[+-]?\d*,\d+", text):
        point = f"Write {text.replace(',', '.')}, with a decimal point in place of the comma"
        return f"{point}, or {text.replace(',', '')}." if text[-4:-3] == "," else f"{point}."
    if _NUMBER.fullmatch(text) or text.lower().lstrip("+-.") in ("nan", "inf", "infinity"):
        return "Write a finite number."
    if (digits := _NUMBER.match(text)) and re.fullmatch(r"\s*[a-z°%/]+", text[digits.end() :]):
        return "Write the number alone, in metres, seconds or degrees."
    return ""


def point_parts(text: str) -> list[str]:
    """Split `(1, 2)` into its parts. A bare `1,5` gives none, as it may be a decimal comma."""
    return text.strip()[1:-1].split(",") if re.fullmatch(_POINT, _cleaned(text)) else []


def listed_points(text: str, most: int) -> list[str]:
    """Split `(1, 2), (3, 4)` into points. It stops one past `most`, enough to show the excess."""
    pieces = re.split(f"({_POINT})", text, maxsplit=most + 1)
    points, between = pieces[1::2], pieces[::2]
    return points if len(points) > most or not "".join(between).strip("(), \n") else []


def shown(text: str) -> str:
    """Quote a text for a message: short, and with nothing that a terminal would act on."""
    return repr(text if len(text) <= 40 else f"{text[:37]}...")
