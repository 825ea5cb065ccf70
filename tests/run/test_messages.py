"""Anything can be sent, as in release 1.1.0, and what is heard is what was sent."""

import json
import threading
from dataclasses import asdict, dataclass

import numpy as np
import pytest

import sim

PAIR = sim.make_level(field={"width": 4, "height": 8}, robots={"count": 2})
STOP = {"order": "stop"}


class Token:
    count = 0


@dataclass(frozen=True)
class Order:
    words: str


class Alarm(Exception):
    def __init__(self, where, what):  # it can be pickled, but not unpickled
        super().__init__(f"{what} at {where}")


def heard_from(say, ticks=3, hear=lambda message: message):
    """What the second robot makes of the first's messages: `say(robot, tick, seen)` gives each."""
    heard = []

    class Talker(sim.Controller):
        HALT = Order("halt")
        tick = 0

        def step(self, seen):
            if self.briefing.number == 1 and self.tick:
                heard.append(hear(seen.robots[0].message))
            self.message = say(self, self.tick, seen)
            self.tick += 1
            self.done = self.tick > ticks
            return 0, 0

    assert sim.simulate(PAIR, Talker).report.outcome == "finished"
    return heard


@pytest.mark.parametrize(
    "make",
    [
        lambda: lambda: 1,
        lambda: (n for n in [1]),
        threading.Lock,
        threading.Event,
        Token,
        lambda: type("Local", (), {})(),
        lambda: [Token()],
        lambda: [memoryview(b"")],
        lambda: Alarm(1, "mine"),
        lambda: tuple(range(3)),
        lambda: STOP,
        lambda: [bytes(2**25)],
    ],
)
def test_what_no_copy_can_stand_for_arrives_as_itself(make):
    message = make()
    assert [id(each) for each in heard_from(lambda *_: message)] == [id(message)] * 3


def test_a_constant_is_itself_inside_a_message_too():
    (heard,) = heard_from(lambda robot, *_: [STOP, robot.HALT, type(robot)], ticks=1)
    assert heard[0] is STOP and heard[1] is heard[2].HALT


def test_news_can_be_told_from_a_message_that_stands_by_identity():
    heard = heard_from(lambda robot, tick, _: robot.message if tick % 2 else {"a": 1}, ticks=4)
    assert heard[0] is heard[1] is not heard[2] is heard[3]


def test_a_message_that_stands_is_heard_afresh_after_its_hearer_has_changed_it():
    assert heard_from(lambda robot, *_: robot.message or [7], hear=list.pop) == [7, 7, 7]


def test_an_object_that_its_sender_changes_is_heard_as_it_was():
    def count(robot, tick, _seen):
        token = robot.message or Token()
        token.count = tick
        return token

    assert heard_from(count, hear=lambda token: token.count) == [0, 1, 2]


def test_a_lock_in_a_message_leaves_the_rest_of_it_fixed():
    def count(robot, tick, _seen):
        note = robot.message or {"lock": threading.Lock(), "ticks": np.zeros(1)}
        note["ticks"][0] = tick
        return note

    heard = heard_from(count)
    assert [note["ticks"][0] for note in heard] == [0, 1, 2]
    assert len({id(note["lock"]) for note in heard}) == 1


def test_a_message_may_hold_all_that_was_ever_said(capsys, monkeypatch):
    monkeypatch.setattr("sim.run.messages.MOST_PARTS", 1000)
    heard = heard_from(lambda robot, tick, seen: [tick, robot.message, seen.robots[0].message], 60)
    assert [message[0] for message in heard] == list(range(60))
    assert capsys.readouterr().err.count("too large to copy") == 1


def test_an_observation_goes_into_json():
    (heard,) = heard_from(lambda _robot, _tick, seen: json.dumps(asdict(seen)), ticks=1)
    assert json.loads(heard)["robots"] == [{"dx": 2, "dy": 0, "message": None}]
