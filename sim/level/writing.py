"""The writing of a level as tidy YAML, which reads back the same in any YAML library."""

from __future__ import annotations

import re
import textwrap
from dataclasses import replace

from sim import bundled
from sim.errors import InputError
from sim.files import StrPath, atomic_write
from sim.level.model import (
    Circle,
    Intruder,
    Level,
    Noise,
    Obstacle,
    Outline,
    Point,
    Polygon,
    Sensor,
    Wall,
)
from sim.level.shifting import shifted
from sim.level.start import start_places

_WIDTH = 100
_PLAIN_NAME = re.compile(r"(?!(?i:yes|no|on|off|true|false|null)$)[^\W\d_]([\w ,.'()-]*[\w.)])?")


def save_level(level: Level, path: StrPath) -> None:
    if bundled.is_bundled(path):
        raise InputError(f"{path} comes with Abreast, and is never replaced. Save it elsewhere.")
    with atomic_write(path) as temporary:
        temporary.write_text(level_text(_as_saved(level)), encoding="utf-8", newline="\n")


def _as_saved(level: Level) -> Level:
    """Put the box at the origin, and give a fenced level a start, as other programs may expect."""
    start = level.start[: level.robots.count]
    if level.fenced and not start:
        start = tuple(start_places(level))
    return replace(level, origin=(0.0, 0.0), start=start)


def level_text(level: Level) -> str:
    """Write a level as YAML. Defaults are left out, so they follow a new spacing or speed."""
    if level.origin != (0, 0):
        level = shifted(replace(level, outline=level.edge), level.origin)
    lines = [f"format: {_oldest_format(level)}"]
    if level.name:
        lines.append(f"name: {_text(level.name)}")
    lines += _field(level)
    lines.append(f"robots: {_robots(level)}")
    lines += _sensors(level)
    if level.noise != Noise():
        lines.append(f"noise: {_group(drift=level.noise.drift, sensing=level.noise.sensing)}")
    if level.start:
        lines.append(_points("start:", level.start, indent=2))
    if level.obstacles:
        lines += ["obstacles:", *map(_obstacle, level.obstacles)]
    if level.targets:
        lines.append(_points("targets:", level.targets, indent=2))
    if level.intruders:
        lines += ["intruders:", *map(_intruder, level.intruders)]
    if level.breakdowns:
        lines.append("breakdowns:")
        lines += [f"  - {_group(robot=each.robot + 1, at=each.at)}" for each in level.breakdowns]
    if level.shoves:
        lines.append("shoves:")
        lines += [f"  - {_group(robot=s.robot + 1, at=s.at, by=s.by)}" for s in level.shoves]
    if level.seed:
        lines.append(f"seed: {level.seed}")
    return "\n".join(lines) + "\n"


def _oldest_format(level: Level) -> int:
    if level.shoves:
        return 3
    shapes = any(isinstance(each, Outline | Wall) for each in level.obstacles)
    keys = level.outline or level.breakdowns or level.intruders
    return 2 if shapes or keys or not level.lines_up else 1


def _field(level: Level) -> list[str]:
    fence = ["fenced: true"] if level.fenced else []
    if level.outline:
        corners = _points("  outline:", level.outline, indent=4)
        return ["field:", corners, *(f"  {line}" for line in fence)]
    size = [f"width: {_value(level.width)}", f"height: {_value(level.height)}"]
    return [f"field: {{{', '.join(size + fence)}}}"]


def _robots(level: Level) -> str:
    robots = level.robots
    return _group(
        count=robots.count,
        spacing=robots.spacing,
        radius=_unless(robots.radius, robots.spacing / 10),
        speed=_unless(robots.speed, 1.0),
        max_speed=_unless(robots.max_speed, 1.5 * robots.speed),
    )


def _sensors(level: Level) -> list[str]:
    spacing = level.robots.spacing
    lines = [
        f"  {name}: {_group(sure=sensor.sure, max=_unless(sensor.max, sensor.sure))}"
        for name, sensor, default in (
            ("target", level.sensors.target, spacing / 2),
            ("proximity", level.sensors.proximity, 2 * spacing),
        )
        if sensor != Sensor(default, default)
    ]
    return ["sensors:", *lines] if lines else []


def _obstacle(obstacle: Obstacle) -> str:
    if isinstance(obstacle, Polygon):
        return _points("  - polygon:", obstacle.corners, indent=6)
    if isinstance(obstacle, Outline):
        return _points("  - outline:", obstacle.corners, indent=6)
    if isinstance(obstacle, Wall):
        path = _points("      path:", obstacle.path, indent=8)
        return f"  - wall:\n{path}\n      thickness: {_value(obstacle.thickness)}"
    if isinstance(obstacle, Circle):
        return f"  - circle: {_group(center=obstacle.center, radius=obstacle.radius)}"
    angle = _unless(obstacle.angle, 0.0)
    return f"  - rectangle: {_group(center=obstacle.center, size=obstacle.size, angle=angle)}"


def _intruder(intruder: Intruder) -> str:
    keys = _group(at=intruder.at, kind=intruder.kind, speed=intruder.speed, sight=intruder.sight)
    return f"  - {keys}"


def _unless(value: float, default: float) -> float | None:
    return None if value == default else value


def _group(**entries: str | float | Point | None) -> str:
    shown = (f"{key}: {_value(value)}" for key, value in entries.items() if value is not None)
    return f"{{{', '.join(shown)}}}"


def _points(head: str, points: tuple[Point, ...], indent: int) -> str:
    unbroken = ", ".join(_value(point).replace(" ", "_") for point in points)
    lines = textwrap.fill(
        f"{head} [{unbroken}]", _WIDTH, subsequent_indent=" " * indent, break_on_hyphens=False
    )
    return lines.replace("_", " ")


def _value(value: str | float | Point) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, tuple):
        return f"[{_value(value[0])}, {_value(value[1])}]"
    text = repr(float(value) + 0.0).removesuffix(".0")  # adding 0 turns -0 into 0
    return text if "." in text else text.replace("e", ".0e")  # to YAML 1.1, 1e-05 is a word


def _text(text: str) -> str:
    if _PLAIN_NAME.fullmatch(text):
        return text
    return f'"{"".join(map(_escaped, text))}"'


def _escaped(letter: str) -> str:
    if letter in '"\\':
        return f"\\{letter}"
    if "\ud800" <= letter <= "\udfff":  # a file name's undecodable byte: no text can hold it
        return "\ufffd"
    return letter if letter.isprintable() else f"\\U{ord(letter):08x}"
