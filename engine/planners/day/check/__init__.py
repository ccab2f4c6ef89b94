"""The slow, obvious check of a plan's timelines against every rule. It shares nothing with the kernels.

A rule is a function from the replay to its violations. To add one, list it in its file's `RULES`.
"""

from engine.model.plan import Plan, Totals, Violation
from engine.planners.day.check import flights, jobs, lifts, records, routes, workers
from engine.planners.day.check.replay import Replay
from engine.planners.day.problem import DayProblem

RULES = (*jobs.RULES, *workers.RULES, *routes.RULES, *lifts.RULES, *flights.RULES, *records.RULES)


def check(problem: DayProblem, plan: Plan) -> list[Violation]:
    """Every broken rule, once. Any plan can be checked, however it was edited."""
    replay = Replay(problem, plan)
    return list(dict.fromkeys(violation for rule in RULES for violation in rule(replay)))


def measure(problem: DayProblem, plan: Plan) -> Totals:
    """The plan's totals from its steps and the problem's distances, whatever the plan says of itself."""
    return Replay(problem, plan).totals()
