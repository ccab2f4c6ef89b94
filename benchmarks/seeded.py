"""Prints a digest of each of many seeded plans, edits and replans. A refactor leaves the output as it was.

python -m benchmarks.seeded > before.txt
"""

import hashlib
import json
import random
from collections.abc import Iterator

import ridealong
from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.day.editor import DayEditor
from engine.planners.day.solve import repair
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from exporters.formats.plan_file import plan_to_json
from resources.samples import sample_path
from tests.engine.planners.couriers.days import random_day as random_courier_day
from tests.engine.planners.day.days import random_day
from tests.engine.planners.day.harsh_days import harsh_day
from tests.engine.planners.dock.weeks import random_week
from tests.engine.planners.haul.hauls import random_haul

Runs = Iterator[tuple[str, Plan]]

ITERATIONS = {"day": 3000, "couriers": 2000, "haul": 1500, "dock": 2}


def samples(threads: int) -> Runs:
    for planner in PLANNERS.values():
        for name in planner.samples:
            work = ridealong.read(sample_path(name))
            yield name, ridealong.plan(work, iterations=ITERATIONS[work.kind], seed=1, threads=threads)


def days(threads: int) -> Runs:
    planner = PLANNERS["day"]
    for seed in range(40):
        problem, draw = harsh_day(seed), random.Random(seed)
        budget, editor = Budget(iterations=400, seed=seed, threads=threads), DayEditor(problem)
        yield f"day {seed}", (plan := planner.solve(problem, budget))
        if slots := editor.on(plan).slots(draw.choice(problem.jobs).name):
            yield f"day {seed} dragged", (dragged := editor.on(plan).move(draw.choice(slots)).plan)
            yield f"day {seed} repaired", repair(problem, dragged, budget=budget)
        now = Overrides(now=draw.uniform(*problem.workers[0].shift), absent=frozenset({"W2"}))
        yield f"day {seed} replanned", planner.solve(problem, budget, start=plan, overrides=now)
    for name, rules in ("plain", ["windows", "loads"]), ("shared", ["windows", "walk", "carpool"]):
        problem = random_day(1, 120, rules, goal="cars")
        yield f"day {name}", planner.solve(problem, Budget(iterations=20_000, threads=threads))


def others(threads: int) -> Runs:
    for seed in range(8):
        budget = Budget(iterations=300, seed=seed, threads=threads)
        problem = random_courier_day(seed, 30, 4, goal=("distance", "time", "workers")[seed % 3])
        yield f"couriers {seed}", PLANNERS["couriers"].solve(problem, budget)
        yield f"couriers {seed} live", PLANNERS["couriers"].replay(problem, Budget(None, 20, seed, threads))
        yield f"haul {seed}", PLANNERS["haul"].solve(random_haul(seed, 12), budget)
        yield f"dock {seed}", PLANNERS["dock"].solve(random_week(seed, 8), Budget(None, 2, seed, threads))


def proofs(threads: int) -> Runs:
    for seed in range(3):
        small = {
            "day": random_day(seed, 5, ["windows", "loads", "walk"]),
            "couriers": random_courier_day(seed, 4, 2),
            "haul": random_haul(seed, 4),
            "dock": random_week(seed),
        }
        for kind, problem in small.items():
            planner, budget = PLANNERS[kind], Budget(iterations=0, seed=seed, threads=threads)
            yield (
                f"{kind} {seed} proved",
                planner.prove(problem, planner.solve(problem, budget), budget, Watcher()),
            )


def main() -> None:
    for threads in 1, 2:
        for runs in samples, days, others, proofs:
            for name, plan in runs(threads):
                digest = hashlib.sha256(json.dumps(plan_to_json(plan)).encode()).hexdigest()[:12]
                print(f"{name:24} {threads} {digest} {plan.totals.driven_km:10.2f} km", flush=True)


if __name__ == "__main__":
    main()
