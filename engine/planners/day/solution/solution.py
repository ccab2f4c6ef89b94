"""A plan in the making: the kernels' records for one problem, and the operations that Python has on them."""

import copy
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.jit.records import Record, copy_into, copy_of
from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.day.core.model import FAR, NONE
from engine.planners.day.decisions import Decisions, read_decisions
from engine.planners.day.kernels.entries import load_all, recheck, take_away, try_gaps
from engine.planners.day.kernels.model import Day
from engine.planners.day.numbering import Numbering
from engine.planners.day.problem import Costs, DayProblem, Goal
from engine.planners.day.rules.rule import Logged
from engine.planners.day.solution.arrays import build_day, copy_day
from engine.planners.day.solution.loading import load_decisions


class Snapshot(NamedTuple):
    nodes: NDArray[Any]
    routes: NDArray[Any]
    tolerated: NDArray[Any]

    @classmethod
    def of_best(cls, day: Day) -> "Snapshot":
        """A view, which changes with the search's best."""
        return cls(day.best.nodes.rows, day.best.routes.rows, day.tolerated.rows)


@contextmanager
def changed(record: Record, **values: Any) -> Iterator[None]:
    """Sets fields for a while."""
    before = {name: getattr(record, name) for name in values}
    record.set(**values)
    try:
        yield
    finally:
        record.set(**before)


class Solution:
    def __init__(self, problem: DayProblem, overrides: Overrides) -> None:
        load_all()
        self.problem, self.overrides, self.names = problem, overrides, Numbering(problem, overrides)
        self._hold(build_day(self.names))
        self._empty = self.snapshot()
        self.set_prices(costs_of(problem))

    def clone(self) -> "Solution":
        """A solution of the same day for another thread. The large tables that never change are shared."""
        clone = copy.copy(self)
        clone._hold(copy_day(self.day, self.names))
        return clone

    def _hold(self, day: Day) -> None:
        self.day, self.nodes, self.routes = day, day.nodes.rows, day.routes.rows
        self.services, self.view = day.services.rows, Snapshot(self.nodes, self.routes, day.tolerated.rows)
        self.may_serve = day.rules.eligibility.may_serve.rows.reshape(self.names.services, self.names.routes)

    def set_prices(self, costs: Costs) -> None:
        self.day.prices.set(
            worker=costs.worker,
            vehicle=costs.vehicle,
            drone=costs.drone,
            km=costs.km,
            minute=costs.hour / 60,
            flight_minute=costs.flight_hour / 60,
        )

    def snapshot(self) -> Snapshot:
        return Snapshot(*map(copy_of, self.view))

    def restore(self, snapshot: Snapshot) -> None:
        for table, kept in zip(self.view, snapshot, strict=True):
            copy_into(table, kept)
        self.nodes["stamp"] = self.routes["stamp"] = self.nodes["held_in"] = 0

    def load(self, plan: Plan, without: frozenset[str] = frozenset()) -> None:
        """Takes over a plan's decisions, with lifts and breaks found where they lack, legal or not."""
        overrides = replace(self.overrides, cancelled=self.overrides.cancelled | without)
        self.load_decisions(read_decisions(self.problem, overrides, self.names, plan))

    def load_decisions(self, decisions: dict[int, Decisions]) -> None:
        self.restore(self._empty)
        load_decisions(self.day, self.names, self.overrides, decisions)
        recheck(self.day, True)
        self.take_away([])

    def retime(self, *, remeasure: bool = False) -> list[Logged]:
        """Times the whole plan afresh, and returns the rules that it breaks."""
        recheck(self.day, remeasure)
        return list(map(Logged._make, self.day.violations.rows[: self.day.violation_count].tolist()))

    def take_away(self, nodes: Sequence[int]) -> list[int]:
        """Takes out jobs, and lifts by their meetings, whatever that breaks. Returns the jobs that went."""
        day, stranded = self.day, np.flatnonzero(self.nodes["stranded"])
        day.chosen.rows[: len(nodes)] = nodes
        day.stranded.items.rows[: len(stranded)], day.stranded.size = stranded, len(stranded)
        with changed(day.terms, tolerance=FAR, blink_rate=0.0):
            take_away(day, len(nodes))
        gone: list[int] = day.queue.items.rows[: day.queue.size].tolist()
        day.queue.size = 0
        return gone

    def gaps(self, routes: Iterable[int] | None = None) -> NDArray[np.intp]:
        """The nodes that a job could follow: not before something fixed, nor amid one stop's meetings."""
        nodes = self.nodes
        linked = np.flatnonzero((nodes["route"] != NONE) & (nodes["next"] != NONE))
        following = nodes["next"][linked]
        is_within_stop = (nodes["rider"][linked] != NONE) & (nodes["car"][linked] == nodes["car"][following])
        is_open = ~nodes["fixed"][following] & ~is_within_stop
        if routes is not None:
            is_open &= np.isin(nodes["route"][linked], list(routes))
        return linked.compress(is_open)

    def try_gaps(
        self, lead: int, gaps: Sequence[int] | NDArray[np.intp], *, regardless: bool, keep: bool = False
    ) -> NDArray[Any]:
        """Tries an unplanned job in each gap. `regardless` puts it there even where that breaks a rule."""
        trials = self.day.trials.rows[: len(gaps)]
        trials["after"], trials["route"] = gaps, self.nodes["route"][gaps]
        with changed(
            self.day.terms,
            blink_rate=0.0,
            time_price=1e-6,
            walk_price=1e-4,
            flight_price=0.0,
            breaks_wait=False,
            sends_out_another=False,
            grounded=False,
        ):
            try_gaps(self.day, lead, len(gaps), regardless, keep)
        return copy_of(trials)

    def insert(self, lead: int) -> bool:
        """Puts an unplanned job into its cheapest legal slot, if it has one."""
        trials = self.try_gaps(lead, self.gaps(), regardless=False)
        legal = trials[trials["placed"]]
        if len(legal):
            self.try_gaps(lead, [legal["after"][legal["cost"].argmin()]], regardless=False, keep=True)
        return len(legal) > 0

    def unplanned(self) -> list[int]:
        """The first service of each job that nobody serves."""
        is_served = np.zeros(len(self.services), bool)
        is_served[self.services["lead"][self.nodes["route"][: len(self.services)] != NONE]] = True
        leads: list[int] = np.flatnonzero(
            (self.services["lead"] == np.arange(len(self.services))) & ~is_served
        ).tolist()
        return leads

    def chain(self, route: int) -> list[int]:
        """A route's nodes between its start and its end."""
        chain, following = [], self.nodes["next"]
        node = int(following[self.names.start(route)])
        while node != self.names.end(route):
            chain.append(node)
            node = int(following[node])
        return chain

    def has_role(self, role: int) -> NDArray[np.bool_]:
        """By node."""
        return np.asarray((self.nodes["route"] != NONE) & (self.routes["role"][self.nodes["route"]] == role))


def costs_of(problem: DayProblem) -> Costs:
    """The goal as prices. Workers, and then cars, cost more than any saving in km could make up for."""
    settings = problem.settings
    if settings.goal is Goal.COST:
        costs = settings.costs or Costs(km=1)
        return costs if any(costs[3:]) else costs._replace(km=1e-3)  # of equally dear plans, the shorter
    return Costs(
        worker=1e5, vehicle=0 if settings.goal is Goal.DISTANCE else 1e4, km=1, drone=1e-3, flight_hour=1e-3
    )
