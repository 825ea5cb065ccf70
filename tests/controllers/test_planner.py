"""The planner's own parts. test_mapper.py has the levels that both teams must sweep."""

from itertools import permutations, product

import numpy as np
import pytest

from sim.controllers.mapper.grid_map import GridMap
from sim.controllers.mapper.layout import Layout
from sim.controllers.planner import Planner, planning
from sim.controllers.planner.distances import distances_between
from sim.controllers.planner.routing import share_out
from sim.errors import ControllerError
from sim.level.reading import parse_level
from sim.recording.sketches import mind_at
from sim.run.briefing import briefings
from sim.run.simulation import simulate

ROOMS = """field: {width: 16, height: 10, fenced: true}
robots: {count: 3}
start: [[1, 1], [2, 1], [3, 1]]
obstacles: [{wall: {path: [[8, 0], [8, 8]], thickness: 0.3}}]
"""


def level_of(text):
    return parse_level(text)[0]


def problem(ends, robots):
    points = np.concatenate([ends, robots])
    return abs(ends[::2] - ends[1::2]), abs(points[:, None] - points)


def longest(routes, lengths, apart):
    def length(robot, route):
        leavings = [2 * len(lengths) + robot, *(entry ^ 1 for entry in route)]
        return sum(apart[a, b] + lengths[b // 2] for a, b in zip(leavings, route, strict=False))

    return max(length(*each) for each in enumerate(routes))


@pytest.mark.parametrize("seed", range(3))
def test_it_finds_the_best_routes_for_two_robots_and_five_pieces(seed):
    points = np.random.default_rng(seed).uniform(0, 6, (12, 2)) @ (1, 1j)
    lengths, apart = problem(points[:10], points[10:])
    tours = (
        [2 * piece + turn for piece, turn in zip(order, turns, strict=True)]
        for order in permutations(range(5))
        for turns in product((0, 1), repeat=5)
    )
    best = min(longest([t[:cut], t[cut:]], lengths, apart) for t in tours for cut in range(6))
    assert longest(share_out(lengths, apart, 0), lengths, apart) == pytest.approx(best)


def test_each_piece_goes_to_one_robot_that_can_get_to_it_and_plans_repeat():
    points = np.random.default_rng(1).uniform(0, 20, (84, 2)) @ (1, 1j)
    lengths, apart = problem(points[:80], points[80:])
    in_pen = (np.arange(84) < 60) | (np.arange(84) == 82)  # most of the work, and one robot
    apart[in_pen[:, None] != in_pen] = np.inf
    routes = share_out(lengths, apart, 5)
    assert sorted(entry // 2 for route in routes for entry in route) == list(range(40))
    assert sorted(entry // 2 for entry in routes[2]) == list(range(30))
    assert routes == share_out(lengths, apart, 5)


def test_distances_go_round_walls_and_not_into_a_pen():
    level = level_of("field: {width: 20, height: 20, fenced: true}\nstart: [[1, 1]]")
    grid = GridMap.blank(Layout.of(briefings(level, Planner.equipment)[0]))
    on_grid = np.vectorize(lambda z: grid.layout.to_grid((z.real, z.imag)))
    grid.add_walls(on_grid(np.linspace(10, 10 + 12j, 200)))
    grid.add_walls(on_grid(4 + 16j + 2 * np.exp(1j * np.linspace(0, 7, 200))))
    nodes = grid.nodes(on_grid(np.array([6 + 2j, 14 + 2j, 2 + 5j, 4 + 16j, 10 + 12.6j])))
    metres = distances_between(grid, nodes) * abs(grid.layout.unit)
    assert metres[0, :4] == pytest.approx([0, 2 * np.hypot(4, 10.6), 5, np.inf], rel=0.05)


def test_it_knows_the_map_at_once_and_is_quicker_than_the_mapper():
    planned, mapped = (simulate(level_of(ROOMS), name) for name in ("planner", "mapper"))
    assert np.ptp(mind_at(planned, 3, 2).walls[:, 1]) > 8
    assert planned.duration < mapped.duration


def test_it_plans_again_after_a_breakdown():
    recording = simulate(level_of(ROOMS + "breakdowns: [{robot: 2, at: 10}]"), "planner")
    orders = [text.name for text in recording.rule_texts].index("take-orders")
    assert np.flatnonzero(recording.rules[:, 0] == orders).tolist() == [2, 51]
    assert recording.outcome == "finished"


def test_too_much_to_share_out_is_refused(monkeypatch):
    monkeypatch.setattr(planning, "MOST_STRETCHES", 3)
    with pytest.raises(ControllerError, match=r"at most 3\. Use mapper"):
        simulate(level_of(ROOMS), "planner")
