"""The commands that bring a workbook onto the desk."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Protocol

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from gui.commands import Commands
from gui.desk import Desk
from gui.shell.files.reloading import Reloading
from gui.widgets.plain import literal
from gui.widgets.recent import recent_files, title_of

_SAMPLES = {
    "visits": ("&Visits: walking and sharing cars", "walk"),
    "parcels": ("&Parcels: trucks with drones", "quadcopter"),
    "couriers": ("&Couriers: requests during the day", "moped"),
    "haul": ("&Long haul: trucks and crews over weeks", "truck"),
    "dock": ("Cross-&dock: containers by day", "warehouse"),
}


class WaysIn(Protocol):
    """The window's, as what is opened may replace the workplace that asked for it."""

    window: QWidget

    def choose(self, preview: bool = False) -> None: ...
    def open_paths(self, paths: Sequence[Path], preview: bool = False) -> None: ...
    def open_anew(self, paths: Sequence[Path], preview: bool = False) -> bool: ...
    def open_sample(self, name: str) -> None: ...
    def write_template(self) -> None: ...
    def close(self) -> None: ...


class OpenCommands:
    def __init__(self, opening: WaysIn, reloading: Reloading, desk: Desk, commands: Commands) -> None:
        self._opening = opening
        add, keys = commands.add, QKeySequence.StandardKey
        self.open = add("&Open a workbook or a saved plan…", opening.choose, "folder-open-outline", keys.Open)
        self.open.setIconText("Open")
        self.preview = add("Open and check the col&umns…", partial(opening.choose, preview=True))
        self.template = add("&New blank template…", opening.write_template, "file-plus-outline", keys.New)
        self.samples = [
            add(text, partial(opening.open_sample, name), picture)
            for name, (text, picture) in _SAMPLES.items()
        ]
        self.reload = add(
            "Re&load the workbook",
            reloading.reload,
            "reload",
            "F5",
            when=lambda: desk.is_idle() and bool(desk.days.sources),
        )
        self.close = add("Close the &workbook", opening.close, "home-outline", "Ctrl+W", when=desk.is_open)
        self.recent = commands.add_menu("Open &recent", "history", self._list_recent, lambda: True)

    def _list_recent(self, menu: QMenu) -> None:
        for paths in recent_files():
            menu.addAction(literal(title_of(paths)), partial(self._opening.open_paths, paths))
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)
