"""The day plan's edits."""

from collections.abc import Container
from typing import TYPE_CHECKING

from engine.planners.day.problem import DayProblem
from gui.planners.editing import Editing

if TYPE_CHECKING:  # it loads numba
    from engine.planners.day.editor import DayEditor  # noqa: F401


class DayEditing(Editing[DayProblem, "DayEditor"]):
    def jobs(self) -> Container[str]:
        return self.problem.job_named

    def workers(self) -> Container[str]:
        return self.problem.worker_named
