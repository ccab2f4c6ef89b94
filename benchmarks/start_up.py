"""Times whole processes, from before Python starts. As a program, it runs until the window is painted."""

import os
import subprocess
import sys
import time
from pathlib import Path

from engine.model.plan import Plan
from engine.planners.registry import PLANNERS
from importers.plan_file import read_plan

ROOT = Path(__file__).resolve().parent.parent


def measure(workbook: Path) -> tuple[dict[str, float], Plan]:
    """With a cache and settings of its own beside the workbook, so that it is a first start."""
    folder, plan = workbook.parent, workbook.with_suffix(".json")
    homes = ("RIDEALONG_KERNELS", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME")
    environment = os.environ | {name: str(folder / name) for name in homes}
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & environment.keys():
        environment["QT_QPA_PLATFORM"] = "offscreen"
    planning = ["plan", str(workbook), "--seconds", "1", "-o", str(plan)]
    commands = {
        "window": [sys.executable, "-m", "benchmarks.start_up"],
        "compile": PLANNERS["day"].compile_command(),
        "warm_plan": [sys.executable, "-m", "ridealong", *planning],
    }
    seconds = {}
    for name, command in commands.items():
        began = time.perf_counter()
        subprocess.run(command, cwd=ROOT, env=environment, check=True, stdout=subprocess.DEVNULL, timeout=600)
        seconds[name] = time.perf_counter() - began
    return seconds, read_plan(plan)


def _open_until_painted() -> None:
    from PySide6.QtCore import QEvent, QObject
    from PySide6.QtWidgets import QApplication, QMainWindow

    from gui.app import run

    class Spy(QObject):
        def eventFilter(self, watched: QObject, event: QEvent) -> bool:
            if isinstance(watched, QMainWindow) and event.type() == QEvent.Type.Paint:
                os._exit(0)  # closing is no part of the wait
            return False

    app = QApplication([])
    app.installEventFilter(Spy(app))
    run([])


if __name__ == "__main__":
    _open_until_painted()
