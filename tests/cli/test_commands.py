import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from sim.cli.common import StatusLine
from sim.recording.storage import load_recording

MAIN = Path(__file__).parents[2] / "main.py"
SMALL = "field: {width: 6, height: 8}\nrobots: {count: 3}\n"
OWN = """\
from sim.controllers.api import Controller

class Idle(Controller):
    def step(self, seen):
        print("thinking", flush=True)
        return 0, 0

class Faulty(Controller):
    def step(self, seen):
        self.ticks = getattr(self, "ticks", 0) + 1
        return 0, 1 / (5 - self.ticks)
"""

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("small.yaml").write_text(SMALL)
    Path("own.py").write_text(OWN)


def test_run_reports_and_records(abreast):
    ended = abreast("run", "small.yaml", "--json", "--robots", 1, "--seed", 4, "--record", "r.npz")
    report, recording = json.loads(ended.out), load_recording("r.npz")
    assert (ended.status, report["outcome"]) == (0, "finished")
    assert (report["free_area"], report["missed_area"], report["targets_total"]) == (48, 0, 0)
    assert (recording.level.robots.count, recording.level.seed) == (1, 4)
    assert recording.duration == report["duration"]


def test_a_team_that_does_not_finish_exits_1_and_its_prints_stay_out_of_the_json(abreast):
    ended = abreast(
        "run", "small.yaml", "--controller", "own.py:Idle", "--json", "--record", "r.npz"
    )
    assert (ended.status, json.loads(ended.out)["outcome"]) == (1, "stalled")
    assert "thinking" in ended.err
    assert load_recording("r.npz").outcome == "stalled"


def test_a_controllers_fault_keeps_the_ticks_before_it(abreast):
    ended = abreast("run", "small.yaml", "--controller", "own.py:Faulty", "--record", "r.npz")
    assert (ended.status, ended.out) == (2, "")
    assert "line 11" in ended.err
    assert load_recording("r.npz").last_tick == 3


def test_an_illegal_level_runs_after_a_warning_and_fails_its_check(abreast):
    rocks = "[circle: {center: [2, 2], radius: 0.2}, circle: {center: [4, 6], radius: 0.2}]"
    Path("close.yaml").write_text(f"{SMALL}obstacles: {rocks}")
    ran, checked = abreast("run", "close.yaml"), abreast("check", "close.yaml")
    assert "Warning: obstacles 1 and 2 are 4.07 m apart" in ran.err
    assert "Outcome" in ran.out
    assert checked.status == 1
    assert "obstacles 1 and 2" in checked.out


@pytest.mark.parametrize(
    ("extra", "status", "words"),
    [
        ("", 0, "is legal"),
        ("targets: [[99, 1]]", 0, "outside the field"),
        ("obstacles: [polygon: [[0, 0], [4, 0], [1, 1], [0, 4]]]", 1, "not convex"),
        ('name: "\\e[2Jx"', 0, " [2Jx:"),
    ],
)
def test_check(abreast, extra, status, words):
    Path("small.yaml").write_text(SMALL + extra)
    ended = abreast("check", "small.yaml")
    assert ended.status == status
    assert words in ended.out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("run absent.yaml --json", "no file 'absent.yaml'"),
        ("run smal.yaml", "Did you mean 'small.yaml'?"),
        ("check .", "it is a folder"),
        ("check own.py", "own.py, line"),
        ("run small.yaml --robots 0", "With robots 0"),
        ("run small.yaml --robots few", "--robots"),
        ("run small.yaml --seed -1", "Make it at least 0"),
        ("run small.yaml --controller best", "no controller called 'best'"),
        ("run small.yaml --record nowhere/r.npz", "no folder"),
        ("run small.yaml --record small.yaml", "ending in .npz"),
        ("chek small.yaml", "Did you mean 'check'?"),
        ("medow", "Did you mean 'meadow'?"),
    ],
)
def test_bad_input_exits_2_with_its_cause(abreast, line, words):
    ended = abreast(*line.split())
    assert (ended.status, ended.out) == (2, "")
    assert words in ended.err
    assert Path("small.yaml").read_text() == SMALL


def test_with_no_display_it_points_to_run(abreast, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(sys, "platform", "linux")
    ended = abreast("one-rock")
    assert ended.status == 2
    assert "no display" in ended.err and "abreast run one-rock" in ended.err


def test_a_long_run_shows_progress_on_standard_error(abreast, monkeypatch):
    monkeypatch.setattr(StatusLine, "QUIET_SECONDS", 0)
    ended = abreast("run", "small.yaml", "--json")
    assert "strip 1 of 1" in ended.err
    assert json.loads(ended.out)["outcome"] == "finished"


def test_run_loads_no_window_or_plot_library():
    command = [sys.executable, "-X", "importtime", MAIN, "run", "small.yaml", "--record", "r.npz"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    packages = {line.rpartition(" ")[2].partition(".")[0] for line in imports.splitlines()}
    assert "pymunk" in packages
    assert not packages & {"pygame", "matplotlib", "av", "PIL", "joblib"}


@posix
def test_ctrl_c_ends_cleanly_and_leaves_the_earlier_recording():
    Path("r.npz").write_text("earlier")
    Path("own.py").write_text(OWN.replace("return 0, 0", "__import__('time').sleep(60)"))
    words = ["run", "small.yaml", "--controller", "own.py:Idle", "--record", "r.npz"]
    with subprocess.Popen(
        [sys.executable, MAIN, *words],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # as in a terminal
    ) as process:
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == ("Interrupted.\n", 130)
    assert Path("r.npz").read_text() == "earlier"


@posix
def test_a_write_that_fails_halfway_keeps_the_report_and_the_earlier_recording():
    import resource

    Path("r.npz").write_text("earlier")
    ended = subprocess.run(
        [sys.executable, "-B", MAIN, "run", "small.yaml", "--record", "r.npz"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert (ended.returncode, ended.stderr) == (2, "Cannot write r.npz: file too large.\n")
    assert "finished" in ended.stdout
    assert Path("r.npz").read_text() == "earlier"
    assert not list(Path().glob(".*"))


@posix
def test_a_closed_pipe_leaves_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, MAIN, "check", "small.yaml"]
    ended = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert (ended.returncode, ended.stderr) == (2, "Cannot use the output: broken pipe.\n")
