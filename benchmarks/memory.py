"""Tests the paper's claim that a robot's memory grows with neither the field nor the team.

python benchmarks/memory.py
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim.level.model import Circle, Level, Rectangle, Robots
from sim.run.simulation import simulate
from sim.words import in_bytes

TEAMS = ("paper", "complete", "mapper")
MOST_MAPPERS = 40  # each holds the messages of all, so weighing them costs the square of the team
CASES = (  # width, height, robots, and whether a bar blocks most of the line in place of one rock
    (20, 20, 10, False),
    (20, 200, 10, False),
    (80, 20, 40, False),
    (20, 20, 10, True),
    (80, 20, 40, True),
    (160, 20, 80, True),
)


def peak(level: Level, team: str) -> str:
    if team == "mapper" and level.robots.count > MOST_MAPPERS:
        return "not run"
    recording = simulate(level, team, count_resources=True)
    assert recording.spending
    ending = "" if recording.outcome == "finished" else f" ({recording.outcome})"
    return in_bytes(recording.spending.memory_bytes) + ending


if __name__ == "__main__":
    print(f"| Field | Robots | Obstacle | {' | '.join(f'`{team}`' for team in TEAMS)} |")
    print("|---|--:|---|" + "--:|" * len(TEAMS))
    for width, height, robots, barred in CASES:
        obstacle = Rectangle((width / 2, 10), (0.6 * width, 2)) if barred else Circle((10, 10), 2)
        level = Level(width, height, robots=Robots(count=robots), obstacles=(obstacle,))
        what = "A bar across 60% of the line" if barred else "One rock"
        peaks = " | ".join(peak(level, team) for team in TEAMS)
        print(f"| {width} × {height} m | {robots} | {what} | {peaks} |", flush=True)
