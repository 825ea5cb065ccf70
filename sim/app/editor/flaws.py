"""Where a level breaks the paper's assumptions, as marks to draw on the field."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from sim.level.legality import Broken, broken_assumptions, misplaced_targets
from sim.level.model import Level, Point
from sim.level.shapes import outline

MOST_MARKS = 60  # more would only hide the field


@dataclass(frozen=True)
class Mark:
    obstacles: tuple[int, ...]
    span: tuple[Point, Point]  # across the gap, or from the end line to the farthest point
    text: str


class Flaws:
    """Each part is worked out when it is first asked for."""

    def __init__(self, level: Level) -> None:
        self.level = level

    @cached_property
    def broken(self) -> list[Broken]:
        return broken_assumptions(self.level)

    @cached_property
    def warnings(self) -> list[str]:
        texts = [each.message for each in self.broken] + [*misplaced_targets(self.level).values()]
        return [sentence(text) for text in texts]

    @cached_property
    def marks(self) -> list[Mark]:
        return [_mark(self.level, each) for each in self.broken[-MOST_MARKS:] if each.obstacles]

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree([outline(obstacle) for obstacle in self.level.obstacles])

    def marks_while_shaping(self, draft: Level, index: int) -> list[Mark]:
        """For a draft that differs in one obstacle. Only its neighbours are measured again."""
        shaped = draft.obstacles[index]
        near = self.tree.query(outline(shaped), "dwithin", 1.01 * draft.legal_gap).tolist()
        numbers = [index, *(other for other in near[:MOST_MARKS] if other != index)]
        local = replace(draft, obstacles=tuple(draft.obstacles[n] for n in numbers))
        own = [
            replace(_mark(local, each), obstacles=tuple(numbers[n] for n in each.obstacles))
            for each in broken_assumptions(local)
            if 0 in each.obstacles
        ]
        return [mark for mark in self.marks if index not in mark.obstacles] + own


def sentence(text: str) -> str:
    """With a capital, unless it starts with a key of the level file."""
    return text if "." in text.partition(" ")[0] else text[:1].upper() + text[1:]


def _mark(level: Level, broken: Broken) -> Mark:
    shapes = [outline(level.obstacles[index]) for index in broken.obstacles]
    if broken.kind == "gap":
        start, end = shapely.get_coordinates(shapely.shortest_line(*shapes)).tolist()
        has, needs = math.floor(broken.gap * 100) / 100, math.ceil(broken.needed * 100) / 100
        return Mark(broken.obstacles, (tuple(start), tuple(end)), f"{has:g} m, needs {needs:g} m")
    corners = shapely.get_coordinates(shapes[0])
    x, y = corners[np.abs(corners[:, 1] - level.height / 2).argmax()].tolist()
    on_line = (x, min(max(y, 0.0), level.height))
    return Mark(broken.obstacles, (on_line, (x, y)), "beyond the end line")
