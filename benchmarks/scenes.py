"""Levels of any size for the benchmarks: round and square rocks, staggered over the field."""

from __future__ import annotations

import math
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim.level.model import Circle, Level, Obstacle, Rectangle, Robots


def rock_field(robots: int, rocks: int, length: float) -> Level:
    """One strip. It is legal as long as each rock has 12 m by 10 m to itself."""
    width = robots * Robots().spacing
    columns = max(1, min(rocks, round(math.sqrt(rocks * width / length))))
    rows = math.ceil(rocks / columns)
    obstacles: list[Obstacle] = []
    for index in range(rocks):
        row, column = divmod(index, columns)
        x = (column + 0.25 + 0.5 * (row % 2)) * width / columns + 0.37 * (index % 3)
        y = (row + 0.5) * length / rows
        obstacles.append(Circle((x, y), 1.7) if index % 2 else Rectangle((x, y), (3, 2), 25))
    return Level(width, length, robots=Robots(count=robots), obstacles=tuple(obstacles))
