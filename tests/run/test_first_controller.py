"""The help that a student gets with the usual mistakes, and the means to look into a run."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

import sim

SMALL = {"field": {"width": 6, "height": 8}, "robots": {"count": 3}}
EMPTY = sim.make_level(**SMALL)

pytestmark = pytest.mark.filterwarnings("ignore:robot . breaks down")


def controller(source):
    """The class Mine, whose body is `source` with `def step` on line 2."""
    names = {"sim": sim, "__name__": "mine"}
    exec(compile(f"class Mine(sim.Controller):\n{source}", "mine.py", "exec"), names)
    return names["Mine"]


def stepping(line, rest=""):
    return controller(
        f" def step(self, seen):\n  {line}\n  self.done = True\n  return 0, 0\n {rest}"
    )


@pytest.mark.parametrize("mode", [sim.Mode.RUN, sim.Mode.STANDSTILL])
def test_a_stall_is_blamed_on_the_robots_that_are_not_done(mode, tmp_path):
    class Forgetful(sim.Controller):
        def step(self, seen):
            self.done, self.mode = seen.gps is not None, mode
            return 0, 0

    sim.simulate(EMPTY, Forgetful).save(tmp_path / "run.npz")
    report = sim.load_recording(tmp_path / "run.npz").report
    assert (report.outcome, [wait.robots for wait in report.waiting]) == ("stalled", [[2]])


def test_a_robot_that_is_done_does_not_wait_whatever_its_rule_says():
    def rest(robot):
        robot.done = robot.briefing.number > 0

    class Resting(sim.RuleController):
        book = sim.RuleBook([sim.Rule("rest", act=rest, waits=True)])

    assert [wait.robots for wait in sim.run_level(EMPTY, Resting).waiting] == [[1]]


@pytest.mark.parametrize("team", ["paper", "mapper", "planner", "ants"])
def test_a_team_that_has_all_broken_down_has_not_finished(team):
    level = sim.make_level(**SMALL, breakdowns=[{"robot": n, "at": n - 1} for n in (1, 2, 3)])
    report = sim.run_level(level, team)
    assert (report.outcome, report.duration, report.waiting) == ("stalled", 2, [])
    assert "every robot had broken down after 2.0 s" in str(report)


@pytest.mark.parametrize(
    ("line", "rest", "told"),
    [
        ("pass", "equipment = {'gps': 'all'}", r"Mine.equipment is \{'gps.*sim.Equipment\("),
        ("self.equipment = sim.Equipment(gps='all')", "", "sets self.equipment"),
        ("self.mines.append(1)", "mines = []", "Mine.mines changed.*self.mines in __init__"),
        ("self.map['a'][0] = 1", "map = {'a': [0] * 999}", "Mine.map changed"),
        ("type(self).count += 1", "count = 0", "Mine.count changed"),
    ],
)
def test_a_silent_mistake_gets_one_warning_and_the_run_goes_on(line, rest, told):
    with pytest.warns(UserWarning, match=told) as caught:
        assert sim.run_level(EMPTY, stepping(line, rest)).outcome == "finished"
    assert len(caught) == 1


def test_constants_on_the_class_and_a_robots_own_data_get_no_warning():
    mine = stepping("self.mines = [*self.mines, 1]; self.count += 1", "mines, count = [], 0")
    with warnings.catch_warnings(action="error"):
        assert sim.run_level(EMPTY, mine).outcome == "finished"


def test_the_command_warns_of_the_equipment_before_the_fault_that_it_causes(abreast, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import sim\nclass Mine(sim.Controller):\n equipment = {'gps': 'all'}\n"
        " def step(self, seen):\n  return 0, seen.gps[0]\n"
    )
    ended = abreast("run", "one-rock", "--controller", f"{tmp_path / 'mine.py'}:Mine")
    warning, fault, remedy = ended.err.splitlines()
    assert warning.startswith("Warning: Mine.equipment") and "line 5: TypeError" in fault
    assert remedy.endswith('equipment = sim.Equipment(gps="all") in the class.')


@pytest.mark.parametrize(
    ("line", "rest", "told"),
    [
        ("x, y = seen.gps", "", r'(?s)Robot 2, .*seen.gps is None.*Equipment\(gps="all"\)'),
        ("at = seen.gps\n  at[0]", "", "seen.gps is None"),
        ("seen.gps and seen.ground.here", "", r"Equipment\(marks=True\)"),
        ("import numpy; numpy.array(seen.gps)[1]", "", "seen.gps is None"),
        ("seen.radio[0]", "", r'Equipment\(radio="field"\)'),
        ("self.briefing.strips.length", "", "briefing.strips is None"),
        ("pass", "def __init__(self, told): told.strips.length", "briefing.strips is None"),
        ("self.briefing", "def __init__(self, briefing): pass", r"super\(\).__init__\(briefing"),
        ("pass", "def __init__(self): pass", r"super\(\).__init__\(briefing"),
        ("pass", "def __init__(self, told): super().__init__()", r"super\(\).__init__\(briefing"),
    ],
)
def test_an_error_that_comes_of_a_usual_mistake_has_its_remedy(line, rest, told):
    with pytest.raises(sim.InputError, match=told):
        sim.simulate(EMPTY, stepping(line, rest))


@pytest.mark.parametrize(
    "line",
    ["seen.gps or 1 / 0", "if not seen.gps:\n   seen.robots[0].message[0]", "self.briefin"],
)
def test_another_error_gets_no_false_remedy(line):
    with pytest.raises(sim.InputError) as raised:
        sim.simulate(EMPTY, stepping(line))
    assert "\n" not in str(raised.value)


def test_the_papers_robot_is_told_of_a_missing_init_too():
    class Hasty(sim.Paper):
        def __init__(self, briefing):
            self.briefing = briefing

    with pytest.raises(sim.InputError, match=r"super\(\).__init__"):
        sim.simulate(EMPTY, Hasty)


def test_stepping_gives_the_same_run_and_shows_what_each_robot_was_given():
    level = replace(EMPTY, width=12)  # on the second strip, the line turns its sightings round
    run, whole = sim.Stepper(level), sim.simulate(level)
    while run.step():
        (west,) = (each for each in run.observations[0].robots if each.message.number == 1)
        assert (west.dx, west.dy) == pytest.approx(run.positions[1] - run.positions[0])
        assert [robot.mode for robot in run.controllers] == whole.modes[run.tick].tolist()
    assert (run.outcome, run.step()) == ("finished", False)
    assert np.array_equal(run.replay().positions, whole.positions)


def test_stepping_shows_a_users_messages_and_no_wreck():
    level = sim.make_level(**SMALL, breakdowns=[{"robot": 3, "at": 0.2}])
    mine = controller(
        " def step(self, seen):\n  self.message = [1]\n  seen.robots.clear()\n  return 0, 1"
    )
    run = sim.Stepper(level, mine)
    run.step()
    assert [each.message for each in run.observations[0].robots] == [[1]]
    assert (run.observations[2], run.controllers[2]) == (None, None)
    assert (run.replay().report.outcome, run.replay().report.duration) == ("running", 0.2)


def test_a_recording_is_loaded_as_it_was_saved(tmp_path):
    run = sim.simulate(EMPTY, resources=True)
    run.save(tmp_path / "run.npz")
    loaded = sim.load_recording(tmp_path / "run.npz")
    assert (loaded.report, loaded.level) == (run.report, EMPTY)
    assert np.array_equal(loaded.rules, run.rules)
    with pytest.raises(sim.InputError, match="Cannot read"):
        sim.load_recording(tmp_path / "absent.npz")


def test_a_random_level_can_be_made_again_from_its_name():
    level = sim.random_level(kind="tiny")
    assert level == sim.random_level(np.int64(level.name.removeprefix("tiny-")), "tiny")
    assert sim.random_level(1, "tiny") != sim.random_level(2, "tiny")
    for arguments, told in [(["maze"], "kind='maze'"), ([-1], "seed is -1"), ([1, "moon"], "maze")]:
        with pytest.raises(sim.InputError, match=told):
            sim.random_level(*arguments)
