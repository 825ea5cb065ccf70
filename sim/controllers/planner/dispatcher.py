"""The planner's supervisor. It follows the work by radio, and plans whenever the team changes."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from sim.controllers.api import Briefing
from sim.controllers.mapper.grid_map import WALL_STEP, GridMap, along
from sim.controllers.mapper.layout import Layout, Points
from sim.controllers.mapper.robot import Message, map_the_news
from sim.controllers.planner.orders import Orders
from sim.controllers.supervisor import Supervisor

BEYOND = 8  # lanes' widths round the field and the team, of which the map is handed out


class Dispatcher(Supervisor):
    """The supervisor that sends the walls and routes, at the start and after a breakdown."""

    def __init__(self, briefing: Briefing, solid: BaseGeometry) -> None:
        super().__init__(briefing, solid)
        self.layout = Layout.of(briefing)
        self.grid = GridMap.blank(self.layout)
        self.places: dict[int, complex] = {}  # of the robots that spoke on the last tick
        self.sliding: set[int] = set()  # those of them that could not say where they would stop
        self.tick = -1

    def step(self, radio: tuple[Any, ...]) -> None:
        self.tick += 1
        map_the_news(self.grid, radio, self.tick)
        before, slid = self.places, self.sliding
        self.places = {n: each.place for n, each in enumerate(radio) if type(each) is Message}
        self.sliding = {number for number in self.places if radio[number].sliding}
        self.message = None
        if self.places and len(self.places) != len(before):
            wrecks = [at for n, at in before.items() if n not in self.places and n not in slid]
            self.message = self._plan(self._wrecks(wrecks) if before else self._obstacles())

    def _plan(self, news: BaseGeometry) -> Orders:
        from sim.controllers.planner.planning import plan  # SciPy takes a while to load

        rims = shapely.MultiLineString([*shapely.get_rings(shapely.get_parts(news))])
        walls = along(rims, WALL_STEP)
        grid = self.grid.copy()  # its own gets the walls when the robots' do, to stay like theirs
        grid.grow_round(walls.tolist(), ())
        walls = grid.holding(walls)
        grid.add_walls(walls.tolist())
        routes = plan(grid, [*self.places.values()], self.briefing.seed)
        return Orders(tuple(walls.tolist()), dict(zip(self.places, routes, strict=True)))

    def _obstacles(self) -> BaseGeometry:
        """Return the obstacles in and near the field, in cells."""
        layout = self.layout
        solid = shapely.transform(
            self.solid, lambda xy: _rows((xy @ (1, 1j) - layout.origin) / layout.unit)
        )
        box = shapely.MultiPoint(_rows(np.array([*layout.outline, *self.places.values()]))).envelope
        return solid & box.buffer(BEYOND * layout.lane, join_style="mitre")

    def _wrecks(self, places: list[complex]) -> BaseGeometry:
        return shapely.MultiPoint(_rows(np.array(places))).buffer(self.layout.radius)


def _rows(points: Points) -> NDArray[np.float64]:
    return np.column_stack([points.real, points.imag])
