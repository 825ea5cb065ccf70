"""Gives each cell of a grid its role: by its colour, by what a plan means, and by the user."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import ndimage

from sim.errors import InputError
from sim.level.model import Point
from sim.maps import plans
from sim.maps.grid import Grid, Mask, Style
from sim.maps.ground import Candidate, Pointed, Remarks, pick
from sim.maps.options import Choice, MapOptions, Role, ScaleNeeded, Stroke
from sim.words import counted, length, listed

Cell = tuple[int, int]  # row and column
_DOORWAY, _WIDEST_DOORWAY = 0.8, 1.3  # metres
_PIXEL = re.compile(r"\s*(\d{1,9})\s*,\s*(\d{1,9})\s*")
_MUCH = 0.03  # of the picture: a guess about this much of it is warned of
_SAME_COLOUR = 30  # steps of 255 by which a colour that is typed may be off
_MOST_CANDIDATES = 1_000  # a noisy scan has millions of free specks


class Regions(NamedTuple):
    """The parts of a grid's free cells that hang together, numbered from 1."""

    numbers: NDArray[np.int32]  # for each cell, with 0 for a solid one
    sizes: NDArray[np.intp]  # in cells, by number
    order: list[int]  # from the largest
    outside: set[int]  # the paper round a building
    field: int


@dataclass(eq=False)
class CellRoles:
    """The cells of a grid, as the guesses and the user's edits leave them."""

    grid: Grid
    scale: float  # metres a cell
    colour_roles: list[Role]
    solid: Mask
    ignored: Mask  # to be shown as such: lettering that is not solid, and rooms that are
    picked: int | None = None  # the region that the user has given as the field, from the largest
    mines: list[Cell] = field(default_factory=list)
    wanted: list[Cell] = field(default_factory=list)  # each lies in a room that is to be swept
    candidates: list[Candidate] = field(default_factory=list)  # the free regions, largest first
    swept: Mask | None = None  # the field, once it is chosen
    field_number: int = 0  # of its region, counted from the largest

    @property
    def doorway(self) -> float:
        """The width of a door that is cut, in cells."""
        side = max(self.solid.shape)
        return max(min(_DOORWAY / self.scale, side / 10), side / 80, 1.5)

    def at(self, point: Point, near: float, other: bool = False) -> Pointed | None:
        """Find what a click means: a room or a patch of the paper or the ink, or else a colour.

        With `other`, it is the other way round. The point's y is minus its row.
        """
        row, column = int(np.floor(-point[1])), int(np.floor(point[0]))
        if not (0 <= row < self.solid.shape[0] and 0 <= column < self.solid.shape[1]):
            return None
        cell, colours = (row, column), self.grid.colours
        index = self.grid.cells[cell]
        role = Role.OBSTACLE if self.solid[cell] else Role.FIELD
        is_left_out = role is Role.FIELD and self.swept is not None and not self.swept[cell]
        shades = [sum(each.rgb) for each in colours]
        is_plain = self.grid.style is not Style.WEB_MAP and shades[index] in (
            min(shades),
            max(shades),
        )
        if (is_plain or is_left_out or role is not self.colour_roles[index]) == other:
            name = colours[index].name
            return Pointed(name, f"the colour {name}", self.colour_roles[index])
        title = "this patch" if self.solid[cell] and not self.ignored[cell] else "this room"
        role = Role.IGNORED if is_left_out or self.ignored[cell] else role
        return Pointed(f"{column},{row}", title, role)

    def on_map(self, point: Point) -> Point:
        """Return a place in the coordinates that a stroke is given in."""
        return (round(point[0]), round(-point[1]))

    def along(self, path: NDArray[np.float64], width: float) -> Mask:
        """Return the cells under a stroke through rows of x and y."""
        line = shapely.LineString(path).buffer(width / 2, quad_segs=3)
        west, north, east, south = (max(int(each), 0) for each in line.bounds)
        mask = np.zeros_like(self.solid)
        part = mask[north : south + 1, west : east + 1]
        rows, columns = np.indices(part.shape) + 0.5
        part[:] = shapely.intersects_xy(line, columns + west, rows + north)
        return mask

    def draw(self, stroke: Stroke) -> Mask:
        """Open or close the cells under a stroke, and return them."""
        path, side = np.array(stroke.path, dtype=float), max(self.solid.shape)
        if not stroke.opens:  # a hand stops short of the wall, which would leave a crack
            path = np.array(
                [self._snapped(path[0], side / 50), *path, self._snapped(path[-1], side / 50)]
            )
        under = self.along(path, self.doorway if stroke.opens else max(side / 250, 1.5))
        if not under.any():
            height, width = self.solid.shape
            raise InputError(f"the stroke {stroke} misses the map, of {width} by {height} pixels.")
        self.solid[under], self.ignored[under] = not stroke.opens, False
        return under

    def _snapped(self, point: NDArray[np.float64], reach: float) -> NDArray[np.float64]:
        """Return the middle of the nearest solid cell within reach, or else the point itself."""
        near = (
            np.argwhere(self.solid & self.along(np.array([point, point]), 2 * reach))[:, ::-1] + 0.5
        )
        return near[np.hypot(*(near - point).T).argmin()] if len(near) else point

    def give(self, role: Role, cell: Cell) -> None:
        """Give a role to the room or the solid patch that holds a cell."""
        if not (cell[0] < self.solid.shape[0] and cell[1] < self.solid.shape[1]):
            height, width = self.solid.shape
            raise InputError(f"{cell[1]},{cell[0]} is outside its {width} by {height} pixels.")
        if role in (Role.OBSTACLE, Role.WALL) or (role is Role.IGNORED and not self.solid[cell]):
            if not self.solid[cell]:
                room = self._room(cell)
                self.solid[room], self.ignored[room] = True, role is Role.IGNORED
            return
        if self.solid[cell]:
            patch = self._patch(cell)
            self.solid[patch], self.ignored[patch] = False, role is Role.IGNORED
        if role is Role.MINE:
            self.mines.append(cell)
        elif role is Role.FIELD:
            self._join(cell)
            self.wanted.append(cell)

    def regions(self) -> Regions:
        """Find the free regions. The field is the user's, or else the largest indoors."""
        if self.solid.all():
            raise InputError("no cell is free. Are light and dark the wrong way round?")
        numbers, count = ndimage.label(~self.solid)
        sizes = np.bincount(numbers[~self.solid], minlength=count + 1)
        order = np.argsort(-sizes, kind="stable")[: min(count, _MOST_CANDIDATES)].tolist()
        outside = plans.paper_round(numbers, sizes) if self.grid.style is Style.PLAN else set()
        chosen = [int(numbers[cell]) for cell in self.wanted if numbers[cell]]
        if self.picked and not chosen:
            chosen = [order[pick(len(order), self.picked, "free region")]]
        chosen += [each for each in order if each not in outside] or order
        return Regions(numbers, sizes, order, outside, chosen[0])

    def _join(self, cell: Cell) -> None:
        """Cut a door from the field to a cell's region, where the wall is thinnest near it."""
        numbers, _, _, outside, main = self.regions()
        if numbers[cell] == main:
            return
        distances, nearest = ndimage.distance_transform_edt(numbers != main, return_indices=True)
        room = numbers == numbers[cell]
        starts = np.argwhere(room & (distances <= distances[room].min() + 1))
        start = starts[np.hypot(*(starts - cell).T).argmin()]
        path = np.array([start, nearest[:, start[0], start[1]]])[:, ::-1] + 0.5
        paper = np.isin(numbers, list(outside - {main, numbers[cell]}))
        door = self.along(path, self.doorway) & ~ndimage.binary_dilation(paper, plans.TOUCHING)
        self.solid[door] = self.ignored[door] = False

    def _room(self, cell: Cell) -> Mask:
        """Return the floor of one colour round a cell, as far as the doorways."""
        same = self.grid.cells == self.grid.cells[cell]
        if self.grid.style is Style.PLAN and self.colour_roles[self.grid.cells[cell]] is Role.FIELD:
            same |= self.ignored  # its name is written on it
        floor = _part(~self.solid & same, cell)
        size = int(min(_WIDEST_DOORWAY / self.scale, max(floor.shape))) | 1
        middles, _ = ndimage.label(ndimage.minimum_filter(floor, size, mode="constant"))
        rooms = ndimage.maximum_filter(middles, size)
        if not rooms[cell]:
            return _part(floor & (rooms == 0), cell)
        # With the nooks between its furniture, but not with what lies beyond a door.
        nooks, _ = ndimage.label(floor & (rooms == 0))
        others = nooks[ndimage.binary_dilation((rooms != 0) & (rooms != rooms[cell]))]
        return _part((rooms == rooms[cell]) | ~np.isin(nooks, [0, *np.unique(others)]), cell)

    def _patch(self, cell: Cell) -> Mask:
        """Return the solid cells of one colour round a cell, or the thin line that it is on."""
        same = self.solid & (self.grid.cells == self.grid.cells[cell])
        thin = plans.thin_lines(self.solid, self.scale)
        return _part(thin if thin[cell] and self.grid.style is Style.PLAN else same, cell)


def cell_roles(grid: Grid, options: MapOptions, remarks: Remarks) -> CellRoles:
    """Work out which cells are solid. The field among the rest is yet to be chosen."""
    if options.crs or options.all_obstacles:
        raise InputError("it is a grid, so it has no coordinate system and no polygons to take.")
    if options.free_thresh is not None and grid.with_free_thresh:
        grid = grid.with_free_thresh(options.free_thresh)
    if (scale := options.scale or grid.scale) is None:
        raise ScaleNeeded(grid.no_scale)
    remarks.notes += [f"A cell is {length(scale)} wide.", *grid.notes]
    remarks.warnings += grid.warnings
    colour_choices = (each for each in options.choices if not _PIXEL.fullmatch(each.what))
    chosen = {_colour_meant(each.what, grid): each.role for each in colour_choices}
    found = _by_colour(
        grid, scale, [chosen.get(n, each.role) for n, each in enumerate(grid.colours)]
    )
    found.picked = options.field
    _warn_of_colours(grid, chosen, remarks)
    if grid.style is Style.PLAN:
        _read_as_plan(found, remarks)
    opened = np.zeros_like(found.solid)
    for edit in options.edits:
        if isinstance(edit, Stroke):
            opened |= found.draw(edit) & edit.opens
        elif pixel := _PIXEL.fullmatch(edit.what):
            found.give(edit.role, (int(pixel[2]), int(pixel[1])))
    if grid.style is Style.PLAN and not options.field:
        _close_entrances(found, opened, remarks)
    return found


def _part(mask: Mask, cell: Cell) -> Mask:
    """Return the part of a mask that hangs together with one of its cells."""
    parts, _ = ndimage.label(mask, plans.TOUCHING)
    return np.asarray(mask & (parts == parts[cell]))


def _colour_meant(what: str, grid: Grid) -> int:
    """Return the index of the grid's colour that the user has typed."""
    if typed := re.fullmatch(r"#?([0-9a-fA-F]{6})", what.strip()):
        rgbs = np.array([each.rgb for each in grid.colours])
        distances = np.linalg.norm(rgbs - list(bytes.fromhex(typed[1])), axis=1)
        if distances.min() <= _SAME_COLOUR:
            return int(distances.argmin())
    raise InputError(
        f"“{what}” is neither a pixel, such as 120,80, nor one of its colours. The commonest are "
        f"{listed([each.name for each in grid.colours[:8]])}."
    )


def _by_colour(grid: Grid, scale: float, roles: list[Role]) -> CellRoles:
    """Apply the colours' roles. A cell of an ignored colour is as the nearest other cell is."""

    def having(*wanted: Role) -> Mask:
        return np.asarray(np.array([each in wanted for each in roles])[grid.cells])

    solid, ignored = having(Role.OBSTACLE, Role.WALL), having(Role.IGNORED)
    unsure = ignored
    if grid.style is Style.WEB_MAP:  # the soft edge of a letter or a railway has every shade
        unsure = ignored | (solid & ~plans.opened(solid, 4))
    if unsure.any() and not unsure.all():
        solid = solid[tuple(ndimage.distance_transform_edt(unsure, None, False, True))]
    found = CellRoles(grid, scale, roles, solid, ignored & ~solid)
    if Role.MINE in roles:
        dots, _ = ndimage.label(having(Role.MINE), plans.TOUCHING)
        boxes = ndimage.find_objects(dots)
        found.mines += [((y.start + y.stop) // 2, (x.start + x.stop) // 2) for y, x in boxes]
    return found


def _warn_of_colours(grid: Grid, chosen: dict[int, Role], remarks: Remarks) -> None:
    guessed = {n: each for n, each in enumerate(grid.colours) if n not in chosen}
    if grid.style is Style.WEB_MAP and not chosen:
        solid = listed([each.name for each in guessed.values() if each.role is Role.OBSTACLE])
        remarks.doubt(
            "It looks like a web map, so its lettering is ignored, and buildings and water are "
            f"told only by their colours. Those taken as solid: {solid or 'none'}.",
            "make another one solid",
            Choice(Role.OBSTACLE, "#RRGGBB"),
        )
    shares = {n: (grid.cells == n).mean() for n, each in guessed.items() if each.doubtful}
    for role, other, taken, aim in (
        (Role.FIELD, Role.OBSTACLE, "floor", "make {} solid"),
        (Role.OBSTACLE, Role.FIELD, "solid", "sweep {}"),
    ):
        some = [n for n in shares if guessed[n].role is role]
        if (share := sum(shares[n] for n in some)) > _MUCH:
            names = [guessed[n].name for n in some]
            remarks.doubt(
                f"{share:.0%} of the picture is {listed(names)}, which is taken as {taken}.",
                aim.format(names[0]),
                Choice(other, names[0]),
            )


def _read_as_plan(found: CellRoles, remarks: Remarks) -> None:
    """Clear away the lettering, the frame, and the arcs that show how doors swing."""
    words = plans.lettering(found.solid)
    lines = plans.thin_lines(found.solid & ~words, found.scale)
    frame = plans.frame(found.solid & ~words, lines)
    arcs, doors = plans.door_arcs(found.solid & ~(words | frame), lines, found.scale)
    drawn = {"lettering": words, "a frame": frame, f"the swing of {counted(doors, 'door')}": arcs}
    for mask in drawn.values():
        found.solid &= ~mask
        found.ignored |= mask
    if names := listed([name for name, mask in drawn.items() if mask.any()]):
        remarks.notes.append(f"Ignored: {names}.")


def _close_entrances(found: CellRoles, opened: Mask, remarks: Remarks) -> None:
    """Keep the floor from running out of the door, unless the user wants it to."""
    gaps, _ = ndimage.label(plans.entrances(found.solid, found.scale), plans.TOUCHING)
    gaps[np.isin(gaps, gaps[opened])] = 0
    regions, _ = ndimage.label(~found.solid & (gaps == 0))
    if gaps.any() and plans.at_the_edge(regions).isdisjoint(regions[at] for at in found.wanted):
        found.solid |= gaps > 0
        row, column = np.argwhere(gaps)[0]
        remarks.doubt(
            f"The floor runs out of the building by {counted(len(np.unique(gaps)) - 1, 'gap')}, "
            f"as at pixel {column},{row}. It is taken to end there.",
            "sweep the outside too",
            Choice(Role.FIELD, "0,0"),
        )
