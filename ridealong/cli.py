"""The `ridealong` command: picks what to do, and turns a refusal into a message and an exit status."""

import difflib
import io
import os
import sys
from collections.abc import Sequence

from engine.search.watcher import Stopped
from ridealong import commands, terminal
from ridealong.api import RidealongError, refusals
from ridealong.arguments import command_parser, window_parser

UNUSABLE, INTERRUPTED = 2, 130

_COMMANDS = {
    "plan": commands.plan,
    "check": commands.check,
    "replay": commands.replay,
    "sample": commands.sample,
    "template": commands.template,
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe lacks most of the world's letters
    try:
        with refusals():
            if words and words[0] in _COMMANDS:
                return _COMMANDS[words[0]](command_parser(words[0]).parse_intermixed_args(words[1:]))
            return _open_window(words)
    except RidealongError as error:
        terminal.tell(str(error))
        return UNUSABLE
    except (KeyboardInterrupt, Stopped):
        terminal.tell("Stopped.")
        return INTERRUPTED


def _open_window(words: list[str]) -> int:
    parser = window_parser()
    for file in parser.parse_known_args(words)[0].files:  # a mistyped command is the likelier slip
        if not os.path.lexists(file):
            near = difflib.get_close_matches(str(file), _COMMANDS, n=1)
            hint = f"Did you mean `ridealong {near[0]}`?" if near else "See `ridealong --help`."
            raise RidealongError(f"{file}: There is no such file or command. {hint}")
    files = parser.parse_args(words).files
    from gui.display import NoWindow, start_qt

    try:
        start_qt(on_failure=_give_up)
    except NoWindow as error:
        raise RidealongError(str(error)) from error
    from gui.app import run

    return run(files)


def _give_up(advice: str) -> None:
    """Qt aborts as soon as this returns, so it does not return."""
    terminal.tell(advice)
    os._exit(UNUSABLE)
