"""Windows' rules for files, simulated on any system."""

import csv
import errno
import os
from pathlib import Path

import av
import pytest
from PIL import Image

import sim
from sim import files
from sim.errors import InputError
from sim.level.writing import save_level
from sim.recording.storage import load_recording
from sim.run.simulation import Simulation
from sim.study import plots, workers

SMALL = "field: {width: 8, height: 10}\nrobots: {count: 4}\n"


class Locks(set):
    """Names that another program has open: they can be read, but not written, moved or deleted."""

    def guard(self, act):
        def guarded(*paths, **options):
            if self & {Path(path).name for path in paths}:
                first, second, *_ = *map(os.fspath, paths), None
                raise PermissionError(errno.EACCES, "Access is denied", first, None, second)
            return act(*paths, **options)

        return guarded


@pytest.fixture(autouse=True)
def locks(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("small.yaml").write_text(SMALL)
    held, real_open = Locks(), Path.open

    def guarded_open(path, mode="r", *rest, **options):
        if set(mode) & set("wa+"):
            held.guard(str)(path)
        return real_open(path, mode, *rest, **options)

    for name in ("rename", "replace", "unlink"):
        monkeypatch.setattr(os, name, held.guard(getattr(os, name)))
    monkeypatch.setattr(Path, "open", guarded_open)
    monkeypatch.setattr(files, "RETRY_SECONDS", (0,))
    return held


@pytest.fixture
def before(monkeypatch):
    """Has `act` called, with the same arguments, whenever a function is about to be."""

    def hook(owner, name, act):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given: (act(*given), real(*given))[1])

    return hook


@pytest.fixture
def study(abreast, monkeypatch):
    monkeypatch.setattr(plots, "draw_plots", lambda results, folder: [])
    return lambda seeds: abreast("study", "small.yaml", "--seeds", seeds, "--jobs", 1, "--out", ".")


def old(name):
    Path(name).write_text("old")
    return name


def seeds_in_table():
    with Path("runs.csv").open(newline="", encoding="utf-8") as file:
        return [int(row["seed"]) for row in csv.DictReader(file)]


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("a.mp4", "export small.yaml a.mp4 --overwrite"),
        ("a.pdf", "export small.yaml a.pdf --overwrite"),
        ("a.npz", "run small.yaml --record a.npz"),
        ("summary.md", "study small.yaml --jobs 1 --out ."),
        ("coverage.png", "study small.yaml --jobs 1 --out ."),
    ],
)
def test_an_open_file_is_refused_before_the_work(abreast, locks, before, name, line):
    locks.add(old(name))
    before(Simulation, "advance", lambda *_: pytest.fail("the level was run"))
    ended = abreast(*line.split())
    assert ended.status == 2
    assert f"{name}: it is open in another program" in ended.err
    assert {path.name for path in Path().iterdir()} == {name, "small.yaml"}


def test_the_library_refuses_an_open_recording_before_the_work(locks, before):
    locks.add(old("a.npz"))
    before(Simulation, "advance", lambda *_: pytest.fail("the level was run"))
    with pytest.raises(InputError, match="open in another program"):
        sim.run_level(sim.load_level("small.yaml"), record="a.npz")


def test_a_film_whose_file_is_opened_meanwhile_gets_a_free_name(abreast, locks, before):
    old("a.mp4"), old("a (2).mp4")
    before(Simulation, "advance", lambda *_: locks.add("a.mp4"))
    ended = abreast("export", "small.yaml", "a.mp4", "--overwrite", "--size=320x240", "--speed=20")
    assert ended.status == 2
    assert "the new one is a (3).mp4" in ended.err
    assert Path("a.mp4").read_text() == Path("a (2).mp4").read_text() == "old"
    with av.open("a (3).mp4") as film:
        assert next(film.decode(video=0)).width == 320


def test_a_recording_whose_file_is_opened_meanwhile_is_kept(abreast, locks, before):
    before(Simulation, "advance", lambda *_: locks.add("a.npz"))
    ended = abreast("run", "small.yaml", "--record", old("a.npz"))
    assert "a (2).npz" in ended.err and "finished" in ended.out
    assert load_recording("a (2).npz").outcome == "finished"


def test_a_summary_and_a_plot_that_are_opened_meanwhile_cost_nothing(abreast, locks, before):
    names = {old("summary.md"), old("coverage.png")}
    before(workers, "measure", lambda _: locks.update(names))
    ended = abreast("study", "small.yaml", "--jobs", 1, "--out", ".")
    assert (ended.status, ended.err.count("is open in another program")) == (0, 2)
    assert Path("summary (2).md").read_text(encoding="utf-8") in ended.out
    assert "summary (2).md, coverage (2).png, missed-area.png" in ended.out
    assert Image.open("coverage (2).png").size == Image.open("missed-area.png").size


def test_an_open_level_is_named_and_left_whole(locks):
    level = sim.load_level("small.yaml")
    locks.add("small.yaml")
    with pytest.raises(InputError, match="open in another program"):
        save_level(level, "small.yaml")
    assert [path.read_text() for path in Path().iterdir()] == [SMALL]


def test_a_virus_scanners_short_hold_is_waited_out(locks, monkeypatch):
    monkeypatch.setattr(files.time, "sleep", lambda _: locks.clear())
    with files.atomic_write("small.yaml") as temporary:
        temporary.write_text("new")
        locks.add(temporary.name)
    assert Path("small.yaml").read_text() == "new"


def test_rows_move_in_once_the_table_is_closed(study, locks, before):
    opened_at = {1: {"runs.csv"}, 2: {"runs.csv"}}
    before(
        workers, "measure", lambda case: (locks.clear(), locks.update(opened_at.get(case.seed, ())))
    )
    ended = study(4)
    assert (ended.status, seeds_in_table()) == (0, [0, 1, 2, 3])
    assert "Warning" not in ended.err and not Path("runs.csv.waiting").exists()


def test_a_table_that_stays_open_loses_no_row_and_repeats_no_run(study, locks, before):
    study(1)
    with Path("runs.csv").open("a") as file:
        file.write("r123,small.yaml,pap")  # as a kill leaves it
    locks.add("runs.csv")
    ran = []
    before(workers, "measure", lambda case: ran.append(case.seed))
    assert "lacks 1 row," in study(2).err
    ended = study(3)
    assert ended.status == 0 and "lacks 2 rows," in ended.err
    locks.clear()
    assert study(3).out == ended.out
    assert (ran, seeds_in_table()) == ([1, 2], [0, 1, 2])


def test_rows_that_wait_outlive_ctrl_c(study, locks, before):
    def interrupt(case):
        if locks and case.seed == 2:
            raise KeyboardInterrupt

    study(1)
    locks.add("runs.csv")
    before(workers, "measure", interrupt)
    assert study(3).status == 130
    locks.clear()
    assert "2 of 3 runs" in study(3).err
    assert seeds_in_table() == [0, 1, 2]


def test_rows_come_back_after_a_spreadsheet_saved_an_older_copy(study, before):
    study(1)
    copy = Path("runs.csv").read_bytes()
    before(workers, "measure", lambda _: Path("runs.csv").write_bytes(copy))
    study(3)
    assert sorted(seeds_in_table()) == [0, 1, 2]


@pytest.mark.parametrize(
    ("name", "words"),
    [("why?.mp4", "cannot have ?"), ("at 10:30.png", "cannot have :"), ("Aux.gif", "a device")],
)
def test_a_name_that_windows_forbids_is_refused(abreast, monkeypatch, name, words):
    monkeypatch.setattr(files, "WINDOWS", True)
    assert words in abreast("export", "small.yaml", name).err
    files.check_writable("auxiliary.gif")


def test_home_and_wildcards_need_no_shell(abreast, monkeypatch, tmp_path):
    monkeypatch.setattr(files, "WINDOWS", True)
    monkeypatch.setattr(plots, "draw_plots", lambda results, folder: [])
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    Path("second.yaml").write_text(SMALL)
    assert abreast("study", "s*.yaml", "--jobs", 1, "--out", "~/").status == 0
    assert seeds_in_table() == [0, 0]


def test_a_macs_hidden_twins_are_not_taken_for_levels(abreast, monkeypatch):
    monkeypatch.setattr(plots, "draw_plots", lambda results, folder: [])
    Path("._small.yaml").write_bytes(b"\0\5\x16\7")
    assert abreast("study", ".", "--jobs", 1, "--out", ".").status == 0
    assert seeds_in_table() == [0]


def test_a_folder_that_powershell_completed_with_a_backslash_is_found(abreast, monkeypatch):
    monkeypatch.setattr(files, "WINDOWS", True)
    monkeypatch.setattr(plots, "draw_plots", lambda results, folder: [])
    Path("my levels").mkdir()
    Path("my levels", "one.yaml").write_text(SMALL)
    assert abreast("study", 'my levels" --jobs 1 --out .').status == 0
    assert seeds_in_table() == [0]


def test_a_disk_that_keeps_no_permissions_is_written_to(monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOTSUP, "Operation not supported")

    monkeypatch.setattr(os, "chmod", refuse)
    with files.atomic_write("small.yaml") as temporary:
        temporary.write_text("new")
    assert Path("small.yaml").read_text() == "new"
