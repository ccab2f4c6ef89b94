"""The commands' arguments and help texts."""

import datetime
import math
from argparse import (
    SUPPRESS,
    Action,
    ArgumentParser,
    ArgumentTypeError,
    RawDescriptionHelpFormatter,
    _ArgumentGroup,
)
from collections.abc import Callable
from pathlib import Path

from engine.planners.registry import PLANNERS
from exporters import FORMATS
from resources.samples import KINDS
from ridealong.days import iso_date

MOST_THREADS = 256
ALL = "all"  # in place of a date

_PURPOSES = {
    "plan": "plan without a window, and print a summary",
    "check": "list the rules that a plan breaks",
    "replay": "play a courier day, each request unseen until it is released",
    "sample": "write an example workbook",
    "template": "write a blank workbook to fill in",
}


def window_parser() -> ArgumentParser:
    listing = "".join(f"  {name:10}{purpose}\n" for name, purpose in _PURPOSES.items())
    parser = ArgumentParser(
        "ridealong",
        usage="ridealong [FILE...]\n       ridealong COMMAND ...",
        description="Opens the window on the files, or on the sample day.",
        epilog=f"commands:\n{listing}\nFor more, see `ridealong COMMAND --help`.",
        formatter_class=RawDescriptionHelpFormatter,
    )
    _add_files(parser, "*")
    parser.add_argument("--version", action=_Version, nargs=0, default=SUPPRESS, help="show the version")
    return parser


def command_parser(name: str) -> ArgumentParser:
    # Without abbreviations, a new option can never break somebody's script.
    parser = ArgumentParser(
        f"ridealong {name}", description=f"{_PURPOSES[name].capitalize()}.", allow_abbrev=False
    )
    match name:
        case "plan":
            parser.usage = "ridealong plan FILE... [-o OUT] [options]"
            _add_files(parser, "+")
            _add_outputs(parser)
            _add_search(parser, "the search").add_argument(
                "--exact", action="store_true", help="prove a small plan best, with the MILP"
            )
            _add_day(parser)
            _add_replanning(parser)
        case "replay":
            parser.usage = "ridealong replay FILE... [-o OUT] [--forecast PAST.xlsx] [options]"
            _add_files(parser, "+")
            _add_outputs(parser)
            parser.add_argument(
                "--forecast",
                action="append",
                default=[],
                type=Path,
                metavar="PAST.xlsx",
                help="earlier days to learn demand from; repeatable",
            )
            _add_search(parser, "the search after each request")
            _add_day(parser)
        case "check":
            parser.usage = "ridealong check FILE... PLAN.json [options]"
            _add_files(parser, "+", ", and then the plan file")
            _add_day(parser)
        case "sample":
            parser.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
            parser.add_argument("output", type=Path, metavar="OUT.xlsx")
        case "template":
            kinds = list(PLANNERS)
            parser.add_argument("--kind", choices=kinds, default="day", help="default: day")
            parser.add_argument("output", type=Path, metavar="OUT.xlsx")
    return parser


def _add_files(parser: ArgumentParser, count: str, more: str = "") -> None:
    purpose = f"a workbook, a CSV file for each table, or a saved day{more}"
    parser.add_argument("files", nargs=count, type=Path, metavar="FILE", help=purpose)


def _add_outputs(parser: ArgumentParser) -> None:
    suffixes = " ".join(FORMATS)
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        type=Path,
        metavar="OUT",
        help=f"a file to write; repeatable: {suffixes}",
    )


def _add_search(parser: ArgumentParser, title: str) -> _ArgumentGroup:
    group = parser.add_argument_group(f"{title} (Ctrl+C ends it early, and keeps the best plan)")
    budget = group.add_mutually_exclusive_group()
    budget.add_argument("--seconds", type=_seconds, metavar="S", help="default: suits the day's size")
    budget.add_argument(
        "--iterations",
        type=_whole(0, 10**15),
        metavar="N",
        help="with the same seed and threads, gives the same plan",
    )
    group.add_argument("--seed", type=_whole(0, 2**63 - 1), default=0, metavar="N", help="default: 0")
    group.add_argument("--threads", type=_whole(1, MOST_THREADS), metavar="N", help="default: one a core")
    return group


def _add_day(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("the day").add_argument
    add("--date", type=_date, metavar="DATE", help="such as 2031-03-04, or all; default: the list's earliest")
    add(
        "--column",
        action="append",
        default=[],
        type=_column,
        metavar='"HEADER=MEANING"',
        help='what a column is, such as "Length=Duration"; with no meaning, it is left out; repeatable',
    )
    add("--strict", action="store_true", help="exit with 2 rather than go on with a guess")
    add("--goal", metavar="G", help="overrides the workbook's; for a day: distance, cars, balanced or cost")
    add("--modes", type=_modes, metavar="A,B", help="overrides a day plan's: drive, walk, carpool, drone")
    add(
        "--map", type=Path, metavar="CITY.osm.pbf", help="travel on the streets of this OpenStreetMap extract"
    )
    add("--car-server", default="", metavar="URL", help="your OSRM server for driving")
    add("--foot-server", default="", metavar="URL", help="your OSRM server for walking")


def _add_replanning(parser: ArgumentParser) -> None:
    add = parser.add_argument_group(
        "replanning (the marks are repeatable, and take lists with commas)"
    ).add_argument
    add("--from", dest="start", type=Path, metavar="PLAN.json", help="start from this plan")
    add("--now", metavar="TIME", help="such as 11:00; what has started by then stays as it is")
    for mark, value, purpose in (
        ("--done", "JOB", "it is finished"),
        ("--late", "JOB=MINUTES", "it takes that much longer"),
        ("--cancelled", "JOB", "it is off"),
        ("--absent", "WORKER", "they take no more jobs"),
        ("--pin", "JOB=WORKER|TIME", "it stays with that worker, or starts at that time"),
        ("--lock", "WORKER", "they keep exactly their jobs and lifts"),
    ):
        add(mark, action="append", default=[], metavar=value, help=purpose)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds < math.inf:
        raise ArgumentTypeError(f"should be a number of seconds, such as 5, not {text!r}")
    return seconds


def _whole(least: int, most: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not text.isdecimal() or int(text) < least:
            raise ArgumentTypeError(f"should be a whole number, {least} or more, not {text!r}")
        if int(text) > most:
            raise ArgumentTypeError(f"should be at most {most}")
        return int(text)

    return number


def _date(text: str) -> datetime.date | str:
    try:
        return ALL if text.lower() == ALL else iso_date(text)
    except ValueError:
        raise ArgumentTypeError(f"should be a date such as 2031-03-04, or all, not {text!r}") from None


def _column(text: str) -> tuple[str, str]:
    header, _, meaning = text.rpartition("=")  # a header may have one, as in `Priority (1=top)`
    if not header.strip():
        raise ArgumentTypeError(
            f'should be like "Length=Duration", or "Length=" to leave it out, not {text!r}'
        )
    return header.strip(), meaning.strip()


def _modes(text: str) -> str:
    if not (words := text.replace(",", " ").split()):
        raise ArgumentTypeError("should name at least one, such as drive,walk")
    return ", ".join(words)


class _Version(Action):
    """Looks the version up only when asked, since that is slow."""

    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import PackageNotFoundError, version

        try:
            print("Ridealong", version("ridealong"))
        except PackageNotFoundError:
            print("Ridealong, run from its sources")
        parser.exit()
