"""Finds a controller by its name, or in a Python file that the user names."""

from __future__ import annotations

import sys
import traceback
import types
from dataclasses import dataclass
from pathlib import Path

from sim.controllers.api import Controller
from sim.controllers.complete import Complete
from sim.controllers.paper import Paper
from sim.controllers.random_walk import RandomWalk
from sim.errors import InputError


@dataclass(frozen=True)
class Design:
    """A controller class, and how a team of them is equipped."""

    label: str
    controller: type[Controller]
    file: Path | None = None  # where a user's own controller came from
    roams: bool = False  # every robot has GPS, to keep it in the field, and none is ever done


_DESIGNS = (
    Design("paper", Paper),
    Design("complete", Complete),
    Design("random", RandomWalk, roams=True),
)
BUILT_IN = tuple(design.label for design in _DESIGNS)


def find_design(name: str) -> Design:
    """`name` is one of BUILT_IN or `file.py:Class`. It must come from the user, never a file."""
    if name in BUILT_IN:
        return _DESIGNS[BUILT_IN.index(name)]
    path, _, class_name = name.rpartition(":")
    if not path.lower().endswith(".py") or not class_name:
        raise InputError(
            f"There is no controller called '{name}'. "
            f"Choose {', '.join(BUILT_IN)}, or your own as my_file.py:MyController."
        )
    file = Path(path).expanduser().resolve()
    controllers = controllers_in(file)
    if class_name not in controllers:
        raise InputError(
            f"{path} has no subclass of sim.Controller called '{class_name}'. "
            f"It has: {', '.join(controllers) or 'none'}."
        )
    return Design(f"{file.name}:{class_name}", controllers[class_name], file)


def describe_fault(error: BaseException, file: Path) -> str:
    """The exception, with the last line of `file` that it passed through."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(file)]
    where = f"{file.name}, line {frames[-1].lineno}: " if frames else ""
    return f"{where}{type(error).__name__}: {error}"


def controllers_in(file: Path) -> dict[str, type[Controller]]:
    try:
        source = file.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read the controller {file}: {error.strerror}.") from None
    name = f"abreast_controller_{file.stem}"
    module = types.ModuleType(name)
    module.__file__ = str(file)
    sys.modules[name] = module  # dataclasses look their module up there
    try:
        # Compiled afresh: cached bytecode can outlive an edit made within the same second.
        exec(compile(source, str(file), "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"Cannot load the controller: {describe_fault(error, file)}") from None
    return {
        key: value
        for key, value in vars(module).items()
        if isinstance(value, type) and issubclass(value, Controller) and value is not Controller
    }
