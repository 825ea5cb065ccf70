"""The `abreast` command: one module a command, imported only when that command is given.

A command's module has `add_arguments(parser)` and `main(arguments) -> exit status`.
"""

from __future__ import annotations

import argparse
import glob
import importlib
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from sim import files
from sim.errors import InputError

COMMANDS = {
    "run": "run a level with no window, and print a report",
    "check": "validate a level, and list where it breaks the paper's assumptions",
    "export": "write a run as .mp4, .gif, .png, .svg, .pdf or .html, with no window",
    "game": "play Hide the mine, or Slip past the line",
    "import": "turn a map into a level: GeoJSON, KML, a shapefile, a ROS map, a floor plan...",
    "lesson": "open the guided tour, or a lesson of your own",
    "study": "run many levels, controllers, team sizes and seeds; write CSV and plots",
}

BAD_INPUT = 2
INTERRUPTED = 130  # as shells report Ctrl-C


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, by default the process's own, and return its exit status."""
    _prepare_process()
    words = list(sys.argv[1:] if argv is None else argv)
    if files.WINDOWS:
        words = [each for word in words for each in _expanded(word)]
    try:
        status = _dispatch(words)
        print(end="", flush=True)
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return INTERRUPTED
    except MemoryError:
        print("Out of memory. Try a smaller level, or fewer robots.", file=sys.stderr)
        return BAD_INPUT
    except OSError as error:  # most often standard output: a closed pipe, or a full disk
        _drop_unwritten_output()
        print(
            f"Cannot use {error.filename or 'the output'}: {files.reason(error)}.", file=sys.stderr
        )
        return BAD_INPUT
    return status


def _prepare_process() -> None:
    # The arrays are small: starting a thread for each core costs more than it gains.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):  # not every console can show every name
        sys.stdout.reconfigure(errors="replace")


def _expanded(word: str) -> list[str]:
    """Spell out `~/film.mp4` or `levels/*.yaml`, which Windows' shells leave to the program."""
    folder, quote, rest = word.partition('"')
    if quote and " " in folder and Path(folder).is_dir():  # as PowerShell 5.1 garbles 'a folder\'
        return [folder, *rest.split()]
    if word.startswith(("~/", "~\\")):
        word = os.path.expanduser(word)  # noqa: PTH111 - Path's raises where there is no home
    if "*" in word and word.lower().endswith((".yaml", ".yml")):
        return sorted(glob.glob(word)) or [word]  # noqa: PTH207 - Path's takes no absolute pattern
    return [word]


def _drop_unwritten_output() -> None:
    """Discard output that cannot be written, or Python would fail on it again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _dispatch(words: list[str]) -> int:
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        about = COMMANDS[name][0].upper() + COMMANDS[name][1:] + "."
        parser = argparse.ArgumentParser(f"abreast {name}", description=about, allow_abbrev=False)
    elif words and (meant := _mistyped_command(words[0])):
        raise InputError(f"There is no command '{words[0]}'. Did you mean '{meant}'?")
    else:
        name, parser = "window", _main_parser()
    module = "importing" if name == "import" else name  # a keyword can name no module
    command = importlib.import_module(f"sim.cli.{module}")
    command.add_arguments(parser)
    return int(command.main(parser.parse_args(words)))


def _mistyped_command(word: str) -> str | None:
    """Return the command that a word looks like, unless the word names a file."""
    from difflib import get_close_matches

    close = get_close_matches(word.lower(), COMMANDS, n=1, cutoff=0.65)
    return close[0] if close and word.isalpha() and not Path(word).exists() else None


def _main_parser() -> argparse.ArgumentParser:
    commands = "\n".join(f"  {name:8}{about}" for name, about in COMMANDS.items())
    return argparse.ArgumentParser(
        "abreast",
        usage="abreast [LEVEL or RECORDING] [--controller NAME]\n       abreast COMMAND ...",
        description="A line of robots sweeps a field for mines. With no command, opens the window.",
        epilog=f"commands:\n{commands}\n\n`abreast COMMAND --help` tells more.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
