"""Drawing the robots, and what passes between them."""

from __future__ import annotations

from sim.controllers.status import Flag, Mode
from sim.controllers.team_spec import WITH_MAPS
from sim.level.model import Point
from sim.recording.model import Recording
from sim.view.canvas import MARKER_REACH, Canvas, Marker, Places, Shape
from sim.view.drawing.primitives import MODE_SHAPES, cased_ring, cased_word
from sim.view.drawing.rovers import draw_rovers, rover
from sim.view.scene import Scene
from sim.view.theme import RGB, SMALL, Colour, Theme, faded, mix, rgb

LEFT, RIGHT, SOUTHBOUND = Flag.LEFT.value, Flag.RIGHT.value, Flag.SOUTHBOUND.value
LETTERS = {LEFT: "L", RIGHT: "R", Flag.TOP.value: "T"}
OFFERS = {Flag.OFFERS_LNP.value: -1, Flag.OFFERS_RNP.value: 1}  # spacings to the robot's right
WORD_WIDTH, WORD_GAP = 1.3 * SMALL, 12  # pixels, at a scale of 1, of a word beside a robot


def modes_of(recording: Recording) -> list[Mode]:
    """Return the modes that a run's robots can be in, for its legend."""
    team = recording.team
    possible = {
        Mode.TRANSIT: team.controller in WITH_MAPS if team.is_built_in else recording.has_transit,
        Mode.BROKEN: bool(recording.level.breakdowns),
    }
    return [mode for mode in MODE_SHAPES if possible.get(mode, True)]


def trail_colour(theme: Theme) -> RGB:
    return rgb(0x1F6FB5) if theme.lifelike else mix(theme.sensed, theme.accent, 0.55)


def link_colour(theme: Theme) -> Colour:
    return faded(theme.text, 1 if theme.lifelike else 0.6)


def draw_robot(canvas: Canvas, pixels: Places, radius: float, theme: Theme, mode: Mode) -> None:
    """Draw the symbol of a robot in a mode at each of the pixels."""
    if theme.lifelike:
        canvas.stack(rover(radius, theme, mode), pixels)
        return
    edge, colour = theme.robot_edge if radius > 2.5 else None, theme.mode_colour(mode)
    canvas.marker(Marker(MODE_SHAPES[mode], radius, colour, edge, min(radius / 6, 2)), pixels)


def draw_robots(canvas: Canvas, scene: Scene) -> None:
    if scene.theme.lifelike:
        draw_rovers(canvas, scene)
        return
    modes = scene.recording.modes[scene.row].tolist()
    groups: list[list[Point]] = [[] for _ in MODE_SHAPES]
    for robot, at in scene.team_in_view.items():
        groups[modes[robot]].append(at)
    for mode in (Mode.BROKEN, Mode.TRANSIT, Mode.RUN, Mode.STANDSTILL, Mode.CONTOUR):
        if groups[mode]:
            draw_robot(canvas, groups[mode], scene.robot_radius, scene.theme, mode)


def draw_start(canvas: Canvas, pixels: Places, radius: float, theme: Theme) -> None:
    """Draw the symbol of a starting place at each of the pixels."""
    edge = faded(theme.ground, 0.45) if theme.lifelike else faded(theme.muted, 0.8)
    canvas.marker(Marker(Shape.SQUARE, 0.75 * radius, None, edge, min(radius / 5, 2)), pixels)


def draw_starts(canvas: Canvas, scene: Scene) -> None:
    """Mark where each robot set out from, unless the team lined up below the field."""
    recording = scene.recording
    if not recording.level.lines_up:
        places = scene.camera.project(recording.positions[0])
        draw_start(canvas, places, scene.robot_radius, scene.theme)


def draw_links(canvas: Canvas, scene: Scene) -> None:
    """Draw a line from each robot to its IL, the neighbour on its left."""
    team, leaders = scene.team_in_view, scene.recording.leaders[scene.row].tolist()
    links = [(at, team[leaders[robot]]) for robot, at in team.items() if leaders[robot] in team]
    canvas.lines(links, link_colour(scene.theme), 1.8 * scene.pen)


def draw_messages(canvas: Canvas, scene: Scene) -> None:
    """Draw a dot for each flag that is on its way along a link."""
    recording, row, team = scene.recording, scene.row, scene.team_in_view
    now, then = (
        recording.flags[tick].tolist() for tick in (row, min(row + 1, recording.last_tick))
    )
    if now == then:
        return
    dots, share = [], scene.moment - row
    for flag, senders in ((LEFT, recording.followers[row]), (RIGHT, recording.leaders[row])):
        for robot, (x, y) in team.items():
            changes = (now[robot] ^ then[robot]) & flag
            if changes and (sender := senders[robot]) in team and (now[robot] ^ now[sender]) & flag:
                from_x, from_y = team[sender]
                dots.append((from_x + (x - from_x) * share, from_y + (y - from_y) * share))
    canvas.disc(dots, 0.6 * scene.robot_radius, scene.theme.text)


def _beside(scene: Scene, side: int) -> dict[int, Point]:
    """Return a pixel for a word by each robot: above or right of it for side 1, opposite for -1."""
    if scene.spacing < WORD_WIDTH * scene.scale:
        return {}
    distance = side * (MARKER_REACH * scene.robot_radius + WORD_GAP * scene.scale)
    right, down = (1.2 * distance, 0) if scene.camera.turned else (0, -distance)
    return {robot: (x + right, y + down) for robot, (x, y) in scene.team_in_view.items()}


def draw_flags(canvas: Canvas, scene: Scene) -> None:
    """Write L, R and T beside each robot whose LEFT, RIGHT and TOP flags are set."""
    flags = scene.recording.flags[scene.row].tolist()
    for robot, place in _beside(scene, 1).items():
        if word := "".join([letter for bit, letter in LETTERS.items() if flags[robot] & bit]):
            cased_word(canvas, scene.theme, word, place, SMALL * scene.scale, bold=True)


def draw_numbers(canvas: Canvas, scene: Scene) -> None:
    """Write each robot's number beside it."""
    for robot, place in _beside(scene, -1).items():
        cased_word(canvas, scene.theme, str(robot + 1), place, SMALL * scene.scale)


def draw_offer(canvas: Canvas, pixels: Places, radius: float, theme: Theme) -> None:
    """Draw the symbol of an offered place at each of the pixels."""
    colour = theme.modes[Mode.STANDSTILL]
    cased_ring(canvas, theme, pixels, 0.9 * radius, colour, min(radius / 4.5, 3))


def draw_offers(canvas: Canvas, scene: Scene) -> None:
    """Draw an empty ring at each place beside a robot that it has said is free."""
    flags, places = scene.recording.flags[scene.row], []
    for robot in (flags & sum(OFFERS)).nonzero()[0].tolist():
        if at := scene.team_in_view.get(robot):
            own, (x, y) = int(flags[robot]), at
            right = -scene.spacing if own & SOUTHBOUND else scene.spacing
            for east in (side * right for flag, side in OFFERS.items() if own & flag):
                places.append((x, y + east) if scene.camera.turned else (x + east, y))
    if places:
        draw_offer(canvas, places, scene.robot_radius, scene.theme)
