"""What the dispatcher should know before a plan leaves the office."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from engine.model.plan import Plan
from engine.model.problem import Problem
from engine.model.words import counted
from gui.desk import Desk
from gui.document.days import day_name, day_names
from gui.document.document import Document
from gui.widgets.plain import ask, shortened, tell

_LINES_SHOWN = 5
_LONGEST_LINE = 300  # letters

Ready = dict[Document, tuple[Problem, Plan]]


def hand_outs(
    window: QWidget, desk: Desk, verb: str, choose_days: Callable[[], Sequence[Document]]
) -> list[tuple[Problem, Plan]]:
    """The chosen days' problems and dated plans. Nothing if the dispatcher thinks better of it."""
    if not (_accepts_questions(window, desk, verb) and (days := choose_days())):
        return []
    if list(days) != [desk.document] and not desk.kernels.ready:  # their plans could not be checked
        tell(window, verb, "Ridealong is still getting ready. Try again in a moment.", warning=False)
        return []
    built: list[Ready] = []
    desk.change(lambda: built.append(desk.days.hand_outs(days)))
    if not built:  # it was stopped
        return []
    (ready,) = built
    if faulty := [day for day in days if day not in ready]:
        text = f"The tables of {day_names(faulty)} have faults to fix first."
        show, others = f"Show {day_name(faulty[0].date)}", f"{verb} the other days"
        answer = ask(window, verb, text, [show, others] if ready else [show])
        if answer == show:
            desk.show_day(faulty[0])
        if answer != others:
            return []
    return list(ready.values()) if _accepts_broken_rules(window, desk, verb, ready) else []


def _accepts_questions(window: QWidget, desk: Desk, verb: str) -> bool:
    if not (questions := [note.message for note in desk.days.questions]):
        return True
    text = _listing(f"The plan rests on {counted(len(questions), 'open question')}:", questions)
    return ask(window, verb, text, ["Answer first", f"{verb} anyway"]) == f"{verb} anyway"


def _accepts_broken_rules(window: QWidget, desk: Desk, verb: str, ready: Ready) -> bool:
    broken = [(day, rule.message) for day, (_, plan) in ready.items() for rule in plan.violations]
    if not broken:
        return True
    is_shown = list(ready) == [desk.document]
    subject = "This plan has" if len(ready) == 1 else "These plans have"
    heading = f"{subject} {counted(len(broken), 'broken rule')}:"
    rules = [rule if is_shown else f"{day_name(day.date)}: {rule}" for day, rule in broken]
    answer = ask(window, verb, _listing(heading, rules), ["Repair first", f"{verb} anyway"])
    if answer == "Repair first" and desk.show_day(broken[0][0]):
        desk.repair()
    return answer == f"{verb} anyway"


def _listing(heading: str, items: Sequence[str]) -> str:
    lines = [f"• {shortened(item, _LONGEST_LINE)}" for item in items[:_LINES_SHOWN]]
    return "\n".join([heading, "", *lines, *["…"] * (len(items) > _LINES_SHOWN)])
