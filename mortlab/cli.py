"""The `mortlab` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

from mortlab.commands import notes, start, table
from mortlab.errors import DataError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Bad input gives a message, not a traceback."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    ours, lab_flags = start.split_lab_flags(words)
    options = _parser().parse_args(ours)
    options.lab_flags = lab_flags
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows console cannot show every name
        sys.stdout.reconfigure(errors="replace")
    try:
        options.run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (DataError, OSError) as error:
        print(f"mortlab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="mortlab", description="How life tables are made.")
    parser.add_argument("--version", action="version", version=version("mortlab"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (start, notes, table):
        command.add_to(commands)
    return parser
