"""The dialogs that choose a file, and the one that says why it cannot be written."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from exporters.atomic import ExportError
from gui.widgets.plain import ask, tell
from gui.widgets.recent import last_folder, remember_folder
from importers.reading import SUFFIXES
from importers.saved import SUFFIX

_READABLE = f"Workbooks and saved plans (*{' *'.join([*SUFFIXES, SUFFIX, '.json'])})"


def choose_files(parent: QWidget) -> list[Path]:
    filters = f"{_READABLE};;Street maps (*.pbf);;All files (*)"
    names, _ = QFileDialog.getOpenFileNames(parent, "Open", str(last_folder()), filters)
    return list(map(Path, names))


def choose_target(parent: QWidget, title: str, stem: str, formats: Mapping[str, str]) -> Path | None:
    """`formats` maps each suffix to its name; the first is the default."""
    suffixes = {f"{name} (*{suffix})": suffix for suffix, name in formats.items()}
    default = next(iter(formats))
    proposal = last_folder() / f"{stem}{default}"
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(proposal), ";;".join(suffixes))
    if not name:
        return None
    path, suffix = Path(name), suffixes.get(chosen, default)
    # Not every system's dialog adds the suffix, or changes the proposed one along with the format.
    if path.suffix.lower() not in formats:
        path = path.with_name(path.name + suffix)
    elif path.suffix.lower() == default and suffix != default:
        path = path.with_suffix(suffix)
    unconfirmed = path != Path(name) and path.exists()
    if unconfirmed and not ask(parent, title, f"{path.name} already exists.", ["Replace"]):
        return None
    remember_folder(path)
    return path


def try_writing(parent: QWidget, title: str, write: Callable[[], object]) -> bool:
    """False once the dispatcher has been told, under that title, why it failed."""
    try:
        write()
    except ExportError as error:
        tell(parent, title, str(error))
        return False
    return True
