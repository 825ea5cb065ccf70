"""Both teams with a map get over any shove, and leave nothing within reach unswept."""

import numpy as np
import pytest

from sim.bundled import RULE_LEVELS
from sim.controllers.mapper.grid_map import GridMap
from sim.controllers.mapper.layout import Layout
from sim.controllers.mapper.retreat import Retreat
from sim.controllers.mapper.robot import Robot
from sim.level.reading import parse_level
from sim.results.audit import audit
from sim.run.briefing import briefings
from sim.run.simulation import simulate

ALONE = "field: {width: 8, height: 6}\nrobots: {count: 1}\nstart: [[1, 1]]\n"
PAIR = "field: {width: 8, height: 6}\nrobots: {count: 2}\n"
LEVELS = {
    "off the map": ALONE
    + "shoves: [{robot: 1, at: 1, by: [-6, 0]}, {robot: 1, at: 3, by: [-4, -4]}]",
    "through a slot into a pen": (RULE_LEVELS / "shoved-into-a-pen.yaml").read_text(),
    "deep into a wedge": ALONE
    + """obstacles: [{wall: {path: [[2, 1.5], [8, 1], [2, 0.5]], thickness: 0.05}}]
shoves: {robot: 1, at: 0, by: [3, 0]}""",
    "into the other": (RULE_LEVELS / "shoved-into-the-other.yaml").read_text(),
    "with drift, at the top speed": """field: {width: 8, height: 6, fenced: true}
robots: {count: 2, max_speed: 1}
noise: {drift: 0.3}
shoves: [{robot: 1, at: 0.2, by: [2, 1]}, {robot: 2, at: 6, by: [0.05, 0]}]""",
    "and wrecked in the slide": PAIR
    + "shoves: {robot: 1, at: 4, by: [0, 5]}\nbreakdowns: {robot: 1, at: 4.6}",
}


def rules_fired(recording):
    return {recording.rule_texts[rule].name for rule in np.unique(recording.rules)}


@pytest.mark.parametrize("team", ["mapper", "planner"])
@pytest.mark.parametrize("name", LEVELS)
def test_it_recovers_from_a_shove(name, team):
    recording = simulate(parse_level(LEVELS[name])[0], team)
    assert (recording.outcome, len(recording.contacts)) == ("finished", 0)
    assert audit(recording).within_reach.area == 0
    assert "ride-out" in rules_fired(recording)
    assert ("squeeze-back" in rules_fired(recording)) == ("slot" in name or "wedge" in name)


def test_drift_is_never_taken_for_a_slide():
    text = "field: {width: 8, height: 6}\nrobots: {count: 4, max_speed: 1}\nnoise: {drift: 0.5}"
    assert "ride-out" not in rules_fired(simulate(parse_level(text)[0], "mapper"))


def test_a_robot_that_is_shut_in_far_from_its_slide_does_not_head_back_through_the_wall():
    layout = Layout.of(briefings(parse_level(ALONE)[0], Robot.equipment)[0])
    grid, retreat, place = GridMap.blank(layout), Retreat(), layout.to_grid((6, 3))
    grid.add_walls((place + 8 * np.exp(1j * np.linspace(0, 7, 200))).tolist())
    retreat.note_slide(layout.to_grid((1, 1)), layout.to_grid((1, 3)), layout.stride)
    retreat.consider(grid, place, all_seen=True)
    assert retreat.way == []
