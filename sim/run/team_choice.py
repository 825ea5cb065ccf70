"""Which controller is sent to a level, which refuse it, and which are warned of its flaws."""

from __future__ import annotations

from collections.abc import Iterable

from sim.controllers.naming import base_of, without
from sim.controllers.registry import BUILT_IN, MAPPER, PAPER, WITH_MAPS, Design, find_design
from sim.level.model import Level
from sim.level.reading import Reading
from sim.run.briefing import briefings


def default_controller(level: Level) -> str:
    return PAPER if level.lines_up else MAPPER


def chosen_controller(level: Level, controller: str | None, off: Iterable[str] = ()) -> str:
    """The name of the one given, or else of the level's default, with these rules off."""
    return without(default_controller(level) if controller is None else controller, off)


def minds_assumptions(controller: str) -> bool:
    """Whether it may matter to this team that a level breaks the paper's."""
    return base_of(controller) not in (*WITH_MAPS, "ants")


def warnings_for(reading: Reading, controller: str) -> list[str]:
    return reading.warnings if minds_assumptions(controller) else reading.warnings_for_any_team


def refusal(level: Level, design: Design) -> str:
    """Why the controller cannot run the level, with the remedy; empty if it can."""
    if design.lines_up and not level.lines_up:
        cause, key = ("a fence", "the fence") if level.fenced else ("a start", "the start")
        return (
            f"{design.label} cannot sweep a level with {cause}: its robots line up below the field "
            f"and change strip beyond its ends. Use the controller {MAPPER}, or remove "
            f"{'the fence and the start' if level.fenced and level.start else key}."
        )
    reason = design.objection(briefings(level, design.equipment)[0]) if design.objection else ""
    return reason and f"{design.label} {reason}"


def able_teams(level: Level) -> list[str]:
    """The built-in controllers that do not refuse the level."""
    return [name for name in BUILT_IN if not refusal(level, find_design(name))]
