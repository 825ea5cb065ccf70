"""`abreast study`: many runs, a CSV row for each, a summary and plots."""

from __future__ import annotations

import argparse
import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from sim.cli.common import add_without
from sim.cli.sources import add_scale, check_scale_is_used, level_or_map
from sim.controllers.team_spec import BUILT_IN, TeamSpec
from sim.errors import InputError
from sim.files import check_writable
from sim.level.generate import ALL_KINDS, KINDS
from sim.study import workers
from sim.study.campaign import TABLE, Runner, run_study
from sim.study.output import save_text
from sim.study.plan import MAX_RUNS, Plan, common_team, file_sources, generated_sources
from sim.study.summary import summary
from sim.yaml_input import scalars

SUMMARY = "summary.md"
PAPER_STUDY = {
    "levels": ["empty-strip", "one-rock", "two-at-once"],
    "generate": range(100),
    "kind": ["interior"],
    "robots": [1, 10],
}
PAPER_CLAIM = "The paper reports 10 times on an empty strip, and 6 to 8 times among obstacles."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    levels = parser.add_argument_group("levels")
    levels.add_argument(
        "levels", nargs="*", metavar="LEVEL", help="files, maps, folders, bundled names"
    )
    levels.add_argument(
        "--generate", type=_seeds, metavar="N", help="N random levels, or those of the seeds A:B"
    )
    _add_list(levels, "--kind", str, "KIND", f"of random level, in turn: {', '.join(ALL_KINDS)}")
    add_scale(levels)
    levels.add_argument("--paper", action="store_true", help="the paper's ten robots against one")
    axes = parser.add_argument_group("settings", "Every level runs under every combination.")
    _add_list(
        axes, "--controller", TeamSpec.parse, "NAME", f"{', '.join(BUILT_IN)}, or FILE.py:Class"
    )
    add_without(axes, "--without", "rules to switch off, in every controller")
    _add_list(axes, "--robots", int, "N", "team sizes")
    _add_list(axes, "--drift", _amount, "SHARE", "values of noise.drift, such as 0 0.01")
    _add_list(axes, "--sensing", _amount, "METRES", "values of noise.sensing")
    _add_list(axes, "--gap", _amount, "SPACINGS", "least gaps between generated obstacles")
    axes.add_argument("--seeds", type=_seeds, metavar="N", help="N seeds for the runs, or A:B")
    work = parser.add_argument_group("work")
    work.add_argument(
        "--out", type=Path, default=Path("study"), metavar="FOLDER", help="default: study"
    )
    work.add_argument("--resources", action="store_true", help="count what every team spends")
    work.add_argument("--jobs", type=int, metavar="N", help="processes; default: one for each core")
    work.add_argument("--cluster", metavar="ADDRESS", help="a Dask scheduler to send the runs to")


def main(arguments: argparse.Namespace) -> int:
    cases, folder = _plan(arguments).cases(), arguments.out
    runner = _runner(arguments.jobs, arguments.cluster)
    from sim.study.plots import PLOT_FILES, draw_plots  # matplotlib takes a second to import

    for name in (SUMMARY, *PLOT_FILES):
        if (folder / name).exists():
            check_writable(folder / name)
    try:
        results = run_study(cases, folder, runner)
    except KeyboardInterrupt:
        print(f"The same command carries on from {folder / TABLE}.", file=sys.stderr)
        raise
    text = summary(results) + (f"\n{PAPER_CLAIM}\n" if arguments.paper else "")
    print(text, flush=True)
    written = [save_text(folder / SUMMARY, text), *draw_plots(results, folder)]
    print(f"In {folder}: {', '.join([TABLE, *(path.name for path in written)])}")
    return 0


def _runner(jobs: int | None, address: str | None) -> Runner:
    if address:
        from sim.study import cluster

        return partial(cluster.results, address=address)
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs is {jobs}. Make it at least 1.")
    return partial(workers.results, jobs=jobs or workers.EVERY_CORE)


def _plan(arguments: argparse.Namespace) -> Plan:
    given = {name: value for name, value in vars(arguments).items() if value}
    if arguments.paper:
        given = PAPER_STUDY | given
    if "generate" not in given and given.keys() & {"kind", "gap"}:
        raise InputError("--kind and --gap are for random levels. Add --generate, with how many.")
    if not given.keys() & {"levels", "generate"}:
        raise InputError("Name some levels, or add --generate 100, or --paper.")
    kinds = given.get("kind", ["packed"] if "gap" in given else list(KINDS))
    check_scale_is_used(arguments.scale, arguments.levels)
    sources = file_sources(given.get("levels", []), partial(level_or_map, scale=arguments.scale))
    sources += generated_sources(given.get("generate", []), kinds)
    teams = given.get("controller") or [common_team(sources)]
    return Plan(
        sources,
        teams=[team.without(*arguments.without) for team in teams],
        robots=given.get("robots", [None]),
        drifts=given.get("drift", [None]),
        sensings=given.get("sensing", [None]),
        gaps=given.get("gap", [None]),
        seeds=given.get("seeds", [None]),
        resources=arguments.resources,
    )


def _add_list(group: Any, flag: str, read: Callable[[str], object], name: str, about: str) -> None:
    group.add_argument(flag, type=read, nargs="+", action="extend", metavar=name, help=about)


def _seeds(text: str) -> range:
    match = re.fullmatch(r"(?:(\d{1,15}):)?(\d{1,15})", text)
    seeds = range(int(match[1] or 0), int(match[2])) if match else range(0)
    if not 0 < len(seeds) <= MAX_RUNS:
        raise argparse.ArgumentTypeError(
            f"'{text}': give a count from 1 to {MAX_RUNS}, or a range such as 100:200"
        )
    return seeds


def _amount(text: str) -> float:
    if (amount := scalars.number(text)) is None or amount < 0:
        raise argparse.ArgumentTypeError(
            f"'{text}': give numbers of 0 or more, with decimal points and spaces between them"
        )
    return amount
