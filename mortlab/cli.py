"""The `mortlab` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from mortlab import __version__
from mortlab.commands import export, mark, notes, start, table
from mortlab.errors import DataError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Bad input gives a message, not a traceback."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    ours, lab_flags = start.split_lab_flags(words)
    options = _parser().parse_args(ours)
    options.lab_flags = lab_flags
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe or a file a code page that cannot hold every name.
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="backslashreplace")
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
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (start, notes, export, mark, table):
        command.add_to(commands)
    return parser
