"""The shared runtime, on a search whose solutions are numbers."""

import threading
import time

import pytest

from engine.model.plan import Plan
from engine.search.budget import Budget
from engine.search.parallel import ParallelSearch
from engine.search.watcher import Watcher


class Countdown(ParallelSearch):
    def __init__(self, budget, watcher=None):
        super().__init__(budget, watcher or Watcher(), usual_seconds=1)

    def is_better(self, solution, than):
        return solution < than

    def plan_of(self, solution):
        return Plan(notes=(str(solution),))


def play(tracker, until=1.0):
    played = 0
    for rounds, _ in tracker.batches(until):
        time.sleep(1e-6 * rounds)
        tracker.count(rounds)
        played += rounds
    return played


def test_each_thread_plays_exactly_its_iterations_over_several_steps():
    search = Countdown(Budget(iterations=1000, threads=3))
    steps = [search.run("", lambda it, until=until: play(it, until), search.trackers) for until in (0.25, 1)]
    assert steps == [[250] * 3, [750] * 3]


def test_a_thread_that_is_done_early_skips_to_where_the_others_are():
    search = Countdown(Budget(iterations=1000, threads=2))
    search.run("", lambda it: play(it, 0.5 * (it is search.trackers[0])), search.trackers)
    assert [it.used() for it in search.trackers] == [0.5, 0.5]


def test_the_best_offer_is_shown_on_the_callers_thread():
    shown = []
    search = Countdown(Budget(threads=2), Watcher(lambda it: shown.append((it.notes, threading.get_ident()))))
    search.run("", lambda offers: [search.offer(it) for it in offers], [[5, 2, 7]])
    assert (search.best, shown[-1]) == (2, (("2",), threading.get_ident()))


def test_a_thread_that_fails_stops_the_others_at_once_and_its_error_is_raised():
    search = Countdown(Budget(seconds=3600, threads=2))
    with pytest.raises(ZeroDivisionError):
        search.run("", lambda it: play(it) if it is search.trackers[0] else 1 / 0, search.trackers)
    assert search.is_stopped


def test_work_that_overruns_can_be_left_behind():
    search, release = Countdown(Budget()), threading.Event()
    (thread,) = search.run_until(lambda: True, lambda _: release.wait(), [None])
    assert not thread.done()
    release.set()
