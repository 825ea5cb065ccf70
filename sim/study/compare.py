"""Groups and pairs of runs, for the summary and the plots alike."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

from sim.study.measure import Result, Row
from sim.study.plan import Setting

Key = TypeVar("Key", bound=Hashable)


def grouped(results: Iterable[Result], key: Callable[[Result], Key]) -> dict[Key, list[Result]]:
    groups = defaultdict(list)
    for result in results:
        groups[key(result)].append(result)
    return dict(groups)


def by(results: Iterable[Result], axis: str) -> dict[Any, list[Result]]:
    """Group the results by their value of `axis`, which names a field of Setting."""
    return grouped(results, lambda result: getattr(result.case.setting, axis))


def varied(results: Sequence[Result]) -> list[str]:
    """Return the fields of Setting that have more than one value in these results."""
    return [axis for axis in Setting._fields if len(by(results, axis)) > 1]


def held(results: Sequence[Result], *free: str) -> tuple[list[Result], str]:
    """Keep the runs with the usual value on each axis that is not `free`, and name those values.

    The usual values are the largest team, the widest gap and the least noise.
    """
    kept, words = list(results), []
    for axis in varied(results):
        if axis not in ("team", *free):
            groups = by(kept, axis)
            value = max(groups) if axis in ("robots", "gap") else min(groups)
            kept = groups[value]
            words.append(f"{value} robots" if axis == "robots" else f"{axis} {value:g}")
    return kept, ", ".join(words)


def pairs(results: Sequence[Result], among: Sequence[Result], **twin: Any) -> list[tuple[Row, Row]]:
    """Pair each finished run with the finished one `among` that differs only as `twin` says."""
    finished = {
        (case.source.name, case.seed, case.setting): row
        for case, row in among
        if row.outcome == "finished" and row.time_in_field > 0
    }
    found = []
    for case, _ in results:
        row = finished.get((case.source.name, case.seed, case.setting))
        other = finished.get((case.source.name, case.seed, case.setting._replace(**twin)))
        if row and other:
            found.append((row, other))
    return found


def speed_ups(
    results: Sequence[Result], among: Sequence[Result]
) -> tuple[list[float], list[float]]:
    """Return each run's speed-up over the smallest team: by time in the field, and by duration."""
    twins = pairs(results, among, robots=min(by(among, "robots")))
    return (
        [small.time_in_field / team.time_in_field for team, small in twins],
        [small.duration / team.duration for team, small in twins],
    )
