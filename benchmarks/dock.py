"""The cross-dock planner, and one whole MILP to set beside it."""

from dataclasses import replace

from benchmarks.runs import Result
from benchmarks.trial import Stopwatch, Trial
from engine.mip.program import Effort
from engine.model.overrides import Overrides
from engine.planners.dock.model import Model
from engine.planners.dock.packing_list import plan_of
from engine.planners.dock.problem import Goal
from engine.planners.dock.repair import freedom_of
from engine.planners.dock.solution import Week, as_practised
from engine.planners.dock.solve import solve
from engine.search.watcher import Watcher


def ours(trial: Trial) -> Result:
    watch = Stopwatch()
    plan = solve(
        trial.problem, trial.budget, Watcher(on_plan=lambda best: watch.note(best.totals.peak_stock))
    )
    return watch.figures() | trial.judged(plan) | {"bound": plan.totals.bound}


def even_workload(trial: Trial) -> Result:
    """The yardstick's weeks all ask for the lowest stock."""
    settings = replace(trial.problem.settings, goal=Goal.WORKLOAD)
    return ours(replace(trial, problem=replace(trial.problem, settings=settings)))


def whole_milp(trial: Trial) -> Result:
    """The same compact model in one piece, with HiGHS's own settings, starting from today's practice."""
    problem, watch = trial.problem, Stopwatch()
    practice = as_practised(problem)
    model = Model(problem, practice, freedom_of(problem, Overrides()))
    result = model.program.minimise(model.figure(Goal.STOCK), Effort(trial.seconds - watch.seconds()))
    week = practice.updated(model.read(result.values) if result.values else Week())
    return watch.figures() | trial.judged(plan_of(problem, week)) | {"proven": result.finished}


METHODS = {"ours": ours, "workload": even_workload, "peer-milp": whole_milp}
