"""What a rule is made of. docs/developers/adding.md walks through one."""

from collections.abc import Callable, Sequence, Sized
from enum import Flag, auto
from typing import ClassVar, NamedTuple

import numpy as np

from engine.jit.records import Record, Table, table_of
from engine.model import plan
from engine.planners.day.core.model import Core
from engine.planners.day.core.violations import KINDS
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import DayProblem


class Logged(NamedTuple):
    """A violation as the kernels logged it."""

    rule: int  # its kind
    node: int
    route: int
    amount: float


class Breach(NamedTuple):
    """A violation with the names that its wording needs."""

    names: Numbering
    logged: Logged
    amount: float
    who: str
    job: str  # empty at a node that has none
    where: str
    vehicle: str
    start: float  # of a job that is late


def waive(day: Core, logged: Logged) -> None:
    """For a kind that is there or not."""
    day.nodes.rows["waived"][logged.node] |= 1 << logged.rule


def tolerate_excess(day: Core, logged: Logged) -> None:
    """For a kind that is flagged with `flag_excess`."""
    day.tolerated.rows[logged.route * KINDS + logged.rule] += logged.amount


def raise_limit(field: str) -> Callable[[Core, Logged], None]:
    """For a limit that the scans read from the route. `old_violations_tolerated` must put it back."""

    def tolerate(day: Core, logged: Logged) -> None:
        day.routes.rows[field][logged.route] += logged.amount + 1e-9

    return tolerate


class Kind(NamedTuple):
    """One way to break a rule."""

    number: int  # from `core/violations.py`
    rule: plan.Rule
    words: Callable[[Breach], str]
    tolerate: Callable[[Core, Logged], None] = waive  # so that in a plan that has it, only more of it counts
    blames: Callable[[Core, int], bool] = lambda day, node: True  # the nodes that Repair may take out for it


class Known(Flag):
    """The parts that know a rule. Each has a fallback, so a rule that declares none is safe."""

    SCREENS = auto()  # they are exact in a plain driver's route; or else each slot is retimed on trial
    RECOMBINING = auto()  # it holds route by route, whoever drives; or else no routes are recombined
    MILP = auto()  # or else the exact mode refuses the day
    BUILT_IN = auto()  # the scans and `reasons.py` name it; or else they ask `screen`, and try it turned off
    ALL = SCREENS | RECOMBINING | MILP | BUILT_IN


class Rule(Record):
    """A subclass adds the fields that its hooks read. Those are kernels in its file, which `hooks` calls."""

    is_on: bool
    name: ClassVar[str]  # as the dispatcher calls it
    kinds: ClassVar[tuple[Kind, ...]] = ()
    known: ClassVar[Known] = Known(0)

    @staticmethod
    def is_used(problem: DayProblem) -> bool:
        return True

    def fill(self, day: Core, names: Numbering) -> None:
        """Sets its own fields from `names.problem`, and those of the empty solution that it is about."""


class RowRange(Record):
    """A service's rows in another table."""

    first: int
    count: int


def row_ranges(rows: Sequence[Sized]) -> Table[RowRange]:
    counts = np.array([len(each) for each in rows], int)
    return table_of(RowRange, first=np.cumsum(counts) - counts, count=counts)
