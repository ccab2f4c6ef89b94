"""One thread's search: the compiled rounds, run in batches under a temperature and a price on absence."""

import math
import os
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.compiled import copy_into, copy_of
from engine.day.draft import Draft, Snapshot
from engine.day.kernels import model
from engine.day.kernels.entries import search
from engine.day.mending import clear_faults
from engine.day.problem import Costs
from engine.meter import Meter

SHOW_EVERY = 0.25  # seconds


def P(name, default):
    return float(os.environ.get(name, default))


class Outcome(NamedTuple):
    """A plan that the search holds, with the figures that goals are made of."""

    snapshot: Snapshot
    missed: float
    workers: int
    cars: int
    km: float
    running_cost: float  # all but the workers and the cars


class Searcher:
    def __init__(self, draft: Draft, meter: Meter, seed: np.random.SeedSequence) -> None:
        self.draft, self.day, self.meter = draft, draft.day, meter
        self.chance = np.random.default_rng(seed)
        self.day.random = self.chance.integers(2**48)
        self._minutes = 1.0
        self.scale = 1.0  # what a job typically adds to the running cost
        self.on_better: Callable[[Outcome], None] = lambda plan: None
        self._shown_at = 0.0
        self.day.bidding.blink_rate = P("BLINK", 0.01)
        self.day.tactics.set(
            mean_removed=P("REM", 10),
            max_string=P("STR", 10),
            split_end=P("SPLIT", 0.1),
            near_jobs=int(P("NEAR", 40)),
        )

    def start(
        self, snapshot: Snapshot, costs: Costs, *, workers: int | None = None, cars: int | None = None
    ) -> None:
        """Makes the snapshot the current and the best plan, under these prices and limits."""
        draft, day = self.draft, self.day
        draft.restore(snapshot)
        draft.set_prices(costs)
        everyone = draft.names.workers
        day.rules.set(
            max_workers=everyone if workers is None else workers, max_cars=everyone if cars is None else cars
        )
        draft.retime(remeasure=True)
        absent = [lead for lead in draft.unplanned() if draft.tasks["wanted"][lead]]
        draft.tasks["absent"] = False
        draft.tasks["absent"][absent] = True
        day.absent.items.rows[: len(absent)], day.absent.size = absent, len(absent)
        day.missed = float(draft.tasks["weight"][absent].sum())
        day.best.set(missed=day.missed, cost=day.totals.cost)
        day.best.outdated.size, day.best.is_outdated.rows[:] = 0, False
        copy_into(day.best.nodes.rows, draft.nodes)
        copy_into(day.best.lines.rows, draft.lines)

    def best(self) -> Outcome:
        best, prices = self.day.best, self.day.prices
        lines = copy_of(best.lines.rows)
        is_driver = lines["role"] == model.DRIVER
        cars = int(is_driver.sum())
        workers = cars + int((lines["role"] == model.PASSENGER).sum())
        running_cost = best.cost - prices.worker * workers - prices.vehicle * cars
        return Outcome(
            Snapshot(copy_of(best.nodes.rows), lines),
            best.missed,
            workers,
            cars,
            float(lines["km"][is_driver].sum()),
            running_cost,
        )

    def rescale(self) -> None:
        """Takes the scale of temperatures and prices from the best plan."""
        lines, prices = self.day.best.lines.rows, self.day.prices
        km, served = lines["km"][lines["role"] == model.DRIVER].sum(), max(lines["jobs"].sum(), 1)
        self._minutes = max(
            float(
                self.day.best.nodes.rows["drive"][
                    self.day.best.lines.rows["role"][self.day.best.nodes.rows["line"]] == model.DRIVER
                ].sum()
                / served
            ),
            1e-3,
        )
        self.scale = max(float(prices.km * km / served + prices.minute * self._minutes), 1e-6)

    def could_suffice(self, plan: Outcome, workers: int, cars: int) -> bool:
        """False where so few cannot do the work even without any travel."""
        nodes, lines = plan.snapshot
        if cars < 1 or (workers == plan.workers and cars * self.day.cars.rows["seats"].max() < workers):
            return False
        if self.day.rules.fly:
            return True
        shifts = (nodes["closes"] - nodes["opens"])[lines["start"]]
        hours = np.sort(np.minimum(shifts, lines["max_away"])[: self.draft.names.workers])[::-1]
        work = nodes["duration"][(nodes["kind"] == model.JOB) & (nodes["line"] != model.NONE)].sum()
        room = np.sort(self.day.cars.rows["capacity"])[::-1][:cars].sum()
        return bool(plan.missed or (work <= hours[:workers].sum() and lines["load"].sum() <= room))

    def dismiss_someone(self, *, must_drive: bool) -> bool:
        """Empties a line, more likely one with little to do. False if the plan cannot spare it."""
        draft, lines = self.draft, self.draft.lines
        is_free = ~np.isin(lines["id"], draft.nodes["line"][draft.nodes["fixed"]])
        roles = [model.DRIVER] if must_drive else [model.DRIVER, model.PASSENGER]
        candidates = lines[np.isin(lines["role"], roles) & is_free]
        if not len(candidates):
            return False
        burden = (candidates["size"] + 1) * self.chance.uniform(1, 2, len(candidates))
        line = int(candidates["id"][burden.argmin()])
        was_off_duty, lines["off_duty"][line] = lines["off_duty"][line], True
        for _ in range(3):
            chain = draft.chain(line)
            riders = draft.nodes["rider"][chain]
            draft.take_away(
                chain + (riders[(riders != model.NONE) & (riders < draft.names.tasks)].tolist() if _ else [])
            )
            clear_faults(draft)
            if lines["role"][line] == model.IDLE:
                break
        lines["off_duty"][line] = was_off_duty
        return bool(lines["role"][line] == model.IDLE)

    def build(self) -> None:
        """Puts in every job that fits, whatever the budget: there must be a first plan."""
        self._price_absence(firm=True)
        self.day.tactics.set(temperature=0.0, cooling=1.0, goal_missed=0.0)
        search(self.day, 5 + self.day.absent.size // 4)

    def squeeze(self, until: float, missed: float) -> bool:
        """Makes absent jobs ever dearer until no more than `missed` is left out, and says whether it got there."""
        self._price_absence(firm=False)
        self.day.tactics.set(
            absence_price=P("SQP", 5) * self.scale,
            absence_growth=P("SQG", 0.02),
            absence_decay=P("SQD", 0.002),
            goal_missed=missed,
        )
        self.draft.tasks["price"] = self.day.tactics.absence_price * self.draft.tasks["weight"]
        heat = P("SQT", 0.3) * self.scale
        self._run(until, heat, heat)
        return self.day.best.missed <= missed

    def anneal(self, until: float, heat: float) -> None:
        """Cools from `heat`, in typical costs of a job. Where all can be served, a job may stay out for a while."""
        self._price_absence(firm=self.day.best.missed > 0 or P("FIRM", 0) > 0)
        self.day.tactics.goal_missed = -1.0
        self._run(until, heat * self.scale, P("COLD", 0.02) * self.scale)

    def _price_absence(self, *, firm: bool) -> None:
        day, scale = self.day, self.scale
        fixed = day.prices.worker + day.prices.vehicle + day.prices.move
        price = 1e6 * scale + 100 * fixed if firm else P("ABP", 3) * scale + fixed
        growth, decay = (0.0, 0.0) if firm else (P("ABG", 0.01), P("ABD", 0.01))
        shares = day.bidding.may_walk or day.rules.carpool or day.rules.fly
        day.tactics.set(
            absence_price=price, absence_growth=growth, absence_decay=decay, ceiling_margin=10 * scale
        )
        minutes = 4 * self._minutes
        day.tactics.set(
            time_noise=P("TN", 1.0) * scale / minutes * (1 if shares else P("TN0", 0.3)),
            walk_noise=P("WN", 1.0) * scale,
            flight_noise=P("FN", 0.5) * scale / minutes,
        )
        self.draft.tasks["price"] = price * self.draft.tasks["weight"]

    def _run(self, until: float, hot: float, cold: float) -> None:
        meter, tactics, began = self.meter, self.day.tactics, self.meter.used()
        tactics.cooling = 1.0
        while (used := meter.used()) < until and self.day.best.missed > tactics.goal_missed:
            tactics.temperature = hot * math.pow(cold / hot, (used - began) / (until - began))
            clock = time.perf_counter()
            meter.count(search(self.day, meter.batch(until)), time.perf_counter() - clock)
            if clock > self._shown_at + SHOW_EVERY:
                self._shown_at = clock
                self.on_better(self.best())
