"""One run, boiled down to a row. This is the work that a worker does."""

from __future__ import annotations

import math
import sys
import time
from contextlib import redirect_stdout, suppress
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from sim.controllers.registry import find_design
from sim.controllers.team_spec import COMPLETE, WITH_MAPS, TeamSpec
from sim.errors import InputError, print_warning
from sim.level.legality import broken_assumptions
from sim.level.model import Level, Noise
from sim.recording.model import Recording
from sim.results.coverage import Coverage
from sim.results.intruders.chase import Chase
from sim.results.report import Report
from sim.run.simulation import Simulation
from sim.study.plan import Case

CURVE_POINTS = 101

_warn_once = cache(print_warning)  # in each process, and not for each run


@dataclass(frozen=True)
class Row:
    """One run's line of the CSV, in seconds and m². NaN and None are written as empty cells."""

    id: str
    level: str
    controller: str
    robots: int = 0
    drift: float = math.nan
    sensing: float = math.nan
    gap: float = math.nan
    seed: int = 0
    legal: int = 0
    outcome: str = "error"
    duration: float = math.nan
    time_in_field: float = math.nan  # with some robot between the end lines: no strip changes
    free_area: float = math.nan
    missed_area: float = math.nan
    holes: int = 0  # within reach
    targets_found: int = 0
    targets_total: int = 0
    contacts: int = 0
    cpu_seconds: float = math.nan
    failure: str = ""
    saved_level: str = ""
    coverage: str = ""  # the share sensed, at even steps from the start to the end
    within_reach_area: float = math.nan  # the part of `missed_area` that is the team's failure
    out_of_reach_area: float = math.nan
    # The fields of Resources, for a run that counted them:
    gps_robots: int | None = None
    memory_bytes: int | None = None
    supervisor_bytes: int | None = None
    bytes_sent: int | None = None
    metres_driven: float | None = None
    seconds_to_50: float | None = None
    seconds_to_90: float | None = None
    seconds_to_99: float | None = None
    bytes_changed: int | None = None
    metres_above_speed: float | None = None

    intruders_caught: int | None = None
    intruders_total: int | None = None

    @property
    def has_resources(self) -> bool:
        return self.memory_bytes is not None

    @property
    def missed_share(self) -> float:
        return self.within_reach_area / self.free_area if self.free_area else 0.0


class Result(NamedTuple):
    """A run that was planned, and what came of it."""

    case: Case
    row: Row


def measure(case: Case, team: TeamSpec | None = None) -> Result:
    """Run a case and return its row, in which any error ends up, so that the study goes on.

    `team` stands in for the case's own on a machine where that one's file is elsewhere.
    """
    started = time.thread_time()
    try:
        level = case.level()
        with redirect_stdout(sys.stderr):
            run = Simulation(level, team or case.setting.team, case.count_resources, _warn_once)
            run.run_to_end()
            row = _measured(case, level, run.recording())
    except Exception as error:
        cause = str(error) if isinstance(error, InputError) else repr(error)
        row = _error_row(case, cause)
    return Result(case, replace(row, cpu_seconds=round(time.thread_time() - started, 3)))


def died(case: Case) -> Result:
    """Return the result of a run that took its worker's process down."""
    return Result(case, _error_row(case, "the process died: a crash, an exit or no memory"))


def _error_row(case: Case, cause: str) -> Row:
    row = Row(case.id, case.source.name, str(case.setting.team))
    with suppress(InputError):
        row = _described(case, case.level())
    return replace(row, failure=" ".join(cause.split())[:1000])


def _described(case: Case, level: Level) -> Row:
    """Return a row with only the cells that are known before the run."""
    return Row(
        id=case.id,
        level=case.source.name,
        controller=str(case.setting.team),
        robots=level.robots.count,
        drift=level.noise.drift,
        sensing=level.noise.sensing,
        gap=math.nan if case.setting.gap is None else case.setting.gap,
        seed=level.seed,
        legal=int(not broken_assumptions(level)),
        targets_total=len(level.targets),
    )


def _measured(case: Case, level: Level, recording: Recording) -> Row:
    catches = Chase.of(recording).catches if level.intruders else []
    # A study has no column for the uncleared ground, which is slow to work out.
    report = Report.of(replace(recording, level=replace(level, intruders=())))
    return replace(
        _described(case, level),
        outcome=report.outcome,
        duration=round(report.duration, 9),
        time_in_field=round(time_in_field(recording), 9),
        free_area=report.free_area,
        missed_area=report.missed_area,
        within_reach_area=report.within_reach_area,
        out_of_reach_area=report.out_of_reach_area,
        holes=sum(hole.within_reach for hole in report.holes),
        targets_found=report.targets_found,
        contacts=report.contacts,
        intruders_caught=sum(catch is not None for catch in catches),
        intruders_total=len(catches),
        failure=_failure(case.setting.team, level, report),
        coverage=_curve(recording) if case.with_curve else "",
        **(asdict(report.resources) if report.resources else {}),
    )


def time_in_field(recording: Recording) -> float:
    """Return the seconds with at least one robot between the end lines, in whole steps."""
    y = recording.positions[:, :, 1]
    midway = (y[1:] + y[:-1]) / 2
    inside = (midway >= 0) & (midway <= recording.level.height)
    return int(inside.any(axis=1).sum()) * recording.dt


def _failure(team: TeamSpec, level: Level, report: Report) -> str:
    """Say what went wrong in a run, if anything. Ants and a random walk time out by design."""
    causes = []
    endless = team.is_built_in and find_design(team).endless
    if report.outcome != "finished" and not (endless and report.outcome == "timeout"):
        causes.append(report.outcome)
    if report.contacts:
        causes.append(f"contacts: {report.contacts}")
    thorough = team.controller in (COMPLETE, *WITH_MAPS)
    if thorough and report.within_reach_area and level.noise == Noise():
        causes.append(f"missed {report.within_reach_area:.3g} m2")
    return "; ".join(causes)


def _curve(recording: Recording) -> str:
    """Write the share of ground sensed at even steps through the run, for one cell."""
    shares = Coverage.of(recording).curve()
    ticks = np.linspace(0, len(shares) - 1, CURVE_POINTS)
    return " ".join(f"{share:.4g}" for share in np.interp(ticks, np.arange(len(shares)), shares))
