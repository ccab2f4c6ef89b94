"""The files and the folder that were used last."""

import json
from collections.abc import Sequence
from pathlib import Path

from platformdirs import user_documents_path
from PySide6.QtCore import QSettings

KEPT = 8


def recent_files() -> list[list[Path]]:
    """Newest first. An entry has several paths where a day came as several files."""
    return [paths for paths in _stored() if paths and all(path.exists() for path in paths)]


def remember(paths: Sequence[Path]) -> None:
    entries = [list(paths), *(each for each in _stored() if each != list(paths))][:KEPT]
    QSettings().setValue("files/recent", json.dumps(entries, default=str))
    remember_folder(paths[0])


def last_folder() -> Path:
    return Path(str(QSettings().value("files/folder", str(user_documents_path()))))


def remember_folder(of: Path) -> None:
    QSettings().setValue("files/folder", str(of.parent))


def title_of(paths: Sequence[Path]) -> str:
    return ", ".join(path.name for path in paths)


def _stored() -> list[list[Path]]:
    try:
        return [list(map(Path, paths)) for paths in json.loads(str(QSettings().value("files/recent", "[]")))]
    except (ValueError, TypeError):
        return []
