"""What the manual says of files and flags is what the program does."""

import re
from pathlib import Path

import pytest

from sim import bundled
from sim.errors import InputError
from sim.level.generate import KINDS
from sim.level.reading import parse_level
from sim.study.table import COLUMNS

DOCS = Path(__file__).parents[2] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def block(name, language):
    return re.search(f"```{language}\n(.*?)```", page(name), re.S)[1]


def test_the_example_level_is_legal():
    level, warnings = parse_level(block("levels.md", "yaml"))
    assert (len(level.obstacles), warnings) == (3, [])


def test_the_example_faults_are_told_as_shown():
    text = block("levels.md", "yaml").replace("40,", "40,5,").replace("spacing", "spaceing")
    with pytest.raises(InputError) as raised:
        parse_level(text.replace("radius: 4", "radius: -4"), "quarry.yaml")
    assert str(raised.value) == block("levels.md", "text").strip()


def test_every_bundled_level_kind_and_column_is_listed():
    assert [
        name for name in [*bundled.LEVEL_NAMES, *KINDS] if f"`{name}`" not in page("levels.md")
    ] == []
    assert [column for column in COLUMNS if f"`{column}`" not in page("studies.md")] == []


@pytest.mark.parametrize(
    ("command", "name"), [("run", "cli.md"), ("study", "studies.md"), ("import", "maps.md")]
)
def test_every_flag_is_listed(abreast, command, name):
    flags = set(re.findall(r"--[a-z]+", abreast(command, "--help").out)) - {"--help"}
    assert flags
    assert {flag for flag in flags if f"`{flag}" not in page(name)} == set()
