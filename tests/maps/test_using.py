"""The team that is chosen, and maps on the command line."""

import csv
import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

import sim
from sim.level.reading import read_level
from sim.maps.kinds import kind_of

ROOT = Path(__file__).parents[2]
YARD = "POLYGON((0 0, 12 0, 12 8, 0 9, 0 0))"
HALL = "type octile\nheight 3\nwidth 4\nmap\n....\n.@..\n...."


def two_halls(door):
    free = np.ones((100, 201), bool)
    free[door:, 100] = False
    return free


def test_the_spacing_shrinks_until_the_team_fits_through_the_door(maps):
    wide, narrow = (maps.load("f.png", two_halls(door), scale=0.1) for door in (20, 2))
    assert wide.level.robots.spacing == 0.6
    assert 0.1 < 5 * narrow.level.robots.radius < 0.2
    assert narrow.warnings == []
    assert "minutes to simulate" in maps.load("f.png", scale=0.1, spacing=0.1).warnings[0]
    forced = maps.load("f.png", scale=0.1, spacing=1, robots=2, speed=3)
    robots = forced.level.robots
    assert (robots.spacing, robots.count, robots.speed) == (1, 2, 3)
    assert "50% of the ground lies beyond gaps" in forced.warnings[0]


@pytest.mark.parametrize("scale", [0.1, 1, 500])
def test_a_field_of_any_size_takes_minutes(maps, scale):
    assert 50 < maps.load("f.wkt", YARD, scale=scale).level.sweep_seconds < 400


def test_the_level_that_is_written_is_the_one_that_runs_directly(maps, abreast):
    hall, out = maps.write("hall.map", HALL), maps.folder / "hall.yaml"
    ended = abreast("import", hall, out)
    assert (ended.status, ended.err) == (0, "")
    assert "11 m² of free ground" in ended.out
    assert read_level(out)[0] == maps.load("hall.map").level == sim.load_level(hall)


def test_the_mapper_sweeps_an_imported_floor(maps, abreast):
    hall, out = maps.write("hall.map", HALL), maps.folder / "hall.yaml"
    abreast("import", hall, out, "--spacing", 0.8, "--robots", 2)
    report = json.loads(abreast("run", out, "--json").out)
    assert (report["controller"], report["outcome"]) == ("mapper", "finished")
    assert report["missed_area"] < 0.01 * report["free_area"]


def test_run_export_and_study_take_a_map(maps, abreast):
    packed = maps.folder / "yard.zip"
    with zipfile.ZipFile(packed, "w") as archive:
        ring = [[0, 0], [2, 0], [2, 60], [0, 60], [0, 0]]
        archive.writestr("y.geojson", json.dumps({"type": "Polygon", "coordinates": [ring]}))
    asked = abreast("run", maps.write("yard.wkt", YARD))
    assert (asked.status, "Give --scale M" in asked.err) == (2, True)
    ended = abreast("run", packed, "--scale", 2, "--json")
    assert json.loads(ended.out)["free_area"] == pytest.approx(480)
    assert "The team is" in ended.err
    assert abreast("export", packed, maps.folder / "y.png", "--scale", 2).status == 0
    assert abreast("study", packed, "--scale", 2, "--out", maps.folder, "--jobs", 1).status == 0
    with (maps.folder / "runs.csv").open(encoding="utf-8") as file:
        assert [row["outcome"] for row in csv.DictReader(file)] == ["finished"]
    assert "--scale is for maps" in abreast("run", "meadow", "--scale", 2).err


def test_nothing_is_written_over_by_mistake(maps, abreast):
    maps.write("f.png", two_halls(50))
    text = "image: f.png\nresolution: 0.1\n"
    source, level = maps.write("f.yaml", text), maps.write("mine.yaml", "field: {}")
    for words, cause in (
        ((source, "--overwrite"), "is a ROS map"),
        ((level,), "add --overwrite"),
        ((maps.folder / "f.png", "--overwrite"), "End it in .yaml"),
        ((level, "--overwrite", "--scale", "nan"), "greater than 0"),
        ((level, "--overwrite", "--spacing", 90), "there is room for 0"),
    ):
        ended = abreast("import", source, *words)
        assert (ended.status, cause in ended.err) == (2, True), ended.err
    assert (source.read_text(), level.read_text()) == (text, "field: {}")
    assert abreast("import", source, level, "--overwrite").status == 0
    assert read_level(level)[0].fenced


def test_a_level_or_a_recording_is_no_map_whatever_its_name(maps):
    level = {"name": '"features": [], image: 1', "field": {"width": 4, "height": 4}}
    recording = shutil.copy(ROOT / "tests/fixtures/format-1.npz", maps.folder / "run.zip")
    paths = [maps.write(name, level) for name in ("l.json", "l.yaml", "l.map")]
    assert [kind_of(path) for path in (*paths, recording)] == [None] * 4


def test_a_library_is_imported_only_when_it_is_needed(maps):
    code = "import sys, sim.cli; sim.cli.main(sys.argv[1:]); print(*sys.modules)"
    words = ["import", maps.write("f.wkt", YARD), maps.folder / "f.yaml", "--scale=1"]
    said = subprocess.check_output([sys.executable, "-c", code, *words], cwd=ROOT).decode("latin-1")
    assert "sim.maps.team" in said.split()
    assert {"pyproj", "shapefile", "defusedxml", "PIL", "scipy"}.isdisjoint(said.split())


@pytest.mark.parametrize("source", ["depot.png", "depot.yaml"])
def test_an_export_never_replaces_the_picture_that_it_sweeps(abreast, maps, source):
    picture = maps.write("depot.png", np.full((20, 20), 255, np.uint8))
    maps.write("depot.yaml", "image: depot.png\nresolution: 0.1")
    before = picture.read_bytes()
    told = abreast("export", maps.folder / source, picture, "--scale", 0.1, "--overwrite")
    assert (told.status, "map's own picture" in told.err) == (2, True)
    assert picture.read_bytes() == before
