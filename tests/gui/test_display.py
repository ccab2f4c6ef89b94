"""What `ridealong` says where no window can open."""

import sys

import pytest

from gui import display
from tests.ridealong.conftest import run_python

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="Windows and macOS always have a display")


def advice(*words, **environment):
    unset = dict.fromkeys(("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    status, _, err = run_python(*words or ("-m", "ridealong"), **unset | environment)
    assert (status, "Traceback" in err, "ridealong plan" in err) == (2, False, True)
    return err


@linux_only
def test_with_no_display():
    assert "there is no display" in advice()


@linux_only
def test_where_qt_would_abort():
    assert "Unset QT_QPA_PLATFORM" in advice(QT_QPA_PLATFORM="nonesuch")


def test_with_a_library_missing_that_qt_itself_needs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "PySide6.py").write_text('raise ImportError("libEGL.so.1: cannot open shared object file")')
    err = advice(QT_QPA_PLATFORM="offscreen")
    assert "libEGL.so.1 is missing" in err
    assert "apt install" in err


@linux_only
def test_with_a_library_missing_that_only_the_x11_plugin_needs(tmp_path, monkeypatch):
    def load(_):
        raise OSError("libxcb-cursor.so.0: cannot open shared object file: No such file or directory")

    monkeypatch.delenv("QT_QPA_PLATFORM", raising=False)
    monkeypatch.setattr(display.ctypes, "CDLL", load)
    assert "libxcb-cursor.so.0 is missing" in display._diagnosis(tmp_path)
