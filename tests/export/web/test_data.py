"""What Python works out for a page, and the command that asks for one."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import sim
from sim.export.web.page_run import PageRun
from sim.export.web.thinning import spans, track
from sim.run.simulation import simulate
from sim.view.drawing.senses import neighbours_in_sight
from sim.view.layers import Layer

SHAPES = st.tuples(st.integers(1, 600), st.just(2))


@given(arrays(float, SHAPES, elements=st.floats(-0.3, 0.3)))
def test_a_track_keeps_every_halt_and_turn(steps):
    places, grain = steps.cumsum(axis=0), 0.002
    ticks, xs, ys = np.cumsum(track(places, grain), axis=1)
    played = np.interp(np.arange(len(places)), ticks, xs + 1j * ys) * grain
    assert np.abs(played - places @ (1, 1j)).max() < 2 * grain


@given(
    arrays(np.int16, st.tuples(st.integers(1, 9), st.integers(1, 4)), elements=st.integers(0, 2))
)
def test_spans_give_back_every_value(values):
    rebuilt = np.full(values.shape, -1)
    for start, stop, column, value in spans(values):
        rebuilt[start:stop, column] += value + 1
    assert (rebuilt == values).all()


def test_lines_of_sight_are_those_that_the_window_draws():
    run = simulate(sim.load_level("one-rock"))
    items = PageRun(run, Layer(0), lambda: None).data()["items"]
    rows = next(item["rows"] for item in items if item["kind"] == "links" and "selected" in item)
    for tick in range(0, run.last_tick, 3):
        seen = sorted((one, other) for start, stop, one, other in rows if start <= tick < stop)
        assert seen == [(n, m) for n in range(10) for m in neighbours_in_sight(run, tick, n)]


def test_minefield_takes_under_a_megabyte(abreast, tmp_path):
    assert abreast("export", "minefield", tmp_path / "page.html").status == 0
    assert 50_000 < (tmp_path / "page.html").stat().st_size < 1_000_000


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("tour out.mp4", "must end in .html"),
        ("2 out.html --robots 3", "A lesson sets its own"),
        ("one-rock out.html --size 640x360", "no --size"),
        ("one-rock out.html --snapshots 4", "still figure"),
        ("one-rock out.html --from 900", "Nothing to show"),
        ("no-such out.html", "There is no file 'no-such'"),
    ],
)
def test_what_a_page_cannot_do_is_refused(abreast, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    ended = abreast("export", *words.split())
    assert ended.status == 2 and cause in ended.err
    assert list(tmp_path.iterdir()) == []


def test_a_teachers_own_lesson_is_told_from_a_level(abreast, tmp_path):
    (tmp_path / "own.yaml").write_text("{title: Mine, level: empty-strip, steps: [{caption: Hi}]}")
    (tmp_path / "level.yaml").write_text("{name: Ten steps, field: {width: 20, height: 4}}")
    for name, title in (("own", "Mine"), ("level", "Ten steps")):
        assert abreast("export", tmp_path / f"{name}.yaml", tmp_path / f"{name}.html").status == 0
        assert f"<title>{title}</title>" in (tmp_path / f"{name}.html").read_text("utf-8")
