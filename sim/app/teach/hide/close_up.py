"""The magnified view of each mine, in which it is aimed and its fate is seen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import pygame
from pygame import Rect

from sim.app.camera_control import CameraControl
from sim.app.editor.geometry import tidy
from sim.app.editor.gestures import with_mine
from sim.app.field_view import FieldView
from sim.app.teach.hide.match import Match, Turn
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_right
from sim.level.model import Level, Point
from sim.teach.hide import Hiding
from sim.view.canvas import Canvas
from sim.view.layers import Layer
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.renderer import Painter
from sim.view.scene import Highlight, Scene
from sim.view.theme import SMALL
from sim.words import centimetres

_REACH = 1.6  # metres in view on each side of the mine
_CAPTION, _GAP = 20, 10  # points
_DARK, _BRIGHT = (0, 0, 0), (255, 255, 255)  # together they show on any ground


def draw_field(
    ui: Ui,
    view: FieldView,
    rect: Rect,
    match: Match,
    layout: Level,
    overlay: Painter | None = None,
    highlights: tuple[Highlight, ...] = (),
) -> None:
    """Draw the run, or the layout with its mines as fine sights, which hide no hole."""
    if match.turn is not Turn.PLAYER:
        layers, tick = Layer.TRAILS | Layer.MISSED | Layer.WAITING, match.player.tick(match.run)
        view.draw(ui, rect, match.run, tick, overlay, layers=layers, highlights=highlights)
        return

    def sights(canvas: RasterCanvas, scene: Scene) -> None:
        if overlay:
            overlay(canvas, scene)
        _draw_sights(layout.targets, canvas, scene)

    layers = Layer.TRACKS if match.shows_tracks else Layer(0)
    view.draw(ui, rect, match.run, 0, sights, layers=layers, draft=replace(layout, targets=()))


def fate(mine: Hiding) -> str:
    """Say by how much a mine was missed, or how far it lay from unswept ground."""
    if not mine.found:
        return f"Hidden, with {_distance(mine.margin)} to spare"
    way = mine.way_to_hole
    return f"{_distance(way.length)} from unswept ground" if way else "Found"


def _distance(metres: float) -> str:
    return centimetres(metres) if metres < 2 else f"{metres:.1f} m"


def _draw_sights(places: Sequence[Point], canvas: Canvas, scene: Scene) -> None:
    pixels, scale = scene.camera.to_pixels(places), scene.scale
    for colour, width in ((_DARK, 3.2), (_BRIGHT, 1.4)):
        canvas.ring(pixels, 9 * scale, colour, width * scale)
        canvas.disc(pixels, (0.7 + width / 2) * scale, colour)


class CloseUps:
    """A column of magnified views, one for each mine. A click or a drag in one moves its mine."""

    def __init__(self) -> None:
        self.views: list[FieldView] = []
        self._middles: dict[int, Point] = {}

    def cut(self, ui: Ui, rect: Rect) -> Rect:
        """Cut the column's room off the right of `rect`."""
        column = cut_right(rect, min(max(rect.width // 4, 160), 280))
        ui.box(column, ui.theme.background, 0)
        return column.inflate(-2 * _GAP, -_GAP)

    def frame(self, ui: Ui, rect: Rect, match: Match, pointer: Point | None) -> None:
        """Show each mine. The first that is still to be laid shows the ground at `pointer`."""
        count = match.round.mines
        while len(self.views) < count:
            self.views.append(FieldView(CameraControl((0, 0)), f"close-up {len(self.views) + 1}"))
        height = min(rect.height // count - _CAPTION - _GAP, rect.width)
        column = Column(ui, centred(rect, rect.width, count * (height + _CAPTION + _GAP)))
        places = (*match.layout.targets, pointer)
        for index in range(count):
            caption, tile = column.row(_CAPTION), column.row(height, gap=_GAP)
            name = f"Mine {index + 1}" if count > 1 else "Your mine"
            if verdict := match.verdict:
                name += ": found" if verdict.mines[index].found else ": hidden"
            else:
                name += ", close up"
            ui.text(name, caption, ui.theme.muted, SMALL, bold=True)
            ui.box(tile.inflate(2, 2), ui.theme.panel, 0, ui.theme.border)
            if index < len(places) and (place := places[index]):
                self._tile(ui, tile, match, index, place)
            else:
                ui.text("Not laid yet", tile, ui.theme.muted, SMALL, align=0.5)

    def _tile(self, ui: Ui, rect: Rect, match: Match, index: int, place: Point) -> None:
        view, layout = self.views[index], match.layout
        touch = ui.touch(view.name, rect)
        if match.turn is Turn.PLAYER and index < len(layout.targets):
            if touch.hovered:
                ui.cursor = pygame.SYSTEM_CURSOR_CROSSHAIR
            if touch.held:
                aim = tidy(view.camera_control.camera.to_world(ui.input.pointer), 2)
                layout = with_mine(layout, index, aim)
            if touch.released:
                match.editor.commit(layout)
        elif index == len(layout.targets):
            layout = with_mine(layout, index, place)
        if not touch.held:  # the view holds still under a drag
            self._middles[index] = place
        x, y = self._middles.get(index, place)
        view.camera_control.turned = False
        view.camera_control.aim(ui, rect, (x - _REACH, y - _REACH, x + _REACH, y + _REACH))
        way = match.verdict.mines[index].way_to_hole if match.verdict else None
        draw_field(ui, view, rect, match, layout, highlights=(Highlight(way),) if way else ())
