"""The assignment of meanings to columns, against trying every way."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from importers.columns.assignment import Offer, _best_together
from importers.planners.day.schema import JOBS

MEANINGS = [JOBS.column_named[name] for name in ("Job", "From", "To", "Status")]


def best_of_all_ways(offers, width):
    choices = [[None, *(it for it in offers if it.position == at)] for at in range(width)]
    ways = ([it for it in way if it] for way in product(*choices))
    return max(sum(it.worth for it in way) for way in ways if is_allowed(way))


def is_allowed(way):
    once = [it.column for it in way if not it.column.repeats]
    return len(once) == len(set(once)) and len({it.position for it in way}) == len(way)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.dictionaries(st.tuples(st.integers(0, 3), st.sampled_from(MEANINGS)), st.floats(0.45, 1.3)))
def test_no_other_assignment_is_worth_more(scores):
    offers = [Offer(score, position, column) for (position, column), score in scores.items()]
    chosen = _best_together(offers)
    assert is_allowed(chosen)
    assert sum(it.worth for it in chosen) == pytest.approx(best_of_all_ways(offers, 4))
