"""Writes that either replace a file whole or leave it as it was."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_LOCKED = "it is read-only, or open in another program such as Excel. Close it there, or choose another name"


class ExportError(Exception):
    """A file cannot be written. The message names it and the cause."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"Cannot write {path}: {cause}.")


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yields an empty draft, named to end as `path` does. It becomes `path` unless the block raises."""
    with _draft_for(Path(path)) as (draft, target):
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        with suppress(OSError):  # a new file has no mode to keep, and some network drives have none at all
            shutil.copymode(target, draft)
        draft.replace(target)


def require_writable(path: str | os.PathLike[str]) -> None:
    """Raises the error that a write would, so that it can come before long work. Changes nothing."""
    with _draft_for(Path(path)):
        pass


@contextmanager
def _draft_for(path: Path) -> Iterator[tuple[Path, Path]]:
    try:
        target = Path(os.path.realpath(path))  # a link stays a link
        _check_target(path, target)
        draft = target.with_name(f".draft.{secrets.token_hex(4)}.{path.name[-60:]}")
        draft.touch(exist_ok=False)
        try:
            yield draft, target
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ExportError(path, _cause(error, path)) from error


def _check_target(path: Path, target: Path) -> None:
    if not target.parent.is_dir():
        raise ExportError(path, f"there is no folder {path.parent}")
    if target.is_dir():
        raise ExportError(path, "it is a folder")
    if target.exists():
        if not target.is_file():
            raise ExportError(path, "it is not an ordinary file")
        target.open("rb+").close()  # fails on Windows while Excel has it open


def _cause(error: OSError, path: Path) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full"
    if isinstance(error, PermissionError):
        return _LOCKED if os.path.lexists(path) else "you may not write in that folder"
    cause = error.strerror or str(error)
    return cause[:1].lower() + cause[1:]
