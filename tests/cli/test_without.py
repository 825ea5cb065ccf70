"""Rules that are switched off, from the flag to the report, the recording and a study's rows."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest

from sim.controllers.team_spec import TeamSpec
from sim.recording.storage import load_recording

ROCK = """\
field: {width: 8, height: 10}
robots: {count: 4}
obstacles: [{circle: {center: [3.2, 5], radius: 0.8}}]
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rock.yaml").write_text(ROCK)


@pytest.mark.parametrize("base", ["paper", r"C:\life without rules\my without b.py:Mine"])
def test_a_team_is_read_back_from_its_text(base):
    whole = TeamSpec(base)
    cut = whole.without("retrace").without("link", "retrace")
    assert (str(whole), str(cut)) == (base, f"{base} without link, retrace")
    assert TeamSpec.parse(f"{base} without retrace link") == TeamSpec.parse(str(cut)) == cut
    assert TeamSpec.parse(base) == cut.with_all_rules() == whole
    assert cut.toggled("link").toggled("retrace") == whole
    assert whole.toggled("link").off == {"link"}


def test_a_run_changes_and_its_recording_remembers_why(abreast):
    assert abreast("run", "rock.yaml", "--record", "whole.npz").status == 0
    ended = abreast("run", "rock.yaml", "--without", "blocked", "--json", "--record", "cut.npz")
    whole, cut = load_recording("whole.npz"), load_recording("cut.npz")
    assert json.loads(ended.out)["controller"] == cut.controller == "paper without blocked"
    row = [rule.name for rule in cut.rule_texts].index("blocked")
    assert (row in whole.rules, row in cut.rules) == (True, False)
    assert not np.array_equal(whole.positions, cut.positions)


@pytest.mark.parametrize(
    "command", [("run", "rock.yaml"), ("export", "rock.yaml", "a.png"), ("study", "rock.yaml")]
)
@pytest.mark.parametrize(
    ("rule", "told"),
    [
        ("bonce", "random: There is no rule called 'bonce'. Did you mean 'bounce'?"),
        ("wander", "it is the last row of the Run-Mode table"),
        ("a/b", "'a/b' is no rule's name"),
    ],
)
def test_a_rule_that_cannot_be_off_is_refused(abreast, command, rule, told):
    ended = abreast(*command, "--controller", "random", "--without", rule)
    assert (ended.status, told in ended.err) == (2, True)
    assert [path.name for path in Path().iterdir()] == ["rock.yaml"]


def test_a_study_tells_teams_apart_by_what_is_off(abreast):
    for more in ([], ["--without", "blocked"], ["--controller", "paper", "paper without blocked"]):
        assert abreast("study", "rock.yaml", "--jobs", 1, *more).status == 0
    rows = list(csv.DictReader(Path("study/runs.csv").read_text("utf-8-sig").splitlines()))
    assert [row["controller"] for row in rows] == ["paper", "paper without blocked"]
    assert rows[0]["duration"] != rows[1]["duration"]


def test_a_failing_level_is_saved_with_the_flags_that_repeat_its_run(abreast):
    abreast("study", "rock.yaml", "--jobs", 1, "--without", "blocked", "link")
    (saved,) = Path("study/failures").iterdir()
    flags, _, failure = saved.read_text().splitlines()[0].removeprefix("# With ").partition(": ")
    report = json.loads(abreast("run", saved, "--json", *flags.split()).out)
    assert (report["controller"], report["outcome"]) == ("paper without blocked, link", failure)


def test_an_export_shows_a_team_beside_itself_with_a_rule_off(abreast, monkeypatch):
    shown = []

    def export(recordings, out, *_rest):
        shown.extend(recording.controller for recording in recordings)
        out.touch()

    monkeypatch.setattr("sim.export.writing.export", export)
    assert abreast("export", "rock.yaml", "a.svg", "--beside-without", "blocked").status == 0
    assert shown == ["paper", "paper without blocked"]
