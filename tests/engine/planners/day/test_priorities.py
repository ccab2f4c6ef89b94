"""Plans are compared one level of priority at a time: the kernels and the search against plain counting."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.model.overrides import Overrides
from engine.planners.day.core.model import NONE
from engine.planners.day.kernels.entries import play_rounds
from engine.planners.day.kernels.unserved import compare_missed, penalty_change, update_unserved
from engine.planners.day.search.parallel import Search
from engine.planners.day.search.priorities import counts_of, missed_of
from engine.planners.day.solution.solution import Solution, costs_of
from engine.planners.day.solve import solve
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.day.days import day, job, random_day, worker

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=150)

# For each job: its priority, and whether it is out before a round and after it.
rounds = st.lists(st.tuples(st.integers(0, 6), st.booleans(), st.booleans()), min_size=1, max_size=12)


def misses_more(own, other):
    """From the priorities of the jobs that two plans leave out: by how many, where they first differ."""
    changes = (own.count(level) - other.count(level) for level in sorted({*own, *other}, reverse=True))
    return next(filter(None, changes), 0)


def amid_a_round(jobs):
    """Every job is in the queue, and has gone back in or stayed out."""
    problem = day(*(job(f"J{n}", priority=priority) for n, (priority, _, _) in enumerate(jobs)))
    solution, (_, was_out, is_out) = Solution(problem, Overrides()), map(np.array, zip(*jobs, strict=True))
    solution.services["unserved"], solution.nodes["route"][: len(jobs)] = was_out, np.where(is_out, NONE, 0)
    for stack, leads in (
        (solution.day.queue, range(len(jobs))),
        (solution.day.unserved, np.flatnonzero(was_out)),
    ):
        stack.items.rows[: len(leads)], stack.size = leads, len(leads)
    solution.day.missed.rows[:] = counts_of(tuple(solution.services["level"][was_out]), problem.levels)
    return solution


@SEEDED
@given(rounds, st.integers(0, 12))
def test_a_firm_round_is_judged_by_the_highest_level_that_changes(jobs, decided):
    solution = amid_a_round(jobs)
    solution.day.params.set(is_firm=True, penalty=1.0)
    before = [priority for priority, was_out, _ in jobs if was_out]
    after = [priority for priority, _, is_out in jobs[:decided] if is_out]
    assert penalty_change(solution.day, decided) == misses_more(after, before)
    assert not solution.day.missed_change.rows.any()


@SEEDED
@given(rounds)
def test_the_counts_after_a_round_compare_as_the_jobs_left_out_do(jobs):
    kernels = amid_a_round(jobs).day
    kernels.best.missed.rows[:] = kernels.missed.rows
    update_unserved(kernels)
    before, after = ([each[0] for each in jobs if each[side]] for side in (1, 2))
    more = misses_more(after, before)
    assert compare_missed(kernels, kernels.missed, kernels.best.missed) == more
    assert (missed_of(kernels.missed.rows) > missed_of(kernels.best.missed.rows)) == (more > 0)
    assert sorted(kernels.unserved.items.rows[: kernels.unserved.size]) == [
        n for n, j in enumerate(jobs) if j[2]
    ]


@settings(SEEDED, max_examples=20)
@given(st.integers(0, 1000), st.lists(st.integers(0, 30), min_size=30, max_size=30))
def test_the_compiled_search_keeps_the_best_plan_that_it_passes(seed, priorities):
    problem = random_day(seed, 30, ["windows", "teams"], workers=2)
    jobs = tuple(replace(each, priority=n) for each, n in zip(problem.jobs, priorities, strict=True))
    problem = replace(problem, jobs=jobs)
    (searcher,) = Search(problem, Overrides(), Budget(iterations=1, threads=1), Watcher()).searchers
    solution, passed = searcher.solution, []
    searcher.start(solution.snapshot(), costs_of(problem))
    searcher.build()
    searcher.day.params.set(temperature=50.0, has_goal=False, is_firm=seed % 2 == 0)
    passed.append(searcher.missed())
    for _ in range(60):
        play_rounds(solution.day, 1)
        levels = [
            solution.services["level"][lead]
            for lead in solution.unplanned()
            if solution.services["wanted"][lead]
        ]
        passed.append(tuple(sorted(levels, reverse=True)))
        assert (missed_of(solution.day.missed.rows), searcher.missed()) == (passed[-1], min(passed))


@pytest.mark.parametrize("seed", range(3))
def test_an_impossible_job_above_many_levels_leaves_the_km_alone(seed):
    places = np.random.default_rng(seed).uniform(-5, 5, (90, 2)).tolist()
    ranked = [job(f"J{n}", x, y, 4, priority=n) for n, (x, y) in enumerate(places)]
    impossible = job("Impossible", 4, 4, window=(0, 60), priority=100)
    spoilt, plain = (
        solve(day(*jobs, workers=3, modes="drive"), Budget(iterations=4000, threads=1))
        for jobs in ([*ranked, impossible], ranked)
    )
    assert [entry.job for entry in spoilt.unserved] == ["Impossible"]
    assert spoilt.totals.workers == plain.totals.workers
    assert spoilt.totals.driven_km < 1.05 * plain.totals.driven_km


def test_the_lowest_of_hundreds_of_levels_still_decide_who_is_left_out():
    hopeless = [job(f"H{n}", 1, 0, window=(0, 60), priority=10 + n) for n in range(200)]
    rivals = [job(f"J{n}", 1, n / 10, 60, priority=n) for n in range(5)]
    plan = solve(
        day(*hopeless, *rivals, workers=[worker("W1", (480, 620))]), Budget(iterations=3000, threads=1)
    )
    assert {entry.job for entry in plan.unserved if entry.job[0] == "J"} == {"J0", "J1", "J2"}
