"""Questions about the whole day: how it would go live, what to expect, and whether its plan is the best."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings

from engine.model.overrides import Overrides
from engine.model.plan import Plan
from engine.model.problem import CannotPlan
from engine.model.words import counted
from engine.planners.couriers.forecast import learn
from engine.planners.couriers.problem import CourierProblem
from engine.search.watcher import Watcher
from gui.document.table_edits import with_table
from gui.panels.streets.choice import Choice
from gui.planners.couriers.editing import CourierEditing
from gui.widgets.file_dialogs import choose_files
from importers.findings import Finding, InputError
from importers.planners.couriers import READER
from importers.planners.couriers.forecast import forecast_table
from importers.reading import read_tables
from importers.streets.source import TravelSource
from importers.tables import Table


class Studies:
    def __init__(self, editing: CourierEditing) -> None:
        self._window, self._editing, self._desk = editing.window, editing, editing.desk
        self._presenter = editing.desk.presenter
        self.replay = editing.commands.add(
            "Re&play the whole day",
            self._replay,
            "fast-forward-outline",
            tip="Plan each request only once it has come in",
            when=self._is_untouched,
        )
        self.learn = editing.commands.add(
            "&Learn from earlier days…",
            self._learn,
            "chart-timeline-variant",
            tip="Fill the table Forecast, which a live day looks ahead with",
            when=self._desk.can_plan,
        )
        self.prove = editing.commands.add(
            "Pro&ve it is the best",
            self._prove,
            "check-decagram-outline",
            tip="Tries every plan, for a small day",
            when=lambda: self._is_untouched() and self._desk.has_plan(),
        )

    def _is_untouched(self) -> bool:
        """These plan the day from its start, with no pins or marks."""
        return self._desk.can_plan() and self._editing.overrides == Overrides()

    def _replay(self) -> None:
        work = partial(self._presenter.planner.replay, self._editing.problem, self._presenter.budget)
        self._desk.runner.start("Playing the day", work, partial(self._desk.adopt, "Replay"))

    def _prove(self) -> None:
        def adopt(plan: Plan) -> None:
            self._desk.adopt("Prove", plan)
            verdict = "No better plan exists." if plan.totals.optimal else "Not proven in the time."
            self._desk.said.emit(verdict)

        presenter, start = self._presenter, self._desk.plan or Plan()
        work = partial(presenter.planner.prove, self._editing.problem, start, presenter.budget)
        self._desk.runner.start("Proving", work, adopt)

    def _learn(self) -> None:
        desk, problem, paths = self._desk, self._editing.problem, choose_files(self._window)
        map_file = Choice.load(QSettings()).map_file  # to find addresses on

        def work(watcher: Watcher) -> Table:
            source = TravelSource(Path(map_file) if map_file else None, watcher=watcher)
            try:
                past = [_earlier_day(path, source) for path in paths]
            except InputError as error:
                raise CannotPlan(str(error)) from error
            return forecast_table(learn(problem, past), problem.roads.geographic)

        def adopt(table: Table) -> None:
            tables = with_table(desk.state.tables, table)
            desk.change(lambda: desk.document.edit_tables("Learn from earlier days", tables))
            forecasts = counted(len(table.rows), "forecast")
            desk.said.emit(f"Learnt from {counted(len(paths), 'day')}: {forecasts}.")

        if paths:
            desk.runner.start("Learning", work, adopt, needs_kernels=False)


def _earlier_day(path: Path, source: TravelSource | None = None) -> CourierProblem:
    tables, _ = read_tables([path])
    if READER.main.name not in tables:
        raise InputError([Finding("It has no table of Requests to learn from.", file=path.name)])
    return READER.read(tables, source)[0]
