"""The Level panel's figures: the field, the team, its sensors and noise."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from sim.app.editor.field_edits import resized
from sim.app.ui.core import Ui
from sim.app.ui.fields import number_field, text_field
from sim.app.ui.layout import Column, cut_left, cut_right
from sim.app.ui.widgets import switch
from sim.level.model import Level, Sensor, Sensors
from sim.level.overrides import with_team_of
from sim.view.theme import BODY, SMALL


def _set(owner: Any, path: str, value: object) -> Any:
    """Return a copy with one value changed, at a path such as "sensors.target.sure"."""
    name, _, rest = path.partition(".")
    return replace(owner, **{name: _set(getattr(owner, name), rest, value) if rest else value})


def _scaled(value: float, factor: float) -> float:
    return float(f"{value * factor:.12g}")


def _set_spacing(level: Level, path: str, spacing: float) -> Level:
    """Change the spacing, and scale bodies and ranges with it, or most would be refused."""
    factor = spacing / level.robots.spacing
    if factor <= 0:
        return _set(level, path, spacing)  # type: ignore[no-any-return]
    target, proximity = (
        Sensor(_scaled(sensor.sure, factor), _scaled(sensor.max, factor))
        for sensor in (level.sensors.target, level.sensors.proximity)
    )
    robots = replace(level.robots, spacing=spacing, radius=_scaled(level.robots.radius, factor))
    return replace(level, robots=robots, sensors=Sensors(target, proximity))


def _set_size(level: Level, path: str, value: float) -> Level:
    return resized(level, **{"width": level.width, "height": level.height, path: value})


def _set_count(level: Level, _path: str, count: float) -> Level:
    return with_team_of(level, int(count))


def _set_with(partner: str) -> Callable[[Level, str, float], Level]:
    """Return a setter that also scales the value's upper limit, at the path `partner`."""

    def change(level: Level, path: str, value: float) -> Level:
        limit = _scaled(attrgetter(partner)(level), value / attrgetter(path)(level))
        changed: Level = _set(_set(level, path, value), partner, max(limit, value))
        return changed

    return change


@dataclass(frozen=True)
class Setting:
    """One number of a level that the panel can change."""

    label: str
    unit: str
    path: str
    step: Callable[[Level], float]  # an int for whole numbers
    change: Callable[[Level, str, float], Level] = _set


def _spacings(share: float) -> Callable[[Level], float]:
    return lambda level: float(share * level.robots.spacing)


def _sensor(label: str, name: str, step: float) -> list[Setting]:
    sure, most = f"sensors.{name}.sure", f"sensors.{name}.max"
    return [
        Setting(f"{label}, sure", "m", sure, _spacings(step), _set_with(most)),
        Setting(f"{label}, max", "m", most, _spacings(step)),
    ]


SECTIONS = {
    "Field": [
        Setting("Width", "m", "width", _spacings(1), _set_size),
        Setting("Height", "m", "height", _spacings(1), _set_size),
    ],
    "Team": [
        Setting("Robots", "", "robots.count", lambda _: 1, _set_count),
        Setting("Spacing", "m", "robots.spacing", lambda _: 0.25, _set_spacing),
        Setting("Radius", "m", "robots.radius", _spacings(0.025)),
        Setting("Speed", "m/s", "robots.speed", lambda _: 0.25, _set_with("robots.max_speed")),
        Setting("Top speed", "m/s", "robots.max_speed", lambda _: 0.25),
    ],
    "Sensors": [*_sensor("Mines", "target", 0.05), *_sensor("Proximity", "proximity", 0.25)],
    "Noise": [
        Setting("Drift", "share", "noise.drift", lambda _: 0.01),
        Setting("Sensing", "m", "noise.sensing", _spacings(0.005)),
        Setting("Seed", "", "seed", lambda _: 1),
    ],
}


def name_row(ui: Ui, column: Column, level: Level) -> Level:
    row = column.row(30, gap=4)
    ui.text("Name", cut_left(row, 52), ui.theme.muted, BODY - 1)
    name = text_field(ui, "Name", row, level.name)
    return level if name is None else replace(level, name=name.strip())


def fence_row(ui: Ui, column: Column, level: Level) -> Level:
    flipped = switch(ui, column.row(28, gap=4), "Fenced", level.fenced, "Its edge is solid")
    return replace(level, fenced=not level.fenced) if flipped else level


def setting_row(ui: Ui, column: Column, level: Level, setting: Setting) -> Level:
    """Draw a setting, and return the level with its new value. No number raises InputError."""
    row = column.row(28, gap=4)
    field = cut_right(row, 120, gap=6)
    ui.text(setting.unit, row, ui.theme.muted, SMALL - 1, align=1)
    ui.text(setting.label, row, size=BODY - 1)
    old = attrgetter(setting.path)(level)
    new = number_field(ui, setting.label, field, old, setting.step(level))
    return level if new == old else setting.change(level, setting.path, new)
