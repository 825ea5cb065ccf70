"""From the command to its answer: the default level's report, and the refusal of each limit.

    python benchmarks/commands.py

Each file is over one limit, and as slow to read as the others allow. It prints a Markdown table of
the median of three tries, and exits with 1 if one takes two seconds or is not refused.
"""

from __future__ import annotations

import math
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

MAIN = Path(__file__).resolve().parents[1] / "main.py"
AIM = 2.0  # seconds
FIELD = "field: {width: 2000, height: 2000}\n"


def polygons(count: int, corners: int, pair: str = "[{:.3f}, {:.3f}]") -> str:
    lines = ["obstacles:\n"]
    for number in range(count):
        x, y = 20 + 20 * (number % 90), 20 + 20 * (number // 90)
        angles = (math.tau * corner / corners for corner in range(corners))
        points = ", ".join(pair.format(x + 5 * math.cos(a), y + 5 * math.sin(a)) for a in angles)
        lines.append(f"  - polygon: [{points}]\n")
    return "".join(lines)


def levels() -> dict[str, str]:
    fullest = polygons(5000, 6) + "targets:\n" + "  - [1, 1]\n" * 5000
    aliases = "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(9))
    return {
        "File size": FIELD + "# padding\n" * 500_000,
        "Nesting": FIELD + fullest + "seed: " + "[" * 5000 + "]" * 5000,
        "Aliases": FIELD + fullest + "a0: &a0 [1]\n" + aliases,
        "Values": FIELD + polygons(5000, 12),
        "Obstacles": FIELD + polygons(5001, 10),
        "Corners": FIELD + polygons(5000, 10),
        "Corners, written (x, y)": FIELD + polygons(5000, 10, "({:.3f}, {:.3f})"),
        "Robots": FIELD + fullest + "robots: {count: 10001}\n",
        "Run length": "field: {width: 900000, height: 900000}\n" + fullest,
        "The way round the last obstacle": FIELD
        + polygons(4999, 6)
        + "  - circle: {center: [0, 9e5], radius: 8.99e5}\n",
    }


def write_recording(path: Path) -> None:
    """A few megabytes that unpack to 2.1 GB."""
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("positions.npy", "w", force_zip64=True) as member,
    ):
        for _ in range(210):
            member.write(bytes(10**7))


def row(case: str, status: int, *words: str | Path) -> bool:
    times, right = [], True
    for _ in range(3):
        start = time.perf_counter()
        done = subprocess.run([sys.executable, MAIN, *words], capture_output=True, check=False)
        times.append(time.perf_counter() - start)
        right &= done.returncode == status and (status == 0 or b"limit" in done.stderr)
    seconds = statistics.median(times)
    verdict = "**wrong answer**" if not right else "met" if seconds < AIM else "**missed**"
    print(f"| {case} | {seconds:.1f} s | {verdict} |", flush=True)
    return verdict == "met"


def main() -> int:
    print(f"| Command, or limit | Time | Under {AIM:g} s |\n|---|--:|---|")
    results = [row("`abreast run meadow`", 0, "run", "meadow")]
    with tempfile.TemporaryDirectory() as folder:
        level, recording = Path(folder, "level.yaml"), Path(folder, "run.npz")
        for case, text in levels().items():
            level.write_text(text, encoding="utf-8")
            results.append(row(case, 2, "run", level))
        write_recording(recording)
        results.append(row("A recording's size", 2, "export", recording, Path(folder, "out.png")))
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
