"""What the dispatcher can do to the selected job or worker, as commands and menus."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint
from PySide6.QtWidgets import QMenu, QSpinBox, QWidget

from engine.day.orders import Orders
from engine.plan import Do, Role, Step
from engine.words import clock
from gui.commands import Command, Commands, fill, literal
from gui.day.clock_edit import ClockEdit, ask_minutes
from gui.day.edits import DayEdits, drivers, timeline_of, visits
from gui.day.move_dialog import MoveDialog
from gui.day.planner import DayPlanner
from gui.desk import Desk
from gui.icons import icon
from gui.widgets.plain import tell

if TYPE_CHECKING:
    from engine.day.board import Slot


class EditCommands(QObject):
    def __init__(self, window: QWidget, desk: Desk, planner: DayPlanner, commands: Commands) -> None:
        super().__init__(window)
        self._window, self._desk, self._planner = window, desk, planner
        self._submenus: dict[QMenu, Callable[[], bool]] = {}
        self.job_menu = self._job_menu(commands.add)
        self.worker_menu = self._worker_menu(commands.add)
        desk.changed.connect(self._refresh)
        desk.selection.changed.connect(self._refresh)

    def slots(self, job: str) -> list["Slot"]:
        desk = self._desk
        if desk.can_edit_plan():
            return DayEdits(desk.document, self._planner).slots(job)
        desk.said.emit(
            "Fix the faults in the tables first." if desk.document.faulty else "Ridealong is busy."
        )
        return []

    def apply(self, edit: Callable[..., None], *arguments: object) -> None:
        """`edit` is a method of `DayEdits`."""
        from engine.day.board import EditRefused

        try:
            self._desk.change(partial(edit, DayEdits(self._desk.document, self._planner), *arguments))
        except EditRefused as refusal:
            tell(self._window, "That cannot be done", str(refusal), warning=False)

    def show_menu(self, at: QPoint) -> None:
        if self._job or self._worker:
            (self.job_menu if self._job else self.worker_menu).popup(at)

    def _job_menu(self, add: Callable[..., Command]) -> QMenu:
        def on_job(edit: Callable[..., None]) -> Callable[[], None]:
            return lambda: self.apply(edit, self._job)

        chosen, planned = self._job_chosen, self._job_planned
        tip = "List every place that this job could go"
        self.move = add("&Move to…", self._move, "swap-vertical", "Ctrl+M", tip=tip, when=chosen)
        self.unplan = add(
            "Take &off the plan", on_job(DayEdits.unplan), "calendar-remove", "Ctrl+U", when=planned
        )
        self.switch = add("&Walk or drive there", on_job(DayEdits.switch_leg), "walk", "Ctrl+G", when=planned)
        self.pin = add(
            "&Pin to this worker",
            self._pin_worker,
            "pin-outline",
            "Ctrl+K",
            when=lambda: planned() or (chosen() and self._job in self._orders.pinned_workers),
            ticked=lambda: self._job in self._orders.pinned_workers,
        )
        self.pin_time = add(
            "Pin to a &time…",
            self._pin_time,
            "clock-outline",
            "Ctrl+Shift+K",
            when=chosen,
            ticked=lambda: self._job in self._orders.pinned_times,
        )
        self.done = add(
            "&Done",
            on_job(DayEdits.toggle_done),
            "check",
            "Ctrl+D",
            when=planned,
            ticked=lambda: self._job in self._orders.done,
        )
        self.late = add(
            "Running &late…",
            self._set_late,
            "clock-alert-outline",
            "Ctrl+Shift+L",
            when=planned,
            ticked=lambda: self._job in self._orders.running_late,
        )
        self.cancelled = add(
            "&Cancelled",
            on_job(DayEdits.toggle_cancelled),
            "cancel",
            when=chosen,
            ticked=lambda: self._job in self._orders.cancelled,
        )
        self.pin.setIconText("Pin")
        moves = [self.move, self.unplan, self.switch]
        marks = [self.pin, self.pin_time, None, self.done, self.late, self.cancelled]
        return fill(QMenu("&Job", self._window), [*moves, self._lift_menu(), None, *marks])

    def _worker_menu(self, add: Callable[..., Command]) -> QMenu:
        def on_worker(edit: Callable[..., None]) -> Callable[[], None]:
            return lambda: self.apply(edit, self._worker)

        chosen = self._worker_chosen
        self.give_car = add(
            "&Give a car", on_worker(DayEdits.give_car), "car", when=lambda: self._is(Role.PASSENGER)
        )
        self.take_car = add(
            "&Take the car away", on_worker(DayEdits.take_car), "car-off", when=lambda: self._is(Role.DRIVER)
        )
        self.lock = add(
            "&Lock this day",
            on_worker(DayEdits.toggle_lock),
            "lock-outline",
            "Ctrl+L",
            when=chosen,
            ticked=lambda: self._worker in self._orders.locked,
        )
        self.absent = add(
            "&Absent",
            on_worker(DayEdits.toggle_absent),
            "account-off-outline",
            when=chosen,
            ticked=lambda: self._worker in self._orders.absent,
        )
        self.lock.setIconText("Lock")
        swap = self._submenu("&Swap days with", "swap-horizontal", self._fill_swaps, chosen)
        entries = [self.give_car, self.take_car, self._lift_menu(), swap, None, self.lock, self.absent]
        return fill(QMenu("&Worker", self._window), entries)

    def _lift_menu(self) -> QMenu:
        def has_rides() -> bool:
            return self._desk.can_edit_plan() and any(self._rides())

        return self._submenu("Who gives the li&ft", "seat-passenger", self._fill_lifts, has_rides)

    def _submenu(
        self, title: str, picture: str, refill: Callable[[QMenu], None], when: Callable[[], bool]
    ) -> QMenu:
        menu = QMenu(title, self._window, icon=icon(picture))
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(lambda: refill(menu))
        self._submenus[menu] = when
        return menu

    def _fill_swaps(self, menu: QMenu) -> None:
        for other in self._desk.problem.workers if self._desk.problem else ():
            if other.name != self._worker:
                swap = partial(self.apply, DayEdits.swap_days, self._worker, other.name)
                menu.addAction(literal(other.name), swap)

    def _fill_lifts(self, menu: QMenu) -> None:
        for passenger, ride, goal in self._rides():
            heading = menu.addAction(literal(f"{passenger} to {goal} at {clock(ride.start)}"))
            heading.setEnabled(False)
            for driver in drivers(self._desk.plan):
                choose = partial(self.apply, DayEdits.set_lift, passenger, goal, driver)
                choice = menu.addAction(literal(driver), choose)
                choice.setCheckable(True)
                choice.setChecked(driver == ride.driver)
            menu.addSeparator()

    def _rides(self) -> Iterator[tuple[str, Step, str]]:
        """The selected worker's rides, or those to the selected job, with the job or depot they are for."""
        plan, job = self._desk.plan, self._job
        for line in [line for line, _ in visits(plan, job)] if job else [timeline_of(plan, self._worker)]:
            for number, step in enumerate(line.steps if line else ()):
                if line and step.do is Do.RIDE:
                    jobs = (later.job for later in line.steps[number:] if later.do is Do.SERVE)
                    goal = next(jobs, line.steps[-1].destination)
                    if job in ("", goal):
                        yield line.who, step, goal

    def _move(self) -> None:
        if slot := MoveDialog(self._window, self._job, self.slots(self._job)).choose():
            self.apply(DayEdits.move, slot)

    def _pin_worker(self) -> None:
        if self._job in self._orders.pinned_workers:
            self.apply(DayEdits.pin_worker, self._job, None)
        else:
            line, _ = visits(self._desk.plan, self._job)[0]
            self.apply(DayEdits.pin_worker, self._job, line.who)

    def _pin_time(self) -> None:
        job = self._job
        start = next((step.start for _, step in visits(self._desk.plan, job)), 9 * 60)
        if job in self._orders.pinned_times:
            self.apply(DayEdits.pin_time, job, None)
        elif (
            time := ask_minutes(self._window, f"Pin {job}", "It starts at", ClockEdit(), start)
        ) is not None:
            # The box shows whole minutes; left as it is, it means the planned start exactly.
            self.apply(DayEdits.pin_time, job, start if time == round(start) else time)

    def _set_late(self) -> None:
        job, box = self._job, QSpinBox(maximum=720, singleStep=5, suffix=" min")
        usual = self._orders.running_late.get(job, 15)
        if (
            minutes := ask_minutes(self._window, f"{job} is running late", "Late by", box, usual)
        ) is not None:
            self.apply(DayEdits.set_late, job, minutes)

    @property
    def _job(self) -> str:
        return self._desk.selection.job

    @property
    def _worker(self) -> str:
        return self._desk.selection.who

    @property
    def _orders(self) -> Orders:
        return self._desk.state.orders

    def _job_chosen(self) -> bool:
        problem = self._desk.problem
        return bool(problem and self._desk.can_edit_plan() and self._job in problem.job_named)

    def _job_planned(self) -> bool:
        return self._job_chosen() and bool(visits(self._desk.plan, self._job))

    def _worker_chosen(self) -> bool:
        problem = self._desk.problem
        return bool(problem and self._desk.can_edit_plan() and self._worker in problem.worker_named)

    def _is(self, role: Role) -> bool:
        line = timeline_of(self._desk.plan, self._worker)
        return bool(self._worker_chosen() and line and line.role is role)

    def _refresh(self) -> None:
        for menu, when in self._submenus.items():
            menu.menuAction().setEnabled(when())
