"""How quick `mapper` and `planner` are in the field, and what they cost to simulate.

    python benchmarks/mapping.py sweeps [SEEDS]
    python benchmarks/mapping.py cost
    python benchmarks/mapping.py against OTHER_CHECKOUT LEVEL...

Each prints a Markdown table, and exits with 1 if a run fails or an aim is missed.
"""

from __future__ import annotations

import os
import resource
import statistics
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from scale import measure
from scenes import rock_field

import sim
from sim.controllers.team_spec import WITH_MAPS
from sim.level.generate import TERRAIN_KINDS, random_level
from sim.results.report import Report
from sim.run.simulation import Simulation, simulate

MAIN = Path(__file__).resolve().parents[1] / "main.py"
TRIES = 3  # of which the median counts
SMALL, LARGE = (10, 4, 60), (10, 40, 600)  # robots, rocks, metres
MOST_OF_OTHER = 0.6  # share of the other checkout's CPU time

# Runs in either checkout: it takes a turn for each line that it reads, and answers with a line.
TURNS = """
import sys, time, zlib
from sim.level.reading import read_level
from sim.run.simulation import Simulation
level, start = read_level(sys.argv[1])[0], time.process_time()
simulation = Simulation(level, "mapper")
for _ in sys.stdin:
    simulation.advance(100)
    seconds = time.process_time() - start
    if simulation.outcome:
        run = simulation.recording()
        sys.exit(print(seconds, run.duration, zlib.crc32(run.positions.tobytes())))
    print(flush=True)
"""


def over_ideal(kind: str, seed: int, controller: str) -> float | None:
    """None if it did not finish, touched something, or missed ground within reach."""
    level = random_level(seed, kind)
    report = Report.of(simulate(level, controller))
    if report.outcome != "finished" or report.contacts or report.within_reach_area:
        return None
    rate = level.robots.count * 2 * level.sensors.target.sure * level.robots.speed  # m²/s
    return report.duration * rate / (report.free_area - report.missed_area)


def sweeps(seeds: int) -> bool:
    print(f"| Team | {' | '.join(f'`{kind}`' for kind in TERRAIN_KINDS)} | Failures |")
    print(f"|---|{'--:|' * (len(TERRAIN_KINDS) + 1)}")
    passed = True
    for controller in WITH_MAPS:
        runs = [[over_ideal(k, seed, controller) for seed in range(seeds)] for k in TERRAIN_KINDS]
        medians = [f"{statistics.median(filter(None, kind)):.2f}" for kind in runs]
        failures = sum(kind.count(None) for kind in runs)
        print(f"| `{controller}` | {' | '.join(medians)} | {failures} of {seeds * len(runs)} |")
        passed &= not failures
    return passed


def command_seconds(controller: str) -> float:
    """Call it in a process that has had no other children."""
    command = [sys.executable, MAIN, "run", "meadow", "--controller", controller]
    subprocess.run(command, check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def planning_seconds() -> float:
    """Till the robots have their routes, with the loading of SciPy."""
    level, start = sim.load_level("meadow"), time.process_time()
    Simulation(level, "planner").advance(2)
    return time.process_time() - start


def cost() -> bool:
    rows = []
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for _ in range(TRIES):
            small, large = (
                pool.submit(measure, rock_field(*size), "mapper").result()
                for size in (SMALL, LARGE)
            )
            mapper, complete = pool.map(command_seconds, ("mapper", "complete"))
            planning = pool.submit(planning_seconds).result()
            rows.append((mapper / complete, large[1] / small[1], large[2] / small[2], planning))
    aims = {
        "`abreast run meadow` with `mapper`, over that with `complete`": (5, "×"),
        "`mapper` on ten times the area and rocks: time": (15, "×"),
        "The same: memory that the run adds": (12, "×"),
        "`planner` plans `meadow`": (2, " s"),
    }
    figures = [statistics.median(column) for column in zip(*rows, strict=True)]
    print("| CPU time, or memory | Measured | Aim |\n|---|--:|--:|")
    for (name, (aim, unit)), figure in zip(aims.items(), figures, strict=True):
        print(f"| {name} | {figure:.1f}{unit} | {aim}{unit} |")
    return all(figure <= aim for (aim, _), figure in zip(aims.values(), figures, strict=True))


def in_turns(checkouts: list[Path], level: Path) -> list[list[float]]:
    """Return each checkout's CPU time, simulated time and paths' checksum for one level.

    They run in turns of 100 ticks, so that a change in the machine's speed meets both alike.
    """
    command, pipe = [sys.executable, "-c", TURNS, level.resolve()], subprocess.PIPE
    runs = [subprocess.Popen(command, cwd=each, stdin=pipe, stdout=pipe) for each in checkouts]
    said = [b"\n"] * len(runs)
    while b"\n" in said:
        for index, run in enumerate(runs):
            if said[index] == b"\n" and run.stdin and run.stdout:
                os.write(run.stdin.fileno(), b"\n")
                said[index] = run.stdout.readline().replace(b"\r", b"")
    return [[*map(float, line.split())] for line in said]


def against(other: Path, levels: list[Path]) -> bool:
    print("| Level | CPU there | CPU here | Ratio | Paths |\n|---|--:|--:|--:|---|")
    passed = True
    for level in levels:
        old, new = in_turns([other, MAIN.parent], level)
        paths = "the same" if old[2] == new[2] else f"take {new[1] / old[1]:.3f} times as long"
        ratio = new[0] / old[0]
        print(f"| {level.stem} | {old[0]:.1f} s | {new[0]:.1f} s | {ratio:.2f} | {paths} |")
        passed &= ratio <= MOST_OF_OTHER and new[1] <= 1.02 * old[1]
    return passed


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["cost"]:
            sys.exit(not cost())
        case ["against", other, *levels]:
            sys.exit(not against(Path(other), [*map(Path, levels)]))
        case ["sweeps", *seeds]:
            sys.exit(not sweeps(int(seeds[0]) if seeds else 10))
        case _:
            sys.exit(__doc__)
