"""The order in which the parts of a scene are drawn, from the ground up."""

from __future__ import annotations

from dataclasses import replace

from sim.view.canvas import Canvas
from sim.view.drawing import (
    ant_marks,
    field,
    flourishes,
    intruders,
    mind,
    mines,
    missed,
    obstacles,
    rovers,
    senses,
    team,
)
from sim.view.drawing.notes import Notes, draw_highlight, draw_waiting
from sim.view.layers import Layer
from sim.view.paths import Paths
from sim.view.scene import Scene


def draw_scene(canvas: Canvas, scene: Scene, paths: Paths) -> None:
    """Draw a whole scene afresh, with flat ground. A `Renderer` is quicker, and paints grass."""
    with canvas.clipped(scene.camera.viewport):
        draw_bare_ground(canvas, scene)
        draw_sensed(canvas, scene, paths)
        intruders.draw_uncleared(canvas, scene)
        draw_cover(canvas, scene, paths)
        draw_foreground(canvas, scene)
        draw_words(canvas, scene)


def draw_bare_ground(canvas: Canvas, scene: Scene) -> None:
    """Fill the field with the colour of ground that has not been sensed."""
    canvas.fill(field.field_rect(scene.level, scene.camera), scene.theme.ground)


def draw_sensed(canvas: Canvas, scene: Scene, paths: Paths, since: int = 0) -> None:
    """Paint the ground that the robots have sensed from the tick `since` until now."""
    lines = paths.lines(scene.recording, scene.camera, scene.moment, since)
    radius = field.swath_radius(scene.recording.level, scene.camera)
    with canvas.clipped(field.field_rect(scene.level, scene.camera)):
        canvas.lines(lines, scene.theme.sensed, 2 * radius)


def draw_cover(canvas: Canvas, scene: Scene, paths: Paths) -> None:
    """Draw all that lies still on the ground and round it, such as obstacles and fences."""
    level, camera, theme, pen = scene.level, scene.camera, scene.theme, scene.pen
    missed.draw_missed(canvas, scene)
    if scene.in_strips:
        if Layer.TRACKS in scene.layers:
            field.draw_tracks(canvas, scene)
        field.draw_strips(canvas, level, camera, theme, pen)
    field.draw_surround(canvas, level, camera, theme)
    field.draw_edge(canvas, level, camera, theme, pen)
    obstacles.draw_obstacles(canvas, scene.settled_obstacles, camera, theme, pen)
    if level.fenced:
        field.draw_fence(canvas, level, camera, theme, pen)
    missed.draw_missed_specks(canvas, scene)
    draw_trails(canvas, scene, paths)


def backdrop_key(scene: Scene) -> object:
    """Return a value that changes whenever a run's kept ground and cover must be painted afresh.

    The moment and the camera's place and zoom are left out, as a backdrop can follow those.
    """
    terrain = replace(
        scene.level, obstacles=scene.settled_obstacles, targets=(), intruders=(), shoves=()
    )
    shown = (scene.layers, scene.shown_audit, scene.theme, scene.scale, scene.camera.turned)
    return (terrain, *shown)


def draw_trails(canvas: Canvas, scene: Scene, paths: Paths, since: int = 0) -> None:
    if Layer.TRAILS in scene.layers:
        lines = paths.lines(scene.recording, scene.camera, scene.moment, since)
        canvas.lines(lines, team.trail_colour(scene.theme), 1.2 * scene.pen)


def draw_foreground(canvas: Canvas, scene: Scene) -> None:
    """Draw all that moves or may be being edited: robots, mines, intruders and the draft."""
    if scene.theme.lifelike and Layer.TRAILS not in scene.layers:
        rovers.draw_tyre_tracks(canvas, scene)
    ant_marks.draw_marks(canvas, scene)
    obstacles.draw_draft_obstacles(canvas, scene)
    team.draw_starts(canvas, scene)
    mines.draw_mines(canvas, scene)
    intruders.draw_leaks(canvas, scene)
    intruders.draw_intruders(canvas, scene)
    flourishes.draw_shoves(canvas, scene)
    if scene.theme.lifelike:  # beneath the robots, whose modes they must not hide
        flourishes.draw_flourishes(canvas, scene)
    _draw_team(canvas, scene)


def _draw_team(canvas: Canvas, scene: Scene) -> None:
    layers, robot = scene.layers, scene.selection
    if Layer.RANGES in layers:
        senses.draw_ranges(canvas, scene, [*scene.team_in_view.values()])
    if Layer.LINKS in layers:
        team.draw_links(canvas, scene)
        team.draw_messages(canvas, scene)
    if Layer.OFFERS in layers:
        team.draw_offers(canvas, scene)
    dark = robot is not None and Layer.ROBOT_VIEW in layers
    if robot is not None:
        senses.draw_senses(canvas, scene, robot)
    if not dark:
        _draw_mind(canvas, scene)
    team.draw_robots(canvas, scene)
    if Layer.LINKS in layers:
        team.draw_flags(canvas, scene)
    if Layer.NUMBERS in layers:
        team.draw_numbers(canvas, scene)
    if dark and robot is not None:
        senses.draw_darkness(canvas, scene, robot)
        _draw_mind(canvas, scene)  # which it needs no light to see


def _draw_mind(canvas: Canvas, scene: Scene) -> None:
    robot = scene.selection
    if robot is not None and (known := mind.mind_at(scene.recording, scene.row, robot)):
        mind.draw_mind(canvas, known, scene.camera, scene.theme, scene.pen)


def draw_words(canvas: Canvas, scene: Scene) -> None:
    """Draw the labels of a team that did not finish, and a lesson's highlights."""
    unfinished = scene.at_end and scene.recording.outcome != "finished"
    notes = Notes(canvas, scene)
    if Layer.WAITING in scene.layers and unfinished:
        draw_waiting(canvas, scene, notes)
    for highlight in scene.highlights:
        draw_highlight(canvas, scene, notes, highlight)
    notes.finish()
