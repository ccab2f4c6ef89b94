"""Addresses as words that compare equal however they were capitalised, accented or abbreviated."""

import re
import unicodedata
from collections.abc import Iterable

_SHORT = {
    long: short
    for short, longs in {
        "st": "street saint sankt",
        "av": "avenue ave avenida avda",
        "bd": "boulevard blvd boul bld",
        "rd": "road",
        "dr": "drive doctor docteur",
        "ln": "lane",
        "pl": "place plaza",
        "sq": "square",
        "ct": "court",
        "rte": "route",
        "ch": "chemin",
        "imp": "impasse",
        "n": "north",
        "s": "south",
        "e": "east",
        "w": "west",
    }.items()
    for long in longs.split()
}
_FILLERS = {"de", "du", "des", "la", "le", "les", "l", "d", "the", "of", "di", "del", "della"}
_HOUSE_NUMBER = re.compile(r"(\d{1,5})(?:[a-z]|bis|ter)?")


def words(text: str) -> list[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"\d+[^\W\d_]{0,3}(?![^\W\d_])|\d+|[^\W\d_]+", plain)


def street_key(name: Iterable[str]) -> str:
    """Without spaces, as people disagree on where they go."""
    key = "".join(_SHORT.get(word, word) for word in name if word not in _FILLERS)
    return key.replace("strasse", "str").replace("street", "st")


def house_number(word: str) -> int | None:
    """12 for `12`, `12a` and `12bis`; None for `1er` or `5th`."""
    match = _HOUSE_NUMBER.fullmatch(word)
    return int(match[1]) if match else None
