import re
import shutil
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import av
import numpy as np
import pygame
import pytest
from PIL import Image, ImageSequence

from sim.errors import InputError
from sim.export.background import Export
from sim.export.options import Options, playback_warnings
from sim.export.writing import export
from sim.level.reading import read_level
from sim.recording.storage import save_recording
from sim.run.simulation import simulate
from sim.view.theme import DARK, FIELD, LIGHT, PRINT

SMALL = Options(size=(480, 320))
AWKWARD = "$5 & $x_1^2$ <b>\\n</b> 100% Žluť поле 地雷"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def recording():
    return simulate(replace(read_level("missed-mine")[0], name="A & <B> $c$\x07"))


def share(pixels, colour, within=6):
    return (np.abs(np.asarray(pixels, int)[..., :3] - colour).max(axis=2) <= within).mean()


def texts(path):
    return [each.text for each in ElementTree.parse(path).iter(f"{SVG}text")]


def test_mp4_is_h264_of_the_size_length_and_colours_asked_for(recording, tmp_path):
    options = Options(size=(481, 321), start=10, end=40, speed=15)
    export([recording], tmp_path / "a.mp4", options)
    with av.open(str(tmp_path / "a.mp4")) as file:
        stream = file.streams.video[0]
        frames = [frame.to_ndarray(format="rgb24") for frame in file.decode(stream)]
        assert (stream.codec_context.name, stream.pix_fmt) == ("h264", "yuv420p")
        assert file.duration / av.time_base == pytest.approx(2, abs=0.05)
    assert (len(frames), frames[0].shape) == (60, (320, 480, 3))
    sensed = [share(frame, LIGHT.sensed) for frame in frames[::29]]
    assert 0.02 < sensed[0] < sensed[1] < sensed[2]


def test_gif_loops_and_holds_its_last_picture(recording, tmp_path):
    export(
        [recording], tmp_path / "a.gif", replace(SMALL, start=recording.duration - 1, theme=DARK)
    )
    with Image.open(tmp_path / "a.gif") as gif:
        assert (gif.size, gif.info["loop"]) == ((480, 320), 0)
        frames = [
            (each.convert("RGB"), each.info["duration"]) for each in ImageSequence.Iterator(gif)
        ]
    assert sum(duration for _, duration in frames) == 3000
    assert share(frames[-1][0], DARK.missed) > 2 * share(frames[0][0], DARK.missed)
    assert share(frames[-1][0], DARK.sensed) > 0.2


def test_png_shows_the_moment_and_the_region_asked_for(recording, tmp_path):
    def png(**options):
        export([recording], tmp_path / "a.png", replace(SMALL, **options), overwrite=True)
        return Image.open(tmp_path / "a.png").convert("RGB")

    assert png().size == (480, 320)
    assert share(png(end=0), LIGHT.sensed) < 0.002 < share(png(end=15), LIGHT.sensed)
    assert share(png(region=(8, 12, 11, 15)), LIGHT.obstacle) > 0.6


def test_svg_is_the_same_picture_in_shapes_and_text(recording, tmp_path):
    options = Options(caption=AWKWARD)
    for name in ("a.svg", "a.png"):
        export([recording], tmp_path / name, options)
    assert not list(ElementTree.parse(tmp_path / "a.svg").iter(f"{SVG}image"))
    clips = ElementTree.parse(tmp_path / "a.svg").iter(f"{SVG}rect")
    assert min(float(clip.get(side)) for clip in clips for side in ("width", "height")) > 0
    assert AWKWARD in texts(tmp_path / "a.svg")
    assert any(text.startswith("A & <B> $c$") for text in texts(tmp_path / "a.svg"))
    drawn = pygame.surfarray.array3d(pygame.image.load_sized_svg(tmp_path / "a.svg", (1280, 720)))
    for colour in (LIGHT.obstacle, LIGHT.missed):
        expected = share(Image.open(tmp_path / "a.png"), colour)
        assert share(drawn, colour) == pytest.approx(expected, rel=0.25)


def test_pdf_is_one_vector_page_with_its_font(recording, tmp_path):
    export([recording], tmp_path / "a.pdf", SMALL)
    data = (tmp_path / "a.pdf").read_bytes()
    assert re.findall(rb"/MediaBox \[([^]]*)]", data) == [b" 0 0 480 320 "]
    assert b"/FontFile2" in data
    assert b"/Subtype /Image" not in data


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs poppler-utils")
def test_pdf_decodes_to_the_same_picture_and_words(recording, tmp_path):
    options = Options(caption=AWKWARD[:-3])
    for name in ("a.pdf", "a.png"):
        export([recording], tmp_path / name, options)
    subprocess.run(
        ["pdftoppm", "-r", "72", "-singlefile", "a.pdf", "page"], cwd=tmp_path, check=True
    )
    page, png = (np.asarray(Image.open(tmp_path / name), int) for name in ("page.ppm", "a.png"))
    assert (np.abs(page - png).max(axis=2) > 30).mean() < 0.02
    words = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], encoding="utf-8")
    assert options.caption in words


def test_snapshots_are_numbered_in_order_of_time_and_need_no_colour(recording, tmp_path):
    options = Options(snapshots=8, theme=PRINT)
    for name in ("a.svg", "a.png"):
        export([recording], tmp_path / name, options)
    words = texts(tmp_path / "a.svg")[:16]
    times = [float(word.removesuffix(" s")) for word in words[1::2]]
    assert words[::2] == list("12345678")
    assert times == sorted(set(times))
    assert np.ptp(np.asarray(Image.open(tmp_path / "a.png")), axis=2).max() <= 1


@pytest.mark.parametrize("suffix", [".mp4", ".gif", ".png", ".svg"])
def test_cancelling_leaves_nothing_and_keeps_the_old_file(recording, tmp_path, suffix):
    def cancel(share):
        if share > 0.1:
            raise KeyboardInterrupt

    path = tmp_path / f"a{suffix}"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        export([recording], path, replace(SMALL, end=2), True, cancel)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


def test_a_file_that_appears_meanwhile_is_not_replaced(recording, tmp_path):
    path = tmp_path / "a.png"
    with pytest.raises(InputError, match="exists already"):
        export([recording], path, SMALL, progress=lambda _: path.write_text("theirs"))
    assert path.read_text() == "theirs"


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_job_writes_in_the_background(recording, tmp_path):
    job = Export([recording], tmp_path / "a.png", SMALL)
    job.start()
    wait_for(lambda: job.done)
    assert (job.error, job.progress) == (None, 1)
    assert Image.open(tmp_path / "a.png").size == SMALL.size


def test_a_job_can_be_cancelled(recording, tmp_path):
    job = Export([recording], tmp_path / "a.mp4", replace(SMALL, speed=0.1))
    job.start()
    wait_for(lambda: job.progress > 0 or job.done)
    job.cancel()
    wait_for(lambda: job.done)
    assert job.error is None
    assert not list(tmp_path.iterdir())


def test_leaving_during_a_job_deletes_its_file_even_where_children_are_killed(recording, tmp_path):
    save_recording(recording, tmp_path / "run.npz")
    window = f"""
import multiprocessing.context, time
from sim.export.background import Export, Options
from sim.recording.storage import load_recording

multiprocessing.context.SpawnProcess.terminate = multiprocessing.context.SpawnProcess.kill
folder = {str(tmp_path)!r}
job = Export([load_recording(folder + "/run.npz")], folder + "/a.gif", Options(speed=0.1))
job.start()
while not (job.progress or job.done):
    time.sleep(0.01)
assert not job.done
"""
    subprocess.run([sys.executable, "-c", window], cwd=Path(__file__).parents[2], check=True)
    assert [path.name for path in tmp_path.iterdir()] == ["run.npz"]


def test_the_command_puts_two_runs_side_by_side_with_a_chart(abreast, recording, tmp_path):
    save_recording(recording, tmp_path / "run.npz")
    out = tmp_path / "é b.SVG"
    assert abreast("export", tmp_path / "run.npz", out, "--beside", "complete").status == 0
    words = " | ".join(texts(out))
    assert re.search(
        r"paper, 10 robots .* m² missed .* complete, 10 robots .* nothing missed", words
    )
    assert "Ground sensed" in words


def test_a_still_is_simulated_only_as_far_as_it_needs(abreast, tmp_path):
    (tmp_path / "short.py").write_text(
        "import sim\n"
        "class Short(sim.Controller):\n"
        "    steps = 0\n"
        "    def step(self, seen):\n"
        "        self.steps += 1\n"
        "        assert self.steps < 30\n"
        "        return 0, 1\n"
    )
    words = ("export", "one-rock", tmp_path / "a.png", "--controller", f"{tmp_path}/short.py:Short")
    assert "AssertionError" in abreast(*words, "--at", 10).err
    assert abreast(*words, "--at", 0.1).status == 0


@pytest.mark.parametrize("before_end", [30, 2])
def test_a_still_of_a_level_is_that_of_its_whole_recording(abreast, tmp_path, before_end):
    run = simulate(read_level("missed-mine")[0])
    options = replace(SMALL, theme=FIELD, end=round(run.duration - before_end, 1))
    export([run], tmp_path / "a.png", options)
    flags = ("--theme", "field", "--size", "480x320", "--at", options.end)
    abreast("export", "missed-mine", tmp_path / "b.png", *flags)
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


@pytest.mark.parametrize("suffix", [".gif", ".mp4", ".svg", ".pdf", ".html"])
def test_every_format_takes_the_theme_field_and_repeats(recording, tmp_path, suffix):
    options = replace(SMALL, theme=FIELD, start=20, end=24, speed=12)
    for name in "ab":
        export([recording], tmp_path / f"{name}{suffix}", options)
    assert (tmp_path / f"a{suffix}").read_bytes() == (tmp_path / f"b{suffix}").read_bytes()


def test_an_mp4_that_may_not_play_gets_a_warning(abreast, tmp_path):
    assert not playback_warnings(Path("a.mp4"), Options(size=(2304, 4096)))
    assert not playback_warnings(Path("a.png"), Options(size=(8000, 8000)))
    assert playback_warnings(Path("a.MP4"), Options(size=(2400, 2400)))
    flags = ("--size", "4100x240", "--to", 0.1, "--speed", 1)
    assert "may not play" in abreast("export", "one-rock", tmp_path / "a.mp4", *flags).err


def test_the_commands_region_is_in_the_coordinates_of_the_levels_file(abreast, tmp_path):
    (level := tmp_path / "grid.yaml").write_text("""
field: {outline: [[500, 700], [508, 700], [508, 710], [500, 710]]}
robots: {count: 4}
obstacles: [circle: {center: [504, 705], radius: 2}]
""")
    look = ("--region", "503,704,505,706", "--size", "320x320", "--at", 0)
    assert abreast("export", level, tmp_path / "a.png", *look).status == 0
    assert share(Image.open(tmp_path / "a.png"), LIGHT.obstacle) > 0.5


def test_the_command_replaces_a_file_only_when_asked(abreast, tmp_path):
    out = tmp_path / "a.png"
    out.write_text("old")
    refused = abreast("export", "empty-strip", out)
    assert (refused.status, out.read_text()) == (2, "old")
    assert "--overwrite" in refused.err
    assert abreast("export", "empty-strip", out, "--overwrite", "--size", "400x300").status == 0
    assert Image.open(out).size == (400, 300)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("a.avi", ".mp4"),
        ("nowhere/a.png", "no folder"),
        ("a.png --size 10x10", "320x240"),
        ("a.png --size big", "1280x720"),
        ("a.png --at nan", "Times"),
        ("a.png --from 3", "--at"),
        ("a.png --region 5,5,1,1", "lower left"),
        ("a.png --layers trials", "trails"),
        ("a.png --beside-robots 0", "robots"),
        ("a.gif --snapshots 8", "still figure"),
        ("a.png --snapshots 24 --size 320x240", "too small"),
        ("a.mp4 --speed 0", "above 0"),
        ("a.mp4 --speed 0.001", "over an hour"),
        ("a.mp4 --from 9 --to 3", "before it starts"),
        ("a.mp4 --from 9999", "the run ends"),
    ],
)
def test_a_bad_request_names_its_cause(abreast, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    ended = abreast("export", "empty-strip", *words.split())
    assert ended.status == 2
    assert cause in ended.err
    assert not list(tmp_path.iterdir())
