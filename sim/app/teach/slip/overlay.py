"""What the game draws over the field: the discs to keep out of, the flag, and the player."""

from __future__ import annotations

import numpy as np

from sim.app.teach.slip.pursuit import FREEZE, Phase, Pursuit
from sim.level.model import Point
from sim.results.intruders.catching import Encounter, watchers
from sim.teach.slip.attempt import NEAR, Attempt
from sim.teach.slip.rounds import FLAG_RADIUS
from sim.teach.slip.way import Way
from sim.view.canvas import Canvas, Marker, Shape
from sim.view.drawing.intruders import draw_intruder, tail_colour
from sim.view.drawing.primitives import cased_lines, tag, tag_size
from sim.view.palette import palette_of
from sim.view.paths import position_at
from sim.view.scene import Scene
from sim.view.theme import INTRUDER_RADIUS, RGB, faded, mix
from sim.words import centimetres

_TAIL = 200  # ticks
_LINGER = 7  # ticks for which a near miss is told
_BURST_FRAMES = 16  # few enough to stay among the kept sprites
_POLE = np.array([(-0.3, 0.55), (-0.3, -0.6)])  # in the flag's radii, y down
_CLOTH = np.array([(-0.3, -0.62), (0.55, -0.28), (-0.3, 0.06)])


def draw_overlay(pursuit: Pursuit, destination: Point | None, canvas: Canvas, scene: Scene) -> None:
    """Draw the game over the field. `destination` is where the player has clicked to go."""
    attempt, palette = pursuit.attempt, palette_of(scene.theme)
    _discs(canvas, scene)
    if not attempt:
        return
    _flag(canvas, scene, attempt)
    if (way := pursuit.way) and not pursuit.over:
        _guide(canvas, scene, way)
    if destination and pursuit.phase is Phase.PLAYING:
        cross = Marker(Shape.CROSS, 4 * scene.scale, scene.theme.intruder)
        canvas.marker(cross, [scene.camera.to_screen(destination)])
    ended = pursuit.over and scene.tick == attempt.tick
    if attempt.caught and (ended or pursuit.replaying):
        _light_disc(canvas, scene, attempt.nearest.robot, palette.danger)
    elif not pursuit.over and attempt.nearest.gap < NEAR:
        _light_disc(canvas, scene, attempt.nearest.robot, palette.warning)
    _player(canvas, scene, attempt, caught=ended and attempt.caught)
    if pursuit.over and not pursuit.replaying:
        colour = palette.good if attempt.won else palette.danger
        _burst(canvas, scene, attempt.place, pursuit.since_end / FREEZE, colour)
    if pursuit.phase is Phase.READY:
        _label(canvas, scene, "You", attempt.place, scene.theme.intruder)
        words, flag = "Get here, once it is swept", attempt.round.flag
        _label(canvas, scene, words, flag, palette.good, clear=FLAG_RADIUS)
    elif ended and attempt.caught:
        words = f"Sensed by robot {attempt.nearest.robot + 1}"
        _label(canvas, scene, words, attempt.place, palette.danger)
    elif recent := [each for each in attempt.near_misses if 0 <= scene.tick - each.tick < _LINGER]:
        _near_miss(canvas, scene, attempt, recent[-1])


def _discs(canvas: Canvas, scene: Scene) -> None:
    working = ~np.isnan(watchers(scene.recording, scene.row)[:, 0])
    colour, radius = scene.theme.missed, scene.level.reach * scene.camera.scale
    tint = 0.38 if scene.theme.lifelike else 0.16  # any less, and red on grass is olive
    disc = Marker(Shape.DISC, radius, faded(colour, tint), colour, 1.4 * scene.pen)
    canvas.marker(disc, scene.pixels[working])


def _light_disc(canvas: Canvas, scene: Scene, robot: int, colour: RGB) -> None:
    radius = scene.level.reach * scene.camera.scale
    lit = Marker(Shape.DISC, radius, faded(colour, 0.25), colour, 2.5 * scene.pen)
    canvas.marker(lit, scene.pixels[[robot]])


def _flag(canvas: Canvas, scene: Scene, attempt: Attempt) -> None:
    raised = scene.tick >= attempt.flag_raised
    colour = palette_of(scene.theme).good if raised else scene.theme.muted
    radius, at = FLAG_RADIUS * scene.camera.scale, scene.camera.to_screen(attempt.round.flag)
    fill = faded(mix(scene.theme.panel, colour, 0.25 * raised), 0.85)  # so it shows on any ground
    canvas.marker(Marker(Shape.DISC, radius, fill, colour, (1 + raised) * scene.pen), [at])
    canvas.line(at + radius * _POLE, colour, radius / 8)
    canvas.polygons([at + radius * _CLOTH], colour)
    if raised:
        _burst(canvas, scene, attempt.round.flag, (scene.tick - attempt.flag_raised) / 6, colour)


def _guide(canvas: Canvas, scene: Scene, way: Way) -> None:
    """Draw the hint: a pale intruder that wins the round, and its way."""
    pale, radius = scene.theme.muted, INTRUDER_RADIUS * scene.robot_radius
    dots, rim = scene.camera.project(way.trail.places[::2]), scene.theme.panel
    canvas.disc(dots, 2.2 * scene.pen, rim)
    canvas.disc(dots, 1.3 * scene.pen, pale)
    ghost = Marker(Shape.GHOST, radius, faded(pale, 0.7), rim, scene.pen)
    canvas.marker(ghost, [scene.camera.to_screen(way.trail.place_at(scene.tick))])


def _player(canvas: Canvas, scene: Scene, attempt: Attempt, caught: bool) -> None:
    ticks = np.append(np.arange(max(scene.tick - _TAIL, 0) // 1, scene.tick, 0.5), scene.tick)
    trail = scene.camera.project(attempt.trail.places_at(ticks))
    moved = np.append(True, np.diff(trail, axis=0).any(axis=1))
    cased_lines(canvas, scene.theme, [trail[moved]], tail_colour(scene.theme), 1.5 * scene.pen)
    draw_intruder(canvas, trail[-1], scene.robot_radius, scene.theme, caught=caught)


def _near_miss(canvas: Canvas, scene: Scene, attempt: Attempt, miss: Encounter) -> None:
    """Mark the gap of a near miss where it was narrowest."""
    colour, place = palette_of(scene.theme).warning, attempt.trail.place_at(miss.tick)
    towards = position_at(scene.recording, miss.tick)[miss.robot] - place
    rim = place + towards * miss.gap / np.hypot(*towards)
    cased_lines(canvas, scene.theme, [scene.camera.project([place, rim])], colour, 3 * scene.pen)
    if not (attempt.caught and scene.tick == attempt.tick):
        _label(canvas, scene, f"Close! {centimetres(miss.gap)}", place, colour, clear=1.0)


def _burst(canvas: Canvas, scene: Scene, place: Point, share: float, colour: RGB) -> None:
    """Draw a ring that spreads from a place, `share` of the way through its life."""
    if (spread := int(share * _BURST_FRAMES) / _BURST_FRAMES) < 1:
        x, y = scene.camera.to_screen(place)
        radius = scene.robot_radius * (2 + 6 * spread**0.5)
        canvas.ring([(round(x), round(y))], radius, faded(colour, 1 - spread), 3 * scene.pen)


def _label(
    canvas: Canvas, scene: Scene, text: str, place: Point, colour: RGB, clear: float = 0.4
) -> None:
    """Put words above a place, `clear` metres away from it and within the view."""
    (x, y), (width, height) = scene.camera.to_screen(place), tag_size(text, scene.scale)
    left, _, room, _ = scene.camera.viewport
    x = min(max(x, left + width / 2), left + room - width / 2)
    above = y - clear * scene.camera.scale - 6 * scene.scale - height / 2
    tag(canvas, text, (x, above), scene.theme, scene.scale, colour)
