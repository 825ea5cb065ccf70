"""Installs Abreast into a new environment, and uses it from another folder.

With no argument it builds a wheel of this checkout. Otherwise it installs what it is given,
such as git+file:///path/to/a/clone.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUNDLED = ("assets", "lessons", "levels")
WINDOW_SECONDS = 60


def main():
    with tempfile.TemporaryDirectory(prefix="abreast été ") as scratch:
        os.chdir(scratch)
        venv.create("env", with_pip=True)
        scripts = Path("env", "Scripts" if os.name == "nt" else "bin").resolve()
        python, abreast = scripts / "python", scripts / "abreast"
        run(python, "-m", "pip", "install", "-q", "-c", ROOT / "requirements.txt", package(python))
        check_bundled_files(python)
        check_commands(abreast)
        check_window(abreast)
        check_window(abreast, "lesson")
        os.chdir(ROOT)
    print("The installed abreast works.")


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def package(python):
    if sys.argv[1:]:
        return sys.argv[1]
    run(python, "-m", "pip", "wheel", "-q", "--no-deps", ROOT)
    return next(Path().glob("abreast-*.whl"))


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
        run(abreast, "export", "run.npz", f"run.{suffix}")
        assert mark in Path(f"run.{suffix}").read_bytes()[:400], suffix
    run(abreast, "study", "empty-strip", "one-rock")
    assert Path("study", "coverage.png").is_file()


def check_window(*command):
    """A window must appear, and still be there once it has had time to draw."""
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        print("The window was not tried: that needs Xvfb and xdotool.")
        return
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]
    with subprocess.Popen(screen, stdout=subprocess.PIPE, text=True) as server:
        home = {"HOME": str(Path.cwd()), "XDG_DATA_HOME": str(Path.cwd())}
        env = os.environ | home | {"DISPLAY": f":{server.stdout.readline().strip()}"}
        window = subprocess.Popen(command, env=env)
        try:
            search = ["xdotool", "search", "--sync", "--onlyvisible", "--pid", str(window.pid)]
            subprocess.run(search, env=env, check=True, capture_output=True, timeout=WINDOW_SECONDS)
            time.sleep(3)
            assert window.poll() is None, "the window closed by itself"
        finally:
            window.kill()
            window.wait()
            server.terminate()


if __name__ == "__main__":
    main()
