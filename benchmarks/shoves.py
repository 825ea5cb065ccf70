"""How often each team finishes after one shove, by the shove's length.

    python benchmarks/shoves.py [LEVELS]

Prints a Markdown table. `ants` and `random` are left out, as they never know that they are done.
"""

from __future__ import annotations

import math
import sys
from dataclasses import replace
from random import Random

from sim.level.generate import random_level
from sim.level.model import Level, Shove
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.run.simulation import simulate

TEAMS = ("paper", "complete", "mapper", "planner")
LENGTHS = {"¼": 0.25, "½": 0.5, "1": 1, "2": 2}  # spacings


def runs(level: Level, team: str) -> list[Recording]:
    """Return a run with no shove, and one for each length.

    Every team has the same robot shoved the same way, at the same share of its own run.
    """
    plain, dice = simulate(level, team), Random(f"shove {level.seed}")
    robot, bearing = dice.randrange(level.robots.count), dice.uniform(0, math.tau)
    at = dice.uniform(0.05, 0.9) * plain.duration
    x, y = level.robots.spacing * math.cos(bearing), level.robots.spacing * math.sin(bearing)
    shoves = (Shove(robot, at, (x * length, y * length)) for length in LENGTHS.values())
    return [plain, *(simulate(replace(level, shoves=(shove,)), team) for shove in shoves)]


def cell(recordings: tuple[Recording, ...]) -> str:
    """Count the runs that finished, and those of them that left nothing within reach unswept."""
    finished = [each for each in recordings if each.outcome == "finished"]
    return f"{len(finished)} ({sum(audit(each).within_reach.is_empty for each in finished)})"


def main(count: int) -> None:
    levels = [random_level(seed, "small") for seed in range(count)]
    print(f"| Of {count} runs | No shove | {' | '.join(LENGTHS)} |")
    print(f"|---|{'--:|' * (len(LENGTHS) + 1)}")
    for team in TEAMS:
        columns = zip(*(runs(level, team) for level in levels), strict=True)
        print(f"| `{team}` | {' | '.join(map(cell, columns))} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 30)
