"""The front end to HiGHS, against trying every answer."""

import math
import random
from itertools import combinations, permutations, product

import pytest

from engine.mip.deadline import Deadline
from engine.mip.program import Effort, Program
from engine.mip.scheduling import Schedule
from engine.search.watcher import Stopped, Watcher


def total(terms, values):
    return sum(factor * values[variable] for variable, factor in terms)


def random_program(seed):
    """Rows may be empty, or name a variable twice. Returns the ranges, the rows and the objective."""
    draw = random.Random(seed)
    ranges = [range(draw.randint(-1, 0), draw.randint(2, 4)) for _ in range(draw.randint(1, 5))]

    def terms():
        return [(draw.randrange(len(ranges)), draw.randint(-4, 4)) for _ in range(draw.randint(0, 7))]

    limits = [(-math.inf, 3), (-math.inf, 6), (2, math.inf), (-3, 3), (1, 1)]
    return ranges, [(terms(), *draw.choice(limits)) for _ in range(draw.randint(0, 4))], terms()


def knapsack(size=40):
    """Hard enough not to be solved before the first look at the limits. It starts empty."""
    draw, program = random.Random(1), Program()
    items = [program.variable(0, 1) for _ in range(size)]
    for _ in range(5):
        program.require([(item, draw.randint(10, 99)) for item in items], most=25 * size)
    return program, [(item, -draw.randint(50, 99)) for item in items]


@pytest.mark.parametrize("nodes", [None, 1000])
def test_a_program_has_the_optimum_that_brute_force_finds(nodes):
    feasible = 0
    for ranges, rows, objective in map(random_program, range(150)):
        program = Program()
        for each in ranges:
            program.variable(most=each[-1], least=each[0])
        for row in rows:
            program.require(*row)
        legal = [it for it in product(*ranges) if all(a <= total(terms, it) <= b for terms, a, b in rows)]
        best = min((total(objective, it) for it in legal), default=math.inf)
        result = program.minimise(objective, Effort(nodes=nodes))
        assert result.finished and result.objective == pytest.approx(best, abs=1e-5)
        assert bool(result.values) == bool(legal)
        if legal:
            feasible += 1
            assert tuple(map(round, result.values)) in legal
            assert (total(objective, result.values), result.bound) == pytest.approx((best, best), abs=1e-3)
    assert 50 < feasible < 140


@pytest.mark.parametrize("seed", range(20))
def test_sets_make_the_cheapest_partition(seed):
    draw, program = random.Random(seed), Program()
    sets = [[row] for row in range(5)] + [draw.sample(range(5), draw.randint(2, 4)) for _ in range(6)]
    costs = {number: draw.randint(1, 9) for number in range(len(sets))}
    for _ in range(5):
        program.require([], 1, 1)
    program.add_sets(sets, [number < 5 for number in costs], whole=True)
    choices = (chosen for size in range(6) for chosen in combinations(costs, size))
    partitions = (it for it in choices if sorted(row for each in it for row in sets[each]) == [*range(5)])
    best = min(sum(map(costs.get, chosen)) for chosen in partitions)
    assert program.minimise(list(costs.items()), Effort()).objective == pytest.approx(best)


def test_a_relaxation_has_reduced_costs():
    program = Program()
    cheap, dear = (program.variable(whole=False) for _ in range(2))
    program.require([(cheap, 2), (dear, 2)], least=1)
    result = program.minimise([(cheap, 3), (dear, 10)], Effort())
    assert (result.values, result.objective, result.reduced_costs) == ([0.5, 0], 1.5, [0, 7])


@pytest.mark.parametrize(
    "effort", [Effort(seconds=-1), Effort(nodes=1), Effort(enough=-100), Effort(go_on=lambda: False)]
)
def test_each_limit_cuts_the_search_short_and_keeps_an_answer(effort):
    program, objective = knapsack()
    result = program.minimise(objective, effort)
    assert not result.finished and result.values
    assert result.bound < result.objective <= 0


def test_each_better_answer_is_passed_on():
    (program, objective), seen = knapsack(12), []
    result = program.minimise(objective, Effort(), seen.append)
    scores = [total(objective, values) for values in seen]
    assert scores == sorted(scores, reverse=True) and scores[-1] == pytest.approx(result.objective)


@pytest.mark.parametrize("seed", range(25))
def test_a_schedule_has_the_best_of_all_orders(seed):
    """One machine, and jobs with windows: the least sum of their starts, plus a constant."""
    draw = random.Random(seed)
    jobs = [(opens := draw.randint(0, 20), opens + draw.randint(0, 25), draw.randint(1, 9)) for _ in range(4)]

    def cost(order):
        free, cost = 0, 100
        for opens, closes, minutes in order:
            start = max(free, opens)
            free, cost = start + minutes, cost + (start if start <= closes else math.inf)
        return cost

    schedule, best = Schedule(lambda: True), min(map(cost, permutations(jobs)))
    starts = [schedule.time(opens, closes) for opens, closes, _ in jobs]
    is_before = {(one, other): schedule.binary() for one, other in permutations(range(4), 2)}
    for (one, other), chosen in is_before.items():
        schedule.order(starts[one], starts[other], jobs[one][2], chosen)
        schedule.require(chosen + is_before[other, one] == 1)
    objective = 100 + schedule.total(start.value for start in starts)
    result = schedule.minimise(objective, math.inf)
    assert result.finished and (result.objective, result.bound) == pytest.approx((best, best), abs=2e-3)
    if result.values:
        assert 100 + sum(map(schedule.when, starts)) == pytest.approx(best, abs=2e-3)
        beaten = schedule.minimise(objective, math.inf, below=best - 0.5)
        assert (beaten.values, beaten.finished, beaten.bound) == ([], True, best - 0.5)


def test_a_deadline_reports_progress_and_stops_a_schedule_that_is_being_built():
    reports = []
    watcher = Watcher(on_progress=lambda share, activity: reports.append((round(share), activity)))
    schedule = Schedule(Deadline(1000, watcher, "Proving").go_on)
    schedule.require(schedule.binary() >= 1)
    assert reports == [(0, "Proving")] and not Deadline(0, watcher).go_on()
    watcher.stop.set()
    with pytest.raises(Stopped):
        schedule.require(schedule.binary() >= 1)
