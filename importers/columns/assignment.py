"""Gives a sheet's columns their meanings as a whole, so that two never compete unseen."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from importers.cells.dates import is_a_day
from importers.cells.statuses import is_off
from importers.columns.evidence import fit, is_telling
from importers.columns.excerpts import header_at, sample_at
from importers.columns.header import Header, read_header
from importers.columns.layout import Layout, Said
from importers.columns.names import EXACT, LIKELY, SURE, Meaning, meanings
from importers.columns.sample import MOST, Sample
from importers.columns.suggesting import family, says_nothing, suggested
from importers.common import ROTA
from importers.schema import Column, Kind, TableSchema
from importers.sheets.sheet import Sheet

_QUARTER = re.compile(r"(?:0?[5-9]|1\d|2[0-3])[.,]?(?:00|15|30|45)")  # of an hour
_NO_NAME = {"type", "product", "state", "status", "priority", "quantity", "time"}
_TELLING = 0.2  # for cells that few other columns have
_MISFIT = 0.5  # if no cell suits the meaning
_EMPTY = 0.35
_REPEATED = 0.25  # for a name that is the same in every row
_DOUBTFUL = 0.6
_BY_CELLS = 0.5  # the score of a meaning that only the cells suggest
_SHORTHAND = 0.8  # what one counts towards the sheet being that table


class Offer(NamedTuple):
    score: float
    position: int  # of the sheet's column
    column: Column
    header: Header = read_header("")

    @property
    def worth(self) -> float:
        """One sure match is worth more than two doubtful ones. Of two equal columns, the left one wins."""
        return math.exp(8 * self.score) * (1 - 1e-6 * self.position)


def assign(table: TableSchema, sheet: Sheet, header: int, said: Mapping[int, Said]) -> tuple[float, Layout]:
    """The layout, and how much of the sheet it explains."""
    columns = [said[index].meaning if index in said else "" for index in range(sheet.width)]
    offers = [
        offer
        for index in range(sheet.width)
        for offer in (offers_for(table, sheet, header, index) if index not in said else ())
        if offer.score >= LIKELY and (offer.column.repeats or offer.column.name not in columns)
    ]
    chosen = _best_together(offers)
    for offer in chosen:
        columns[offer.position] = offer.column.name
    chosen += _other_end(table, sheet, header, columns, said)
    chosen += _by_cells(table, sheet, header, columns, said)
    guesses = frozenset(offer.position for offer in chosen if offer.score < SURE)
    score = sum(_weight(table, offer) for offer in chosen) + len(said)
    return score, Layout(table.name, header, tuple(columns), guesses, said=said)


def offers_for(table: TableSchema, sheet: Sheet, header: int, index: int) -> list[Offer]:
    """Each meaning that the header's words allow, with the cells weighed in."""
    text, sample = header_at(table, sheet, header, index), sample_at(sheet, header, index)
    if ROTA in table.shorthands and is_a_day(text):
        return [Offer(1, index, ROTA)] * _is_a_rota(table, sheet.rows[header], sample)
    words, found = read_header(text), meanings(table.meanings, text, table.subject)
    return [Offer(_score(table, it, words, sample), index, it.column, words) for it in found]


def _is_a_rota(table: TableSchema, headers: Sequence[str], sample: Sample) -> bool:
    """One such header may be something else: `SO` is a sales order."""
    if sum(map(is_a_day, headers)) > 1:
        return not (sample.has_streets or sample.has_dates)
    return table.is_of_people and (sample.has_spans or sample.share(is_off) > MOST or not sample.cells)


def _score(table: TableSchema, meaning: Meaning, header: Header, sample: Sample) -> float:
    column, is_guess = meaning.column, meaning.score < SURE
    if not sample.cells:
        return meaning.score - _EMPTY if meaning.is_plain else 0
    share = fit(column, header, sample, is_guess)
    is_stated = meaning.is_plain and column in table.columns and column.kind is not Kind.STATUS
    is_one_slip = len(sample.cells) == 1 and not sample.has_dates
    # Under a header that leaves no doubt, cells that do not suit it are faults, to be named as such.
    if share < 0.5 and not (is_stated and (share or meaning.score == EXACT or is_one_slip)):
        return 0
    score = meaning.score - _MISFIT * (1 - share)
    if share > MOST and is_telling(column, header, sample):
        score += _TELLING
    if header.says("email"):  # it names the worker only if nothing else does
        score -= _TELLING
    if column.refers_to == "Workers" and meaning.score < EXACT and _are_counts(header, sample):
        score = min(score, _DOUBTFUL)
    if not meaning.is_plain and _is_easily_mistaken(column, header, sample):
        score = min(score, _DOUBTFUL)
    if sample.is_constant and len(table.places) == 1 and _is_of_a_place(table, column):
        score = min(score, SURE)  # the sender's, if another column has other places
    if column.name == table.key and table.places and meaning.score < EXACT:
        if sample.is_constant or (table.is_of_work and _is_of_a_kind(header, sample)):
            return 0
        score -= _REPEATED * (1 - sample.variety) * (0.3 if header.says("id") or is_guess else 1)
    if column.name == table.key and table.is_of_people and sample.has_people and not is_guess:
        score += _TELLING
    return score


def _is_of_a_kind(header: Header, sample: Sample) -> bool:
    """What is done or delivered, or how far it has come, names no job."""
    return any(word.terms <= _NO_NAME for word in header.words) or (
        header.says("count") and _are_counts(header, sample)
    )


def _are_counts(header: Header, sample: Sample) -> bool:
    return sample.has_numbers and max(sample.numbers) < 5 and not header.says("id")


def _is_of_a_place(table: TableSchema, column: Column) -> bool:
    return table.is_of_work and not table.place_columns.isdisjoint((column.name, *column.parts))


def _is_easily_mistaken(column: Column, header: Header, sample: Sample) -> bool:
    """Such cells are in all sorts of columns, so the header has to leave no doubt."""
    match column.kind:
        case Kind.TIME:
            return sample.has_numbers and not (
                header.says("from to") and sample.share(_QUARTER.fullmatch) == 1
            )
        case Kind.DATE:
            return sample.filled < 0.5
        case Kind.STATUS:
            return sample.has_flags
        case Kind.NAME:
            return bool(column.refers_to) and not (
                sample.has_people and header.says("worker driver provider")
            )
    return False


def _best_together(offers: Sequence[Offer]) -> list[Offer]:
    """A meaning a column and a column a meaning, at most, with the greatest worth in all."""
    offers = _without_hopeless(offers)
    best = {offer.position: offer for offer in sorted(offers, key=lambda it: it.score)}
    wanted = [offer.column for offer in best.values() if not offer.column.repeats]
    if len(wanted) == len(set(wanted)):
        return list(best.values())
    from scipy.optimize import linear_sum_assignment  # slow to load, and a clean sheet has no use for it

    def slot(offer: Offer) -> tuple[str, int]:
        return offer.column.name, offer.position if offer.column.repeats else -1

    rows = {position: row for row, position in enumerate(best)}
    slots = {key: number for number, key in enumerate(dict.fromkeys(map(slot, offers)))}
    at = {(rows[offer.position], slots[slot(offer)]): offer for offer in offers}
    worth = np.zeros((len(rows), len(slots)))
    for cell, offer in at.items():
        worth[cell] = offer.worth
    return [at[cell] for cell in zip(*linear_sum_assignment(worth, maximize=True), strict=True) if cell in at]


def _without_hopeless(offers: Sequence[Offer]) -> list[Offer]:
    """Those that lose to a column which has nothing else to be."""
    choices = Counter(it.position for it in offers)
    sole = sorted((it for it in offers if choices[it.position] == 1), key=lambda it: it.worth)
    to_beat = {it.column: it.worth for it in sole if not it.column.repeats}
    return [it for it in offers if it.worth >= to_beat.get(it.column, 0)]


def _other_end(
    table: TableSchema, sheet: Sheet, header: int, columns: list[str], said: Mapping[int, Said]
) -> list[Offer]:
    """Beside one end of a trip, a position of anything else, such as a pharmacy, is the other end."""
    if len(table.places) < 2:
        return []
    headers = {at: read_header(header_at(table, sheet, header, at)) for at in range(sheet.width)}
    offers = []
    for axis in "latitude", "longitude":
        ends = [it for it in table.columns if it.name.endswith(f" {axis}")]
        missing = [it for it in ends if it.name not in columns]
        free = [at for at, it in headers.items() if not columns[at] and it.says(axis) and it.has_unknown_word]
        if len(ends) == 2 and len(missing) == len(free) == 1 and free[0] not in said:
            columns[free[0]] = missing[0].name
            offers.append(Offer(SURE, free[0], missing[0]))
    return offers


def _by_cells(
    table: TableSchema, sheet: Sheet, header: int, columns: list[str], said: Mapping[int, Said]
) -> list[Offer]:
    """For headers that say nothing. Fills in `columns`, where the table has no column of that kind yet."""
    free = [
        index
        for index, name in enumerate(columns)
        if not name
        and index not in said
        and says_nothing(read_header(header_at(table, sheet, header, index)))
    ]
    offers: list[Offer] = []
    for names, positions in suggested(table, {index: sample_at(sheet, header, index) for index in free}):
        wanted = [table.column_named[name] for name in names if name in table.column_named]
        kinds = {family(table.column_named[name]) for name in columns if name}
        is_free = not any(columns[index] for index in positions)
        if is_free and len(wanted) == len(positions) == len(names) and family(wanted[0]) not in kinds:
            for index, column in zip(positions, wanted, strict=True):
                columns[index] = column.name
                offers.append(Offer(_BY_CELLS, index, column))
    return offers


def _weight(table: TableSchema, offer: Offer) -> float:
    if offer.score < SURE:
        return 0.5 if offer.score != _BY_CELLS else 0.25
    if offer.column.name == table.key and (offer.score >= EXACT or offer.header.says(table.subject)):
        return 1.5
    return min(offer.score, 1) * (1 if offer.column in table.columns else _SHORTHAND)
