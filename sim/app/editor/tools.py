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
    FREEHAND = ("Draw a rock", "pencil", "D", "Drag on the field to draw a rock, ahead of the team")
    POLYGON = ("Polygon", "pentagon", "P", "Click each corner, then the first again, or Enter")
    RECTANGLE = ("Rectangle", "square", "R", "Drag from corner to corner. Shift makes a square.")
    CIRCLE = ("Circle", "circle", "C", "Drag from the centre outwards")
    MINE = ("Mine", "bomb", "M", "Click to lay a mine")
    ERASER = ("Eraser", "eraser", "E", "Click or drag over rocks and mines to erase them")

    def __init__(self, label: str, icon: str, key: str, hint: str) -> None:
        self.label, self.icon, self.key, self.hint = label, icon, key, hint
