import io
import json
import zipfile
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sim.errors import InputError
from sim.level.reading import read_level
from sim.recording import storage
from sim.recording.model import Recording
from sim.recording.storage import is_recording, load_recording, save_recording
from sim.results.events import events
from sim.results.report import Report
from sim.run.simulation import Simulation

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format-1.npz"


def rewritten(folder, **changes):
    """The fixture with some arrays replaced by what a function makes of them, or left out."""
    with np.load(FIXTURE) as file:
        arrays = dict(file)
    arrays |= {name: change and change(arrays.get(name)) for name, change in changes.items()}
    np.savez(folder / "run.npz", **{name: a for name, a in arrays.items() if a is not None})
    return folder / "run.npz"


@pytest.mark.parametrize("ticks", [0, 10_000])
def test_a_recording_survives_saving_and_loading(tmp_path, ticks):
    simulation = Simulation(read_level("one-rock")[0])
    simulation.advance(ticks)
    saved = simulation.recording()
    save_recording(saved, tmp_path / "run")
    loaded = load_recording(tmp_path / "run")
    assert is_recording(tmp_path / "run")
    for field in fields(Recording):
        np.testing.assert_equal(getattr(loaded, field.name), getattr(saved, field.name))
    with np.load(tmp_path / "run", allow_pickle=False) as arrays:
        assert all(arrays[name].dtype != object for name in arrays)
        assert (arrays["format"], arrays["dt"]) == (2, 0.2)
        assert (
            arrays["positions"].shape == (*arrays["modes"].shape, 2) == (saved.last_tick + 1, 10, 2)
        )


def test_every_release_opens_the_format_1_fixture():
    recording = load_recording(FIXTURE)
    report = Report.of(recording)
    assert recording.level == read_level(FIXTURE.with_suffix(".yaml"))[0]
    assert (report.outcome, report.controller, report.targets_found) == ("finished", "paper", 2)
    assert report.missed_area < 0.02 * report.free_area
    assert {"split", "merge", "find"} <= {event.kind for event in events(recording)}


def test_every_release_opens_the_format_2_fixtures():
    recording = load_recording(FIXTURE.with_name("format-2.npz"))
    report = Report.of(recording)
    assert recording.level == read_level(FIXTURE.with_name("format-2.yaml"))[0]
    assert (report.outcome, report.missed_area, report.targets_found) == ("finished", 0, 1)
    assert report.wrecks[0].at == pytest.approx((101.7, -44.9), abs=0.01)
    assert (len(recording.sketches), recording.spending.bytes_sent) == (878, 100_558)
    assert len(load_recording(FIXTURE.with_name("format-2.ants.npz")).marks) == 13


def test_what_a_later_release_adds_is_passed_over(tmp_path):
    def with_colours(text):
        return json.dumps([rule | {"colour": "red"} for rule in json.loads(str(text))])

    path = rewritten(tmp_path, weather=lambda _: np.ones(3), rule_texts=with_colours)
    assert load_recording(path).rule_texts == load_recording(FIXTURE).rule_texts


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("format", lambda _: 3, "format 3, and this release reads up to format 2"),
        ("modes", None, "no array 'modes'"),
        ("modes", lambda a: a[1:], "'modes' has the wrong shape"),
        ("modes", lambda a: a + 3, "'modes' holds a value out of range"),
        ("rules", lambda a: a + 999, "'rules' holds a value out of range"),
        ("leaders", lambda a: a + 5, "'leaders' holds a value out of range"),
        ("positions", lambda a: a * np.nan, "'positions' holds a value out of range"),
        ("positions", lambda a: a.astype(str), "'positions' has the wrong type"),
        ("contacts", lambda _: np.array([[0, 7, 0]]), "'contacts' holds a value out of range"),
        ("dt", lambda _: 0.0, "'dt' is out of range"),
        ("outcome", lambda _: "won", "outcome is unknown"),
        ("rule_texts", lambda _: '[{"name": 3}]', "rule tables are damaged"),
        ("rule_texts", lambda _: "[" * 99_999, "not a whole recording"),
        ("level", lambda _: "field: {width: -1, height: 1}", "(its level), line 1: field.width"),
    ],
)
def test_wrong_content_is_refused(tmp_path, name, change, words):
    with pytest.raises(InputError, match=r"run\.npz") as raised:
        load_recording(rewritten(tmp_path, **{name: change}))
    assert words in str(raised.value)


def test_a_recording_cannot_run_code(tmp_path):
    mark = tmp_path / "ran"

    class Marker:
        def __reduce__(self):
            return mark.touch, ()

    with pytest.raises(InputError, match="wrong type"):
        load_recording(rewritten(tmp_path, controller=lambda _: np.array(Marker())))
    (tmp_path / "own.py").write_text(f"open({str(mark)!r}, 'w')")
    Report.of(load_recording(rewritten(tmp_path, controller=lambda _: f"{tmp_path}/own.py:Own")))
    assert not mark.exists()


def test_a_cut_off_recording_says_so(tmp_path):
    (tmp_path / "run.npz").write_bytes(FIXTURE.read_bytes()[:3000])
    with pytest.raises(InputError, match="cut off"):
        load_recording(tmp_path / "run.npz")


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(storage, "MAX_UNPACKED", FIXTURE.stat().st_size)
    with pytest.raises(InputError, match="unpacks to"):
        load_recording(FIXTURE)


def test_a_header_cannot_claim_more_memory_than_the_file_holds(tmp_path):
    path, header = rewritten(tmp_path, positions=None), io.BytesIO()
    claim = {"descr": "<f8", "fortran_order": False, "shape": (10**12, 5, 2)}
    np.lib.format.write_array_header_1_0(header, claim)
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("positions.npy", header.getvalue())
    with pytest.raises(InputError, match="'positions' is cut off"):
        load_recording(path)


def opens_or_is_refused(path):
    try:
        recording = load_recording(path)
    except InputError as error:
        return str(path) in str(error)
    return Report.of(recording).free_area >= 0


@given(st.lists(st.tuples(st.integers(-1200, 1200), st.integers(0, 255)), min_size=1, max_size=3))
def test_any_damaged_archive_gives_a_result_or_a_message(tmp_path_factory, edits):
    data = bytearray(FIXTURE.read_bytes())
    for place, byte in edits:  # the archive's structure is at its two ends
        data[place] = byte
    path = tmp_path_factory.getbasetemp() / "damaged.npz"
    path.write_bytes(data)
    assert opens_or_is_refused(path)


@settings(max_examples=80)
@given(st.integers(0, 15), st.integers(0, 300), st.binary(max_size=8))
def test_any_damaged_array_gives_a_result_or_a_message(tmp_path_factory, member, place, new):
    path = tmp_path_factory.getbasetemp() / "repacked.npz"
    with zipfile.ZipFile(FIXTURE) as whole, zipfile.ZipFile(path, "w") as damaged:
        for number, name in enumerate(whole.namelist()):
            data = whole.read(name)
            if number == member:
                data = data[:place] + new + data[place + max(len(new), 1) :]
            damaged.writestr(name, data)
    assert opens_or_is_refused(path)
