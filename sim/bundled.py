"""The files that come with Abreast: beside the package in a checkout, inside it in a wheel."""

from __future__ import annotations

import json
import os
from pathlib import Path

from sim.errors import InputError
from sim.files import StrPath, failing_to

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

ASSETS = _ROOT / "assets"
LESSONS = _ROOT / "lessons"
LEVELS = _ROOT / "levels"
RULE_LEVELS = LEVELS / "rules"  # written by benchmarks/rule_levels.py
RULE_INDEX = RULE_LEVELS / "index.json"  # controller, then rule, then a level's path from LEVELS

DEFAULT_LEVEL = "meadow"
TERRAIN_NAMES = ("breakdown", "doodle", "farm", "rooms", "maze")  # beyond the paper's assumptions
LEVEL_NAMES = (  # from simple to hard. Any other file in a checkout's levels/ is its user's own
    *(DEFAULT_LEVEL, "empty-strip", "one-rock", "two-at-once", "both-flags", "missed-mine"),
    *("boundary-a", "boundary-b", "boundary-c", "boundary-d", "minefield", "drifting"),
    "intruders",
    *TERRAIN_NAMES,
)


def names(folder: Path = LEVELS) -> list[str]:
    """List the YAML files in a bundled folder by bare name, with the levels from simple to hard."""
    found = sorted(path.stem for path in folder.glob("*.yaml"))
    first = [name for name in LEVEL_NAMES if name in found] if folder == LEVELS else []
    return list(dict.fromkeys(first + found))


def is_bundled(path: StrPath) -> bool:
    """Tell whether saving there would replace a file that came with Abreast."""
    target = Path(os.path.realpath(path))
    is_level = target.parent == LEVELS and target.name.lower().removesuffix(".yaml") in LEVEL_NAMES
    in_folder = target.is_relative_to(LESSONS) or target.is_relative_to(RULE_LEVELS)
    return is_level or (in_folder and target.is_file())


def level_for_rule(controller: str, rule: str) -> Path | None:
    """Return a level on which a built-in team's run changes, or goes wrong, with that rule off.

    None for a table's last row, a row that only names a case, and a user's own controller.
    """
    with failing_to("read", RULE_INDEX):
        index = json.loads(RULE_INDEX.read_bytes())
    name = index.get(controller, {}).get(rule)
    return LEVELS / name if name else None


def locate(source: StrPath, folder: Path = LEVELS) -> Path:
    """Return the file at a path or else the bundled one of that name, or raise InputError."""
    path = Path(os.path.expanduser(source))  # noqa: PTH111 - Path's raises for an unknown user
    name = os.fspath(source).lower().removesuffix(".yaml")
    with failing_to("read", source):
        known = {each.lower(): each for each in names(folder)}
        if not path.is_file() and name in known:
            return folder / f"{known[name]}.yaml"
        if os.fspath(source) and path.exists():
            return path
        raise InputError(_not_found(os.fspath(source), path, folder))


def _not_found(source: str, path: Path, folder: Path) -> str:
    from difflib import get_close_matches

    nearby = [str(path.with_name(each.name)) for each in path.parent.glob("*.*") if path.name]
    close = get_close_matches(source, [*names(folder), *nearby], n=1, cutoff=0.75)
    guess = f" Did you mean '{close[0]}'?" if close else ""
    return f"There is no file '{source}'.{guess} Bundled {folder.name}: {', '.join(names(folder))}."
