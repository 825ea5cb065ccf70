"""A report in words, for a terminal."""

from __future__ import annotations

import textwrap

from sim.level.model import Point
from sim.results.findings import Findings, Target
from sim.results.resources import Resources
from sim.words import counted, in_bytes

LISTED = 8  # holes, mines or robots named in the text; the JSON has them all
ENDINGS = {
    "finished": "finished in",
    "stalled": "stalled: no progress, stopped after",
    "timeout": "timeout: stopped at the time limit of",
    "running": "still running after",
}


def report_text(report: Findings) -> str:
    team = counted(report.robots, "robot")
    lines = [f"{report.level or 'Unnamed level'}: {team}, controller {report.controller}"]
    lines += _section("Outcome", _outcome(report), _waits(report))
    if report.lost:
        lines += _section("Lost", _names(report.lost.robots), textwrap.wrap(report.lost.reason, 80))
    if report.wrecks:
        broken = f"{counted(len(report.wrecks), 'robot')} broke down"
        lines += _section("Wrecks", broken, _wrecks(report))
    lines += _section("Ground", _ground(report), _holes(report))
    if excused := report.out_of_reach_area + report.hard_to_reach_area:
        summary = f"{_figure(excused)} m2 not sensed, through no failure of the team's"
        lines += _section("Shut off", summary, _shut_off(report))
    if report.targets:
        found = f"{report.targets_found} of {report.targets_total} found"
        lines += _section("Mines", found, _mines(report))
    if report.intruders:
        lines += _intruders(report) + _uncleared(report)
    lines += _section("Contacts", str(report.contacts or "none"), [])
    if report.resources:
        lines += _spent(report.resources)
    return "\n".join(lines)


def _outcome(report: Findings) -> str:
    if len(report.wrecks) == report.robots:
        return f"{report.outcome}: every robot had broken down after {report.duration:.1f} s"
    ending = f"{ENDINGS[report.outcome]} {report.duration:.1f} s"
    unswept = report.outcome == "finished" and report.within_reach_area
    return f"{ending}, but left ground within reach unswept" if unswept else ending


def _wrecks(report: Findings) -> list[str]:
    return [
        f"robot {each.robot} at {_place(each.at)}, after {each.broke_at:.1f} s"
        for each in report.wrecks
    ]


def _waits(report: Findings) -> list[str]:
    return [f"{_names(wait.robots)}: {wait.reason}" for wait in report.waiting]


def _ground(report: Findings) -> str:
    if not report.holes:
        return f"all {report.free_area:.1f} m2 sensed"
    missed = report.within_reach_area
    if not missed:
        sensed = report.free_area - report.missed_area
        return f"all within reach sensed: {sensed:.1f} of {report.free_area:.1f} m2"
    share = 100 * missed / report.free_area
    return f"{_figure(missed)} of {report.free_area:.1f} m2 missed ({_figure(share)}%)"


def _holes(report: Findings) -> list[str]:
    holes = (hole for hole in report.holes if hole.within_reach)
    return [f"{_figure(hole.area)} m2 at {_place(hole.at)}" for hole in holes]


def _shut_off(report: Findings) -> list[str]:
    parts = (
        (report.out_of_reach_area, "out of reach: no robot can get within range"),
        (report.hard_to_reach_area, "hard to reach: behind a wall, or by a gap under five radii"),
    )
    return [f"{_figure(area)} m2 {words}" for area, words in parts if area]


def _intruders(report: Findings) -> list[str]:
    numbered = sorted(enumerate(report.intruders, 1), key=lambda each: each[1].caught_at or -1)
    fates = [f"intruder {n} ({each.kind}) at {_place(each.at)}: {each}" for n, each in numbered]
    caught = sum(each.caught_at is not None for each in report.intruders)
    return _section("Intruders", f"{caught} of {len(fates)} caught", fates)


def _uncleared(report: Findings) -> list[str]:
    area = report.uncleared_area
    summary = f"{_figure(area)} m2 could still hide one" if area else "none: all is cleared"
    leaks = [
        f"leak at {each.time:.1f} s {each.cause}, at {_place(each.at)}: "
        f"{_figure(each.area)} m2 lost"
        for each in report.leaks
    ]
    return _section("Uncleared", summary, leaks)


def _mines(report: Findings) -> list[str]:
    """Return a line for each mine, with the missed ones first, as they are what matters."""
    numbered = sorted(enumerate(report.targets, 1), key=lambda each: _found_at(each[1]))
    return [
        f"mine {number} at {_place(target.at)}: " + _fate(target) for number, target in numbered
    ]


def _spent(spent: Resources) -> list[str]:
    shares = {50: spent.seconds_to_50, 90: spent.seconds_to_90, 99: spent.seconds_to_99}
    times = (f"{n}% " + ("never" if at is None else f"at {at:.1f} s") for n, at in shares.items())
    memory = f"{in_bytes(spent.memory_bytes or 0)} of memory in one robot, at its peak"
    if spent.supervisor_bytes:
        memory += f"; {in_bytes(spent.supervisor_bytes)} in the supervisor"
    sent = f"{in_bytes(spent.bytes_sent or 0)} sent"
    if spent.bytes_changed is not None:
        sent += f", or {in_bytes(spent.bytes_changed)} counting only messages that changed"
    fast = spent.metres_above_speed / (spent.metres_driven or 1)
    details = [
        memory,
        sent,
        f"{spent.metres_driven:,.0f} m driven, {fast:.0%} of that above the sweeping speed",
        f"sensed {', '.join(times)}",
    ]
    return _section("Resources", f"{counted(spent.gps_robots or 0, 'robot')} with GPS", details)


def _fate(target: Target) -> str:
    if target.found_at is None:
        return "MISSED" if target.within_reach else "NOT FOUND, in ground that is shut off"
    return f"found at {target.found_at:.1f} s"


def _found_at(target: Target) -> float:
    return -1.0 if target.found_at is None else target.found_at


def _section(title: str, summary: str, details: list[str]) -> list[str]:
    if len(details) > LISTED + 1:
        details = [*details[:LISTED], f"and {len(details) - LISTED} more"]
    return [f"  {title:<10}{summary}", *(f"{'':<14}{detail}" for detail in details)]


def _names(robots: list[int]) -> str:
    more = f" and {len(robots) - LISTED} more" if len(robots) > LISTED else ""
    return f"robot{'s' * (len(robots) > 1)} {', '.join(map(str, robots[:LISTED]))}{more}"


def _figure(value: float) -> str:
    """Write an area briefly, but never round a miss down to nothing."""
    return f"{value:.2f}" if value >= 0.1 else f"{value:.2g}"


def _place(point: Point) -> str:
    return f"({point[0]:.1f}, {point[1]:.1f})"
