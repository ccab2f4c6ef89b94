"""Writes the table and the gap-over-time chart into the docs."""

import os
import platform
import re
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from statistics import fmean
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from benchmarks.runs import Result, Store
from benchmarks.table import Row, change, markdown
from benchmarks.yardstick import Yardstick

OPENING, CLOSING = "<!-- written by python -m benchmarks -->", "<!-- end of the written part -->"
CHART = "gap-over-time.png"
PANELS = {"solomon": "Solomon, 100 jobs", "homberger": "Homberger, 1,000 jobs"}
LOOKS = {"ours": ("Ridealong", "#0072B2"), "pyvrp": ("PyVRP", "#D55E00"), "vroom": ("VROOM", "#009E73")}


def write_page(page: Path, suites: Mapping[str, Sequence[Row]], store: Store, yardstick: Yardstick) -> None:
    """Only the part between the two marks changes."""
    parts = [OPENING, markdown([line for lines in suites.values() for line in lines], store), _machine()]
    if _draw_chart(page.with_name(CHART), suites, store, yardstick):
        parts.append(f"![Mean gap to the best known km over time, on one thread]({CHART})")
    written = "\n\n".join([*parts, CLOSING])
    text = page.read_text("utf-8") if page.exists() else "# Benchmarks\n"
    text, found = re.subn(f"{OPENING}.*{CLOSING}", lambda _: written, text, flags=re.DOTALL)
    page.write_text(text if found else f"{text}\n{written}\n", "utf-8")


def _machine() -> str:
    about = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", about.read_text()) if about.exists() else None
    processor = model[1] if model else platform.processor() or platform.machine()
    tools = ", ".join(f"{name} {version(name)}" for name in ("numba", "PyVRP", "pyvroom"))
    return (
        f"One thread unless stated, on {os.cpu_count()} cores of {processor}, {platform.system()}, "
        f"Python {platform.python_version()}, {tools}."
    )


def _draw_chart(path: Path, suites: Mapping[str, Sequence[Row]], store: Store, yardstick: Yardstick) -> bool:
    shown = [name for name in PANELS if suites[name][0].cells(store)]
    if not shown:
        return False
    figure = Figure(figsize=(5 * len(shown), 3.8), layout="constrained")
    for name, axes in zip(shown, figure.subplots(1, len(shown), squeeze=False)[0], strict=True):
        _draw_panel(axes, suites[name][0], store, yardstick.best_known(name))
        axes.set(
            title=PANELS[name], xscale="log", xlabel="Seconds", ylabel="Unrounded km above best known, %"
        )
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
        axes.legend(frameon=False)
    figure.savefig(path, dpi=130)
    return True


def _draw_panel(axes: Any, line: Row, store: Store, best: Mapping[str, float]) -> None:
    days = [runs for runs in line.days if all("trace" in (store.get(run) or {}) for run in runs)]
    finals = []
    for number, runs in enumerate(zip(*days, strict=True)):
        results = [(store.get(run) or {}, best[str(run.day[0])]) for run in runs]
        end = fmean(result["seconds"] for result, _ in results)
        times = np.geomspace(end / 100, end, 100)
        gaps = np.mean([_gaps(result, times, known) for result, known in results], axis=0)
        name, colour = LOOKS[runs[0].method]
        style = {"color": colour, "linestyle": "-" if number == 0 else "--", "marker": "o", "markevery": [-1]}
        if not any(result["trace"] for result, _ in results):  # VROOM tells only of its last plan
            times, gaps = times[-1:], gaps[-1:]
        axes.plot(times, gaps, label=f"{name}, given {runs[0].seconds:g} s", **style)
        finals.append(gaps[-1])
    axes.set_ylim(0, 2.5 * max([0.1, *filter(np.isfinite, finals)]))


def _gaps(result: Result, times: Any, best: float) -> list[float]:
    """The best plan so far at each time, ending on the judged one. Undefined until all jobs are served."""
    trace = result["trace"] or [(0.0, result["driven_km"])]  # PyVRP tells only of plans that beat its first
    so_far = [min((km for at, km in trace if at <= time), default=np.nan) for time in times[:-1]]
    return [change(km, best) for km in (*so_far, np.nan if result["unserved"] else result["driven_km"])]
