import csv
import shutil
import socket
from pathlib import Path

import numpy as np
import pytest
from filelock import FileLock
from PIL import Image

from sim.cli import study as study_command
from sim.errors import InputError
from sim.level.reading import read_level
from sim.study import plots, workers
from sim.study.measure import measure

SMALL = "field: {width: 8, height: 10}\nrobots: {count: 4}\ntargets: [[3, 3]]\n"
OWN = """\
import os
from sim.controllers.api import Controller

class Idle(Controller):
    def step(self, seen):
        return 0, 0

class Faulty(Controller):
    def step(self, seen):
        return 1 / 0

class Fatal(Controller):
    def step(self, seen):
        os._exit(1)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("small.yaml").write_text(SMALL)
    Path("own.py").write_text(OWN)


@pytest.fixture
def study(abreast, monkeypatch):
    """In this process and with no plots, which is quick."""
    monkeypatch.setattr(plots, "draw_plots", lambda results, folder: [])
    return lambda line: abreast("study", "--jobs", 1, *line.split())


@pytest.fixture
def measured(monkeypatch):
    cases = []
    monkeypatch.setattr(workers, "measure", lambda case: cases.append(case) or measure(case))
    return cases


def rows(folder="study"):
    with Path(folder, "runs.csv").open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_every_combination_gets_a_row_and_the_plots_are_drawn(abreast):
    line = "small.yaml --controller paper random --robots 1 4 --drift 0 0.01 --seeds 5:7 --jobs 1"
    assert abreast("study", *line.split()).status == 0
    keys = [(row["controller"], row["robots"], row["drift"], row["seed"]) for row in rows()]
    assert len(keys) == len(set(keys)) == 16
    assert ("random", "4", "0.01", "6") in keys
    for name in ("coverage", "speed-up", "missed-area", "drift"):
        pixels = np.asarray(Image.open(f"study/{name}.png").convert("RGB"), dtype=int)
        assert (np.ptp(pixels, axis=2) > 100).any(), "nothing in colour was drawn"
    assert not Path("study/gap.png").exists()


def test_a_row_holds_what_run_reports(study, abreast):
    study("one-rock")
    (row,) = rows()
    report = abreast("run", "one-rock").out
    assert f"finished in {float(row['duration']):.1f} s" in report
    assert f"{float(row['missed_area']):.2f} of {float(row['free_area']):.1f}" in report
    shares = [float(share) for share in row["coverage"].split()]
    assert shares == sorted(shares) and shares[0] == 0 and shares[-1] > 0.98


def test_ten_robots_sweep_an_empty_strip_ten_times_as_fast(study, monkeypatch):
    monkeypatch.setitem(study_command.PAPER_STUDY, "generate", range(1))
    monkeypatch.setitem(study_command.PAPER_STUDY, "levels", ["empty-strip"])
    text = study("--paper").out
    (line,) = (line for line in text.splitlines() if line.startswith("| empty-strip"))
    in_field, in_all = map(float, line.split("|")[-3:-1])
    assert in_field == pytest.approx(10, abs=0.2)
    alone, team = rows()[:2]
    assert in_all == pytest.approx(float(alone["duration"]) / float(team["duration"]), abs=0.01)
    assert float(alone["duration"]) - float(alone["time_in_field"]) > 9 * 2  # nine steps sideways
    assert "| interior" in text and "changes of strip" in text
    assert Path("study/summary.md").read_text(encoding="utf-8") in text


def test_an_interrupted_study_carries_on_where_it_stopped(study, measured, monkeypatch):
    def interrupted(case):
        if case.seed == 2:
            raise KeyboardInterrupt
        return measure(case)

    with monkeypatch.context() as patch:
        patch.setattr(workers, "measure", interrupted)
        ended = study("small.yaml --seeds 4")
    assert (ended.status, len(rows())) == (130, 2)
    assert "carries on" in ended.err
    with Path("study/runs.csv").open("a") as file:
        file.write("r123,small.yaml,pap")  # as a kill leaves it
    assert study("small.yaml --seeds 4").status == 0
    assert [case.seed for case in measured] == [2, 3]
    assert [row["seed"] for row in rows()] == ["0", "1", "2", "3"]


def test_an_edited_level_or_controller_runs_anew(study, measured):
    line = "small.yaml --controller paper own.py:Idle"
    study(line)
    Path("own.py").write_text(OWN + "# mended")
    study(line)
    assert len(measured) == 3
    Path("small.yaml").write_text(SMALL.replace("10", "12"))
    assert "1 of 2 runs failed" in study(line).out
    assert len(measured) == len(rows()) == 5


def test_a_run_that_raised_is_tried_again(study, measured):
    Path("own.py").write_text(OWN.replace("1 / 0", "os.stat('data').st_size, 0"))
    line = "small.yaml --controller paper own.py:Faulty"
    study(line)
    Path("data").touch()
    assert "Trying again 1 run that" in study(line).err
    assert (len(measured), [row["outcome"] for row in rows()]) == (3, ["finished", "stalled"])


def test_the_intruders_that_each_team_caught_are_counted(study):
    Path("small.yaml").write_text(f"{SMALL}intruders: [{{at: [3, 3], speed: 0.01}}]")
    assert "1 of 1" in study("small.yaml --resources").out.partition("Caught")[2]
    assert [(row["intruders_caught"], row["intruders_total"]) for row in rows()] == [("1", "1")]


def test_failing_runs_are_saved_ready_to_open(study):
    ended = study("small.yaml --controller own.py:Faulty own.py:Idle paper --robots 2 --seeds 9:10")
    faulty, idle, paper = rows()
    assert [row["outcome"] for row in rows()] == ["error", "stalled", "finished"]
    assert "ZeroDivisionError" in faulty["failure"]
    assert (ended.status, paper["failure"], paper["saved_level"]) == (0, "", "")
    for row in faulty, idle:
        level, _ = read_level(Path("study", row["saved_level"]))
        assert (level.robots.count, level.seed, level.height) == (2, 9, 10)


def test_a_worker_that_dies_costs_only_its_own_run(study):
    assert study("small.yaml --controller own.py:Fatal paper --jobs 2").status == 0
    ends = {row["controller"]: (row["outcome"], row["failure"][:16]) for row in rows()}
    assert ends == {"own.py:Fatal": ("error", "the process died"), "paper": ("finished", "")}


def test_a_sweep_of_the_gap(abreast):
    abreast(
        "study", "--generate", "3:4", "--gap", 0.5, 4, "--controller", "own.py:Idle", "--jobs", 1
    )
    assert [(row["level"], row["gap"], row["legal"]) for row in rows()] == [
        ("packed-3", "0.5", "0"),
        ("packed-3", "4.0", "1"),
    ]
    assert Path("study/gap.png").exists()


def test_a_folder_stands_for_its_levels(study):
    Path("other.yml").write_text(SMALL)
    study(".")
    assert [row["level"] for row in rows()] == ["other.yml", "small.yaml"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "Name some levels"),
        ("absent.yaml own.py", "own.py, line"),
        ("small.yaml --robots 4 0", "small.yaml: With robots 0"),
        ("small.yaml --drift 0,01", "decimal points"),
        ("small.yaml --controller best", "no controller"),
        ("small.yaml --gap 1", "Add --generate"),
        ("small.yaml --generate 1 --gap 1", "for generated levels"),
        ("--generate 5:2", "a range such as"),
        ("--generate 2 --kind lunar", "interior"),
        ("--generate 2000 --seeds 2000", "split the study"),
        ("small.yaml --jobs 0", "at least 1"),
        ("small.yaml --out small.yaml", "Cannot write in"),
    ],
)
def test_bad_input_is_refused_before_any_run(study, measured, line, words):
    ended = study(line)
    assert (ended.status, measured) == (2, [])
    assert words in ended.err


@pytest.mark.parametrize("content", ["my,own\n1,2", "notes"])
def test_another_programs_csv_is_left_alone(study, content):
    Path("runs.csv").write_text(content)
    assert "not as a study writes it" in study("small.yaml --out .").err
    assert Path("runs.csv").read_text() == content


def test_two_studies_cannot_share_a_folder(study):
    with FileLock(Path(".lock").resolve()):
        assert "A study is running" in study("small.yaml --out .").err


@pytest.fixture
def cluster():
    """One worker, in this process."""
    distributed = pytest.importorskip("distributed")
    loopback = {"protocol": "tcp://", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, processes=False, **loopback
    ) as started:
        yield started


def test_a_dask_cluster_gives_the_same_rows(study, cluster, monkeypatch):
    line = "small.yaml --controller paper own.py:Faulty --drift 0.01 --seeds 2"
    study(line)
    monkeypatch.setattr("sim.study.cluster.RUNS_AHEAD", 2)
    assert study(f"{line} --out far --cluster {cluster.scheduler_address}").status == 0
    assert cluster.workers[0].state.executed_count == 4
    here, there = (
        {row["id"]: row | {"cpu_seconds": 0} for row in rows(f)} for f in ("study", "far")
    )
    assert here == there


@pytest.mark.parametrize("at_the_same_path", [None, OWN])
def test_a_worker_runs_the_code_that_it_is_sent(study, cluster, monkeypatch, at_the_same_path):
    from sim.study.cluster import Code

    def read_and_leave(file, read=Code.read):
        """From then on the disk is another machine's, with no such file or another one."""
        code = read(file)
        shutil.rmtree("parts")
        Path("parts.py").write_text("raise SystemExit")
        monkeypatch.syspath_prepend(".")
        file.write_text(at_the_same_path) if at_the_same_path else file.unlink()
        return code

    Path("parts").mkdir()
    Path("parts/mind.py").write_text(OWN.replace("return 0, 0", "self.done = True; return 0, 0"))
    Path("own.py").write_text("from parts.mind import Idle")
    monkeypatch.setattr(Code, "read", read_and_leave)
    study(f"small.yaml --controller own.py:Idle --cluster {cluster.scheduler_address}")
    assert [(row["controller"], row["outcome"]) for row in rows()] == [("own.py:Idle", "finished")]


def test_a_study_says_that_it_waits_for_a_worker_and_goes_on_with_one(study, cluster, monkeypatch):
    from sim.study import cluster as module

    def connect_and_lose_the_worker(address, connect=module._connected):
        client = connect(address)
        cluster.scale(0)
        cluster.sync(cluster._correct_state)
        return client

    said = []
    monkeypatch.setattr(module, "QUIET_SECONDS", 0.05)
    monkeypatch.setattr(module, "_connected", connect_and_lose_the_worker)
    monkeypatch.setattr(module.tqdm, "write", lambda text, _: said.append(text) or cluster.scale(1))
    assert study(f"small.yaml --cluster {cluster.scheduler_address}").status == 0
    (text,) = said
    assert text.startswith("Waiting for a worker") and rows()[0]["outcome"] == "finished"


def test_a_worker_with_another_release_is_refused():
    pytest.importorskip("distributed")
    from sim.study import cluster as module

    with pytest.raises(InputError, match=r"Install 1\.0\.0 on every one"):
        module._on_worker(None, None, "1.0.0")


def test_a_cluster_that_does_not_answer_is_named(study, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("sim.study.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        ended = study(f"small.yaml --cluster 127.0.0.1:{deaf.getsockname()[1]}")
    assert ended.status == 2
    assert "Cannot reach a Dask scheduler" in ended.err
