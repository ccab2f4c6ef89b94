"""How well the words of a header, a setting's name or a sheet's name fit each meaning."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from importers.cells.numbers import MINUTES, MONEY, VOLUME
from importers.cells.text import words_in
from importers.cells.values import UNITS
from importers.columns.header import Header, Word, read_header
from importers.columns.lexicon import FILLER, RECORDS, RULES
from importers.schema import Column, Kind, TableSchema

# A header that is just one of a column's phrases scores 1, and each further word takes something off.
EXACT = 1.1  # the column's own name
SURE = 0.75  # from here on, nobody is asked
LIKELY = 0.45  # below this, the column is not used

_GUESS = 0.66  # for a phrase with `?`
_LATER_PHRASE = 0.0002
_COMPANION = 0.04  # a word that is at home in such a header
_UNKNOWN = 0.14
_MISSPELLED = 0.1
_FOREIGN = 0.3  # a word that belongs to another column
_OTHER_SUBJECT = 0.8  # a record, or a rule of another kind
_REMARK = 0.3  # the share of these that a word in brackets costs
_ALWAYS_AT_HOME = frozenset({FILLER, "planned", "required", "allowed", "total"})
_UNIT_TERMS = frozenset({"hour", "minute", "second", "weight", "volume", "km"})
_TELLING_REMARKS = frozenset({*RECORDS, "2", "night", "week"})
_LONGEST = 80


class Meaning(NamedTuple):
    column: Column
    score: float
    is_plain: bool  # the header is one of the column's phrases, with nothing else of weight


class _Phrase(NamedTuple):
    column: Column
    words: tuple[frozenset[str], ...]
    score: float
    companions: frozenset[str]


@lru_cache(maxsize=8192)
def meanings(columns: tuple[Column, ...], text: str, subject: str = "") -> tuple[Meaning, ...]:
    """Every column that the header could stand for, likeliest first. `subject` is what the rows are."""
    if len(text) > _LONGEST:
        return ()
    header, best = read_header(text), {}
    found = [Meaning(it, EXACT, True) for it in columns if _is_own_name(it, text, header)]
    for term in header.terms:
        for phrase in _phrases(columns).get(term, ()):
            if (cost := _cost(phrase, header, subject)) is not None:
                score = phrase.score - cost
                found.append(Meaning(phrase.column, score, score > 1 - 3 * _COMPANION))
    for meaning in sorted(found or _misspelled(columns, header), key=lambda it: it.score):
        if meaning.score > 0 and not _rules_out(header.unit, meaning.column):
            best[meaning.column] = meaning
    return tuple(sorted(best.values(), key=lambda it: (-it.score, it.column.name)))


def units_of(column: Column) -> tuple[str, ...]:
    if column.kind is Kind.LOAD:
        return *UNITS[column.kind], *VOLUME
    return tuple(MINUTES if column.kind is Kind.TIME else UNITS.get(column.kind, ()))


def setting_named(table: TableSchema, name: str) -> Column | None:
    found = meanings(table.settings, name)
    return found[0].column if found and found[0].score >= SURE else None


def name_fit(table: TableSchema, name: str) -> int:
    """2 if a sheet or file has the table's own name, 1 if its name suggests the table, else 0."""
    if words_in(name) == words_in(table.name):
        return 2
    header = read_header(name)
    phrases = (phrase for term in header.terms for phrase in _phrases(_as_column(table)).get(term, ()))
    return int(any(_cost(phrase, header, "") is not None for phrase in phrases))


@cache
def _as_column(table: TableSchema) -> tuple[Column, ...]:
    return (Column(table.name, Kind.NAME, table.help, table.words),)


def _is_own_name(column: Column, text: str, header: Header) -> bool:
    name = _together(column.name)
    has_remarks = any(word.is_remark and word.terms & _TELLING_REMARKS for word in header.words)
    return name == _together(text) or (name == header.spelling and not has_remarks)


@lru_cache(maxsize=8192)
def _together(text: str) -> str:
    return "".join(words_in(text))


@cache
def _phrases(columns: tuple[Column, ...]) -> dict[str, list[_Phrase]]:
    """By each term of their first word."""
    found: dict[str, list[_Phrase]] = {}
    for phrase in (phrase for column in columns for phrase in _phrases_of(column)):
        for term in phrase.words[0]:
            found.setdefault(term, []).append(phrase)
    return found


@cache
def _phrases_of(column: Column) -> list[_Phrase]:
    listing, _, companions = column.words.partition(";")
    texts = [text for text in listing.split(",") if text.strip()]
    if f"{column.name.lower()}?" not in map(str.strip, texts):
        texts.append(column.name)
    at_home = _ALWAYS_AT_HOME | set(companions.split())
    return [
        _Phrase(column, _needed(text), (_GUESS if "?" in text else 1) - _LATER_PHRASE * rank, at_home)
        for rank, text in enumerate(texts)
    ]


@cache
def _needed(phrase: str) -> tuple[frozenset[str], ...]:
    """A word that is a term stands for that term alone."""
    own = set(words_in(phrase))
    words = [word.terms & own or word.terms for word in read_header(phrase).words]
    return tuple(terms for terms in words if FILLER not in terms) or tuple(words)


def _cost(phrase: _Phrase, header: Header, subject: str) -> float | None:
    """What the header's other words take off the phrase's score. None if it lacks one of the phrase's."""
    rest, cost = list(header.words), 0.0
    for terms in phrase.words:
        if not (fitting := [word for word in rest if word.terms & terms]):
            return None
        word = min(fitting, key=lambda it: len(it.terms))
        rest.remove(word)
        cost += _MISSPELLED * word.is_misspelled
    at_home = phrase.companions.union(subject.split(), *phrase.words)
    if header.unit in units_of(phrase.column):
        at_home |= _UNIT_TERMS
    return cost + sum(_word_cost(word, at_home) for word in rest)


def _word_cost(word: Word, at_home: frozenset[str]) -> float:
    if word.terms & at_home:
        return _COMPANION / 4 if word.is_remark or FILLER in word.terms else _COMPANION
    if word.terms <= RECORDS.keys() | RULES.keys() and not word.is_misspelled:
        return _OTHER_SUBJECT
    cost = _FOREIGN if word.is_known and not word.is_misspelled else _UNKNOWN
    return cost * _REMARK if word.is_remark else cost


def _rules_out(unit: str, column: Column) -> bool:
    """`Parking (€)` is no time, `Max km/h` no distance, and `Time (min)` no window."""
    if unit in MONEY:
        return column.kind is not Kind.NUMBER
    if unit and column.kind is Kind.KM:
        return unit not in units_of(column)
    return column.kind is Kind.WINDOWS and MINUTES.get(unit) == 1


def _misspelled(columns: tuple[Column, ...], header: Header) -> Iterator[Meaning]:
    """For the long names that are not made of the lexicon's words, such as most settings'."""
    if len(header.spelling) > 5:
        for column in columns:
            names = map(_together, (column.name, *column.words.partition(";")[0].split(",")))
            if any(
                OSA.distance(header.spelling, name, score_cutoff=1) <= 1 for name in names if len(name) > 5
            ):
                yield Meaning(column, 1 - 2 * _MISSPELLED, False)
