"""Installs Abreast with the oldest libraries that it allows, and uses it from another folder.

The tests have tried the pinned ones. With no argument it builds a wheel of this checkout.
Otherwise it installs what it is given, such as git+file:///path/to/a/clone.
"""

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path

from installer import uv_pip

ROOT = Path(__file__).resolve().parents[1]
BUNDLED = ("assets", "lessons", "levels")
WINDOW_SECONDS = 60
ON_A_CLUSTER = """
import distributed, sim.cli
with distributed.LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
    status = sim.cli.main(["study", "empty-strip", "--cluster", cluster.scheduler_address])
raise SystemExit(status)
"""
MAKE_MAPS = """
import pathlib, shapefile, PIL.Image
ring = "<coordinates>4,50 4.001,50 4.001,50.001 4,50.001 4,50</coordinates>"
outer = f"<outerBoundaryIs><LinearRing>{ring}</LinearRing></outerBoundaryIs>"
pathlib.Path("field.kml").write_text(f"<kml><Polygon>{outer}</Polygon></kml>")
with shapefile.Writer("field") as file:
    file.field("name")
    file.poly([[(500_000 + x, 5e6 + y) for x, y in ((0, 0), (0, 30), (40, 30), (40, 0))]])
    file.record("Field")
PIL.Image.new("L", (40, 30), 255).save("floor.png")
"""


def main():
    with tempfile.TemporaryDirectory(prefix="abreast été ") as scratch:
        os.chdir(scratch)
        venv.create("env")
        scripts = Path("env", "Scripts" if os.name == "nt" else "bin").resolve()
        python, abreast = scripts / "python", scripts / "abreast"
        install_oldest(scripts.parent, package())
        check_bundled_files(python)
        check_commands(abreast)
        check_maps(python, abreast)
        check_studies(python, abreast)
        check_window(abreast)
        check_window(abreast, "lesson")
        os.chdir(ROOT)
    print("The installed abreast works.")


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def package():
    if sys.argv[1:]:
        return sys.argv[1]
    run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", ROOT)
    return next(Path().glob("abreast-*.whl"))


def install_oldest(environment, abreast):
    oldest = ("--resolution=lowest-direct", "--only-binary=:all:", "--extra=cluster")
    for words in ((*oldest, "-r", ROOT / "pyproject.toml"), ("--no-deps", abreast)):
        done = uv_pip("install", "--python", environment, *words)
        assert done.returncode == 0, done.stderr


def check_bundled_files(python):
    show = "import sim.bundled; print(sim.bundled.LEVELS.parent)"
    data = Path(run(python, "-X", "utf8", "-c", show).strip())
    assert data.is_relative_to(Path.cwd().resolve()), f"{data} is not the installed copy"
    for folder in BUNDLED:
        for file in (ROOT / folder).rglob("*.*"):
            assert (data / file.relative_to(ROOT)).read_bytes() == file.read_bytes(), file


def check_commands(abreast):
    assert "is legal" in run(abreast, "check", "minefield")
    report = json.loads(run(abreast, "run", "one-rock", "--json", "--record", "run.npz"))
    assert report["targets_found"] == report["targets_total"] > 0, report
    marks = {"png": b"PNG", "svg": b"<svg", "pdf": b"%PDF", "gif": b"GIF89a", "mp4": b"ftyp"}
    for suffix, mark in marks.items():
        run(abreast, "export", "run.npz", f"run.{suffix}", "--size=640x360", "--to=10")
        assert mark in Path(f"run.{suffix}").read_bytes()[:400], suffix
    for source in ("run.npz", "2"):  # a lesson too
        run(abreast, "export", source, "page.html", "--overwrite")
        page = Path("page.html").read_text(encoding="utf-8")
        assert all(part in page for part in ("function paintField", "#panes {", "font/woff")), (
            source
        )


def check_maps(python, abreast):
    """One file for each library that reads maps."""
    run(python, "-c", MAKE_MAPS)
    for words, area in (
        (["field.kml"], "7,975 m²"),
        (["field.shp", "--crs=EPSG:32631"], "1,201 m²"),
        (["floor.png", "--scale=0.5"], "300 m²"),
    ):
        said = run(abreast, "import", *words, "imported.yaml", "--overwrite")
        assert f"{area} of free ground" in said, said


def check_studies(python, abreast):
    """Every controller, on this machine's cores and on a cluster."""
    show = "from sim.controllers.registry import BUILT_IN; print(*BUILT_IN)"
    controllers = run(python, "-c", show).split()
    run(abreast, "study", "one-rock", "--robots", "5", "10", "--controller", *controllers)
    run(python, "-c", ON_A_CLUSTER)
    with Path("study", "runs.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 2 * len(controllers) + 1, rows
    errors = [(row["controller"], row["failure"]) for row in rows if row["outcome"] == "error"]
    assert not errors, errors
    assert Path("study", "speed-up.png").is_file()


def check_window(*command):
    """A window must appear, and draw for a while with no fault."""
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        print("The window was not tried: that needs Xvfb and xdotool.")
        return
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]
    with subprocess.Popen(screen, stdout=subprocess.PIPE, text=True) as server:
        home = {"HOME": str(Path.cwd()), "XDG_DATA_HOME": str(Path.cwd())}
        env = os.environ | home | {"DISPLAY": f":{server.stdout.readline().strip()}"}
        window = subprocess.Popen(command, env=env, stderr=subprocess.PIPE, text=True)
        try:
            search = ["xdotool", "search", "--sync", "--onlyvisible", "--pid", str(window.pid)]
            subprocess.run(search, env=env, check=True, capture_output=True, timeout=WINDOW_SECONDS)
            time.sleep(3)
            assert window.poll() is None, "the window closed by itself"
        finally:
            window.kill()
            said = window.communicate()[1]
            server.terminate()
            print(said, end="", file=sys.stderr)
    assert "Traceback" not in said, "the window outlived a fault"


if __name__ == "__main__":
    main()
