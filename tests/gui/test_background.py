"""Slow work, off the window's thread."""

from threading import Event

from PySide6.QtCore import QObject

from gui.background import Errand


def test_an_error_is_shown_even_when_another_request_waits(qtbot):
    owner, may_fail, results = QObject(), Event(), []
    errand = Errand(owner)
    with qtbot.captureExceptions() as errors:
        errand.run(lambda _: may_fail.wait() / 0, results.append)
        errand.run(lambda _: "latest", results.append)
        may_fail.set()
        qtbot.waitUntil(lambda: bool(results))
    assert ([kind for kind, _, _ in errors], results) == ([ZeroDivisionError], ["latest"])
