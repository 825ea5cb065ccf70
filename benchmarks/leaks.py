"""Does the line keep intruders out? Where it leaks, and the least sensor range that seals it.

    python benchmarks/leaks.py

It prints the table of docs/intruders.md. A field is sealed if no ground is left uncleared.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from sim.level.model import Circle, Level, Noise, Sensor, Sensors
from sim.level.reading import read_level
from sim.results.intruders.clearing import Clearing
from sim.run.simulation import simulate

USUAL, SHORTEST, LONGEST = 100, 90, 2000  # centimetres of range
GROWTH = 1.05  # from one range that is tried to the next
BEYOND = 6  # longer ranges that are tried as well: the tracks move with the range, so one may leak

Case = Callable[[float], Level]  # from the target sensor's range


def sensing(level: Level, sure: float) -> Level:
    return replace(level, sensors=Sensors(target=Sensor(sure, sure)))


def one_strip(sure: float, noise: Noise) -> Level:
    level = sensing(Level(20, 40, noise=noise), sure)
    return replace(level, width=min(level.width, level.strip_width))


def round_rock(radius: float) -> Case:
    return partial(sensing, Level(20, 24, obstacles=(Circle((10, 12), radius),)))


CASES: dict[str, Case] = {
    "Empty strip": partial(one_strip, noise=Noise()),
    "Empty strip, 1% drift": partial(one_strip, noise=Noise(drift=0.01)),
    "`one-rock`": partial(sensing, read_level("one-rock")[0]),
    "Round rock, 3 m across": round_rock(1.5),
    "Round rock, 12 m across": round_rock(6),
    "Two empty strips": partial(sensing, Level(40, 20)),
}


def is_sealed(case: Case, controller: str, centimetres: int) -> bool:
    return Clearing.of(simulate(case(centimetres / 100), controller)).areas[-1] == 0


def least_range(sealed: Callable[[int], bool]) -> str:
    leaking, sealing = 0, SHORTEST
    while not sealed(sealing):
        leaking, sealing = sealing, round(sealing * GROWTH)
        if sealing > LONGEST:
            return f"over {LONGEST / 100:g} m"
    longer = [round(sealing * GROWTH**step) for step in range(1, BEYOND + 1)]
    while sealing - leaking > 1:
        middle = (leaking + sealing) // 2
        leaking, sealing = (leaking, middle) if sealed(middle) else (middle, sealing)
    again = [each / 100 for each in longer if not sealed(each)]
    return f"{sealing / 100:.2f} m" + (f", but {again[-1]:.2f} m leaks" if again else "")


def row(name: str, case: Case, controller: str) -> str:
    recording = simulate(case(USUAL / 100), controller)
    clearing, first = Clearing.of(recording), "none"
    for leak in clearing.leaks[:1]:
        x, y = leak.at
        first = f"{leak.tick * recording.dt:.1f} s, at ({x:.1f}, {y:.1f}), {leak.cause}"
    least = least_range(partial(is_sealed, case, controller))
    return f"| {name} | `{controller}` | {first} | {clearing.areas[-1]:.0f} m² | {least} |"


if __name__ == "__main__":
    print("| Field | Controller | First leak | Uncleared at the end | Least range that seals it |")
    print("|---|---|---|---|---|")
    for name, case in CASES.items():
        for controller in ("paper", "complete"):
            print(row(name, case, controller), flush=True)
