"""How a race stands: the ranking while it runs, and the table of figures on which it ends."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sim.recording.model import Recording
from sim.results.audit import Audit
from sim.results.coverage import Coverage
from sim.results.intruders.chase import Chase
from sim.results.resources import Resources
from sim.words import in_bytes, square_metres

MOST_TEAMS = 6
BLANK = "–"
KEY = (
    "50%, 90%, 99%: time to sense that much. Memory: the most in one robot. "
    "Changed: the messages sent, less repeats. "
    "Bold: the best, among teams that sensed 99%."
)


@dataclass(frozen=True)
class Standing:
    """One team's result in a race, which becomes its row of the table."""

    team: str
    outcome: str  # "finished", "stalled" or "timeout"; or else why there are no figures
    seconds: float = 0.0
    missed_area: float = 0.0  # within reach
    resources: Resources | None = None
    caught: float = 0  # intruders; a study gives its runs' median
    intruders: float = 0  # in the level

    @staticmethod
    def of(
        team: str,
        recording: Recording,
        ground: Audit,
        coverage: Coverage | None = None,
        chase: Chase | None = None,
    ) -> Standing:
        """Measure a run. A `coverage` or `chase` of the whole run saves working that out again."""
        spent = Resources.of(recording, ground, coverage)
        outcome, missed = recording.outcome or "broken off", ground.within_reach.area
        catches = (chase or Chase.of(recording)).catches if recording.level.intruders else []
        caught = sum(catch is not None for catch in catches)
        return Standing(team, outcome, recording.duration, missed, spent, caught, len(catches))


@dataclass(frozen=True)
class Place:
    """Where one team stands while a race runs."""

    rank: int  # from 1; teams that are level share one
    team: int  # its index in the race
    share: float  # of the free ground, sensed so far


def ranking(curves: Sequence[tuple[NDArray[np.float64], float]], now: float) -> list[Place]:
    """Rank teams by the ground sensed after `now` seconds, and then by who had that much first.

    Each curve is a team's share by tick, with its seconds a tick. Shares are compared to the tenth
    of a per cent that is shown.
    """
    keys, shares = [], []
    for curve, dt in curves:
        so_far = curve[: int(now / dt + 1e-9) + 1]
        tenths = int(so_far[-1] * 1000)
        keys.append((-tenths, round(int(np.searchsorted(so_far, tenths / 1000)) * dt, 6)))
        shares.append(float(so_far[-1]))
    order = sorted(range(len(keys)), key=keys.__getitem__)
    return [Place(1 + sum(key < keys[n] for key in keys), n, shares[n]) for n in order]


@dataclass(frozen=True)
class RaceTable:
    """A race's figures as text, ready for any surface to lay out."""

    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]  # one for each team, in their order, with its name first
    best: frozenset[tuple[int, int]]  # row and column

    def markdown(self) -> str:
        rows = [
            [f"**{cell}**" if (y, x) in self.best else cell for x, cell in enumerate(row)]
            for y, row in enumerate(self.rows)
        ]
        rule = ["---", *["--:"] * (len(self.heads) - 1)]
        return "\n".join(f"| {' | '.join(row)} |" for row in (self.heads, rule, *rows))


def _seconds(value: float) -> str:
    return f"{value:,.0f} s" if value >= 9.95 else f"{value:.1f} s"


def _area(missed: float) -> str:
    return square_metres(missed) if missed >= 0.01 else "<0.01 m²" if missed else "none"


_RESOURCES: dict[str, tuple[str, Callable[[float], str]]] = {  # by head; less is better in each
    "50%": ("seconds_to_50", _seconds),
    "90%": ("seconds_to_90", _seconds),
    "99%": ("seconds_to_99", _seconds),
    "GPS": ("gps_robots", "{:,.0f}".format),
    "Memory": ("memory_bytes", in_bytes),
    "Supervisor": ("supervisor_bytes", lambda size: in_bytes(size) if size else BLANK),
    "Sent": ("bytes_sent", in_bytes),
    "Changed": ("bytes_changed", in_bytes),
    "Driven": ("metres_driven", "{:,.0f} m".format),
}

Cell = tuple[str, float | None]  # its text, and its value if that can be the best: the least is


def race_table(standings: Sequence[Standing]) -> RaceTable:
    """Lay out the standings, with columns for a supervisor and intruders only if there are any."""
    lines = [_cells(standing) for standing in standings]
    supervised = any(each.resources and each.resources.supervisor_bytes for each in standings)
    heads = ["Team", "Time", "Missed", "Caught", *_RESOURCES]
    if not supervised:
        heads.remove("Supervisor")
    if not any(each.intruders for each in standings):
        heads.remove("Caught")
    rows = [[line.get(head, (BLANK, None)) for head in heads] for line in lines]
    # A team that stalls at once spends least of all, and wins nothing by it.
    rivals = [y for y, line in enumerate(lines) if line.get("99%", ("", None))[1] is not None]
    best = set()
    for x, head in enumerate(heads):
        cells = [(value, rows[y][x][0]) for y in rivals if (value := rows[y][x][1]) is not None]
        if cells and rivals[1:] and head != "Supervisor":
            best |= {(y, x) for y in rivals if rows[y][x][0] == min(cells)[1]}
    texts = tuple(tuple(text for text, _ in row) for row in rows)
    return RaceTable(tuple(heads), texts, frozenset(best))


def _cells(standing: Standing) -> dict[str, Cell]:
    cells: dict[str, Cell] = {"Team": (standing.team, None), "Time": (standing.outcome, None)}
    if standing.resources is None:
        return cells
    time, missed = _seconds(standing.seconds), standing.missed_area
    ending = "stopped" if standing.outcome == "timeout" else standing.outcome
    finished = ending == "finished"
    cells["Time"] = (time, standing.seconds) if finished else (f"{ending}, {time}", None)
    cells["Missed"] = (_area(missed), missed)
    caught = standing.caught
    cells["Caught"] = (f"{caught:g} of {standing.intruders:g}", -caught if caught else None)
    for head, (name, text) in _RESOURCES.items():
        if (value := getattr(standing.resources, name)) is not None:
            cells[head] = (text(value), value)
    return cells
