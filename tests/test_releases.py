"""Programs written against a release, and files that it saved, go on working.

Each folder in fixtures/ that is named for a release holds what that very release made.
"""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import sim
from sim.controllers.registry import find_design
from sim.level.writing import level_text
from sim.study import plots

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "tests" / "fixtures"
RELEASES = ("1.1.0", "1.2.0")

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """Work in a copy of the files of 1.2.0."""
    shutil.copytree(FIXTURES / "1.2.0", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("release", RELEASES)
def test_a_program_prints_what_it_did(release, tmp_path):
    program, env = FIXTURES / release / "program.py", os.environ | {"PYTHONPATH": str(ROOT)}
    ended = subprocess.run(
        [sys.executable, program], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    assert ended.stdout == program.with_suffix(".txt").read_text(), ended.stderr


@pytest.mark.parametrize("release", RELEASES)
def test_every_flag_is_still_there(release, abreast):
    for command, flags in json.loads((FIXTURES / release / "flags.json").read_text()).items():
        ended = abreast(*command.split(), "--help")
        assert ended.status == 0
        assert set(flags.split()) <= set(ended.out.replace(",", " ").split()), command


def test_every_rule_can_still_be_switched_off_by_its_name(saved):
    for controller, rules in json.loads(Path("rules.json").read_text()).items():
        for rule in rules.split():
            assert find_design(f"{controller} without {rule}").team.off == {rule}


def test_a_level_is_saved_again_as_it_was(saved):
    assert level_text(sim.load_level("level.yaml")) == Path("level.yaml").read_text()


def test_a_recording_gives_the_report_that_it_gave(saved):
    run = sim.load_recording("run.npz")
    report, spent = run.report, run.report.resources
    with np.load("run.npz") as arrays:
        assert np.array_equal(run.positions, arrays["positions"])
    assert (report.controller, report.duration) == ("paper without retrace", pytest.approx(23.6))
    assert (round(report.missed_area, 2), report.intruders[0].caught_by) == (1.15, 4)
    assert (spent.memory_bytes, spent.bytes_changed) == (831, None)
    assert "46.2 kB sent\n" in str(report)
    run.save("again.npz")
    assert sim.load_recording("again.npz").report == report


def test_a_lesson_plays(saved, abreast):
    assert abreast("lesson", "lesson.yaml", "--check").status == 0


@pytest.mark.parametrize(("release", "runs"), [("1.2.0", 2), ("9.9.9", 4)])
def test_a_study_keeps_its_rows_and_carries_on(saved, abreast, monkeypatch, release, runs):
    """The ids follow from the release, so only a study that passes for 1.2.0 has nothing to run."""

    def rows():
        return list(csv.DictReader(Path("study/runs.csv").read_text().splitlines()))

    before = rows()
    monkeypatch.setattr(plots, "draw_plots", lambda results, folder: [])
    monkeypatch.setattr("sim.study.plan.__version__", release)
    teams = ("--controller", "paper", "paper without blocked")
    assert "1 of 2 runs failed" in abreast("study", "level.yaml", *teams, "--jobs", 1).out
    assert len(rows()) == runs and "bytes_changed" in rows()[0]
    assert all(old.items() <= new.items() for old, new in zip(before, rows(), strict=False))


@pytest.mark.parametrize("name", sim.__all__)
def test_a_public_name_says_what_it_is(name):
    thing = getattr(sim, name)
    own = vars(thing).get("__doc__") if isinstance(thing, type) else thing.__doc__
    assert own and not own.startswith(f"{name}("), "a dataclass makes that up for itself"
