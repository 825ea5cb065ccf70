"""Every example in docs/controllers.md runs, and prints what the page shows."""

import re
import shlex
import shutil
from dataclasses import fields
from pathlib import Path

import pytest

import sim

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "controllers.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(f"```{language}\n(.*?)```", PAGE, re.S)


def test_its_python_prints_what_it_shows(capsys):
    names = {"__name__": "__main__"}
    for code, shown in zip(blocks("python"), blocks("text"), strict=True):
        exec(code, names)
        assert capsys.readouterr().out == shown


@pytest.mark.parametrize("line", "".join(blocks("sh")).splitlines())
def test_its_commands_work(abreast, line, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setattr("sim.app.Window.run", lambda _window: None)
    monkeypatch.setattr("sim.app._home", lambda: tmp_path)
    words = shlex.split(line)[1:]
    ended = abreast(*words, *["--jobs", 1] * (words[0] == "study"))
    stalls = words[0] == "run" and "--without" in words
    assert ended.status == int(stalls), ended.err


def test_it_names_all_that_is_public():
    told = (sim.Equipment, sim.Observation, sim.Briefing)
    names = [*sim.__all__, *(field.name for each in told for field in fields(each))]
    assert [name for name in names if not re.search(rf"[`.]{name}\b", PAGE)] == []
