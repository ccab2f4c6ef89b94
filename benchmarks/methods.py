"""The ways in which a day is planned or timed: ours, and the peers'."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from statistics import median
from typing import Any

from benchmarks import start_up
from benchmarks.runs import Result
from benchmarks.trial import Stopwatch, Trial, peak_megabytes
from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.planners.day.problem import DayProblem, Mode
from engine.planners.registry import PLANNERS
from engine.search.budget import Budget
from engine.search.watcher import Watcher

DRAGGED_JOBS = 50


def _solve(problem: DayProblem, budget: Budget, watcher: Watcher | None = None) -> Plan:
    from engine.planners.day.solve import solve

    return solve(problem, budget, watcher)


def _ours(trial: Trial) -> Result:
    PLANNERS["day"].load()
    watch, arrivals = Stopwatch(), []

    def on_plan(plan: Plan) -> None:
        arrivals.append(watch.seconds())
        if not plan.unserved:
            watch.note(plan.totals.driven_km)

    plan = _solve(trial.problem, trial.budget, Watcher(on_plan))
    on_plan(plan)
    return watch.figures() | {"first_plan": arrivals[0]} | trial.judged(plan)


def _pyvrp(trial: Trial) -> Result:
    from benchmarks.peers import plan_with_pyvrp

    watch = Stopwatch()
    plan = plan_with_pyvrp(trial.problem, trial.seconds, trial.budget.seed, watch.note)
    return watch.figures() | trial.judged(plan)


def _vroom(trial: Trial) -> Result:
    from benchmarks.peers import plan_with_vroom

    watch = Stopwatch()
    plan = plan_with_vroom(trial.problem, trial.seconds)
    return watch.figures() | trial.judged(plan)


def _route_first(trial: Trial) -> Result:
    from benchmarks.peers import plan_with_pyvrp
    from benchmarks.route_first import add_drones

    PLANNERS["day"].load()
    watch = Stopwatch()
    trucks = replace(trial.problem, settings=replace(trial.problem.settings, modes=frozenset({Mode.DRIVE})))
    plans = (
        _solve(trucks, trial.budget),
        plan_with_pyvrp(trucks, trial.seconds, trial.budget.seed, watch.note),
    )
    best = min(plans, key=lambda plan: (len(plan.unserved), plan.totals.cost))
    flown = add_drones(trial.problem, best)
    return {"seconds": watch.seconds(), "trucks_only_cost": trial.judged(best)["cost"]} | trial.judged(flown)


def _iteration(trial: Trial) -> Result:
    """The slope between a short and a long search, which leaves out setting up and the first plan."""
    PLANNERS["day"].load()

    def search(iterations: int) -> tuple[float, Plan]:
        watch = Stopwatch()
        plan = _solve(trial.problem, replace(trial.budget, seconds=None, iterations=iterations))
        return watch.seconds(), plan

    few = many = 500
    short, plan = min(search(few), search(few), key=lambda timed: timed[0])
    long = short
    while long - short < trial.seconds and many < 10**8:
        long, plan = search(many := 4 * many)
    figures = {"microseconds": 1e6 * (long - short) / (many - few), "megabytes": peak_megabytes()}
    return figures | trial.judged(plan)


def _desk(trial: Trial) -> Result:
    """Drags jobs in turn, each to its cheapest legal slot, so that no answer can come from the one before."""
    from engine.planners.day.editor import DayEditor
    from engine.planners.day.solution.solution import Solution

    PLANNERS["day"].load()
    plan, editor = _solve(trial.problem, trial.budget), DayEditor(trial.problem)
    solution = Solution(trial.problem, Overrides())
    times: dict[str, list[float]] = defaultdict(list)

    def timed(name: str, call: Callable[..., Any], *arguments: object) -> Any:
        watch = Stopwatch()
        answer = call(*arguments)
        times[name].append(watch.seconds())
        return answer

    for job in trial.problem.jobs[:DRAGGED_JOBS]:
        plan = timed("reload", editor.on(replace(plan)).recheck)  # a copy is read anew from its timelines
        plan = timed("timelines", editor.on(plan).recheck)
        solution.load(plan)
        timed("recheck", lambda: solution.retime(remeasure=True))
        if legal := [slot for slot in timed("slots", editor.on(plan).slots, job.name) if slot.legal]:
            moved = timed("drop", editor.on(plan).move, min(legal, key=lambda slot: slot.extra)).plan
            plan = plan if moved.violations else moved
    figures = {f"{name}_ms": 1000 * median(seconds) for name, seconds in times.items()}
    return figures | trial.judged(editor.on(plan).explain())


def _start_up(trial: Trial) -> Result:
    figures, plan = start_up.measure(trial.workbook)
    return figures | trial.judged(plan)


METHODS: dict[str, Callable[[Trial], Result]] = {
    "ours": _ours,
    "iteration": _iteration,
    "desk": _desk,
    "start-up": _start_up,
    "pyvrp": _pyvrp,
    "vroom": _vroom,
    "route-first": _route_first,
}
