"""The `fixedgl` command."""

from __future__ import annotations

import argparse
import os
import signal
import sys
from typing import NoReturn

from . import _info
from ._environment import variables
from ._loader import LIBRARY_FOLDER, displaced_preloads, library
from ._program import obstacle

RUN = "Runs a program with fixedgl as its libGL, libEGL and libOSMesa. Its exit code and signals are its own."
INFO = "Prints the version, vector level, threads and library folder, and draws a test picture."
EXAMPLES = """examples:
  fixedgl run python train.py
  fixedgl run --threads 1 --debug glxgears
  fixedgl info"""


def parser() -> argparse.ArgumentParser:
    whole = argparse.ArgumentParser(
        prog="fixedgl",
        description="Fixed-function OpenGL on the CPU.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    commands = whole.add_subparsers(dest="command", required=True)
    usage = "%(prog)s [--threads N] [--memory-mib N] [--debug | --hints] PROGRAM [ARGS ...]"
    run = commands.add_parser("run", help=RUN, description=RUN, usage=usage)
    run.add_argument("--threads", type=int, metavar="N", help="how many draw (default: one for each core)")
    run.add_argument("--memory-mib", type=int, metavar="N", help="the memory budget of each process, in MiB")
    run.add_argument("--debug", action="store_const", const=True, help="print errors and nearly certain mistakes")
    run.add_argument("--hints", dest="debug", action="store_const", const="hints", help="print the likely ones too")
    run.add_argument("program", nargs=argparse.REMAINDER, metavar="PROGRAM [ARGS ...]", help="what to run")
    commands.add_parser("info", help=INFO, description=INFO)
    return whole


def run(program: list[str], changes: dict[str, str]) -> NoReturn:
    """The program takes this process's place."""
    if displaced := displaced_preloads():
        print(f"fixedgl: another OpenGL is taken out of LD_PRELOAD: {' '.join(displaced)}", file=sys.stderr, flush=True)
    if reason := obstacle(program[0]):
        print(f"fixedgl: {program[0]} will not draw with fixedgl, because {reason}", file=sys.stderr, flush=True)
        # The loader would only repeat that, once for each name.
        del changes["LD_PRELOAD"]
    if any(name.upper().startswith("FIXEDGL_") for name in os.environ):
        # Some programs hide their standard error while they make a context.
        os.environ.update(changes)
        library().fixedglCheckVariables()
    # Python ignores these two, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execvpe(program[0], program, os.environ | changes)
    except OSError as error:
        print(f"fixedgl: cannot run {program[0]}: {error.strerror}", file=sys.stderr)
        # As a shell does.
        sys.exit(127 if isinstance(error, FileNotFoundError) else 126)


def info() -> None:
    try:
        trial = _info.draw()
    except RuntimeError as error:
        sys.exit(f"fixedgl: {error}")
    if trial is None:
        sys.exit(1)
    print(f"{trial.description}\nlibrary folder: {LIBRARY_FOLDER}\n\n{trial.sketch()}\n")
    if not trial.is_right():
        sys.exit("fixedgl: the test picture is wrong")
    print("The test picture is right.")


def main() -> None:
    whole = parser()
    arguments = whole.parse_args()
    if arguments.command == "info":
        return info()
    program = arguments.program[arguments.program[:1] == ["--"] :]
    if not any(program[:1]):
        whole.error("name a program to run")
    try:
        changes = variables(arguments.threads, arguments.debug, arguments.memory_mib)
    except ValueError as error:
        whole.error(str(error).replace("memory_mib", "--memory-mib"))
    except RuntimeError as error:
        sys.exit(f"fixedgl: {error}")
    run(program, changes)
