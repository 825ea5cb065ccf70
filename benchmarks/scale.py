"""How time and memory grow with the robots, the obstacles and the field's length.

    python benchmarks/scale.py

Each level runs in a process of its own, through to its report. The memory is the peak that the run
adds to that of the loaded program. This reads it with `resource`, which Windows lacks.
A machine's speed wanders, so the base level runs before each of the others, and the mean is taken.
"""

from __future__ import annotations

import resource
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from scenes import rock_field

from sim.level.model import Level
from sim.results.report import Report
from sim.run.simulation import simulate

MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10  # in the units of ru_maxrss
BASE = (100, 20, 200)  # robots, rocks, metres
LEVELS = {
    "10 × the robots": (1000, 20, 200),
    "10 × the obstacles": (100, 200, 200),
    "10 × the length": (100, 20, 2000),
    "largest": (1000, 500, 200),
}


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / MEGABYTE


def measure(level: Level, controller: str = "paper") -> tuple[str, float, float, float]:
    loaded, start = peak_megabytes(), time.process_time()
    report = Report.of(simulate(level, controller))
    return report.outcome, time.process_time() - start, peak_megabytes() - loaded, peak_megabytes()


def main() -> None:
    bases, results = [], {}
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for name, size in LEVELS.items():
            bases.append(pool.submit(measure, rock_field(*BASE)).result())
            results[name] = pool.submit(measure, rock_field(*size)).result()
    outcomes, *figures = zip(*bases, strict=True)
    base = (", ".join(set(outcomes)), *map(statistics.mean, figures))
    print("| Level | Robots | Rocks | Length | Outcome | CPU | Memory added | Peak |")
    print("|---|---:|---:|---:|---|---:|---:|---:|")
    for name, (outcome, seconds, added, peak) in ({"base": base} | results).items():
        robots, rocks, length = LEVELS.get(name, BASE)
        print(
            f"| {name} | {robots:,} | {rocks} | {length:,} m | {outcome} "
            f"| {seconds:.1f} s ({seconds / base[1]:.1f}×) "
            f"| {added:.0f} MB ({added / base[2]:.1f}×) | {peak:.0f} MB |"
        )


if __name__ == "__main__":
    main()
