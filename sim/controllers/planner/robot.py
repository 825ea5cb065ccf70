"""A robot with a route. It keeps a chart and drives as a mapping robot does, with no scanner."""

from __future__ import annotations

import numpy as np

from sim.controllers.api import Briefing, Observation, Vector
from sim.controllers.equipment import Equipment
from sim.controllers.mapper.choosing import arrivals
from sim.controllers.mapper.jobs import Claim, Job, worth_driving
from sim.controllers.mapper.robot import Robot
from sim.controllers.mapper.ways import Ways, length
from sim.controllers.planner.orders import Leg, Orders
from sim.controllers.sketch import Sketch

SKETCHED = 4  # of the supervisor's wall points, one in this many is enough for the inspector


class RoutedRobot(Robot):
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
        """One robot shows the supervisor's walls for them all."""
        sketch, orders = super().sketch(), self.orders
        if orders is None or self.briefing.number != min(orders.routes):
            return sketch
        told = map(self.layout.to_field, orders.walls[::SKETCHED])
        return sketch._replace(walls=(*sketch.walls, *told))

    def next_job(self) -> Job | None:
        """The first work on its route that is not done, nor sooner done by another."""
        chart, avoided = self.chart, self.avoided
        spoken_for = arrivals(chart, self.view.claims)
        while self.route:
            kind, points = self.route[0]
            nodes = chart.nodes(points)
            theirs = spoken_for[nodes]
            mine = (theirs == 0) | (theirs > self.now + abs(points - self.place))
            left = np.flatnonzero(mine & (chart.flags[nodes] & kind != 0))
            ways = Ways(chart, self.place, avoided) if len(left) else None
            if ways and (way := ways.to(int(nodes[left[0]]))):
                taken = set(nodes[~mine].tolist())
                trail = iter(nodes[left[0] :].tolist())
                stretch = worth_driving(chart, kind, trail, lambda node, _: node in taken)  # noqa: B023
                arrival = self.now + length([self.place, *way])
                return Job(chart, kind, Claim(tuple(stretch), arrival, self.now), way)
            if ways and avoided:
                return None
            del self.route[0]
        return None
