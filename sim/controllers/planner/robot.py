"""A robot with a route. It keeps a map and drives as a mapping robot does, with no scanner."""

from __future__ import annotations

import numpy as np

from sim.controllers.api import Briefing, Observation, Vector
from sim.controllers.equipment import Equipment
from sim.controllers.mapper.jobs import Claim, Job, arrivals, worth_driving
from sim.controllers.mapper.robot import Robot
from sim.controllers.mapper.ways import Ways, length
from sim.controllers.planner.orders import Leg, Orders
from sim.controllers.sketch import Sketch

SKETCHED = 4  # of the supervisor's wall points, one in this many is enough for the inspector


class RoutedRobot(Robot):
    """A mapping robot that has a route from the supervisor in place of a scanner."""

    equipment = Equipment(gps="all", radio="field", outline=True)
    table = "Following a plan"

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.route: list[Leg] | None = None  # what is left of it, once it has one
        self.orders: Orders | None = None  # heard on this tick

    def step(self, seen: Observation) -> Vector:
        self.orders = seen.radio[-1]
        return super().step(seen)

    def sketch(self) -> Sketch:
        """Return the robot's plans. The first robot adds the supervisor's walls, for all."""
        sketch, orders = super().sketch(), self.orders
        if orders is None or self.briefing.number != min(orders.routes):
            return sketch
        told = map(self.layout.to_field, orders.walls[::SKETCHED])
        return sketch._replace(walls=(*sketch.walls, *told))

    def next_job(self) -> Job | None:
        """Return the first work that is left on the route, unless a jam bars the way to it."""
        grid, avoided = self.grid, self.avoided
        while self.route:
            kind, nodes = self.route[0].kind, self._left_of(self.route[0])
            if nodes and (way := Ways(grid, self.place, avoided).to(nodes[0])):
                arrival = self.now + length([self.place, *way])
                return Job(grid, Claim(kind, tuple(nodes), arrival, self.now), way)
            if nodes and avoided:
                break
            del self.route[0]
        return None

    def _left_of(self, leg: Leg) -> list[int]:
        """Return a leg's first stretch that is neither done nor due to another robot first."""
        grid, nodes = self.grid, self.grid.nodes(leg.points)
        rivals = [claim for claim in self.view.claims if claim.kind == leg.kind]
        distinct, order = np.unique(nodes, return_inverse=True)
        theirs = arrivals(rivals, distinct)[order]
        lost = (theirs > 0) & (theirs < self.now + abs(leg.points - self.place))
        left = np.flatnonzero(~lost & (grid.flags[nodes] & leg.kind != 0))
        if not len(left):
            return []
        taken, trail = set(nodes[lost].tolist()), iter(nodes[left[0] :].tolist())
        return worth_driving(grid, leg.kind, trail, lambda node, _steps: node in taken)
