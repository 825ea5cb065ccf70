"""Which team is sent to a level, which refuse it, and which are warned of its flaws."""

from __future__ import annotations

from collections.abc import Iterable

from sim.controllers.registry import Design, find_design
from sim.controllers.team_spec import ANTS, BUILT_IN, MAPPER, PAPER, WITH_MAPS, TeamSpec
from sim.level.model import Level
from sim.level.reading import Reading
from sim.run.briefing import briefings


def default_team(level: Level) -> TeamSpec:
    """Return the paper's team, or `mapper` for a level on which a line cannot start."""
    return TeamSpec(PAPER if level.lines_up else MAPPER)


def chosen_team(level: Level, name: str | None, off: Iterable[str] = ()) -> TeamSpec:
    """Return the team that a user has named, or else the level's default, with these rules off."""
    return (default_team(level) if name is None else TeamSpec.parse(name)).without(*off)


def minds_assumptions(team: TeamSpec) -> bool:
    """Tell whether it may matter to this team that a level breaks the paper's assumptions."""
    return team.controller not in (*WITH_MAPS, ANTS)


def warnings_for(reading: Reading, team: TeamSpec) -> list[str]:
    """Return those of a level's warnings that concern this team."""
    return reading.warnings if minds_assumptions(team) else reading.warnings_for_any_team


def refusal(level: Level, design: Design) -> str:
    """Return why a team cannot run the level, with the remedy, or an empty text if it can."""
    if design.lines_up and not level.lines_up:
        cause, key = ("a fence", "the fence") if level.fenced else ("a start", "the start")
        return (
            f"{design.label} cannot sweep a level with {cause}: its robots line up below the field "
            f"and change strip beyond its ends. Use the controller {MAPPER}, or remove "
            f"{'the fence and the start' if level.fenced and level.start else key}."
        )
    reason = design.objection(briefings(level, design.equipment)[0]) if design.objection else ""
    return reason and f"{design.label} {reason}"


def able_teams(level: Level) -> list[TeamSpec]:
    """Return the built-in teams that do not refuse the level."""
    return [team for team in map(TeamSpec, BUILT_IN) if not refusal(level, find_design(team))]
