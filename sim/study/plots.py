"""A study's plots. Each varies one thing, and holds the others at their usual value."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sim.controllers.team_spec import TeamSpec
from sim.study.compare import by, grouped, held, speed_ups, varied
from sim.study.measure import Result
from sim.study.output import save

# Okabe and Ito's colours, which colour-blind readers tell apart; markers do it without colour.
_COLOURS = ("#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_MARKERS = "osD^vP"
_DASHES = ("-", "--", "-.", ":")
_GREY = "#666666"
_STYLE: Any = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlelocation": "left",
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "font.size": 11,
    "text.parse_math": False,  # a name may hold a dollar sign
}

Styles = dict[TeamSpec, dict[str, Any]]
Painter = Callable[[Axes, list[Result], Styles], None]


def draw_plots(results: Sequence[Result], folder: Path) -> list[Path]:
    """Save in the folder each plot for which the study has the data, and return their paths."""
    styles = {
        name: {"color": _COLOURS[n % len(_COLOURS)], "marker": _MARKERS[n % len(_MARKERS)]}
        for n, name in enumerate(by(results, "team"))
    }
    measured = [result for result in results if result.row.outcome != "error"]
    drawn = []
    for name, title, paint, axis in _PLOTS:
        kept, note = held(measured, axis)
        with mpl.rc_context(_STYLE):
            figure = Figure(figsize=(7.2, 4.4), dpi=140, layout="constrained")
            axes = figure.add_subplot(title=f"{title} ({note})" if note else title)
            if kept and (not axis or axis in varied(kept)):
                paint(axes, kept, styles)
            if axes.has_data():
                drawn.append(save(folder / name, figure.savefig))
    return drawn


def _plot_coverage(axes: Axes, results: list[Result], styles: Styles) -> None:
    curved = [result for result in results if result.row.coverage]
    for n, (team, runs) in enumerate(by(curved, "team").items()):
        times = np.linspace(0, max(row.duration for _, row in runs), 400)
        curves = []
        for _, row in runs:
            shares = 100 * np.array(row.coverage.split(), dtype=float)
            curves.append(np.interp(times, np.linspace(0, row.duration, len(shares)), shares))
        low, middle, high = np.percentile(curves, [25, 50, 75], axis=0)
        colour, dashes = styles[team]["color"], _DASHES[n % len(_DASHES)]
        axes.plot(times, middle, dashes, color=colour, linewidth=2, label=str(team))
        axes.fill_between(times, low, high, color=colour, alpha=0.15, linewidth=0)
    axes.set(xlabel="Simulated time (s)", ylabel="Free ground sensed (%)", ylim=(0, 102))
    axes.set_xlim(left=0)
    if curved:
        each = len(curved) // len(by(curved, "team"))
        axes.legend(title=f"Median and quartiles of {each} runs" if each > 1 else None)


def _plot_speed_up(axes: Axes, results: list[Result], styles: Styles) -> None:
    for team, runs in by(results, "team").items():
        teams = {
            size: speed_ups(team, results) for size, team in sorted(by(runs, "robots").items())
        }
        sizes = [size for size, (in_field, _) in teams.items() if in_field]
        for count, dashes, words in ((0, "-", "in the field"), (1, "--", "with strip changes")):
            if sizes:
                medians = [np.median(teams[size][count]) for size in sizes]
                axes.plot(sizes, medians, dashes, **styles[team], label=f"{team}, {words}")
    if axes.has_data():
        sizes = sorted(by(results, "robots"))
        axes.plot(sizes, np.divide(sizes, sizes[0]), ":", color=_GREY, label="in proportion")
        axes.set(xlabel="Robots", ylabel=f"Median speed-up over a team of {sizes[0]}", xticks=sizes)
        axes.set_ylim(bottom=0)
        axes.legend(loc="upper left")


def _plot_missed(axes: Axes, results: list[Result], styles: Styles) -> None:
    """Draw a dot for each run, on a scale that shows both none at all and half a field."""
    labels = []
    for place, (team, runs) in enumerate(by(results, "team").items()):
        areas = np.array([row.within_reach_area for _, row in runs])
        scatter = np.random.default_rng(0).uniform(-0.25, 0.25, len(areas)) * (len(areas) > 1)
        alpha = float(np.clip(8 / len(areas) ** 0.6, 0.06, 0.9))
        axes.scatter(place + scatter, areas, 22, **styles[team], alpha=alpha, linewidths=0)
        axes.hlines(np.median(areas), place - 0.33, place + 0.33, color="black")
        holed = sum(row.holes > 0 for _, row in runs)
        labels.append(f"{team}\nholes in {holed:,} of {len(runs):,}")
    axes.set_yscale("symlog", linthresh=0.01, linscale=0.6)
    axes.yaxis.set_major_formatter("{x:g}")
    most = max(1.0, *(row.within_reach_area for _, row in results))
    axes.set(ylabel="Missed within reach (m²): each run, and the median", ylim=(-0.003, 2 * most))
    axes.set_xticks(range(len(labels)), labels)
    axes.set_xlim(-0.6, len(labels) - 0.4)
    axes.grid(axis="x", visible=False)


def _plot_drift(axes: Axes, results: list[Result], styles: Styles) -> None:
    for team, runs in by(results, "team").items():
        drifts = dict(sorted(grouped(runs, lambda result: 100 * result.row.drift).items()))
        sensed = [[100 * (1 - row.missed_share) for _, row in each] for each in drifts.values()]
        worst, middle, best = np.transpose([np.percentile(each, [0, 50, 100]) for each in sensed])
        axes.plot(list(drifts), middle, **styles[team], label=str(team))
        colour = styles[team]["color"]
        axes.fill_between(list(drifts), worst, best, color=colour, alpha=0.15, linewidth=0)
    axes.set(xlabel="Drift (% of the commanded speed)", ylabel="Free ground sensed (%)")
    axes.legend(title="Median, and worst to best")


def _plot_gap(axes: Axes, results: list[Result], styles: Styles) -> None:
    for team, runs in by(results, "team").items():
        gaps = dict(sorted(by(runs, "gap").items()))
        ends = [[row for _, row in each if row.outcome == "finished"] for each in gaps.values()]
        wholes = [[row for row in rows if not row.holes] for rows in ends]
        for rows, dashes, words in (
            (ends, "-", "finished"),
            (wholes, "--", "finished with no holes"),
        ):
            shares = [100 * len(a) / len(b) for a, b in zip(rows, gaps.values(), strict=True)]
            axes.plot(list(gaps), shares, dashes, **styles[team], label=f"{team}: {words}")
    axes.set(xlabel="Least gap between obstacles (spacings)", ylabel="Runs (%)", ylim=(-3, 103))
    axes.figure.legend(loc="outside lower center", ncols=2)


_PLOTS: tuple[tuple[str, str, Painter, str], ...] = (  # file, title, painter, what must vary
    ("coverage.png", "Coverage against time", _plot_coverage, ""),
    ("speed-up.png", "Speed-up against team size", _plot_speed_up, "robots"),
    ("missed-area.png", "Missed area by controller", _plot_missed, ""),
    ("drift.png", "Coverage against drift", _plot_drift, "drift"),
    ("gap.png", "Finishing against the gap", _plot_gap, "gap"),
)
PLOT_FILES = [name for name, *_ in _PLOTS]
