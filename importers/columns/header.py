"""A header taken apart: the terms that its words stand for, and its unit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from importers.cells.text import plain, words_in
from importers.cells.values import UNITS
from importers.columns.lexicon import FILLER, RECORDS, RULES, TERMS

_ALL_UNITS = frozenset(unit for units in UNITS.values() for unit in units)
_BRACKETS = re.compile(r"\(([^)]*)\)|\[([^\]]*)\]")
_SYMBOLS = str.maketrans(
    {"#": " number ", "%": " percent ", "€": " eur ", "$": " usd ", "£": " gbp ", "°": " ", "º": " "}
)
_DIGITS = re.compile(r"(?<=[^\W\d_]{2})(?=\d)|(?<=\d)(?=[^\W\d_]{3})")
_ENDINGS = "", "s", "es", "e", "n", "en", "er", "r", "in", "innen"
_LONGEST_PHRASE = 4  # words
_SHORT_PARTS = frozenset({"id", "nr", "no", "tw", "to", "ab", "at", "by"})  # any others are in every word
_ONLY_LAST = frozenset({"de", "a", "timein"})  # `Heure de fin` has no `from`, and `Time in minutes` no start


class Word(NamedTuple):
    terms: frozenset[str]  # for a word that is not in the lexicon, itself
    is_known: bool = True
    is_misspelled: bool = False
    is_remark: bool = False  # it stands in brackets


@dataclass(frozen=True)
class Header:
    words: tuple[Word, ...]
    unit: str
    spelling: str  # its plain letters, without the unit or remarks

    @cached_property
    def terms(self) -> frozenset[str]:
        return frozenset().union(*(word.terms for word in self.words))

    @cached_property
    def is_record(self) -> bool:
        return any(word.terms <= RECORDS.keys() for word in self.words)

    @property
    def has_unknown_word(self) -> bool:
        return not all(word.is_known for word in self.words)

    def says(self, terms: str) -> bool:
        """Whether it has any of these, which have spaces between them."""
        return not self.terms.isdisjoint(terms.split())


@lru_cache(maxsize=8192)
def read_header(text: str) -> Header:
    rest, unit = _unit_in(text)
    remarks = " ".join(a or b for a, b in _BRACKETS.findall(text))
    words = [*_words(_BRACKETS.sub(" ", text)), *(it._replace(is_remark=True) for it in _words(remarks))]
    return Header(tuple(words), unit, "".join(words_in(rest)))


def _unit_in(header: str) -> tuple[str, str]:
    """The header without its unit or remark in brackets, and the unit."""
    remarks = [plain(a or b).removeprefix("in ").strip(" .") for a, b in _BRACKETS.findall(header)]
    rest = _BRACKETS.sub(" ", header).strip(" .:*")
    if unit := next((remark for remark in remarks if remark in _ALL_UNITS), ""):
        return rest, unit
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", rest)
    last = re.fullmatch(r"(.+?)[ _,/.-]+(?:(?:in|en) )?([^\s_]+)", spaced)
    if last and plain(last[2]) in _ALL_UNITS:
        return last[1], plain(last[2])
    parts = re.findall(r"[^\W_]+", plain(f"{spaced} {' '.join(remarks)}"))
    return rest, next(
        (part for part in parts if len(part) > 1 and part in _ALL_UNITS and part != "second"), ""
    )


@cache
def _lexicon() -> dict[str, frozenset[str]]:
    """Each word or phrase, written together, with its terms."""
    found: dict[str, set[str]] = {}
    for term, words in (TERMS | RULES | RECORDS).items():
        for word in (term, *words.split(",")):
            found.setdefault("".join(words_in(word)), set()).add(term)
    for unit in _ALL_UNITS:
        if len(unit) == 1:
            found.setdefault(unit, set()).add(FILLER)
    return {word: frozenset(terms) for word, terms in found.items()}


def _words(text: str) -> Iterator[Word]:
    """The longest phrase counts first, so that `not before` is one word."""
    parts, at = words_in(_DIGITS.sub(" ", text.translate(_SYMBOLS))), 0
    while at < len(parts):
        ends = range(min(at + _LONGEST_PHRASE, len(parts)), at + 1, -1)
        end = next((end for end in ends if _is_phrase(parts[at:end], end == len(parts))), at + 1)
        if end < len(parts) and "".join(parts[at:end]) in _ONLY_LAST:
            yield Word(frozenset({FILLER}))
        else:
            yield from _word("".join(parts[at:end]))
        at = end


def _is_phrase(parts: list[str], is_last: bool) -> bool:
    text = "".join(parts)
    return (text in _lexicon() or text.removesuffix("s") in _phrases()) and (
        is_last or text not in _ONLY_LAST
    )


@cache
def _phrases() -> frozenset[str]:
    entries = (words_in(it) for words in (TERMS | RULES | RECORDS).values() for it in words.split(","))
    return frozenset("".join(words) for words in entries if len(words) > 1)


@lru_cache(maxsize=8192)
def _word(text: str) -> tuple[Word, ...]:
    if terms := _terms(text):
        return (Word(terms),)
    if parts := _compound(text):
        return parts
    if terms := _misspelled(text):
        return (Word(terms, is_misspelled=True),)
    for cut in range(4, len(text) - 3):  # a German compound is what its last part is
        if (len(text) - cut > 4 or text.endswith("zeit")) and (parts := _compound(text[cut:])):
            return Word(frozenset({text[:cut]}), is_known=False), *parts
    return (Word(frozenset({text.removesuffix("s")}), is_known=False),)


def _terms(text: str) -> frozenset[str]:
    """An ending is taken off only where a real word is left."""
    stems = (text.removesuffix(it) for it in _ENDINGS if not it or len(text) - len(it) > 2 + (it != "s"))
    return next((_lexicon()[stem] for stem in stems if stem in _lexicon()), frozenset())


@lru_cache(maxsize=8192)
def _compound(text: str) -> tuple[Word, ...]:
    """The fewest known words that it is made of, or none."""
    if (len(text) > 2 or text in _SHORT_PARTS) and (terms := _terms(text)):
        return (Word(terms),)
    heads = (cut for cut in range(len(text) - 2, 1, -1) if cut > 2 or text[:cut] in _SHORT_PARTS)
    splits = (
        (Word(terms), *rest)
        for cut in heads
        if (terms := _terms(text[:cut])) and FILLER not in terms and (rest := _compound(text[cut:]))
    )
    return min(splits, key=len, default=())


def _misspelled(text: str) -> frozenset[str]:
    """A short word may only have two letters swapped, or `Road` would be `Load`."""
    if len(text) < 4 or text.isdigit():
        return frozenset()
    near = process.extract(text, list(_lexicon()), scorer=OSA.distance, score_cutoff=1)
    fitting = (
        word
        for word, _, _ in near
        if word[0] == text[0] and (sorted(word) == sorted(text) or len(word) > 5 or text == f"{word[:-1]}s")
    )
    return next((_lexicon()[word] for word in fitting), frozenset())
