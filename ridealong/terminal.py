"""Results go to standard output; progress, warnings and errors to standard error."""

import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from engine.search.watcher import Watcher
from exporters.schedule import printable

_REDRAW_SECONDS, _LOG_SECONDS = 0.1, 10.0


def show(text: str) -> None:
    _print(text, sys.stdout)


def tell(text: str) -> None:
    _print(text, sys.stderr)


@contextmanager
def progress(prefix: str = "") -> Iterator[Watcher]:
    """One line that is redrawn on a terminal and gone at the end; in a log, a line now and then."""
    live, width = sys.stderr.isatty(), shutil.get_terminal_size().columns - 1
    last = time.monotonic()

    def report(share: float, activity: str) -> None:
        nonlocal last
        if time.monotonic() - last >= (_REDRAW_SECONDS if live else _LOG_SECONDS):
            last, line = time.monotonic(), f"{prefix}{share:4.0%}  {activity}"
            _redraw(line, width) if live else tell(line)

    try:
        yield Watcher(on_progress=report)
    finally:
        if live:
            _redraw("", width)


@contextmanager
def stopping_on_ctrl_c(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl+C asks the search to stop. A second one gives up."""
    if threading.current_thread() is not threading.main_thread():  # only that thread gets signals
        yield
        return

    def ask(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, ask)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _print(text: str, stream: TextIO) -> None:
    try:
        print(printable(text), file=stream, flush=True)
    except (
        BrokenPipeError
    ):  # the reader, such as `head`, has seen enough; the files and the status still count
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _redraw(line: str, width: int) -> None:
    print(f"\r{line[:width]:{width}}\r", end="", file=sys.stderr, flush=True)
