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
def stopping(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl+C, or request to terminate, sets `stop`. A second one gives up."""
    is_main = threading.current_thread() is threading.main_thread()  # only that thread gets signals

    def ask(*_: object) -> None:
        stop.set()
        for number in previous:
            signal.signal(number, signal.default_int_handler)

    previous = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM) if is_main}
    for number in previous:
        signal.signal(number, ask)
    try:
        yield
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def _print(text: str, stream: TextIO) -> None:
    try:
        print(printable(text), file=stream, flush=True)
    except (
        BrokenPipeError
    ):  # the reader, such as `head`, has seen enough; the files and the status still count
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _redraw(line: str, width: int) -> None:
    print(f"\r{line[:width]:{width}}\r", end="", file=sys.stderr, flush=True)
