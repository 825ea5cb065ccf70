"""Times `abreast export` of a 30-second 1280x720 MP4, from the command to the file.

Run from the project's root: python benchmarks/export.py
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import av

ROOT = Path(__file__).resolve().parent.parent
LENGTH = 30  # seconds of film, which is also the time allowed
SIMULATED = 120  # seconds; every run here lasts longer
CASES = {"One run": ["meadow"], "Side by side": ["meadow", "--beside", "complete"]}


def cpu_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def measure(words: list[str], path: Path) -> tuple[float, float]:
    """Seconds on the clock, and of CPU."""
    command = [sys.executable, str(ROOT / "main.py"), "export", words[0], str(path), *words[1:]]
    command += ["--to", str(SIMULATED), "--speed", str(SIMULATED / LENGTH), "--overwrite"]
    wall, cpu = time.perf_counter(), cpu_seconds()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - wall, cpu_seconds() - cpu


def main() -> int:
    slowest = 0.0
    print("| Film | Made | Time | CPU time |\n|---|---|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "film.mp4")
        for name, words in CASES.items():
            wall, cpu = measure(words, path)
            with av.open(str(path)) as film:
                stream, length = film.streams.video[0], (film.duration or 0) / av.time_base
                made = f"{stream.width}×{stream.height}, {length:.1f} s"
            print(f"| {name} | {made} | {wall:.1f} s | {cpu:.1f} s |", flush=True)
            slowest = max(slowest, wall)
    return int(slowest >= LENGTH)


if __name__ == "__main__":
    sys.exit(main())
