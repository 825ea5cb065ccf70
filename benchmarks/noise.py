"""Contacts and missed ground against sensing noise, for every built-in controller.

    python benchmarks/noise.py [CONTROLLER ...] [--levels N] [--drift SHARE]

Prints two Markdown tables. The levels are the first `small` ones, with a spacing of 2 m.
"""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim.controllers.registry import find_design
from sim.controllers.team_spec import BUILT_IN
from sim.level.generate import random_level
from sim.level.model import Level, Noise, Sensor
from sim.results.audit import audit
from sim.run.simulation import simulate

NOISES = (0.0, 0.01, 0.02, 0.05, 0.1)  # metres
SWATHS = {"Swaths that overlap by 0.2 m": 1.1, "Swaths that only touch": 1.0}  # sure range, m


def noisy_level(seed: int, sure: float, noise: Noise) -> Level:
    level = random_level(seed, "small")
    return replace(level, sensors=replace(level.sensors, target=Sensor(sure, sure)), noise=noise)


def cell(controller: str, levels: list[Level]) -> str:
    """Contacts in all, the share of all free ground missed within reach, and runs with a hole."""
    runs = [simulate(level, controller) for level in levels]
    audits = [audit(run) for run in runs]
    contacts = sum(len(run.contacts) for run in runs)
    missed = sum(each.within_reach.area for each in audits) / sum(each.free_area for each in audits)
    holed = sum(not each.within_reach.is_empty for each in audits)
    share = "0" if not holed else "<0.01%" if missed < 1e-4 else f"{missed:.2%}"
    stalls = 0 if find_design(controller).endless else sum(r.outcome != "finished" for r in runs)
    return f"{contacts} / {share} / {holed}" + f" ({stalls} unfinished)" * bool(stalls)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("controllers", nargs="*", default=BUILT_IN)
    parser.add_argument("--levels", type=int, default=10)
    parser.add_argument("--drift", type=float, default=0.0)
    args = parser.parse_args()
    for title, sure in SWATHS.items():
        print(f"\n| {title} | {' | '.join(f'{100 * noise:g} cm' for noise in NOISES)} |")
        print("|---" + "|--:" * len(NOISES) + "|")
        columns = [
            [noisy_level(seed, sure, Noise(args.drift, noise)) for seed in range(args.levels)]
            for noise in NOISES
        ]
        for controller in args.controllers:
            cells = (cell(controller, levels) for levels in columns)
            print(f"| `{controller}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
