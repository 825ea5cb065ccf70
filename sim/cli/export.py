"""`abreast export`: a run as a film, a picture, a figure or a web page, with no window."""

from __future__ import annotations

import argparse
import math
import re
import signal
import sys
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from pathlib import Path

from sim import bundled
from sim.cli.common import StatusLine, add_controller, add_without, terminal_safe, warn
from sim.cli.sources import add_scale, check_scale_is_used, is_part_of_map, level_or_map
from sim.controllers.registry import find_design
from sim.controllers.team_spec import TeamSpec
from sim.errors import InputError
from sim.export.options import FORMATS, STILLS, WEB_PAGE, Options, check_request, playback_warnings
from sim.level.model import Level
from sim.level.overrides import overridden
from sim.maps.kinds import kind_of
from sim.recording.model import Recording
from sim.recording.storage import is_recording, load_recording
from sim.results.standings import MOST_TEAMS
from sim.run.simulation import ROBOT_TICKS_BETWEEN_REPORTS, Simulation
from sim.run.team_choice import (
    able_teams,
    chosen_team,
    default_team,
    refusal,
    warnings_for,
)
from sim.teach.lesson import Lesson
from sim.teach.reading import bundled_lessons, is_lesson, locate_lesson, read_lesson
from sim.view.camera import Bounds
from sim.view.happenings import seconds_foreseen
from sim.view.layers import DEFAULT_LAYERS, LAYERS, Layer
from sim.view.theme import THEMES

TOUR = "tour"  # every bundled lesson
# A robot's view needs a selected robot, which an export does not have.
_LAYERS = {key: layer for key, layer in LAYERS.items() if layer is not Layer.ROBOT_VIEW}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("source", metavar="LEVEL-or-RECORDING", help="a file, a map, or a bundled level's name")
    parser.epilog = f"For {WEB_PAGE}, the source may also be a lesson, or '{TOUR}' for all of them."
    add("out", type=Path, metavar="OUT", help=f"the file to write: {', '.join(FORMATS)}")
    add_controller(parser)
    parser.set_defaults(controller=None)
    add("--robots", type=int, metavar="N", help="in place of the level's count")
    add("--seed", type=int, metavar="S", help="in place of the level's seed")
    add_scale(parser)
    add("--beside", metavar="NAME", help="show this controller's run beside the first")
    add("--beside-robots", type=int, metavar="N", help="show a team of this size beside the first")
    add_without(parser, "--beside-without", "show a team with these rules off beside the first")
    add("--race", nargs="*", metavar="NAME", help="race these teams, or all that take the level")
    add("--size", type=_size, default=Options.size, metavar="WxH", help="default: 1280x720")
    add("--from", type=float, default=0.0, dest="start", metavar="S", help="in simulated seconds")
    add("--to", "--at", type=float, dest="end", metavar="S", help="the end, or a still's moment")
    add("--speed", type=float, metavar="X", help="times real time; default: a film of up to 20 s")
    add("--snapshots", type=int, default=0, metavar="N", help="a figure of N numbered moments")
    add("--theme", choices=THEMES, help="default: light; print for snapshots; a page adapts")
    add("--layers", type=_layers, default=DEFAULT_LAYERS, metavar="A,B", help=_layers_help())
    add("--region", type=_region, metavar="X0,Y0,X1,Y1", help="the part to show, in metres")
    add("--turned", action=argparse.BooleanOptionalAction, help="show the field on its side")
    add("--caption", default="", metavar="TEXT", help="words to put under the picture")
    add("--overwrite", action="store_true", help="replace OUT if it exists")


def main(arguments: argparse.Namespace) -> int:
    from sim.export.writing import export, export_lessons

    options = _options(arguments)
    if is_part_of_map(arguments.out, arguments.source):
        raise InputError(f"{arguments.out} is the map's own picture. Choose another name.")
    check_request(arguments.out, options, arguments.overwrite)
    warn(playback_warnings(arguments.out, options))
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # tidy up, as for Ctrl-C
    try:
        with redirect_stdout(sys.stderr), StatusLine() as status:  # a user's controller may print

            def progress(share: float) -> None:
                if status.due and share < 1:
                    status.show(f"Writing {arguments.out.name}: {share:.0%}")

            if lessons := _lessons(arguments):
                export_lessons(lessons, arguments.out, options, arguments.overwrite, progress)
            else:
                recordings = _recordings(arguments, status)
                _warn_of(recordings, options)
                options = _with_region_on(recordings[0].level, options)
                export(recordings, arguments.out, options, arguments.overwrite, progress)
    finally:
        signal.signal(signal.SIGTERM, before)
    print(terminal_safe(f"Wrote {arguments.out} ({arguments.out.stat().st_size / 1000:,.0f} kB)."))
    return 0


def _options(arguments: argparse.Namespace) -> Options:
    still = arguments.out.suffix.lower() in STILLS
    if still and arguments.speed is not None:
        raise InputError("--speed is for .mp4, .gif and .html.")
    if arguments.out.suffix.lower() == WEB_PAGE and arguments.size != Options.size:
        raise InputError("A web page has no --size: it fills the window or frame that shows it.")
    if still and arguments.start and not arguments.snapshots:
        raise InputError("A still shows one moment: give it with --at, not --from.")
    theme = THEMES[arguments.theme or ("print" if arguments.snapshots else "light")]
    same = ("size", "start", "end", "speed", "layers", "turned", "region", "snapshots", "caption")
    given = {name: getattr(arguments, name) for name in same}
    return Options(theme=theme, follows_reader=arguments.theme is None, **given)


def _with_region_on(level: Level, options: Options) -> Options:
    """Convert the region from the coordinates of the level's file, in which it was typed."""
    if (box := options.region) is None:
        return options
    return replace(options, region=(*level.from_file(box[:2]), *level.from_file(box[2:])))


def _lessons(arguments: argparse.Namespace) -> list[Lesson]:
    """Return the lessons that the source names, if any. A file or a bundled level comes first."""
    try:
        paths = [*filter(is_lesson, [bundled.locate(arguments.source)])]
    except InputError:
        paths = bundled_lessons() if arguments.source.lower() == TOUR else []
        with suppress(InputError):
            paths = paths or [locate_lesson(arguments.source)]
    if paths and arguments.out.suffix.lower() != WEB_PAGE:
        raise InputError(f"A lesson becomes a web page: the name must end in {WEB_PAGE}.")
    if paths and _has_run_options(arguments):
        raise InputError("A lesson sets its own runs and views: give only --theme or --overwrite.")
    lessons = [*map(read_lesson, paths)]
    warn([warning for lesson in lessons for warning in lesson.warnings])
    return lessons


def _has_run_options(arguments: argparse.Namespace) -> bool:
    add_arguments(parser := argparse.ArgumentParser())
    usual = vars(parser.parse_args(["source", "out"]))
    free = ("source", "out", "theme", "overwrite")
    return any(getattr(arguments, name) != usual[name] for name in usual if name not in free)


def _recordings(arguments: argparse.Namespace, status: StatusLine) -> list[Recording]:
    """Load or simulate each run that the arguments ask for."""
    source = bundled.locate(arguments.source)
    check_scale_is_used(arguments.scale, [source])
    replay = load_recording(source) if is_recording(source) and not kind_of(source) else None
    varied = arguments.beside_robots is not None or arguments.beside_without
    if replay:
        if (arguments.controller, arguments.robots, arguments.seed) != (None, None, None):
            raise InputError("--controller, --robots and --seed cannot change a recording.")
        if arguments.without:
            raise InputError("--without cannot change a recording. Give its level instead.")
        if varied and not arguments.beside:
            raise InputError("Beside a recording, name the controller too: --beside NAME.")
        level, team, runs = replay.level, default_team(replay.level), []
    else:
        reading = level_or_map(source, arguments.scale)
        level = overridden(reading.level, arguments.robots, arguments.seed)
        team = chosen_team(level, arguments.controller or None, arguments.without)
        warn(warnings_for(reading, team))
        runs = [(level, team)]
    if arguments.race is not None:
        runs = [(level, racer) for racer in _racers(arguments, level, replay)]
    elif arguments.beside or varied:
        other = overridden(level, arguments.beside_robots, None)
        like = team.with_all_rules() if arguments.beside_without else team
        rival = TeamSpec.parse(arguments.beside) if arguments.beside else like
        runs.append((other, rival.without(*arguments.beside_without)))
    count_resources = len(runs) + bool(replay) > 1  # for the table at the end
    until = None if arguments.out.suffix.lower() == WEB_PAGE else arguments.end  # a page holds all
    made = [_run(Simulation(*run, count_resources), until, status) for run in runs]
    return [replay, *made] if replay else made


def _racers(
    arguments: argparse.Namespace, level: Level, replay: Recording | None
) -> list[TeamSpec]:
    """Return the teams of a race that are still to be run, after checking that each can be."""
    others = (arguments.controller, arguments.without, arguments.beside, arguments.beside_without)
    if any(others) or arguments.beside_robots is not None:
        raise InputError(
            "--race names all its teams itself, so leave out --controller, --without and --beside. "
            'For rules off, write: --race paper "paper without retrace".'
        )
    recorded = [replay.team] if replay else []
    able = [team for team in able_teams(level) if team not in recorded]
    teams = [*map(TeamSpec.parse, arguments.race)] or able[: MOST_TEAMS - len(recorded)]
    if not 2 <= (count := len(recorded + teams)) <= MOST_TEAMS:
        raise InputError(f"A race takes 2 to {MOST_TEAMS} teams, and this one has {count}.")
    for team in teams:
        if reason := refusal(level, find_design(team)):
            raise InputError(reason)
    return teams


def _run(simulation: Simulation, until: float | None, status: StatusLine) -> Recording:
    """Simulate as far as the pictures up to `until` seconds need, or else to the end."""
    level = simulation.level
    last = math.inf if until is None else level.tick_at(until + seconds_foreseen(level)) + 1
    stride = max(1, ROBOT_TICKS_BETWEEN_REPORTS // level.robots.count)
    while simulation.outcome is None and simulation.tick < last:
        simulation.advance(int(min(stride, last - simulation.tick)))
        if status.due:
            name = simulation.recording().controller
            status.show(f"Running {name}: {simulation.tick * level.dt:,.0f} s simulated")
    return simulation.recording()


def _warn_of(recordings: list[Recording], options: Options) -> None:
    """Warn if the runs end before the moment that was asked for."""
    last = options.last_moment(recordings)
    if options.end is not None and options.end > last + 1e-6:
        warn([f"The run ends at {last:.1f} s, before {options.end:g} s; the export ends there."])


def _size(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"\s*(\d{1,9})\s*[xX×]\s*(\d{1,9})\s*", text)):
        raise argparse.ArgumentTypeError(f"'{text}' is not a size such as 1280x720")
    return (int(match[1]), int(match[2]))


def _region(text: str) -> Bounds:
    try:
        west, south, east, north = map(float, text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"'{text}' is not a region such as 0,5,20,30") from None
    return (west, south, east, north)


def _layers_help() -> str:
    usual = ",".join(layer.key for layer in DEFAULT_LAYERS)
    return f"none, or any of {', '.join(_LAYERS)}; default: {usual}"


def _layers(text: str) -> Layer:
    layers = Layer(0)
    for key in text.lower().replace(",", " ").split():
        if key not in (*_LAYERS, "none"):
            raise argparse.ArgumentTypeError(f"there is no layer '{key}'; give {_layers_help()}")
        layers |= _LAYERS.get(key, Layer(0))
    return layers
