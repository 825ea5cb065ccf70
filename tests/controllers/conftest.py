"""One robot on its own, in a made-up state and shown a made-up observation."""

import copy
import dataclasses
from operator import attrgetter

import pytest

from sim.controllers.api import Briefing, Observation, Sighting, Strips
from sim.controllers.registry import find_design
from sim.controllers.rules import without_rules

GPS_TRACKS = {0: 1.0, 9: 19.0}


def made_robot(controller, number, strips, without=()):
    has_gps = number in GPS_TRACKS or controller == "random"
    briefing = Briefing(
        number=number,
        team_size=10,
        spacing=2.0,
        radius=0.2,
        speed=1.0,
        max_speed=1.5,
        dt=0.2,
        target_range=1.0,
        proximity_range=4.0,
        proximity_limit=4.0,
        seed=1,
        strips=Strips(strips, 20.0, 40.0, 20.0 * strips) if has_gps else None,
        outline=((0, 0), (20 * strips, 0), (20 * strips, 40), (0, 40)),
    )
    return without_rules(find_design(controller).controller, without)(briefing)


@pytest.fixture
def fires():
    """Checks one case of a table, and returns the name of the rule that fired.

    Each of `robots` is (number, dx, dy, what it says that a robot at the start would not).
    """

    def check(
        controller,
        me=4,
        state=(),
        walls=(),
        robots=(),
        gps=None,
        moves=None,
        then=(),
        strips=2,
        said=None,
        without=(),
    ):
        robot = made_robot(controller, me, strips, without)
        if said:
            robot.message = dataclasses.replace(robot.message, **said)
        assert set(state) <= set(vars(robot))
        vars(robot).update(copy.deepcopy(state))
        sightings = [
            Sighting(dx, dy, dataclasses.replace(made_robot(controller, n, strips).message, **says))
            for n, dx, dy, says in robots
        ]
        if gps is None and me in GPS_TRACKS:
            gps = (GPS_TRACKS[me], 10.0)
        velocity = robot.step(Observation(list(walls), sightings, gps))
        if moves is not None:
            assert velocity == pytest.approx(moves, abs=0.02)
        assert {name: attrgetter(name)(robot) for name in then} == dict(then)
        return robot.rule_texts[robot.status()[1]].name

    return check
