"""The files that come with Abreast: beside the package in a checkout, inside it in a wheel."""

from __future__ import annotations

import os
from pathlib import Path

from sim.errors import InputError
from sim.files import StrPath, failing_to

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

ASSETS = _ROOT / "assets"
LESSONS = _ROOT / "lessons"
LEVELS = _ROOT / "levels"

DEFAULT_LEVEL = "meadow"


def names(folder: Path = LEVELS) -> list[str]:
    return sorted(path.stem for path in folder.glob("*.yaml"))


def is_bundled(path: StrPath) -> bool:
    """Whether saving there would replace a file that came with Abreast."""
    target = Path(os.path.realpath(path))
    return target.parent in (LEVELS, LESSONS) and target.is_file()


def locate(source: StrPath, folder: Path = LEVELS) -> Path:
    """The file at a path or else, for a bare name, the bundled file of that name."""
    path = Path(os.path.expanduser(source))  # noqa: PTH111 - Path's raises for an unknown user
    name = os.fspath(source).lower().removesuffix(".yaml")
    with failing_to("read", source):
        if not path.is_file() and name in names(folder):
            return folder / f"{name}.yaml"
        if os.fspath(source) and path.exists():
            return path
        raise InputError(_not_found(os.fspath(source), path, folder))


def _not_found(source: str, path: Path, folder: Path) -> str:
    from difflib import get_close_matches

    nearby = [str(path.with_name(each.name)) for each in path.parent.glob("*.*") if path.name]
    close = get_close_matches(source, [*names(folder), *nearby], n=1, cutoff=0.75)
    guess = f" Did you mean '{close[0]}'?" if close else ""
    return f"There is no file '{source}'.{guess} Bundled {folder.name}: {', '.join(names(folder))}."
