"""The editor's tools, each with its names, icon, key and hint."""

from __future__ import annotations

from enum import Enum


class Tool(Enum):
    """What a press on the field does. `word` goes on its button, and `label` in tips and help."""

    SELECT = (
        "Move",
        "Select and move",
        "mouse-pointer-2",
        "V",
        "Drag a rock or a mine, or a box round several. Right-drag, or H, pans.",
    )
    PAN = ("Pan", "Pan the view", "hand", "H", "Drag to pan. A right-drag pans with any tool.")
    FREEHAND = (
        "Draw",
        "Draw",
        "pencil",
        "D",
        "Draw on the field: a ring makes a rock, a line a wall",
    )
    WALL = (
        "Wall",
        "Wall",
        "brick-wall",
        "W",
        "Drag a wall, or click each corner and then press Enter",
    )
    POLYGON = (
        "Polygon",
        "Polygon",
        "pentagon",
        "P",
        "Click each corner, then the first again, or Enter",
    )
    RECTANGLE = (
        "Box",
        "Rectangle",
        "square",
        "R",
        "Drag from corner to corner. Shift makes a square.",
    )
    CIRCLE = ("Circle", "Circle", "circle", "C", "Drag from the centre outwards")
    MINE = ("Mine", "Mine", "bomb", "M", "Click to lay a mine")
    INTRUDER = (
        "Intruder",
        "Intruder",
        "ghost",
        "I",
        "Click to place an intruder, or on one to change its kind",
    )
    ERASER = (
        "Erase",
        "Eraser",
        "eraser",
        "E",
        "Click or drag over rocks, walls, mines and intruders",
    )
    FIELD = ("Field", "Shape the field", "vector-square", "A", "Drag the edge, or draw a new one")
    START = ("Start", "Start", "map-pin", "S", "Click or drag to where the team should start")
    BREAK = (
        "Break",
        "Break a robot",
        "zap-off",
        "X",
        "Click a robot to break it now, a wreck to mend it",
    )

    def __init__(self, word: str, label: str, icon: str, key: str, hint: str) -> None:
        self.word, self.label, self.icon, self.key, self.hint = word, label, icon, key, hint
