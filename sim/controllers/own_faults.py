"""Words for an exception in a user's own Python: where it lies, and the remedy for a usual one."""

from __future__ import annotations

import dis
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from types import TracebackType

from sim.controllers.api import Briefing, Controller, Observation
from sim.controllers.line.member import Member
from sim.errors import InputError

_PACKAGE = Path(__file__).parents[1]
_FOR_ALL = 'gps="all"', "Only the two outer robots have GPS by default. "
_NEEDS = {  # by attribute of an Observation or a Briefing: the equipment for it, and a remark
    "gps": _FOR_ALL,
    "strips": _FOR_ALL,
    "ground": ("marks=True", ""),
    "outline": ("outline=True", ""),
    "radio": ('radio="field"', ""),
    "scan": ("scanner=90", ""),
}
_CALL_SUPER = "Write def __init__(self, briefing), and begin it with super().__init__(briefing)."


def describe_fault(error: BaseException, file: Path, *told: Observation | Briefing) -> str:
    """Return the exception in words, after the last line of the user's own that it passed through.

    `told` is what the robot was given, from which the equipment that it lacks can be named.
    """
    calls = list(_own_calls(error, file))
    where = f"{_file_of(calls[-1]).name}, line {calls[-1].tb_lineno}: " if calls else ""
    if isinstance(error, InputError):
        return f"{where}{error}"
    remedy = _CALL_SUPER if _lacks_init(error, calls) else _lacking_equipment(error, calls, told)
    return f"{where}{type(error).__name__}: {error}" + (remedy and f"\n{remedy}")


def _own_calls(error: BaseException, file: Path) -> Iterator[TracebackType]:
    """Yield the steps of the traceback that are neither Abreast's, Python's nor a library's."""
    installed = [Path(sysconfig.get_path(key)) for key in ("stdlib", "purelib", "platlib")]
    libraries, call = [_PACKAGE, *installed], error.__traceback__
    while call:
        path = _file_of(call)
        if path == file or (path.is_absolute() and not any(map(path.is_relative_to, libraries))):
            yield call
        call = call.tb_next


def _file_of(call: TracebackType) -> Path:
    return Path(call.tb_frame.f_code.co_filename)


def _lacks_init(error: BaseException, calls: list[TracebackType]) -> bool:
    """Tell whether the error came of a robot's `__init__` not handing its briefing on."""
    if isinstance(error, AttributeError) and isinstance(robot := error.obj, Controller):
        return error.name == "briefing" or (
            isinstance(robot, Member) and not hasattr(robot, "params")
        )
    about_init = isinstance(error, TypeError) and "__init__()" in str(error)
    return about_init and (not calls or "'briefing'" in str(error))


def _lacking_equipment(
    error: BaseException, calls: list[TracebackType], told: tuple[Observation | Briefing, ...]
) -> str:
    """Name the equipment to declare, if the code tripped on an empty reading that it has read."""
    if not calls:
        return ""
    read = {name for call in calls for name in call.tb_frame.f_code.co_names}
    on_last_line = {
        each.argval
        for each in dis.get_instructions(calls[-1].tb_frame.f_code)
        if each.positions and each.positions.lineno == calls[-1].tb_lineno
    }
    if on_last_line & {"message", *_NEEDS}:  # a message may well be None too
        read = on_last_line
    for source in told:
        for name, (equipment, remark) in _NEEDS.items():
            value = getattr(source, name, True)
            is_empty = value is None or (isinstance(value, tuple) and not value)
            # NumPy makes of None an array with no dimensions.
            tripped = type(value).__name__ in str(error) or "0-dimensional" in str(error)
            if name in read and is_empty and tripped:
                holder = "seen" if isinstance(source, Observation) else "briefing"
                return (
                    f"{holder}.{name} is {value!r}, as this robot is not equipped for it. {remark}"
                    f"Write equipment = sim.Equipment({equipment}) in the class."
                )
    return ""
