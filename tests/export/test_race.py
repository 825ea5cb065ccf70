"""A race as a figure, a film and a study: each ends on the table."""

import csv
import re

import pytest

from sim.cli import main
from sim.export.options import TABLE_HOLD, Options
from sim.level.model import Level
from sim.run.simulation import simulate

PLOT = "field: {width: 6, height: 8, fenced: %s}\nrobots: {count: 3}\n"


@pytest.fixture
def plot(tmp_path):
    (tmp_path / "plot.yaml").write_text(PLOT % "false")
    return str(tmp_path / "plot.yaml")


def words(path):
    return re.findall(r">([^<>]+)</text>", path.read_text(encoding="utf-8"))


def test_a_figure_races_all_that_take_the_level_and_has_the_table_only_at_the_end(tmp_path):
    (tmp_path / "yard.yaml").write_text(PLOT % "true")
    assert main(["export", str(tmp_path / "yard.yaml"), str(tmp_path / "end.svg"), "--race"]) == 0
    shown = words(tmp_path / "end.svg")
    assert {"mapper", "planner", "ants", "random", "Memory", "Supervisor", "0 B"} <= {*shown}
    assert "paper" not in shown
    early = ["export", str(tmp_path / "yard.yaml"), str(tmp_path / "early.svg"), "--at", "3"]
    assert main([*early, "--race", "ants", "random"]) == 0
    assert {"ants", "Memory"} & {*words(tmp_path / "early.svg")} == {"ants"}


def test_a_film_holds_the_table_at_any_speed():
    run = simulate(Level(6, 8))
    moments = Options(speed=4).moments([run, run], rate=10)
    assert moments.count(run.duration) == 1 + 10 * TABLE_HOLD
    assert Options(speed=4, end=5).moments([run, run], rate=10).count(5) == 1


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--race", "paper"], "2 to 6 teams"),
        (["--race", *["paper"] * 7], "this one has 7"),
        (["--race", "paper", "bees"], "no controller called 'bees'"),
        (["--race", "--beside", "ants"], "leave out"),
    ],
)
def test_a_race_that_cannot_be_run_says_why(plot, tmp_path, capsys, flags, cause):
    assert main(["export", plot, str(tmp_path / "race.png"), *flags]) == 2
    assert cause in capsys.readouterr().err


def test_a_study_counts_when_it_compares_and_completes_the_rows_from_before(plot, tmp_path):
    def study(*controllers):
        main(["study", plot, "--out", str(tmp_path), "--jobs", "1", "--controller", *controllers])
        with (tmp_path / "runs.csv").open() as file:
            rows = [(row["controller"], row["gps_robots"]) for row in csv.DictReader(file)]
        return sorted(rows), (tmp_path / "summary.md").read_text()

    rows, summary = study("paper")
    assert (rows, "Memory" in summary) == ([("paper", "")], False)
    rows, summary = study("paper", "ants")
    assert rows == [("ants", "0"), ("paper", "2")]
    assert re.search(r"\| ants +\| 1 +\| stopped, \d+ s .*\| 0 +\| \d+ B +\| 0 B ", summary)
