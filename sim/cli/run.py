"""`abreast run`: a level from start to end with no window, and its report."""

from __future__ import annotations

import argparse
import json
import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING

from sim import bundled
from sim.cli.common import LEVEL_HELP, StatusLine, add_controller, terminal_safe, warn
from sim.cli.sources import add_scale, check_scale_is_used, level_or_map
from sim.errors import ControllerError, InputError
from sim.files import check_writable
from sim.level.overrides import overridden
from sim.recording.storage import save_recording

if TYPE_CHECKING:
    from sim.run.simulation import Simulation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("level", metavar="LEVEL", help=LEVEL_HELP)
    add_controller(parser)
    parser.add_argument("--robots", type=int, metavar="N", help="in place of the level's count")
    parser.add_argument("--seed", type=int, metavar="S", help="in place of the level's seed")
    add_scale(parser)
    parser.add_argument("--record", type=Path, metavar="FILE.npz", help="save the run for replay")
    parser.add_argument("--resources", action="store_true", help="count what the team spends")
    parser.add_argument("--json", action="store_true", help="print the report as one JSON object")


def main(arguments: argparse.Namespace) -> int:
    check_scale_is_used(arguments.scale, [arguments.level])
    reading = level_or_map(arguments.level, arguments.scale)
    level = overridden(reading.level, arguments.robots, arguments.seed)
    if arguments.record:
        _check_recording_path(arguments.record, bundled.locate(arguments.level))
    # Only now, so that a refusal need not wait for pymunk and the controllers.
    from sim.results.report import Report
    from sim.run.simulation import Simulation
    from sim.run.team_choice import chosen_team, warnings_for

    team = chosen_team(level, arguments.controller, arguments.without)
    warn(warnings_for(reading, team))
    with redirect_stdout(sys.stderr), StatusLine() as status:  # a user's controller may print
        simulation = Simulation(level, team, arguments.resources)
        try:
            simulation.run_to_end(lambda running: _show_progress(running, status))
        except ControllerError as fault:
            _save_up_to(fault, simulation, arguments.record)
            raise
        report = Report.of(simulation.recording())
    try:
        if arguments.record:
            save_recording(simulation.recording(), arguments.record)
    finally:  # a full disk does not cost the result
        print(json.dumps(report.as_dict()) if arguments.json else terminal_safe(str(report)))
    return 0 if report.outcome == "finished" else 1


def _check_recording_path(path: Path, level_path: Path) -> None:
    check_writable(path)
    if path.suffix.lower() in (".yaml", ".yml", ".py") or (
        path.exists() and path.samefile(level_path)
    ):
        raise InputError(f"--record {path} names a level or a program. Use a name ending in .npz.")


def _show_progress(simulation: Simulation, status: StatusLine) -> None:
    if status.due:
        level = simulation.level
        text = f"{simulation.tick * level.dt:,.0f} s simulated"
        if simulation.lines_up:
            x, y = simulation.recording().positions[-1].mean(axis=0)
            strip = min(max(int(x // level.strip_width), 0) + 1, level.strip_count)
            text += f": strip {strip} of {level.strip_count}, at y = {y:.0f} m of {level.height:g}"
        status.show(text)


def _save_up_to(fault: ControllerError, simulation: Simulation, path: Path | None) -> None:
    """Save the ticks before a controller's fault, which are what its author needs to see."""
    if path:
        try:
            save_recording(simulation.recording(), path)
        except InputError as error:
            raise ControllerError(f"{fault}\n{error}") from fault
