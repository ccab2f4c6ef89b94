"""Pairs the jobs' load with the capacity that is in the same measure, so that kg never meet m³."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from importers.cells import numbers
from importers.cells.text import Unreadable, plain
from importers.columns.grid import Field, Grid
from importers.columns.lexicon import FILLER
from importers.columns.names import LIKELY, SURE
from importers.columns.sample import number
from importers.schema import Kind

_BY_TERM = "weight", "volume", "pallet", "parcel", "2", "3"
_COUNTED = frozenset({"pallet", "parcel"})
_UNITS = {**numbers.MASS, **numbers.VOLUME}
_OWN_UNIT = re.compile(r"[\d ]([a-z][a-z ]*3?)$")
_OF_COLLECTING = frozenset({"pickup", "collect", "return", "to", FILLER})
_OF_AMOUNTS = "load quantity count pallet parcel"


class _Amounts(NamedTuple):
    grid: Grid
    field: Field

    @property
    def unit(self) -> str:
        in_cells = (found[1] for it in self.field.sample.cells if (found := _OWN_UNIT.search(plain(it))))
        units = (*reversed(self.field.details), self.field.unit, self.field.header.spelling, *in_cells)
        return next((it for it in units if it in _UNITS), "")

    @property
    def measure(self) -> str:
        if self.unit:
            return "weight" if self.unit in numbers.MASS else "volume"
        return next((term for term in _BY_TERM if self.field.header.says(term)), "")

    def values(self) -> list[float]:
        """In kg or m³, as far as the unit is known."""
        return [_amount(it, _UNITS.get(self.unit, 1)) for it in self.field.typed]


class _Pair(NamedTuple):
    load: _Amounts
    capacity: _Amounts

    @property
    def is_comparable(self) -> bool:
        measures = {self.load.measure, self.capacity.measure}
        return len(measures - {""}) < 2 or measures == _COUNTED or "as written" in self.capacity.field.details

    @property
    def is_given(self) -> bool:
        return bool(self.load.field.meaning and self.capacity.field.meaning)

    def rank(self) -> tuple[bool, float]:
        """The measure of what the user has said is collected comes first."""
        grid = self.load.grid
        told = [_Amounts(grid, it) for it in grid.used if it.said and it.meaning == "Collect"]
        return any(it.measure == self.load.measure for it in told), self.tightness()

    def tightness(self) -> float:
        """The busiest date's load, in loads of the smallest vehicle."""
        totals: defaultdict[str, float] = defaultdict(float)
        for day, value in zip(self.load.grid.cells("Date"), self.load.values(), strict=True):
            totals[day] += value
        return max(totals.values(), default=0) / min(filter(None, self.capacity.values()), default=math.inf)

    @property
    def is_allowed(self) -> bool:
        """Unless the user has named other columns."""
        sides = (self.load, self.load.grid["Load"]), (self.capacity, self.capacity.grid["Capacity"])
        return all(not (current and current.said) or current is side.field for side, current in sides)


def pair_measures(grids: list[Grid]) -> None:
    """Of several measures that both sides have, the one that fills the vehicles first is used."""
    loads, capacities = _candidates(grids, "Load"), _candidates(grids, "Capacity")
    pairs = [_Pair(load, capacity) for load in loads for capacity in capacities]
    alike = [
        it for it in pairs if it.load.measure == it.capacity.measure and (it.load.measure or it.is_given)
    ]
    allowed = [it for it in pairs if it.is_allowed]
    chosen = max((it for it in alike if it in allowed), key=_Pair.rank, default=None) or max(
        allowed, key=lambda it: (it.is_comparable, it.is_given), default=None
    )
    for each in *loads, *capacities:
        each.field.is_settled = not each.field.meaning or not chosen
    if chosen:
        _use(chosen, alike, is_only=len(pairs) == 1)
    for load in (it for it in loads if it.field.meaning):
        _without_signs(load)
        _by_pieces(load, is_limited=bool(chosen))
    used = [it for it in (*loads, *capacities) if it.field.meaning]
    _convert([*used, *_collected(grids, used)])


def _collected(grids: list[Grid], used: list[_Amounts]) -> list[_Amounts]:
    """The first that suits the load, in whose unit it is unless it has its own. Others are asked about."""
    found = _candidates(grids, "Collect")
    for each in found:
        grid, field = each
        if not (field.said or _can_be_added(each, used)):
            grid.give(field, "")
        elif not grid["Collect"]:
            grid.give(field, "Collect", grid.offers(field)["Collect"] < SURE)
        for load in (it for it in used if it.grid is grid and field.meaning):
            field.unit = field.unit or load.unit
            if not any(it.unit for it in used) and _is_unclear(_Pair(load, each)):
                _ask_for_unit(_Pair(load, each))
    return [it for it in found if it.field.meaning]


def _can_be_added(collected: _Amounts, used: list[_Amounts]) -> bool:
    """Not if it only says yes or no, is in another measure, or may count pieces where the load does not."""
    grid, field = collected
    is_bare = field.header.terms <= {"pickup", "collect", "return"} and field.name.lower() != "collect"
    if not (field.header.terms <= _OF_COLLECTING or field.header.says(_OF_AMOUNTS) or collected.measure):
        return False  # `Pickup code`, `Return visit`
    is_counted = field.header.says("quantity") and not collected.measure
    if is_counted and any(it.grid is grid and it.measure in ("weight", "volume") for it in used):
        return False
    return not (is_bare and field.sample.has_flags) and all(_Pair(collected, it).is_comparable for it in used)


def _candidates(grids: list[Grid], meaning: str) -> list[_Amounts]:
    found = []
    for grid in grids:
        column = grid.schema.column_named.get(meaning)
        if column and column.kind is Kind.LOAD and grid.schema.name != "Forecast":
            rivals = [it for it in grid.unused if grid.offers(it).get(meaning, 0) >= LIKELY]
            rivals = [it for it in rivals if meaning == "Collect" or not it.header.says("pickup return")]
            if meaning == "Capacity" and (current := grid[meaning]) and not current.header.says("gross"):
                rivals = [it for it in rivals if not it.header.says("gross")]  # the vehicle's own weight
            found += [_Amounts(grid, it) for it in (grid[meaning], *rivals) if it and it.sample.cells]
    return found


def _use(chosen: _Pair, alike: list[_Pair], is_only: bool) -> None:
    load, capacity = chosen.load.field, chosen.capacity.field
    for (grid, field), meaning in zip(chosen, ("Load", "Capacity"), strict=True):
        if (current := grid[meaning]) and current is not field:
            grid.drop(current)
        is_borne_out = (is_only or (chosen in alike and bool(chosen.load.measure))) and not field.header.says(
            "gross"
        )
        is_guess = not (field.said or is_borne_out) and grid.offers(field).get(meaning, 0) < SURE
        grid.give(field, meaning, is_guess)
        field.is_settled = False
    if not chosen.is_comparable:
        _refuse(chosen)
    elif _is_unclear(chosen):
        _ask_for_unit(chosen)
    for other in alike:
        is_further = other.load.field is not load and other.capacity.field is not capacity
        if is_further and not (other.load.field.meaning or other.load.field.said) and other.tightness() > 1:
            _ask_for_measure(other, chosen)


def _without_signs(load: _Amounts) -> None:
    """Some programs tell deliveries from collections by a minus. One alone is more likely a slip."""
    grid, field = load
    if grid.is_own or sum(text.startswith("-") for text in field.cells) < 2:
        return
    field.rewrite(lambda text: text.removeprefix("-"))
    if "no sign" not in field.details:
        message = f"{field.label} has negative amounts. Each was planned as a delivery of that size."
        grid.ask(field, message, field.read_with("That will do", "no sign"), field.left_out())


def _by_pieces(load: _Amounts, is_limited: bool) -> None:
    """Beside a product and its quantity, a weight or a volume may be that of one piece."""
    grid, field = load
    counts = (it for it in grid.unused if it.header.says("quantity") and not it.header.says("total"))
    pieces = next((it for it in counts if max(it.sample.numbers, default=0) > 1), None)
    is_each = field.header.says("quantity gross product")
    if not pieces or load.measure not in ("weight", "volume") or field.header.says("total job"):
        return
    if not (is_each or any(it.header.says("product") for it in grid.fields)):
        return
    if is_limited and not {"per piece", "per row"} & set(field.details):
        each, whole = field.read_with("For one piece", "per piece"), field.read_with("For the row", "per row")
        if is_each:
            grid.ask(field, f"{field.label} was multiplied by {pieces.label}.", each, whole)
        else:
            grid.ask(field, f"{field.label} was not multiplied by {pieces.label}.", whole, each)
    if "per piece" in field.details or (is_each and "per row" not in field.details):
        field.cells = [
            numbers.spell(one * (number(count) or 1)) if (one := number(text)) else text
            for text, count in zip(field.cells, pieces.typed, strict=True)
        ]


def _refuse(pair: _Pair) -> None:
    grid, field = pair.capacity
    measures = [it.unit or it.measure for it in pair]
    message = (
        f"{pair.load.field.label} and {field.label} cannot be compared, as one is in {measures[0]} and the "
        f"other in {measures[1]}. The vehicles were planned with no limit."
    )
    grid.ask(
        field, message, field.left_out("No limit"), field.read_with("They are the same unit", "as written")
    )
    grid.give(field, "")


def _is_unclear(pair: _Pair) -> bool:
    """Tonnes or grams on one side, and no unit on the other."""
    units = [it.unit for it in pair if it.unit]
    return len(units) == 1 and not 0.1 < _UNITS[units[0]] < 10


def _ask_for_unit(pair: _Pair) -> None:
    stated, bare = sorted(pair, key=lambda it: not it.unit)
    units = stated.unit, "kg" if stated.measure == "weight" else "m3"
    loads, capacities = (max(it.field.sample.numbers, default=1) for it in pair)
    if not 1e-3 < loads / (capacities or 1) < 2:  # or else no vehicle could carry it, or ever be filled
        units = units[::-1]
    bare.field.unit = units[0]
    message = f"{bare.field.label} has no unit, and was taken to be in {units[0]}."
    bare.grid.ask(bare.field, message, *(bare.field.read_with(f"In {it}", it) for it in units))


def _ask_for_measure(other: _Pair, chosen: _Pair) -> None:
    grid, field = other.load
    message = (
        f"Vehicles are filled by one measure, which is {chosen.load.field.label}. "
        f"So they may be overloaded by {field.label}."
    )
    keep = field.left_out(f"Fill by {chosen.load.field.name}")
    grid.ask(field, message, keep, field.read_as(f"Fill by {field.name}", "Load"))


def _convert(used: list[_Amounts]) -> None:
    """Loads and capacities have no unit of their own, so they are converted only if theirs differ."""
    sizes = {_UNITS[it.unit] for it in used if it.unit}
    in_cells = any(it.field.sample.share(lambda text: _OWN_UNIT.search(plain(text))) for it in used)
    converts = (len(sizes) > 1 or in_cells) and not any("as written" in it.field.details for it in used)
    for each in used:
        each.field.unit = each.unit if converts else ""
        each.field.kind = Kind.VOLUME if each.measure == "volume" else None


def _amount(text: str, size: float) -> float:
    try:
        return numbers.amount(text, _UNITS) * (1 if text[-1:].isalpha() else size)
    except Unreadable:
        return 0
