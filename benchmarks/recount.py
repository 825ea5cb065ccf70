"""Counts two verdicts on the paper's team again, without what Abreast has added to its robots.

    python benchmarks/recount.py [LEVELS]

The paper's robots are points, so the ground missed is measured with smaller bodies too. And
`complete` often drives above the sweeping speed, so its time is also measured where no robot can.
The levels are the first `interior` ones, 30 by default.
"""

import sys
from dataclasses import replace
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parents[1]))

import sim
from sim.level.checks import check_level


def report(level, team, **robots) -> sim.Report:
    ended = sim.run_level(check_level(replace(level, robots=replace(level.robots, **robots))), team)
    assert ended.outcome == "finished", f"{team} {ended.outcome} on {level.name} with {robots}"
    return ended


def missed(levels, radius: float) -> str:
    reports = [report(level, "paper", radius=radius) for level in levels]
    areas = [each.missed_area for each in reports]
    share = median(each.missed_area / each.free_area for each in reports)
    return (
        f"paper, radius {radius:g} m: holes on {sum(map(bool, areas))} of {len(levels)} levels, "
        f"median {median(areas):.2f} m2 ({share:.2%}), worst {max(areas):.1f} m2"
    )


def slowed(levels, name: str) -> str:
    ratios = [
        report(level, "complete", max_speed=level.robots.speed).duration
        / report(level, "paper", max_speed=level.robots.speed).duration
        for level in levels
    ]
    return f"complete over paper, never above speed, on {name}: {median(ratios):.3f}"


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 30
    interior = [sim.random_level(seed, "interior") for seed in range(count)]
    print(missed(interior, 0.2), missed(interior, 0.05), sep="\n", flush=True)
    print(
        slowed(interior, "interior"), slowed([sim.load_level("minefield")], "minefield"), sep="\n"
    )
