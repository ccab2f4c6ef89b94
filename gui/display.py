"""Starts Qt, or says what the computer lacks. Left to itself, Qt aborts with advice for programmers."""

import ctypes
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

_INSTEAD = "To plan without a window: ridealong plan FILE -o schedule.xlsx"
DEBIAN_PACKAGES = (
    "libdbus-1-3 libegl1 libfontconfig1 libgl1 libglib2.0-0 libgssapi-krb5-2 libxcb-cursor0 libxcb-icccm4 "
    "libxcb-keysyms1 libxcb-shape0 libxcb-xkb1 libxkbcommon-x11-0"
)


class NoWindow(Exception):
    """The message says what to do."""


def start_qt(on_failure: Callable[[str], None]) -> None:
    """Makes the application. Where Qt would abort, `on_failure` gets the advice and must end the process."""
    has_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    if sys.platform not in ("win32", "darwin") and not has_screen:
        raise NoWindow(_advice("there is no display. Start it from a desktop, or connect with `ssh -X`."))
    try:
        from PySide6.QtCore import QLibraryInfo, QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise NoWindow(_advice(_missing(str(error)))) from error
    warnings = []

    def listen(kind: QtMsgType, _context: object, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            on_failure(_advice(_diagnosis(Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath)))))
        warnings.append(message)

    previous = qInstallMessageHandler(listen)
    try:
        QApplication.instance() or QApplication(sys.argv[:1])
    finally:
        qInstallMessageHandler(previous)
    for message in warnings:
        print(message, file=sys.stderr)


def _diagnosis(plugins: Path) -> str:
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform == "linux" and platform in ("", "xcb"):
        try:
            ctypes.CDLL(str(plugins / "platforms" / "libqxcb.so"))
        except OSError as error:
            return _missing(str(error))
        display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY") or "(none is set)"
        return f"the display {display} does not answer. Start it from a desktop, or connect with `ssh -X`."
    if platform:
        return f"Qt cannot start on “{platform}”. Unset QT_QPA_PLATFORM, and try again."
    return "Qt cannot reach the screen. Start it from a desktop."


def _missing(error: str) -> str:
    if library := re.search(r"(lib[\w+.-]+\.so[\d.]*): ", error):
        return (
            f"the system library {library[1]} is missing. On Debian or Ubuntu, install what Qt needs with:\n"
            f"  sudo apt install {DEBIAN_PACKAGES}"
        )
    command = "pip install --force-reinstall PySide6-Essentials"
    return f"Qt does not load ({error}). Install it again:\n  {command}"


def _advice(cause: str) -> str:
    return f"Ridealong cannot open its window: {cause}\n{_INSTEAD}"
