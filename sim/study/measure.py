"""One run, boiled down to a row. This is the work that a worker does."""

from __future__ import annotations

import math
import sys
import time
from contextlib import redirect_stdout, suppress
from dataclasses import asdict, dataclass, replace
from typing import NamedTuple

import numpy as np

from sim.controllers.naming import base_of
from sim.controllers.registry import BUILT_IN, WITH_MAPS, find_design
from sim.errors import InputError
from sim.level.legality import broken_assumptions
from sim.level.model import Level, Noise
from sim.recording.model import Recording
from sim.results.coverage import Coverage
from sim.results.report import Report
from sim.run.simulation import simulate
from sim.study.plan import Case

CURVE_POINTS = 101


@dataclass(frozen=True)
class Row:
    """A line of the CSV. Seconds and m²; NaN, written as an empty cell, where there is none."""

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

    @property
    def has_resources(self) -> bool:
        return self.memory_bytes is not None

    @property
    def missed_share(self) -> float:
        return self.within_reach_area / self.free_area if self.free_area else 0.0


class Result(NamedTuple):
    case: Case
    row: Row


def measure(case: Case) -> Result:
    """Whatever goes wrong ends up in the row, so that the study goes on."""
    started = time.thread_time()
    try:
        level = case.level()
        with redirect_stdout(sys.stderr):
            row = _measured(
                case,
                level,
                simulate(level, case.setting.controller, count_resources=case.count_resources),
            )
    except Exception as error:
        cause = str(error) if isinstance(error, InputError) else repr(error)
        row = _error_row(case, cause)
    return Result(case, replace(row, cpu_seconds=round(time.thread_time() - started, 3)))


def died(case: Case) -> Result:
    return Result(case, _error_row(case, "the process died: a crash, an exit or no memory"))


def _error_row(case: Case, cause: str) -> Row:
    row = Row(case.id, case.source.name, case.setting.controller)
    with suppress(InputError):
        row = _described(case, case.level())
    return replace(row, failure=" ".join(cause.split())[:1000])


def _described(case: Case, level: Level) -> Row:
    return Row(
        id=case.id,
        level=case.source.name,
        controller=case.setting.controller,
        robots=level.robots.count,
        drift=level.noise.drift,
        sensing=level.noise.sensing,
        gap=math.nan if case.setting.gap is None else case.setting.gap,
        seed=level.seed,
        legal=int(not broken_assumptions(level)),
        targets_total=len(level.targets),
    )


def _measured(case: Case, level: Level, recording: Recording) -> Row:
    # A study has no column for intruders, and the uncleared ground is slow to work out.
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
        failure=_failure(base_of(case.setting.controller), level, report),
        coverage=_curve(recording) if case.curved else "",
        **(asdict(report.resources) if report.resources else {}),
    )


def time_in_field(recording: Recording) -> float:
    """Seconds with at least one robot between the end lines, counted in whole steps."""
    y = recording.positions[:, :, 1]
    midway = (y[1:] + y[:-1]) / 2
    inside = (midway >= 0) & (midway <= recording.level.height)
    return int(inside.any(axis=1).sum()) * recording.dt


def _failure(controller: str, level: Level, report: Report) -> str:
    """What the controller should not have done. Ants and a random walk time out by design."""
    causes = []
    endless = controller in BUILT_IN and find_design(controller).endless
    if report.outcome != "finished" and not (endless and report.outcome == "timeout"):
        causes.append(report.outcome)
    if report.contacts:
        causes.append(f"contacts: {report.contacts}")
    thorough = controller in ("complete", *WITH_MAPS)
    if thorough and report.within_reach_area and level.noise == Noise():
        causes.append(f"missed {report.within_reach_area:.3g} m2")
    return "; ".join(causes)


def _curve(recording: Recording) -> str:
    shares = Coverage.of(recording).curve()
    ticks = np.linspace(0, len(shares) - 1, CURVE_POINTS)
    return " ".join(f"{share:.4g}" for share in np.interp(ticks, np.arange(len(shares)), shares))
