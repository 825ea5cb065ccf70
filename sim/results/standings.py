"""The table on which a race ends, as plain text: each team's time, missed ground and resources."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sim.recording.model import Recording
from sim.results.audit import Audit
from sim.results.coverage import Coverage
from sim.results.resources import Resources
from sim.words import in_bytes, square_metres

MOST_TEAMS = 6
BLANK = "–"
KEY = (
    "50%, 90%, 99%: time to sense that much. Memory: the most in one robot. "
    "Bold: the best, among teams that sensed 99%."
)


@dataclass(frozen=True)
class Standing:
    team: str
    outcome: str  # "finished", "stalled" or "timeout"; or else why there are no figures
    seconds: float = 0.0
    missed_area: float = 0.0  # within reach
    resources: Resources | None = None

    @staticmethod
    def of(
        team: str, recording: Recording, ground: Audit, coverage: Coverage | None = None
    ) -> Standing:
        spent = Resources.of(recording, ground, coverage)
        outcome = recording.outcome or "broken off"
        return Standing(team, outcome, recording.duration, ground.within_reach.area, spent)


@dataclass(frozen=True)
class RaceTable:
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
    "Driven": ("metres_driven", "{:,.0f} m".format),
}

Cell = tuple[str, float | None]  # its text, and its value if that can be the best


def race_table(standings: Sequence[Standing]) -> RaceTable:
    lines = [_cells(standing) for standing in standings]
    supervised = any(each.resources and each.resources.supervisor_bytes for each in standings)
    heads = ["Team", "Time", "Missed", *_RESOURCES]
    if not supervised:
        heads.remove("Supervisor")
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
    for head, (name, text) in _RESOURCES.items():
        if (value := getattr(standing.resources, name)) is not None:
            cells[head] = (text(value), value)
    return cells
