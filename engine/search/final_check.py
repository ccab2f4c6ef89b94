"""No plan leaves a search until the planner's independent checker has seen it."""

from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import replace

from engine.model.overrides import Overrides
from engine.model.plan import Plan, Rule, Violation
from engine.search.watcher import Watcher

_KEPT = 8  # the latest plans to fall back on, beside the first


class FinalCheck:
    """Give the search this `watcher`, through which it learns of each best plan on the way."""

    def __init__(
        self,
        check: Callable[[Plan], Iterable[Violation]],
        explain: Callable[[Plan], Plan],
        overrides: Overrides,
        watcher: Watcher,
    ) -> None:
        self._check, self._explain = check, explain
        self._overruled = {Rule.WINDOW: overrides.pinned_times, Rule.ELIGIBILITY: overrides.pinned_workers}
        self.watcher = replace(watcher, on_best=self.note)
        self._first: list[Callable[[], Plan]] = []
        self._latest = deque[Callable[[], Plan]](maxlen=_KEPT)

    def note(self, plan: Callable[[], Plan]) -> None:
        (self._latest if self._first else self._first).append(plan)

    def passed(self, final: Plan) -> Plan:
        """That plan; or the last legal one before it; or, failing that, the plan with its violations."""
        if not (hidden := self._hidden_violations(final)):
            return final
        for write_out in (*reversed(self._latest), *self._first):
            if not self._hidden_violations(earlier := write_out()):
                note = f"The best plan found failed the final check: {hidden[0].message} "
                return replace(self._explain(earlier), notes=(note + "This is the last one that passed.",))
        return replace(final, violations=(*final.violations, *hidden))

    def _hidden_violations(self, plan: Plan) -> list[Violation]:
        """A plan may own up to what its past has broken. A pin overrules the job's own window and worker."""
        owned = {(each.rule, name) for each in plan.violations for name in (each.who, each.job) if name}
        drones = [line for line in plan.timelines if line.driver]
        owned |= {(rule, drone.who) for rule, name in owned for drone in drones if drone.driver == name}
        found = (each for each in self._check(plan) if each.job not in self._overruled.get(each.rule, ()))
        return [each for each in found if owned.isdisjoint([(each.rule, each.who), (each.rule, each.job)])]
