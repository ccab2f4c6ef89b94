"""The selected container or truck, with its contents and what changed; or else the week at a glance."""

from collections.abc import Iterable, Sequence
from html import escape
from math import isfinite

from engine.model.overrides import Overrides
from engine.model.words import listed
from engine.planners.dock import words
from engine.planners.dock.changes import compared
from engine.planners.dock.problem import Load
from engine.planners.dock.solution import on_day
from gui.planners.dock.shown import Shown
from gui.selection import Selection
from gui.widgets.rich import facts, link, toned


def describe(shown: Shown, overrides: Overrides, selection: Selection) -> tuple[str, str]:
    if container := shown.week.containers.get(selection.job):
        return container.name, _about_container(shown, overrides, container)
    if truck := shown.week.trucks.get(selection.who):
        return truck.name, _about_truck(shown, truck)
    return "The week", _about_week(shown)


def _about_container(shown: Shown, overrides: Overrides, container: Load) -> str:
    problem, name = shown.problem, container.name
    held = ", locked" if name in overrides.locked else ", pinned" * (name in overrides.pinned_times)
    named = [
        ("Client", escape(container.client)),
        ("Loaded", problem.day_name(container.day).capitalize() + held),
        ("Holds", _size(shown, container, problem.settings.max_container_weight)),
        ("Repacked", _repacked(shown.repacked_containers, name)),
    ]
    lacking = "<br>".join(toned(cause, "bad") for cause in shown.faults.get(name, ()))
    faults = f"<p>{lacking}</p>" if lacking else ""
    return facts(named) + faults + _contents(problem.containers[name], container)


def _about_truck(shown: Shown, truck: Load) -> str:
    problem = shown.problem
    named = [
        ("Arrives", problem.day_name(truck.day).capitalize()),
        ("Calls at", escape(listed(sorted(problem.suppliers[truck.name])))),
        ("Holds", _size(shown, truck, problem.settings.max_truck_weight)),
        ("Repacked", _repacked(shown.repacked_trucks, truck.name)),
    ]
    return facts(named) + _contents(problem.trucks[truck.name], truck)


def _about_week(shown: Shown) -> str:
    problem, profile = shown.problem, shown.profile
    days = (
        [
            problem.day_name(day).capitalize(),
            str(len(on_day(shown.week.containers.values(), day))),
            f"{profile.stock[day - 1]:,.0f}",
            f"{profile.workload[day - 1]:,.0f}",
        ]
        for day in problem.days
    )
    text = _table(["Day", "Loaded", "Stock m³", "Work m³"], days, words_in=1)
    if shown.repacked_trucks:
        trucks = ([link("who", name), f"{boxes:,}"] for name, boxes in shown.repacked_trucks.items())
        text += "<p></p>" + _table(["Truck repacked", "Boxes"], trucks, words_in=1)
    return text


def _size(shown: Shown, load: Load, limit: float) -> str:
    of_limit = f" of {limit:,.0f}" if isfinite(limit) else ""
    weight = words.weight(round(shown.problem.weight(load))) + of_limit
    return f"{words.volume(shown.problem.volume(load))}, {weight}"


def _repacked(changed: dict[str, int], name: str) -> str:
    return words.boxes(changed[name]) if name in changed else "no"


def _contents(as_packed: Load, load: Load) -> str:
    rows = []
    for product, box, before, after in compared(as_packed, load):
        name = escape(product) if after else f"<s>{toned(product, 'muted')}</s>"
        more = after - before
        difference = toned(f"{more:+}".replace("-", "−"), "good" if more > 0 else "warning") if more else ""
        rows.append([name, escape(box), str(after), difference])
    return "<p></p>" + _table(["Product", "Box", "Count", "Change"], rows, words_in=2)


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]], words_in: int) -> str:
    """The cells are markup. All but the first `words_in` columns hold numbers."""

    def line(cells: Sequence[str]) -> str:
        sides = ["left"] * words_in + ["right"] * (len(cells) - words_in)
        return "".join(f"<td align='{side}'>{cell}</td>" for side, cell in zip(sides, cells, strict=True))

    lines = (f"<tr>{line(cells)}</tr>" for cells in ([toned(each, "muted") for each in headers], *rows))
    return f"<table width='100%' cellspacing='0' cellpadding='1'>{''.join(lines)}</table>"
