"""Sets Ridealong up in .venv, the first time and whenever its needs change, and then runs or tests it.

python start.py [ARGUMENT...]         as `ridealong [ARGUMENT...]`
python start.py --test [ARGUMENT...]  every check, and pytest with these arguments
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(PROGRAMS / "python")


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Ridealong needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["--test"]
    set_up(".[test]" if testing else ".")
    if testing:
        return test(arguments[1:])
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for Ridealong, which keeps its best plan
    return subprocess.call([PYTHON, "-P", "-m", "ridealong", *arguments])


def set_up(requirement: str) -> None:
    needs = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / "installed.txt"
    if stamp.exists() and stamp.read_text() in (f"{needs} {requirement}", f"{needs} .[test]"):
        return
    print(
        "Setting up in .venv. The first time, this downloads a few hundred MB.", file=sys.stderr, flush=True
    )
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    install = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--editable", requirement]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The set-up failed; pip's message above says why. Running this again carries on from there.")
    stamp.write_text(f"{needs} {requirement}")


def test(arguments: "list[str]") -> int:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    probe = [PYTHON, "-c", "import gui.display as d; d.start_qt(print)"]
    qt = subprocess.run(probe, cwd=ROOT, capture_output=True, text=True)
    # A bare server lacks Qt's system libraries, and can still test the rest. CI must test everything.
    without_window = qt.returncode != 0 and "NoWindow: " in qt.stderr and not os.environ.get("CI")
    left_out = ["-p", "no:pytest-qt", "--ignore", "tests/gui"] if without_window else []
    failed = []
    for name, command in {
        "ruff check": [PYTHON, "-m", "ruff", "check"],
        "ruff format": [PYTHON, "-m", "ruff", "format", "--check"],
        "mypy": [PYTHON, "-m", "mypy"],
        "import-linter": [str(PROGRAMS / "lint-imports")],
        "pytest": [PYTHON, "-m", "pytest", *left_out, *arguments],
    }.items():
        print(f"\n== {name}", flush=True)
        if subprocess.call(command, cwd=ROOT):
            failed.append(name)
    if without_window:
        print("\nThe window was NOT tested.", qt.stderr.rpartition("NoWindow: ")[2], file=sys.stderr)
    if failed:
        print(f"\nFailed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
