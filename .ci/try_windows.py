"""Runs the tests on Windows' own Python, under Wine on Linux.

    python .ci/try_windows.py [PYTEST'S ARGUMENTS]

It needs Debian's wine, wine64 and xvfb, and micromamba. Python, the libraries and Wine's drive are
kept in the user's cache folder from one run to the next; delete that to start afresh.

This tries Windows' wheels, paths, and way of starting processes. It does not try PowerShell, a
real display, real drivers, a browser or a cluster.
"""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from installer import uv_pip
from platformdirs import user_cache_path

ROOT = Path(__file__).resolve().parents[1]
CACHE = user_cache_path("abreast") / "windows"
PREFIX, DRIVE = CACHE / "python", CACHE / "wine"
VERSION = "3.11"  # 3.12 crashes Wine 8, in _wmi
# On Windows, Dask waits for ever for its clock to repeat a reading, which Wine's is too fine to do.
# With Dask hidden, the tests of a cluster are skipped.
PYTEST = "import sys, pytest; sys.modules['distributed'] = None; sys.exit(pytest.main())"


def main():
    if missing := [each for each in ("wine", "Xvfb", "micromamba") if not shutil.which(each)]:
        sys.exit(
            f"Install {' and '.join(missing)} first. The top of {__file__} lists all it needs."
        )
    install_python()
    install_libraries()
    with wine() as env:
        return run_python(env, "-c", PYTEST, "-p", "no:cacheprovider", *sys.argv[1:])


def install_python():
    if not (PREFIX / "python.exe").exists():
        source = ("--override-channels", "--channel", "conda-forge", "--platform", "win-64")
        create = ("micromamba", "create", "--yes", "--quiet", "--prefix", PREFIX)
        subprocess.run([*create, *source, f"python={VERSION}"], check=True)


def install_libraries():
    """Bring the libraries up to today's pins, which is quick when none has changed."""
    ended = uv_pip(
        *("install", "--python-platform", "x86_64-pc-windows-msvc", "--python-version", VERSION),
        *("--only-binary", ":all:", "--target", PREFIX / "Lib" / "site-packages"),
        *("--requirements", ROOT / "requirements-dev.txt"),
    )
    if ended.returncode:
        sys.exit(ended.stderr)


@contextmanager
def wine():
    """Give the environment of a Wine that passes for Windows 10, on a display of its own."""
    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-nolisten", "tcp"], stdout=subprocess.PIPE, text=True
    ) as display:
        env = os.environ | {
            "DISPLAY": f":{display.stdout.readline().strip()}",
            "WINEPREFIX": str(DRIVE),
            "WINEDEBUG": "-all",
            # No offer to install Mono or Gecko, and Microsoft's C runtime in place of Wine's.
            "WINEDLLOVERRIDES": "mscoree,mshtml=;ucrtbase=n,b",
        }
        env.pop("CI", None)  # there is no browser here, so its tests are to be skipped
        try:
            subprocess.run(["wine", "winecfg", "-v", "win10"], env=env, check=True)
            yield env
        finally:
            subprocess.run(["wineserver", "--kill"], env=env, check=False)  # this drive's alone
            display.terminate()


def run_python(env, *words):
    """Run Windows' Python through pipes: handed a plain file, it fails with WinError 6."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    command = ["wine", PREFIX / "python.exe", *words]
    with subprocess.Popen(command, cwd=ROOT, env=env, bufsize=0, **pipes) as python:
        python.stdin.close()
        while output := python.stdout.read(4096):
            sys.stdout.buffer.write(output)
            sys.stdout.flush()
    return python.returncode


if __name__ == "__main__":
    sys.exit(main())
