"""Searches for a small level on which each rule matters, and writes them to levels/rules/.

    python benchmarks/rule_levels.py [CONTROLLER ...] [--missing] [--levels N]

It takes the first level on which the team fails without the rule, or else the first on which its
paths visibly change. The window opens these levels, and the tests check every one.
"""

from __future__ import annotations

import argparse
import json
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import count, islice
from pathlib import Path
from unittest import mock

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim import bundled
from sim.controllers.naming import without
from sim.controllers.registry import BUILT_IN, find_design
from sim.controllers.rules import Rule, RuleBook
from sim.level.generate import random_level
from sim.level.model import Breakdown, Level, Noise
from sim.level.reading import parse_level, read_level
from sim.level.writing import level_text
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.run.simulation import simulate
from sim.run.team_choice import refusal

TRICKY = Path(__file__).parents[1] / "tests" / "controllers" / "levels"
PATIENCE = 12  # levels on which a rule only changes the paths, before the search settles for that


class Effect(IntEnum):
    NONE = 0
    CHANGES_PATHS = 1  # by more than half a robot's radius
    FAILS = 2  # it stalls, touches something, or misses more ground


@dataclass(frozen=True)
class Find:
    effect: Effect
    level: Level


def candidates() -> Iterator[Level]:
    """The plainest first. Each is as its file will give it."""
    for seed in count():
        small = random_level(seed, "small")
        levels = [random_level(seed, "tiny"), small]
        if seed % 2:
            gap = 0.5 + seed % 5 / 4
            levels.append(replace(random_level(seed, "small", gap=gap), name=f"narrow-{seed}"))
        if seed % 5 == 4:
            lost = (Breakdown(robot=1, at=small.sweep_seconds / 3),)
            levels.append(replace(small, name=f"drifting-{seed}", noise=Noise(drift=0.04)))
            levels.append(replace(small, name=f"breakdown-{seed}", breakdowns=lost))
            levels.append(random_level(seed, "teams"))
        if seed == 10:
            levels += [replace(read_level(p)[0], name=p.stem) for p in sorted(TRICKY.glob("*"))]
        if seed >= 30:  # some rules matter only in a crowd
            crowds = (random_level(seed - 30, kind) for kind in ("interior", "awkward"))
            levels += [level for level in crowds if level.strip_count == 1]
        yield from (parse_level(level_text(level))[0] for level in levels)


def run_and_trace(level: Level, controller: str) -> tuple[Recording, set[str]]:
    """With the rules that held. A recording names only one for each robot and tick."""
    held: set[str] = set()

    def traced(rule: Rule) -> Callable:
        return lambda robot: held.add(rule.name) or rule.act(robot)

    robots = find_design(controller).controller
    tables = robots.book.tables.items()
    book = RuleBook({title: [replace(r, act=traced(r)) for r in rows] for title, rows in tables})
    with mock.patch.object(robots, "book", book):
        return simulate(level, controller), held


def effect_of(changed: Recording, usual: Recording, usually_missed: float) -> Effect:
    robots = usual.level.robots
    ticks = min(len(changed.positions), len(usual.positions))
    apart = np.abs(changed.positions[:ticks] - usual.positions[:ticks]).max() > robots.radius / 2
    if changed.outcome != usual.outcome or len(changed.contacts):
        return Effect.FAILS
    if not apart:
        return Effect.NONE
    misses_more = audit(changed).missed_area > usually_missed + robots.spacing**2 / 4
    return Effect.FAILS if misses_more else Effect.CHANGES_PATHS


def search(controller: str, rules: set[str], most_levels: int) -> dict[str, Find]:
    design, wanted = find_design(controller), set(rules)
    found: dict[str, Find] = {}
    changes: Counter[str] = Counter()
    for level in islice(candidates(), most_levels):
        if not wanted:
            break
        if refusal(level, design):
            continue
        usual, held = run_and_trace(level, controller)
        if len(usual.contacts) or not (design.endless or usual.outcome == "finished"):
            continue
        missed = audit(usual).missed_area if wanted & held else 0.0
        for rule in sorted(wanted & held):
            effect = effect_of(simulate(level, without(controller, [rule])), usual, missed)
            if effect > (found[rule].effect if rule in found else Effect.NONE):
                found[rule] = Find(effect, level)
                print(f"{controller} without {rule}: {effect.name} on {level.name}", flush=True)
            changes[rule] += effect is Effect.CHANGES_PATHS
            if effect is Effect.FAILS or changes[rule] >= PATIENCE:
                wanted.remove(rule)
    return found


def save(level: Level) -> str:
    """Returns its path from the bundled levels' folder."""
    path = bundled.RULE_LEVELS / f"{level.name}.yaml"
    path.write_text(level_text(level), encoding="utf-8", newline="\n")
    return path.relative_to(bundled.LEVELS).as_posix()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("controllers", nargs="*", default=BUILT_IN)
    parser.add_argument("--missing", action="store_true", help="keep the levels already found")
    parser.add_argument("--levels", type=int, default=400, help="the most to try")
    args = parser.parse_args()

    index, idle = json.loads(bundled.RULE_INDEX.read_bytes()), []
    for controller in args.controllers:
        rules = find_design(controller).controller.book.switchable
        known = index.get(controller, {}) if args.missing else {}
        found = search(controller, set(rules) - set(known), args.levels)
        known |= {rule: save(find.level) for rule, find in found.items()}
        index[controller] = {rule: known[rule] for rule in rules if rule in known}
        idle += [f"{controller}'s {rule}" for rule in rules if rule not in known]
    bundled.RULE_INDEX.write_text(json.dumps(index, indent=2) + "\n", "utf-8", newline="\n")

    used = {bundled.LEVELS / name for levels in index.values() for name in levels.values()}
    for path in set(bundled.RULE_LEVELS.glob("*.yaml")) - used:
        path.unlink()
    if idle:
        print(f"No level was found for: {', '.join(idle)}")
    return int(bool(idle))


if __name__ == "__main__":
    sys.exit(main())
