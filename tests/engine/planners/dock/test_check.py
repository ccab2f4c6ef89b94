from dataclasses import replace

import pytest

from engine.model.plan import Rule, Totals
from engine.planners.dock.check import check
from engine.planners.dock.editor import DockEditor
from engine.planners.dock.packing_list import plan_of
from engine.planners.dock.solution import as_practised
from tests.engine.planners.dock.weeks import read

# The rows to change, by their place in the plan; what they become; and what the checker says.
VIOLATIONS = [
    (
        "outbound",
        [0, 1],
        {"day": 1},
        Rule.STOCK,
        "C1 cannot be loaded on Monday: 4 boxes of P17 arrive only on Thursday.",
    ),
    ("outbound", [0], {"day": 5}, Rule.RECORD, "C1 is loaded on Thursday and on Friday."),
    ("outbound", [4], {"day": 9}, Rule.HORIZON, "C3 is loaded on day 9, but the days are 1 to 5."),
    ("outbound", [0], {"count": 3}, Rule.DEMAND, "Pune is 10 units of P1 short."),
    ("outbound", [0], {"count": 5}, Rule.SLOTS, "C1 holds 1 box of type Crate more than it has slots for."),
    ("outbound", [0], {"count": -1}, Rule.RECORD, "C1 holds -1 boxes of P1."),
    ("outbound", [0], {"product": "P17"}, Rule.WEIGHT, "C1 is 100 kg over its limit of 1,500 kg."),
    (
        "outbound",
        [0],
        {"product": "P2", "box": "Cage"},
        Rule.DEMAND,
        "C1 holds P2, which Pune has not ordered.",
    ),
    ("outbound", [0], {"product": "P9"}, Rule.RECORD, "C1 holds “P9”, but there is no such product."),
    ("outbound", [0], {"box": "Cage"}, Rule.SLOTS, "C1 holds P1 in box Cage, which it does not fit."),
    ("outbound", [0], {"holder": "C9"}, Rule.RECORD, "There is no container called C9."),
    ("outbound", [0], {"client": "Busan"}, Rule.RECORD, "C1 goes to Pune, not to Busan."),
    ("inbound", [2], {"day": 1}, Rule.SUPPLY, "T3 arrives on Thursday, not on Monday."),
    ("inbound", [0], {"holder": "T9"}, Rule.RECORD, "There is no truck called T9."),
    ("inbound", [0], {"count": 7}, Rule.SUPPLY, "The trucks bring 10 units of P1 less than was bought."),
    ("inbound", [0], {"count": 7}, Rule.SUPPLY, "T1 is repacked, but Repack trucks is off."),
    (
        "inbound",
        [0],
        {"count": 7},
        Rule.STOCK,
        "C2 cannot be loaded on Thursday: 1 box of P1 is not to be had this week.",
    ),
    ("inbound", [0], {"product": "P17"}, Rule.SUPPLY, "T1 brings P17, but does not call at Dove."),
    ("inbound", [2], {"count": 9}, Rule.WEIGHT, "T3 is 200 kg over its limit of 1,600 kg."),
]


@pytest.mark.parametrize(("side", "rows", "change", "rule", "message"), VIOLATIONS)
def test_each_broken_rule_is_named(book, side, rows, change, rule, message):
    problem = read(book(("Settings", "Max container weight", 1500), ("Settings", "Max truck weight", 1600)))
    plan = plan_of(problem, as_practised(problem))
    assert not check(problem, plan)
    edited = tuple(
        replace(row, **change) if at in rows else row for at, row in enumerate(getattr(plan, side))
    )
    assert (rule, message) in [
        (each.rule, each.message) for each in check(problem, replace(plan, **{side: edited}))
    ]


def test_totals_may_be_left_out_but_not_be_wrong(problem):
    plan = plan_of(problem, as_practised(problem))
    assert not check(problem, replace(plan, totals=Totals()))
    (wrong,) = check(problem, replace(plan, totals=Totals(peak_stock=5)))
    assert wrong.message == "The totals give peak_stock as 5, but the rows make it 8."


def test_each_day_has_its_objections_to_a_move(problem):
    causes = {slot.start: slot.causes for slot in DockEditor(problem).slots("C1")}
    late = ["4 boxes of P17 arrive only on Thursday"]
    assert causes == {1: late, 2: late, 3: late, 4: [], 5: []}
