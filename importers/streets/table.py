"""The user's own travel times: a row for each pair of places, or a square of driving minutes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.model.travel import Matrix, Place, Travel, Ways
from engine.model.words import counted, listed
from importers.cells.values import spelled
from importers.common import TRAVEL
from importers.findings import Finding, InputError
from importers.streets.survey import Pace
from importers.tables import Table

_AMOUNTS = ("Minutes", "Km", "Walking minutes", "Walking km")
_NO_WAY = {"-", "–", "no", "none", "x"}


@dataclass(frozen=True, eq=False)
class GivenTimes:
    """A matrix for each of the table's amounts, with NaN where it says nothing."""

    amounts: dict[str, Matrix]
    findings: list[Finding]

    @classmethod
    def read(cls, table: Table, names: Sequence[str]) -> "GivenTimes":
        index = {name.casefold(): at for at, name in enumerate(names)} | {n: at for at, n in enumerate(names)}
        amounts = {amount: np.full((len(names),) * 2, np.nan, np.float32) for amount in _AMOUNTS}
        errors, unknown = [], {}
        for row, column, amount, ends in _cells(table):
            text = table.rows[row][column]
            origin, destination = pair = [index.get(name, index.get(name.casefold())) for name in ends]
            if origin is None or destination is None:
                unknown[ends[pair.index(None)]] = row
            elif math.isnan(value := _value(text, amount)):
                message = (
                    f"“{text}” is no number of {amount.split()[-1].lower()}. Type 0 or more, or - for no way."
                )
                errors.append(_finding(table, message, row, column))
            elif not np.isnan(earlier := amounts[amount][origin, destination]) and earlier != np.float32(
                value
            ):
                message = f"{ends[0]} to {ends[1]} is given twice, as {earlier:g} and as {text}."
                errors.append(_finding(table, message, row, column))
            else:
                amounts[amount][origin, destination] = value
        if errors:
            raise InputError(errors)
        findings = []
        if unknown:
            some = listed([f"“{name}”" for name in unknown][:5])
            message = f"{counted(len(unknown), 'name')} here will not be used, being no job or depot: {some}."
            findings.append(replace(_finding(table, message, min(unknown.values()), "From"), fatal=False))
        # A pair given in one direction only holds for both.
        return cls(
            {key: np.where(np.isnan(cells), cells.T, cells) for key, cells in amounts.items()}, findings
        )

    def stand_in_the_middle(self, site: int) -> None:
        """Puts an assumed depot that the table does not name at the place nearest to all others."""
        lengths = np.where(np.isnan(self.amounts["Minutes"]), self.amounts["Km"], self.amounts["Minutes"])
        linked = np.isfinite(lengths)
        if linked[site].any():
            return
        hub = np.lexsort((np.where(linked, lengths, 0).sum(axis=1), -linked.sum(axis=1)))[0]
        for cells in self.amounts.values():
            cells[site], cells[:, site] = cells[hub], cells[:, hub]
            cells[site, hub] = cells[hub, site] = 0

    def missing_pairs(self) -> int:
        return int(np.triu(np.isnan(self.amounts["Minutes"]) & np.isnan(self.amounts["Km"]), 1).sum())

    def over(self, travel: Travel, pace: Pace) -> Travel:
        """What the table leaves out stays as it is in `travel`."""
        driving = _merged(self.amounts["Minutes"], self.amounts["Km"], pace.driving_speed, travel.driving)
        walking = self._walking(pace, travel.walking)
        note = "Travel times from your table."
        if self.missing_pairs() or np.isnan(self.amounts["Walking minutes"]).all():
            note += f" For what it leaves out: {travel.note[0].lower()}{travel.note[1:]}"
        return replace(travel, driving=driving, walking=walking, note=note)

    def alone(self, pace: Pace) -> Travel:
        """For places without coordinates, which are laid out so that the map resembles the table."""
        nowhere = np.full_like(self.amounts["Km"], np.inf)
        driving = _merged(
            self.amounts["Minutes"], self.amounts["Km"], pace.driving_speed, Ways(nowhere, nowhere)
        )
        walking = self._walking(pace, Ways.at_speed(driving.km, pace.walking_speed))
        note = "Travel times from your table. The map is a sketch, as the places have no coordinates."
        return Travel(_laid_out(driving.km), driving, walking, note=note)

    def _walking(self, pace: Pace, otherwise: Ways) -> Ways:
        return _merged(
            self.amounts["Walking minutes"], self.amounts["Walking km"], pace.walking_speed, otherwise
        )


def _cells(table: Table) -> Iterator[tuple[int, str, str, tuple[str, str]]]:
    """The row, column, amount and pair of each cell that is filled in."""
    by_pair = any(row["To"] for row in table.rows)
    columns = _AMOUNTS if by_pair else [column for column in table.columns if column not in ("From", "To")]
    for number, row in enumerate(table.rows):
        for column in columns:
            if row[column]:
                yield (
                    number,
                    column,
                    column if by_pair else "Minutes",
                    (row["From"], row["To"] if by_pair else column),
                )


def _value(text: str, amount: str) -> float:
    """NaN if it is unreadable."""
    if text.casefold() in _NO_WAY:
        return math.inf
    try:
        value = float(text if text.isdigit() else spelled(TRAVEL.column_named[amount], text))
    except ValueError:
        return math.nan
    return value if 0 <= value < 1e7 else math.nan


def _finding(table: Table, message: str, row: int, column: str) -> Finding:
    line, letter = table.rows[row].line, table.letters.get(column)
    cell = f"{letter}{line}" if line and letter else ""
    return Finding(message, True, table.file, table.sheet, cell, table.name, row, column)


def _merged(minutes: Matrix, km: Matrix, speed: float, otherwise: Ways) -> Ways:
    no_way = np.isinf(minutes) | np.isinf(km)
    usual_km = np.where(np.isinf(otherwise.km) & ~np.isnan(minutes), minutes * (speed / 60), otherwise.km)
    usual_minutes = np.where(np.isnan(km), otherwise.minutes, km * (60 / speed))
    ways = Ways(np.where(np.isnan(km), usual_km, km), np.where(np.isnan(minutes), usual_minutes, minutes))
    for matrix in (ways.km, ways.minutes):
        matrix[no_way] = np.inf
        np.fill_diagonal(matrix, 0)
    return ways


def _laid_out(km: Matrix) -> tuple[Place, ...]:
    """Classical multidimensional scaling."""
    from scipy.linalg import eigh

    if len(km) < 2:
        return (Place(0, 0),)
    apart = np.minimum(km, km.T).astype(float)
    squares = np.where(np.isfinite(apart), apart, apart[np.isfinite(apart)].max()) ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    spreads, axes = eigh(-centred / 2, subset_by_index=[len(km) - 2, len(km) - 1])
    return tuple(Place(x, y) for y, x in (axes * np.sqrt(spreads.clip(min=0))).tolist())
