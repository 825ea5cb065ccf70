"""Files that release 1.1.0 saved, in the window and in exports."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from sim.level.reading import read_level

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.mark.parametrize("kind", ["", ".complete", ".random", ".own"])
def test_a_recording_plays_explains_itself_and_is_exported(start, abreast, tmp_path, kind):
    path = FIXTURES / f"format-1{kind}.npz"
    user = start(path)
    user.settle()
    recording = user.bench.run.recording
    with np.load(path) as saved:
        for name in ("positions", "modes", "rules", "found_at"):
            assert np.array_equal(getattr(recording, name), saved[name])
    user.press("End", "N", "2", "3", "5", "4")
    fired = recording.rule_texts[recording.rules[-1, user.bench.robot]]
    assert user.app.ui.regions[f"rule {fired.name}"]
    for suffix in ("html", "png"):
        assert abreast("export", path, tmp_path / f"run.{suffix}").status == 0


def test_a_draft_and_the_preferences_come_back(start, tmp_path):
    (tmp_path / "home" / "drafts").mkdir()
    shutil.copy(FIXTURES / "format-1.draft.json", tmp_path / "home" / "drafts" / "a.json")
    shutil.copy(FIXTURES / "format-1.preferences.json", tmp_path / "home" / "preferences.json")
    user = start()
    assert (user.app.preferences.theme, user.app.preferences.zoom) == ("light", 0.9)
    user.click("Restore")
    assert user.level == read_level(FIXTURES / "format-1.yaml")[0]
