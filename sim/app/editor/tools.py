"""The tools, as the user meets them."""

from __future__ import annotations

from enum import Enum


class Tool(Enum):
    SELECT = (
        "Select and move",
        "mouse-pointer-2",
        "V",
        "Click a rock, a mine or a robot. Drag to move or reshape.",
    )
    FREEHAND = ("Draw", "pencil", "D", "Draw on the field: a ring makes a rock, a line a wall")
    WALL = ("Wall", "brick-wall", "W", "Drag a wall, or click each corner and then press Enter")
    POLYGON = ("Polygon", "pentagon", "P", "Click each corner, then the first again, or Enter")
    RECTANGLE = ("Rectangle", "square", "R", "Drag from corner to corner. Shift makes a square.")
    CIRCLE = ("Circle", "circle", "C", "Drag from the centre outwards")
    MINE = ("Mine", "bomb", "M", "Click to lay a mine")
    INTRUDER = (
        "Intruder",
        "ghost",
        "I",
        "Click to place an intruder, or on one to change its kind",
    )
    ERASER = ("Eraser", "eraser", "E", "Click or drag over rocks, walls, mines and intruders")
    FIELD = ("Shape the field", "vector-square", "A", "Drag the edge, or draw a new one")
    START = ("Start", "map-pin", "S", "Click or drag to where the team should start")
    BREAK = ("Break a robot", "zap-off", "X", "Click a robot to break it now, a wreck to mend it")

    def __init__(self, label: str, icon: str, key: str, hint: str) -> None:
        self.label, self.icon, self.key, self.hint = label, icon, key, hint
