"""What a student's controller is promised: tables, imports, messages and the mine sensor."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path
from unittest.mock import ANY

import numpy as np
import pytest

import sim
from sim import Controller, InputError, Mode, Paper, Rule, RuleBook, RuleController
from sim.controllers.registry import design_of
from sim.controllers.team_spec import TeamSpec
from sim.run.simulation import simulate
from sim.study.plan import Plan, Source
from sim.view.drawing.team import modes_of

EXAMPLES = Path(__file__).parents[2] / "examples"
SMALL = {"field": {"width": 6, "height": 8}, "robots": {"count": 3}}
EMPTY = sim.make_level(**SMALL)
ROCK = sim.make_level(**SMALL, obstacles=[{"circle": {"center": (3.2, 4), "radius": 0.8}}])


@pytest.mark.parametrize("name", ["slider.py", "sapper.py"])
def test_an_example_is_under_60_lines(name):
    assert len((EXAMPLES / name).read_text("utf-8").splitlines()) < 60


def test_the_table_example_drives_as_the_plain_one_and_names_its_rules():
    plain = sim.simulate(ROCK, f"{EXAMPLES}/bouncer.py:Bouncer")
    table = sim.simulate(ROCK, f"{EXAMPLES}/slider.py:Slider")
    assert table.positions == pytest.approx(plain.positions)
    assert ((table.rules == "slide") == (plain.modes == Mode.CONTOUR)).all()
    assert set(table.rules.flat) == {"advance", "slide", "stop"}
    blind = sim.run_level(ROCK, f"{EXAMPLES}/slider.py:Slider", without="slide")
    assert (blind.controller, blind.contacts > 0) == ("slider.py:Slider without slide", True)


def test_the_added_row_holds_the_line_up_and_changes_nothing_else():
    level, sapper = sim.make_level(**SMALL, targets=[(3, 4)]), f"{EXAMPLES}/sapper.py:Sapper"
    paper, defusing = sim.simulate(level), sim.simulate(level, sapper)
    assert (defusing.rules == "defuse").sum(axis=0).tolist() == [0, 15, 0]
    assert "let-neighbour-close" in defusing.rules[:, 0]
    assert defusing.report.outcome == "finished"
    assert np.array_equal(
        sim.simulate(level, sapper, without=["defuse"]).positions, paper.positions
    )


def test_a_replaced_row_sees_and_steps_in_the_robots_own_frame():
    ahead = {1: [], -1: []}

    def notes_the_rock(robot):
        ahead[robot.heading] += [dy for _, dy in robot.seen.obstacles]
        return old.holds(robot)

    old = Paper.book.rule("blocked")

    class Watchful(Paper):
        book = Paper.book.replacing("blocked", replace(old, holds=notes_the_rock))

    rocks = [{"circle": {"center": (x, 6), "radius": 0.3}} for x in (2, 10)]
    level = sim.make_level(field={"width": 12, "height": 12}, robots={"count": 3}, obstacles=rocks)
    assert np.array_equal(sim.simulate(level, Watchful).positions, sim.simulate(level).positions)
    assert all(offsets[0] > 0 > offsets[-1] for offsets in ahead.values())


def test_a_row_can_read_the_papers_parameters():
    stopped = []

    def note(robot):
        stopped.append((bool(robot.left), bool(robot.right), bool(robot.top), robot.dist2o()))

    class Curious(Paper):
        book = Paper.book.adding(Rule("note", act=note, goes_on=True), before="offer-rnp")

    sim.simulate(ROCK, Curious)
    assert stopped[0] == (ANY, ANY, False, pytest.approx(2.1, abs=0.15))
    assert {flags[:2] for flags in stopped} >= {(True, False), (False, True)}


def test_a_book_of_several_tables_is_read_by_mode():
    def rest(robot):
        robot.mode = Mode.STANDSTILL

    class Tired(RuleController):
        book = RuleBook(
            {Mode.RUN: [Rule("tire", act=rest)], Mode.STANDSTILL: [Rule("rest", waits=True)]}
        )

    run = sim.simulate(EMPTY, Tired)
    assert run.rules[:2, 0].tolist() == ["tire", "rest"]
    assert (run.modes == Mode.STANDSTILL).all()


@pytest.mark.parametrize(
    ("book", "told"),
    [
        (lambda: RuleBook([Rule("go", act=lambda _: "north")]), "rule 'go' returned 'north'"),
        (lambda: RuleBook([Rule("go", act=lambda _: 1 / 0)]), r"controllers.py, line \d+: Zero"),
        (lambda: RuleBook([Rule("go", holds=lambda _: False)]), "No row of the Run-Mode table"),
        (lambda: RuleBook([Rule("go north")]), "no name for a rule"),
        (lambda: RuleBook([Rule("go", when=lambda _: True)]), "Functions go in holds="),
        (lambda: RuleBook([Rule("go", holds=True)]), "holds must be a function"),
        (lambda: RuleBook({Mode.CONTOUR: [Rule("a")], "Other": [Rule("b")]}), "has no table"),
        (lambda: RuleBook(Rule("go")), "takes a list of Rule"),
        (lambda: RuleBook({}), "takes a list of Rule"),
        (lambda: [Rule("go")], "not a RuleBook"),
    ],
)
def test_a_mistake_in_a_table_is_named(book, told):
    with pytest.raises(InputError, match=told):
        sim.simulate(EMPTY, type("Mine", (RuleController,), {"book": book()}))


def test_a_message_is_fixed_when_it_is_sent():
    heard, token = [], object()

    @dataclass
    class Note:
        ticks: list
        token: object

    class Meddler(Controller):
        def __init__(self, briefing):
            super().__init__(briefing)
            self.message = Note([], token)

        def step(self, seen):
            for other in seen.robots:
                heard.append((len(self.message.ticks), len(other.message.ticks)))
                assert other.message.token is token
                other.message.ticks.append("from a reader")
            self.message.ticks.append("from its sender")
            self.done = len(self.message.ticks) == 4
            return 0, 0

    sim.simulate(EMPTY, Meddler)
    assert set(heard) == {(tick, tick) for tick in range(4)}


@pytest.mark.parametrize("fades_to", [1, 3])
def test_a_robot_senses_a_mine_just_when_the_report_says_it_was_found(fades_to):
    sensed = []

    class Walker(Controller):
        def step(self, seen):
            sensed.append(seen.mine)
            self.done = seen.gps[1] > 120
            return 0, 1

    level = sim.make_level(
        field={"width": 6, "height": 120},
        robots={"count": 1},
        sensors={"target": {"sure": 1, "max": fades_to}},
        targets=[(1.5 + n % 2, 8 * n + 4.1) for n in range(14)],
    )
    found = [each.found_at for each in sim.run_level(level, Walker).targets if each.found_at]
    starts = np.flatnonzero(np.diff(np.array(sensed, int)) == 1) + 1
    assert len(found) == 7 if fades_to == 1 else 7 < len(found) < 14
    assert starts.tolist() == np.ceil(np.array(found) / level.dt - 1e-9).tolist()


def write_controller(folder, speed):
    (folder / "parts").mkdir(parents=True, exist_ok=True)
    (folder / "parts" / "motor.py").write_text(f"SPEED = {speed}\n")
    (folder / "random.py").write_text("raise SystemExit\n")
    (folder / "helper.py").write_text("import random\nfrom parts.motor import SPEED\n")
    (folder / "mine.py").write_text(
        "from sim import Controller\nclass Mine(Controller):\n    def step(self, seen):\n"
        "        import helper\n        self.done = seen.robots and self.message\n"
        "        self.message = True\n        return 0, helper.SPEED\n"
    )
    return f"{folder / 'mine.py'}:Mine"


def test_a_controller_imports_the_files_beside_it_as_they_now_are(tmp_path):
    search_path, ids = list(sys.path), set()
    for folder, speed in (("a", 0.5), ("a", 0.7), ("b", 0.9)):
        controller = write_controller(tmp_path / folder, speed)
        ys = sim.simulate(EMPTY, controller).positions[:, 0, 1]
        assert ys[1] - ys[0] == pytest.approx(speed * EMPTY.dt)
        ids.add(Plan([Source("empty", "empty", EMPTY)], [TeamSpec(controller)]).cases()[0].id)
    assert (sys.path, len(ids)) == (search_path, 3)  # so a study runs anew after each edit


def test_a_level_is_built_from_python_values_and_run_in_its_own_coordinates():
    corners = np.array([(0, 0), (6, 0), (6, 8), (0, 8)]) + 100.0
    level = sim.make_level(field={"outline": corners}, robots={"count": np.int64(3)}, name="Café")
    run = sim.simulate(level)
    assert run.positions == pytest.approx(sim.simulate(EMPTY).positions + 100)
    assert run.modes.shape == run.rules.shape == (len(run.times), 3)
    assert (run.times[-1], run.report.level) == (run.report.duration, "Café")


@pytest.mark.parametrize(
    ("attempt", "told"),
    [
        (lambda: sim.make_level(), "^make_level: .*field"),
        (lambda: sim.make_level(**SMALL, targtes=[]), "Did you mean 'targets'"),
        (lambda: sim.make_level(field={"width": np.nan, "height": 1}), "field.width"),
        (lambda: sim.make_level(field=object()), "not a number, a text"),
        (lambda: sim.make_level(field={(1, 2): 3}), "^make_level: "),
        (lambda: sim.simulate("one-rock"), "load_level"),
        (lambda: sim.simulate(EMPTY, dict), "subclass of sim.Controller"),
        (lambda: sim.simulate(EMPTY, RuleController), "has no rules"),
    ],
)
def test_a_mistake_in_a_program_is_named(attempt, told):
    with pytest.raises(InputError, match=told):
        attempt()


def resting_in(chosen):
    class Resting(Controller):
        mode, done = chosen, True

        def step(self, seen):
            return 0, 0

    return Resting


def test_a_robot_cannot_pass_itself_off_as_a_wreck():
    with pytest.raises(InputError, match=r"Robot 1, tick 0: its mode is Mode\.BROKEN"):
        sim.simulate(EMPTY, resting_in(Mode.BROKEN))


@pytest.mark.parametrize("mode", [Mode.RUN, Mode.TRANSIT])
def test_the_legend_has_the_mode_that_a_users_robots_are_in(mode):
    shown = modes_of(simulate(EMPTY, design_of(resting_in(mode))))
    assert (Mode.TRANSIT in shown) == (mode is Mode.TRANSIT)
