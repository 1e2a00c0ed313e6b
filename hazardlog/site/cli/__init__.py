"""The `hazardlog` command.

Each module of `commands` is one command: its docstring is the help, and it has `add_arguments(parser)`
and `run(arguments)`. It imports Django only inside `run`, so that the help and the calculators need no site.
"""

import argparse
import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from keyword import iskeyword
from types import ModuleType

from hazardlog.core.errors import DomainError
from hazardlog.site.cli import commands
from hazardlog.site.cli.failure import Failure


def main(argv: Sequence[str] | None = None, *, or_django: bool = False) -> int:
    """Returns 0 for success and 1 for a refusal or failure. Wrong usage exits with 2."""
    argv = list(sys.argv[1:] if argv is None else argv)
    _prepare_process()
    known = _commands(argv[0] if argv else "")
    try:
        if or_django and argv and argv[0] not in known and not argv[0].startswith("-"):
            from hazardlog.site.cli.site import run_django_command

            run_django_command(argv)
        else:
            arguments = _parser(known).parse_args(argv)
            known[arguments.command].run(arguments)
    except (Failure, DomainError) as error:
        return _fail(str(error))
    except KeyboardInterrupt:
        return _fail("Interrupted.")
    except BrokenPipeError:
        # Whoever read the output has gone; without this, Python complains again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}." if error.filename else str(error))
    return 0


def _commands(first: str) -> dict[str, ModuleType]:
    """Only the command that is named, if one is: loading them all would slow every start."""
    names = [first.replace("-", "_") + ("_" if iskeyword(first) else "")]
    if "_" in first or not names[0].isidentifier() or not find_spec(f"{commands.__name__}.{names[0]}"):
        from pkgutil import iter_modules

        names = [module.name for module in iter_modules(commands.__path__)]
    return {name.strip("_").replace("_", "-"): import_module(f"{commands.__name__}.{name}") for name in names}


def _parser(known: dict[str, ModuleType]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="hazardlog", description="The hazard log of a railway project.")
    choices = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, module in known.items():
        module.add_arguments(choices.add_parser(name, help=module.__doc__, description=module.__doc__))
    return parser


def _prepare_process() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A service manager reads through a pipe, and an old console cannot show every sign.
            stream.reconfigure(line_buffering=True, errors="backslashreplace")
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)


def _fail(cause: str) -> int:
    print("hazardlog:", " ".join(cause.split()), file=sys.stderr)
    return 1
