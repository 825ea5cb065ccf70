"""The picture in a map's preview: it shows the roles, and takes the clicks and strokes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pygame
import shapely
from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.layout import centred, cut_left, split
from sim.app.ui.widgets import clickable
from sim.level.limits import MAX_TARGETS
from sim.level.model import Point
from sim.level.shapes import polygons_of
from sim.maps.ground import Pointed, Site
from sim.maps.options import Choice, Role, Stroke
from sim.maps.shape_roles import ShapeRoles
from sim.view.camera import Bounds, Camera
from sim.view.theme import mix, rgb
from sim.words import sentence

if TYPE_CHECKING:
    from sim.maps.cell_roles import CellRoles

# The same in every theme, as they are laid over the user's own picture.
COLOURS = {
    Role.FIELD: rgb(0x7CCB72),
    Role.OBSTACLE: rgb(0x3B3F4A),
    Role.WALL: rgb(0x2F6FE0),
    Role.MINE: rgb(0xE5372B),
    Role.IGNORED: rgb(0xB9B4A8),
}
_PAPER = rgb(0xF3F1EC)
_CLICK = 5  # points: how near a click must be to a line, and how far a stroke must go
_FINER = 2  # the picture is drawn this much larger and scaled down, to smooth its edges


@dataclass(frozen=True, eq=False)
class RolePicture:
    """A map's roles as something to draw. `site` is the ground that came of them, if any did."""

    roles: ShapeRoles | CellRoles
    site: Site | None

    @cached_property
    def bounds(self) -> Bounds:
        """The part to show at first: the field, and the polygons that lie close by."""
        if not isinstance(roles := self.roles, ShapeRoles):
            return (0, -roles.solid.shape[0], roles.solid.shape[1], 0)
        around = roles.edge.envelope.buffer(math.sqrt(roles.edge.area) * 1.5).envelope
        drawn = roles.shapes[[not each.mapped for each in roles.labels]]
        west, south, east, north = shapely.total_bounds(
            [roles.edge, *drawn[shapely.covers(around, drawn)]]
        )
        return (west, south, east, north)

    def drawn(self, camera: Camera) -> pygame.Surface:
        width, height = camera.viewport[2:]
        fine = Camera((0, 0, _FINER * width, _FINER * height), camera.center, _FINER * camera.scale)
        surface = pygame.Surface(fine.viewport[2:], depth=32)
        surface.fill(_PAPER)
        if isinstance(self.roles, ShapeRoles):
            self._draw_shapes(surface, fine, self.roles)
        else:
            self._draw_cells(surface, fine, self.roles)
        return pygame.transform.smoothscale(surface, (width, height))

    def _draw_shapes(self, surface: pygame.Surface, camera: Camera, roles: ShapeRoles) -> None:
        """Fill the ground as it came out, and outline each shape in the colour of its role."""
        view = shapely.box(*camera.bounds).buffer(10 / camera.scale).envelope

        def path(shape: shapely.Geometry) -> list[list[float]]:
            points: list[list[float]] = camera.project(shapely.get_coordinates(shape)).tolist()
            return points

        def fill(polygons: list[shapely.Polygon], role: Role) -> None:
            for part in polygons_of(shapely.GeometryCollection([view & each for each in polygons])):
                pygame.draw.polygon(surface, COLOURS[role], path(part.exterior))

        def outline(role: Role, pen: int, dot: float) -> None:
            colour = mix(COLOURS[role], COLOURS[Role.OBSTACLE], 0.3)
            shapes = roles.having(role)
            for shape in shapes[shapely.intersects(view, shapes)]:
                if role is Role.MINE or not shape.length:
                    middle = path(shape.point_on_surface())[0]
                    pygame.draw.circle(surface, COLOURS[role], middle, _FINER * dot)
                    continue
                line = shapely.clip_by_rect(shape.boundary if shape.area else shape, *view.bounds)
                for part in shapely.get_parts(line):
                    pygame.draw.lines(surface, colour, False, path(part), _FINER * pen)

        fill([self.site.field] if self.site else [], Role.FIELD)
        outline(Role.IGNORED, 1, 1.5)
        fill(self.site.obstacles if self.site else [], Role.OBSTACLE)
        for role in (Role.FIELD, Role.OBSTACLE, Role.WALL, Role.MINE):
            outline(role, 1 if role is Role.OBSTACLE else 2, 4)

    def _draw_cells(self, surface: pygame.Surface, camera: Camera, roles: CellRoles) -> None:
        """Tint the picture's own colours, so that its rooms can still be told by them."""
        (left, top), (height, width) = camera.to_screen((0, 0)), roles.solid.shape
        columns = np.floor((np.arange(surface.width) + 0.5 - left) / camera.scale).astype(int)
        rows = np.floor((np.arange(surface.height) + 0.5 - top) / camera.scale).astype(int)
        across, down = (columns >= 0) & (columns < width), (rows >= 0) & (rows < height)
        cells = np.ix_(rows[down], columns[across])
        swept = ~roles.solid if roles.swept is None else roles.swept
        tint = np.where(swept[cells], 0, 1 + (roles.solid[cells] & ~roles.ignored[cells]))
        tints = [(Role.FIELD, 0.6), (Role.IGNORED, 0.35), (Role.OBSTACLE, 0.75)]
        table = np.array(
            [
                [
                    mix(mix(each.rgb, _PAPER, 0.6 * (role is Role.FIELD)), COLOURS[role], share)
                    for each in roles.grid.colours
                ]
                for role, share in tints
            ],
            np.uint8,
        )
        image = table[tint, roles.grid.cells[cells]].swapaxes(0, 1)
        surface.blit(pygame.surfarray.make_surface(image), (across.argmax(), down.argmax()))
        for row, column in roles.mines[:MAX_TARGETS]:
            place = camera.to_screen((column + 0.5, -row - 0.5))
            pygame.draw.circle(surface, COLOURS[Role.MINE], place, 4 * _FINER)


class RoleView:
    """Holds the role in hand, and the picture that it is put on, zoomed and panned."""

    def __init__(self, role: Role) -> None:
        self.role = role
        self.camera: Camera | None = None  # in the window's pixels
        self._fitted: object = None  # what the camera was last fitted to
        self._drawn: tuple[RolePicture, Camera, pygame.Surface] | None = None
        self._stroke: list[Point] = []  # pixels
        self._pointer: Point = (0, 0)  # in the last frame

    def legend(self, ui: Ui, row: Rect) -> None:
        """Draw the roles in their colours. A click takes one in hand."""
        for cell, (role, colour) in zip(split(row, len(COLOURS), 4), COLOURS.items(), strict=True):
            touch = clickable(ui, role.title(), cell)
            self.role = role if touch.clicked else self.role
            if role is self.role:
                ui.box(cell, ui.palette.chosen, edge=ui.theme.accent)
            else:
                ui.box(cell, ui.palette.hover if touch.hovered else ui.palette.raised)
            inside = centred(
                cell, min(ui.width(role.title(), bold=True) + 20, cell.width), cell.height
            )
            ui.box(centred(cut_left(inside, 14, gap=6), 14, 14), colour, 4, edge=ui.theme.muted)
            ui.text(role.title(), inside, bold=True)

    def frame(self, ui: Ui, rect: Rect, picture: RolePicture) -> Choice | Stroke | None:
        """Draw the picture, and return the edit that the user has just made on it."""
        touch, place = ui.touch("Map", rect), ui.pixels(rect)
        camera = self._aimed(ui, place, picture, touch.hovered)
        if not self._drawn or self._drawn[:2] != (picture, camera):
            self._drawn = (picture, camera, picture.drawn(camera))
        ui.surface.blit(self._drawn[2], place)
        pointer = ui.input.pointer
        if touch.pressed:
            self._stroke = [pointer]
        elif touch.held:
            self._stroke += [*ui.input.path, pointer]
        if touch.held and any(
            math.dist(self._stroke[0], each) > _CLICK * ui.scale for each in self._stroke
        ):
            with ui.clipped(rect):
                pygame.draw.lines(
                    ui.surface, ui.theme.accent, False, self._stroke, round(4 * ui.scale)
                )
            return self._as_stroke(camera, picture) if touch.released else None
        near = _CLICK * ui.scale / camera.scale
        if touch.hovered and (
            found := picture.roles.at(camera.to_world(pointer), near, ui.input.shift)
        ):
            ui.cursor, role = pygame.SYSTEM_CURSOR_HAND, self._new_role(found, picture)
            tip = f"{sentence(found.title)}: {found.role}. A click sets it to {role}."
            ui.show_tip(tip, Rect(ui.pointer, (1, 16)))
            return Choice(role, found.what) if touch.clicked else None
        return None

    def _new_role(self, found: Pointed, picture: RolePicture) -> Role:
        """Return the role in hand, or its opposite for what has that role already."""
        if found.role is not self.role:
            return self.role
        if isinstance(picture.roles, ShapeRoles):
            return Role.OBSTACLE if self.role is Role.IGNORED else Role.IGNORED
        return Role.OBSTACLE if self.role is Role.FIELD else Role.FIELD

    def _as_stroke(self, camera: Camera, picture: RolePicture) -> Stroke | None:
        if self.role is Role.MINE:
            return None
        corners = shapely.LineString(self._stroke).simplify(2).coords
        path = tuple(picture.roles.on_map(camera.to_world((x, y))) for x, y in corners)
        return Stroke(self.role in (Role.FIELD, Role.IGNORED), path)

    def _aimed(self, ui: Ui, place: Rect, picture: RolePicture, hovered: bool) -> Camera:
        """Return the camera, which is fitted anew when the field changes."""
        viewport = (place.x, place.y, place.width, place.height)
        if not self.camera or self._fitted != (picture.bounds, place.size):
            self._fitted = (picture.bounds, place.size)
            whole = Camera.showing(picture.bounds, viewport, turned=False)
            self.camera = Camera(viewport, whole.center, 0.95 * whole.scale)
        camera, (x, y) = self.camera.resized(viewport), ui.input.pointer
        if hovered and ui.input.wheel:
            camera = camera.zoomed(1.25**ui.input.wheel, (x, y))
            ui.input.wheel = 0  # or the dialog would scroll too
        if ui.active == "Map" and ui.button != pygame.BUTTON_LEFT and not ui.input.pressed:
            camera = camera.panned(x - self._pointer[0], y - self._pointer[1])
        self.camera, self._pointer = camera, (x, y)
        return camera
