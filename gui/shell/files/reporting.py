"""Turns a file that cannot be used into a message."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtWidgets import QWidget

from engine.search.watcher import Stopped
from exporters import ExportError
from gui.desk import Desk
from gui.widgets.plain import tell
from importers.findings import InputError


@contextmanager
def reporting(window: QWidget, desk: Desk) -> Iterator[None]:
    try:
        yield
    except (InputError, ExportError) as error:
        tell(window, "Ridealong cannot use this file", str(error))
    except Stopped:
        desk.said.emit("Stopped.")
