"""A study's figures as Markdown tables, which read as well in a terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import fields
from statistics import mode
from typing import Any

import numpy as np

from sim.results.resources import Resources
from sim.results.standings import BLANK, Standing, race_table
from sim.study.compare import by, grouped, held, pairs, speed_ups, varied
from sim.study.measure import Result, Row

FAILURES_LISTED = 10
OUTCOMES = ("finished", "stalled", "timeout", "error")
STRIP_CHANGES = (
    "'In the field' counts the time with at least one robot between the end lines, so it leaves\n"
    "out the changes of strip. 'In all' is the whole run, with the approach and every change."
)
RATIOS = (
    "'Over {0}' is the median ratio to its time on the same level, for the whole run and then\n"
    "for the time with a robot between the end lines."
)
RACE = (
    "Resources: medians over the runs that were counted, and the time of their commonest outcome.\n"
    "50%, 90% and 99% are the times to sense that much. Memory is the most in one robot.\n"
    "Sent counts every message on every tick, and Changed only those that differ from the last."
)
_PLAIN = str.maketrans({"²": "2", BLANK: "-"})  # for any terminal


def summary(results: Sequence[Result]) -> str:
    """Return the tables of outcomes, missed ground, resources and speed-ups, and the failures."""
    parts = [_outcomes(results), _ground(results), _race(results)]
    parts += [_speed_ups(results), _failures(results)]
    return "\n\n".join(part for part in parts if part) + "\n"


def _settings(results: Sequence[Result]) -> list[tuple[dict[str, str], list[Result]]]:
    """Return for each setting the cells that name it in a table, and its runs."""
    heads = {axis: axis for axis in ("team", *varied(results))} | {"team": "controller"}
    return [
        ({head: str(getattr(setting, axis)) for axis, head in heads.items()}, runs)
        for setting, runs in grouped(results, lambda result: result.case.setting).items()
    ]


def _outcomes(results: Sequence[Result]) -> str:
    first, *others = by(results, "team")
    lines = []
    for cells, runs in _settings(results):
        counts = Counter(row.outcome for _, row in runs)
        cells["runs"] = f"{len(runs):,}"
        cells |= {outcome: f"{counts[outcome]:,}" for outcome in OUTCOMES}
        cells["with contacts"] = f"{sum(row.contacts > 0 for _, row in runs):,}"
        cells["time (s)"] = _median([r.duration for _, r in runs if r.outcome == "finished"], ".1f")
        if others:
            twins = pairs(runs, results, team=first)
            cells[f"over {first}"] = _median([a.duration / b.duration for a, b in twins], ".3f")
            cells["in the field"] = _median(
                [a.time_in_field / b.time_in_field for a, b in twins], ".3f"
            )
        lines.append(cells)
    title = "Outcomes. Times are medians over the runs that finished."
    return _table(f"{title}\n{RATIOS.format(first)}" if others else title, lines)


def _ground(results: Sequence[Result]) -> str:
    lines = []
    for cells, runs in _settings(results):
        rows = [row for _, row in runs if row.outcome != "error"]
        found, total = sum(r.targets_found for r in rows), sum(r.targets_total for r in rows)
        cells["runs with holes"] = f"{sum(row.holes > 0 for row in rows):,} of {len(rows):,}"
        cells["median (m2)"] = _median([row.within_reach_area for row in rows], ".4g")
        cells["worst (m2)"] = f"{max(row.within_reach_area for row in rows):.4g}" if rows else "-"
        cells["worst (%)"] = f"{100 * max(row.missed_share for row in rows):.3g}" if rows else "-"
        cells["mines found"] = f"{found:,} of {total:,}"
        lines.append(cells)
    return _table("Missed ground within reach, stalled runs included.", lines)


def _race(results: Sequence[Result]) -> str:
    settings = _settings([result for result in results if result.row.has_resources])
    if not settings:
        return ""
    table = race_table([_typical([row for _, row in runs]) for _, runs in settings])
    lines = []
    for (cells, runs), row in zip(settings, table.rows, strict=True):
        figures = zip(table.heads[1:], (cell.translate(_PLAIN) for cell in row[1:]), strict=True)
        lines.append(cells | {"runs": f"{len(runs):,}"} | dict(figures))
    return _table(RACE, lines)


def _typical(rows: list[Row]) -> Standing:
    """Return the medians of some runs, as one team's line in the table of a race."""

    def median(name: str) -> Any:
        """Return a column's median. A share that was never sensed counts as later than any."""
        values = [getattr(row, name) for row in rows]
        middle = float(np.median([np.inf if value is None else value for value in values]))
        return None if np.isinf(middle) else middle

    outcome = mode(row.outcome for row in rows)
    seconds = float(np.median([row.duration for row in rows if row.outcome == outcome]))
    spent = Resources(*(median(field.name) for field in fields(Resources)))
    caught, intruders = (median(name) or 0 for name in ("intruders_caught", "intruders_total"))
    return Standing("", outcome, seconds, median("within_reach_area"), spent, caught, intruders)


def _speed_ups(results: Sequence[Result]) -> str:
    if "robots" not in varied(results):
        return ""
    kept, note = held(results, "robots")
    smallest = min(by(kept, "robots"))
    lines = []
    groups = grouped(kept, lambda result: (result.case.source.group, *result.case.setting[:2]))
    for (levels, controller, robots), runs in groups.items():
        in_field, in_all = speed_ups(runs, kept)
        if robots != smallest and in_field:
            cells = {"levels": levels, "controller": controller, "robots": robots}
            figures = {"in the field": _spread(in_field), "in all": _spread(in_all)}
            lines.append({k: str(v) for k, v in (cells | {"pairs": len(in_all)} | figures).items()})
    team = f"a team of {smallest}" + (f" ({note})" if note else "")
    title = f"Speed-up over {team}: median (10th to 90th percentile)."
    return f"{_table(title, lines)}\n\n{STRIP_CHANGES}" if lines else ""


def _failures(results: Sequence[Result]) -> str:
    rows = [row for _, row in results if row.failure]
    if not rows:
        return "No run failed."
    lines = [f"- {row.saved_level or row.level}: {row.failure}" for row in rows[:FAILURES_LISTED]]
    if rest := rows[FAILURES_LISTED:]:
        lines.append(f"- and {len(rest):,} more")
    return "\n".join([f"{len(rows):,} of {len(results):,} runs failed:", "", *lines])


def _median(values: list[float], spec: str) -> str:
    return format(np.median(values), spec) if values else "-"


def _spread(values: list[float]) -> str:
    """Write the median, and the 10th to the 90th percentile."""
    low, middle, high = np.percentile(values, [10, 50, 90])
    return f"{middle:.2f}" + (f" ({low:.2f} to {high:.2f})" if len(values) > 1 else "")


def _table(title: str, lines: list[dict[str, str]]) -> str:
    widths = {head: max(len(head), *(len(line[head]) for line in lines)) for head in lines[0]}
    heads = {head: head for head in widths}
    rule = {head: "-" * width for head, width in widths.items()}
    drawn = (
        f"| {' | '.join(line[head].ljust(width) for head, width in widths.items())} |"
        for line in (heads, rule, *lines)
    )
    return "\n".join([title, "", *drawn])
