import csv
import math
import shutil
from dataclasses import replace
from pathlib import Path

from sim.controllers.team_spec import TeamSpec
from sim.study import plots
from sim.study.plan import common_team, file_sources, generated_sources
from sim.study.table import COLUMNS, Table

PEN = """\
field: {width: 9, height: 8, fenced: true}
robots: {count: 2}
obstacles: [wall: {path: [[3, 8], [3, 3], [9, 3]], thickness: 0.2}]
start: [[1, 1]]
"""


def test_a_closed_pen_is_no_failure_and_no_hole(abreast, tmp_path, monkeypatch):
    monkeypatch.setattr(plots, "draw_plots", lambda results, folder: [])
    (tmp_path / "pen.yaml").write_text(PEN)
    out = abreast("study", tmp_path / "pen.yaml", "--jobs", 1, "--out", tmp_path).out
    (row,) = csv.DictReader((tmp_path / "runs.csv").read_text().splitlines())
    assert (row["controller"], row["holes"], row["within_reach_area"]) == ("mapper", "0", "0.0")
    assert float(row["missed_area"]) > float(row["out_of_reach_area"]) > 20
    assert "No run failed" in out and "0 of 1" in out


def test_the_papers_team_is_the_default_unless_it_refuses_a_level():
    assert common_team(generated_sources(range(4), ["tiny", "doodle"])) == TeamSpec("paper")
    assert common_team(generated_sources(range(4), ["tiny", "maze"])) == TeamSpec("mapper")
    assert common_team(file_sources(["meadow", "farm"])) == TeamSpec("mapper")


def test_a_gap_is_refused_for_a_kind_that_keeps_none(abreast, tmp_path):
    ended = abreast(
        "study", "--generate", 2, "--kind", "tiny", "maze", "--gap", 1, "--out", tmp_path
    )
    assert ended.status == 2 and "maze keeps no least gap" in ended.err


def test_a_table_of_the_first_release_gains_the_new_columns_and_loses_nothing(tmp_path):
    first, path = (
        Path(__file__).parents[1] / "fixtures" / "format-1.runs.csv",
        tmp_path / "runs.csv",
    )
    shutil.copy(first, path)
    table = Table(path)
    (row,) = table.rows.values()
    assert row.within_reach_area == row.missed_area and math.isnan(row.out_of_reach_area)
    table.add(replace(row, id="next"))
    (old,), (kept, added) = (
        csv.DictReader(each.read_text().splitlines()) for each in (first, path)
    )
    assert old.items() <= kept.items() and list(kept) == COLUMNS and added["id"] == "next"
