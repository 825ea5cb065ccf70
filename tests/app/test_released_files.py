"""Files that earlier releases saved, in the window and in exports."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from sim.level.reading import read_level

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.mark.parametrize(
    "name", [*(f"format-1{kind}" for kind in ("", ".complete", ".random", ".own")), "1.2.0/run"]
)
def test_a_recording_plays_explains_itself_and_is_exported(start, abreast, tmp_path, name):
    path = FIXTURES / f"{name}.npz"
    user = start(path)
    user.settle()
    recording = user.bench.run.recording
    with np.load(path) as saved:
        for key in ("positions", "modes", "rules", "found_at"):
            assert np.array_equal(getattr(recording, key), saved[key])
    user.press("End", "N", "2", "3", "5", "4")
    fired = recording.rule_texts[recording.rules[-1, user.bench.robot]]
    assert user.app.ui.regions[f"rule {fired.name}"]
    for suffix in ("html", "png"):
        assert abreast("export", path, tmp_path / f"run.{suffix}").status == 0


@pytest.mark.parametrize(
    ("prefix", "level", "chosen"),
    [
        ("format-1.", "format-1.yaml", ("light", 0.9, {})),
        ("1.2.0/", "1.2.0/level.yaml", ("dark", 1.15, {1: 21.5})),
    ],
)
def test_a_draft_and_the_preferences_come_back(start, tmp_path, prefix, level, chosen):
    home = tmp_path / "home"
    (home / "drafts").mkdir()
    shutil.copy(FIXTURES / f"{prefix}draft.json", home / "drafts" / "a.json")
    shutil.copy(FIXTURES / f"{prefix}preferences.json", home / "preferences.json")
    user = start()
    kept = user.app.preferences
    assert (kept.theme, kept.zoom, kept.best_times) == chosen
    user.click("Restore")
    assert user.level == read_level(FIXTURES / level)[0]
