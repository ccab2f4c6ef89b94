"""Every test of the window gets settings of its own, and fails if it leaves a thread running."""

import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, QThread
from PySide6.QtWidgets import QFileDialog
from shiboken6 import isValid

from engine.planners.registry import PLANNERS
from exporters import write
from importers.planners.day import READER
from importers.reading import read_tables
from tests.gui.dispatcher import Dispatcher
from tests.gui.small_day import DAY, PLAN, write_workbook


@pytest.fixture(autouse=True)
def own_settings(qapp, user_folders):
    qapp.setOrganizationName("Ridealong")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(user_folders / "config"))


@pytest.fixture(autouse=True)
def no_leaked_threads(qapp, monkeypatch):
    before, running = set(threading.enumerate()), {}
    start = QThread.start

    def watched_start(thread, *arguments):
        running[id(thread)] = thread
        start(thread, *arguments)

    monkeypatch.setattr(QThread, "start", watched_start)
    yield
    leaked = [thread for thread in running.values() if isValid(thread) and not thread.wait(1000)]
    for thread in set(threading.enumerate()) - before:
        if not thread.daemon:  # Python lists a QThread that it has seen as a daemon, for ever
            thread.join(1)
            leaked += [thread] * thread.is_alive()
    assert not leaked, "the test left threads running"
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def new_dispatcher(qtbot):
    started = []

    def start(*arguments):
        started.append(Dispatcher(qtbot, *arguments))
        return started[-1]

    yield start
    for each in started:
        each.leave()


@pytest.fixture
def choose_file(monkeypatch):
    """The system's own file dialogs cannot be worked from a test."""

    def choose(path, kind=""):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), kind))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], kind))
        return path

    return choose


@pytest.fixture(scope="session", autouse=True)
def kernels():
    for planner in PLANNERS.values():
        planner.load()


@pytest.fixture
def workbook(tmp_path):
    return write_workbook(tmp_path / "monday.xlsx", DAY)


@pytest.fixture
def opened(new_dispatcher, workbook):
    """The day, not yet planned."""
    you = new_dispatcher()
    you.drop_files(workbook)
    you.wait()
    return you


@pytest.fixture
def you(opened, workbook, tmp_path):
    """The day with a known plan: Ann does A, B and C, Bob does D and E, and Cy is idle."""
    write(READER.read(read_tables([workbook])[0])[0], PLAN, tmp_path / "known.json")
    opened.drop_files(tmp_path / "known.json")
    assert opened.days == {"Ann": ["A", "B", "C"], "Bob": ["D", "E"]}
    return opened
