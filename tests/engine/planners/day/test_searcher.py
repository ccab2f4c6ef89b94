"""The limits that one thread's search works under."""

import pytest

from engine.model.overrides import Overrides
from engine.planners.day.problem import Costs
from engine.planners.day.search.parallel import Search
from engine.planners.day.search.searcher import Limits
from engine.search.budget import Budget
from engine.search.watcher import Watcher
from tests.engine.planners.day.days import day, job


@pytest.mark.parametrize(
    ("limits", "passengers"),
    [(Limits(passengers=0), 0), (Limits(passengers=1), 1), (Limits(passengers=2), 2), (Limits(), 3)],
)
def test_a_reinsertion_seats_no_more_passengers_than_its_limit(limits, passengers):
    at_once = [job(name, 2, number / 10, 240, (540, 600)) for number, name in enumerate("ABCD")]
    problem = day(*at_once, workers=4, vehicles=1)
    (searcher,) = Search(problem, Overrides(), Budget(iterations=2000, threads=1), Watcher()).searchers
    searcher.start(searcher.solution.snapshot(), Costs(worker=0, vehicle=0), limits)
    searcher.serve_more(until=1)
    assert searcher.best().workers - searcher.best().cars == passengers
