"""Drawing the intruders, and the uncleared ground, where one could still be."""

from __future__ import annotations

import numpy as np

from sim.results.intruders.catching import watchers
from sim.view.camera import Array
from sim.view.canvas import Canvas, Marker, Places, Shape, pixels_of
from sim.view.drawing.field import field_rect, swath_radius
from sim.view.drawing.primitives import area, cased_ring
from sim.view.scene import Scene
from sim.view.theme import INTRUDER_RADIUS, RGB, Colour, Theme, faded, mix, rgb

TAIL = 12  # ticks
FLASH = 10  # ticks for which the ring spreads from a catch or a leak
FLASH_FRAMES = 16  # few enough to stay among the kept sprites


def veil(theme: Theme) -> Colour:
    """Return the tint of uncleared ground, which is thin enough for the sweep to show through."""
    return faded(rgb(0x7A2BE2), 0.46) if theme.lifelike else faded(theme.intruder, 0.3)


def tail_colour(theme: Theme) -> RGB:
    return theme.intruder if theme.lifelike else mix(theme.ground, theme.intruder, 0.65)


def uncleared_colour(theme: Theme, beneath: RGB) -> RGB:
    """Return how ground of the colour `beneath` looks under the veil."""
    red, green, blue, *opacity = veil(theme)
    return mix(beneath, (red, green, blue), opacity[0] / 255)


def draw_uncleared(canvas: Canvas, scene: Scene) -> None:
    """Tint the whole field, and paint back what is cleared. It goes beneath the obstacles."""
    if not (clearing := scene.shown_clearing):
        return
    recording, camera, theme = scene.recording, scene.camera, scene.theme
    # Between ticks, the next one's cleared ground reaches under the discs and leaves no seam.
    tick = min(int(np.ceil(scene.moment)), len(clearing.cleared) - 1)
    discs = scene.pixels[~np.isnan(watchers(recording, scene.row)[:, 0])]
    field = field_rect(scene.level, camera)
    with canvas.clipped(field):
        canvas.fill(field, veil(theme))
        area(canvas, camera, clearing.cleared[tick], theme.sensed)
        canvas.disc(discs, swath_radius(recording.level, camera), theme.sensed)


def draw_leaks(canvas: Canvas, scene: Scene) -> None:
    """Ring the latest gap through which cleared ground was lost, as the loss takes no time."""
    leaks = scene.shown_clearing.leaks if scene.shown_clearing else []
    if past := [leak for leak in leaks if leak.tick <= scene.moment]:
        pixel = scene.camera.to_screen(past[-1].at)
        draw_leak(canvas, [pixel], scene.robot_radius, scene.theme)
        _flash(canvas, scene, pixel, past[-1].tick)


def draw_leak(canvas: Canvas, pixels: Places, radius: float, theme: Theme) -> None:
    """Draw the symbol of a leak at each of the pixels."""
    cased_ring(canvas, theme, pixels, 1.3 * radius, theme.intruder, min(radius / 3, 3))


def draw_intruder(
    canvas: Canvas,
    pixels: Places,
    radius: float,
    theme: Theme,
    kind: str = "flee",
    caught: bool = False,
) -> None:
    """Draw the symbol of an intruder at each of the pixels, sized to match a robot of `radius`.

    One that flees has eyes, and one that is caught is hollow.
    """
    radius *= 1 if theme.lifelike else INTRUDER_RADIUS
    fill, edge = (theme.ground, theme.intruder) if caught else (theme.intruder, theme.robot_edge)
    canvas.marker(Marker(Shape.GHOST, radius, fill, edge, max(radius / 7, 1)), pixels)
    centres = np.reshape(pixels_of(pixels), (-1, 2))
    if caught:
        canvas.marker(Marker(Shape.CROSS, 0.4 * radius, edge), centres)
    elif kind == "flee":
        eyes = centres[:, None] + radius * np.array([(-0.34, -0.18), (0.34, -0.18)])
        pupils = theme.robot_edge if theme.lifelike else theme.ground
        canvas.disc(eyes.reshape(-1, 2), 0.22 * radius, pupils)


def draw_intruders(canvas: Canvas, scene: Scene) -> None:
    """Draw each intruder with its tail. One that only the draft has stands at its start."""
    chase, camera, theme = scene.chase, scene.camera, scene.theme
    recorded = scene.recording.level.intruders
    places = camera.project(chase.places(scene.moment)) if chase else None
    for index, intruder in enumerate(scene.level.intruders):
        if chase is None or places is None or intruder not in recorded:
            start = camera.to_screen(intruder.at)
            draw_intruder(canvas, [start], scene.robot_radius, theme, intruder.kind)
            continue
        if recorded[index : index + 1] != (intruder,):
            index = recorded.index(intruder)
        catch, pixel = chase.catches[index], places[index]
        caught = catch is not None and catch.tick <= scene.moment
        if not caught:
            tail = chase.positions[max(scene.row - TAIL, 0) : scene.row + 1, index]
            colour = tail_colour(theme)
            canvas.line(np.vstack((camera.project(tail), pixel)), colour, 1.5 * scene.pen)
        elif catch:
            _flash(canvas, scene, pixel, catch.tick)
        draw_intruder(canvas, pixel, scene.robot_radius, theme, intruder.kind, caught)


def _flash(canvas: Canvas, scene: Scene, pixel: Array | tuple[float, float], tick: float) -> None:
    """Draw the ring that spreads from a catch or a leak, if that happened only just now."""
    spread = int((scene.moment - tick) / FLASH * FLASH_FRAMES) / FLASH_FRAMES
    if spread < 1 and not scene.at_end:
        radius = scene.robot_radius * (2 + 4 * spread**0.5)
        whole = (round(pixel[0]), round(pixel[1]))  # one sprite then serves them all
        canvas.ring([whole], radius, faded(scene.theme.intruder, 1 - spread), 2 * scene.pen)
