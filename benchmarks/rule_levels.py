"""Searches for a small level on which each rule matters, and writes them to levels/rules/.

    python benchmarks/rule_levels.py [CONTROLLER ...] [--missing] [--levels N]

It takes the first legal level on which the team comes to harm without the rule, or else one on
which it fails or its paths visibly change. The window opens these levels, and the tests check every
one. A row that the paper lacks is a repair just if there is harm, so this also checks the tags.
"""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from itertools import count, islice
from pathlib import Path
from unittest import mock

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim import bundled
from sim.controllers.registry import find_design
from sim.controllers.rules import Rule, RuleBook
from sim.controllers.status import ONLY_A_CASE, RuleText, switchable
from sim.controllers.team_spec import BUILT_IN
from sim.level.generate import random_level
from sim.level.legality import broken_assumptions
from sim.level.model import Breakdown, Level, Noise
from sim.level.reading import parse_level, read_level
from sim.level.writing import level_text
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.run.simulation import simulate
from sim.run.team_choice import refusal

TESTS = Path(__file__).parents[1] / "tests" / "controllers" / "levels"
PATIENCE = 12  # levels on which an untagged row, or the paper's, only changes the paths
MORE_GROUND = 0.2  # m² missed beyond the usual that count as harm


class Effect(IntEnum):
    """What comes of switching a rule off."""

    NONE = 0
    CHANGES_PATHS = 1  # by more than half a robot's radius
    FAILS = 2  # it stalls, touches something or misses more ground, on a level that is not legal
    HARM = 3  # the same, on a legal one


@dataclass
class Findings:
    """The strongest effect found for one rule, and the seconds lost each time that it mattered."""

    effect: Effect = Effect.NONE
    level: Level | None = None
    delays: list[float] = field(default_factory=list)


def hand_made() -> dict[str, Path]:
    """Return the levels that were kept for once having failed. Generated ones end in a number."""
    paths = (*TESTS.glob("*.yaml"), *bundled.RULE_LEVELS.glob("*.yaml"))
    return {path.stem: path for path in sorted(paths) if not path.stem[-1].isdigit()}


def candidates() -> Iterator[Level]:
    """Yield levels without end, the plainest first, each as its file will give it."""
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
            levels += [replace(read_level(p)[0], name=name) for name, p in hand_made().items()]
        if seed >= 20 and seed % 2 == 0:
            levels.append(replace(small, name=f"noisy-{seed}", noise=Noise(0.03, 0.05)))
        if seed >= 30 and seed % 2:  # some rules matter only in a crowd
            crowds = (random_level(seed // 2 - 15, kind) for kind in ("interior", "awkward"))
            levels += [level for level in crowds if level.strip_count == 1]
        yield from (parse_level(level_text(level))[0] for level in levels)


def run_and_trace(level: Level, controller: str) -> tuple[Recording, set[str]]:
    """Run a level, and also return every rule that held: a recording names only one a tick."""
    held: set[str] = set()

    def traced(rule: Rule) -> Callable:
        return lambda robot: held.add(rule.name) or rule.act(robot)

    robots = find_design(controller).controller
    tables = robots.book.tables.items()
    book = RuleBook({title: [replace(r, act=traced(r)) for r in rows] for title, rows in tables})
    with mock.patch.object(robots, "book", book):
        return simulate(level, controller), held


def effect_of(changed: Recording, usual: Recording) -> Effect:
    level = usual.level
    ticks = min(len(changed.positions), len(usual.positions))
    apart = np.abs(changed.positions[:ticks] - usual.positions[:ticks]).max()
    if changed.outcome == usual.outcome and not len(changed.contacts):
        if apart <= level.robots.radius / 2:
            return Effect.NONE
        by_luck = level.noise.sensing or level.shoves  # any change moves what those make it miss
        if by_luck or audit(changed).missed_area <= audit(usual).missed_area + MORE_GROUND:
            return Effect.CHANGES_PATHS
    return Effect.FAILS if broken_assumptions(level) else Effect.HARM


def search(controller: str, rules: Sequence[RuleText], most_levels: int) -> dict[str, Findings]:
    design, wanted = find_design(controller), {rule.name: rule for rule in rules}
    found = {name: Findings() for name in wanted}
    for level in islice(candidates(), most_levels):
        if not wanted:
            break
        if refusal(level, design):
            continue
        usual, held = run_and_trace(level, controller)
        if len(usual.contacts) or not (design.endless or usual.outcome == "finished"):
            continue
        for name in sorted(held.intersection(wanted)):
            best = found[name]
            if best.effect is Effect.FAILS and broken_assumptions(level):
                continue
            changed = simulate(level, design.team.without(name))
            effect = effect_of(changed, usual)
            if effect > best.effect:
                best.effect, best.level = effect, level
                print(f"{controller} without {name}: {effect.name} on {level.name}", flush=True)
            if effect is Effect.CHANGES_PATHS:
                best.delays.append(changed.duration - usual.duration)
            enough = best.effect >= Effect.FAILS or len(best.delays) >= PATIENCE
            if effect is Effect.HARM or (enough and wanted[name].origin in ("paper", "")):
                del wanted[name]
    return found


def complaint(rule: RuleText, found: Findings) -> str:
    """Return what is wrong with a rule's tag, in the light of the search, or nothing."""
    if rule.origin == "repair" and found.effect < Effect.HARM:
        return "no harm was found without it, so it is no repair"
    if rule.origin in ("refinement", "case") and found.effect is Effect.HARM:
        return "there is harm without it, so it is a repair"
    if (found.effect is Effect.NONE) != (ONLY_A_CASE in rule.source):
        return f"its source must say '{ONLY_A_CASE}' just if no path changes without it"
    return ""


def save(level: Level) -> str:
    """Put a level in levels/rules/, and return its path from the bundled levels' folder."""
    path = bundled.RULE_LEVELS / f"{level.name}.yaml"
    if original := hand_made().get(level.name):
        original.rename(path)
    else:
        path.write_text(level_text(level), encoding="utf-8", newline="\n")
    return path.relative_to(bundled.LEVELS).as_posix()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("controllers", nargs="*", default=BUILT_IN)
    parser.add_argument("--missing", action="store_true", help="keep the levels already found")
    parser.add_argument("--levels", type=int, default=330, help="the most to try")
    args = parser.parse_args()

    index, complaints = json.loads(bundled.RULE_INDEX.read_bytes()), []
    for controller in args.controllers:
        rules = switchable(find_design(controller).controller.rule_texts)
        known = index.get(controller, {}) if args.missing else {}
        wanted = [rule for rule in rules if rule.name not in known]
        findings = search(controller, wanted, args.levels)
        for rule in wanted:
            found, name = findings[rule.name], f"{controller}'s {rule.name}"
            if found.level:
                known[rule.name] = save(found.level)
            if found.delays and found.effect < Effect.HARM:
                print(f"{name} saves {np.mean(found.delays):.1f} s on {len(found.delays)} levels")
            if words := complaint(rule, found):
                complaints.append(f"{name}: {words}.")
        index[controller] = {rule.name: known[rule.name] for rule in rules if rule.name in known}
    bundled.RULE_INDEX.write_text(json.dumps(index, indent=2) + "\n", "utf-8", newline="\n")

    used = {bundled.LEVELS / name for levels in index.values() for name in levels.values()}
    for path in set(bundled.RULE_LEVELS.glob("*.yaml")) - used:
        if path.stem in hand_made():
            path.rename(TESTS / path.name)
        else:
            path.unlink()
    print(*complaints, sep="\n")
    return int(bool(complaints))


if __name__ == "__main__":
    sys.exit(main())
