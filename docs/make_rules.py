"""Writes rules.md from the tables that drive the robots:  python docs/make_rules.py"""

import sys
from itertools import groupby
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim.controllers.registry import find_design
from sim.controllers.status import RuleText
from sim.controllers.team_spec import BUILT_IN

PAGE = Path(__file__).with_name("rules.md")
INTRODUCTION = """# Rule tables

On each tick a robot reads one table from the top, and the first row that holds ends its tick. A row
marked ↓ only settles something, and the robot reads on. Lessons refer to rules by these names.

**Paper** marks a row that Rogge and Aeyels print or describe. *Repair* marks one that is not in the
paper, and that the paper's rows, or a controller built on them, cannot do without.
`python docs/make_rules.py` writes this page from the code.
"""
ORIGINS = {"paper": "**Paper**", "repair": "*Repair*", "": ""}


def row(rule: RuleText) -> str:
    then = f"{rule.then} ↓" if rule.goes_on else rule.then
    source = rule.source.removeprefix("Repair: ")
    return f"| `{rule.name}` | {ORIGINS[rule.origin]} | {rule.when} | {then} | {source} |"


def page() -> str:
    lines, shown = [INTRODUCTION], {}
    for controller in BUILT_IN:
        lines.append(f"## `{controller}`\n")
        for title, group in groupby(
            find_design(controller).controller.rule_texts, lambda r: r.table
        ):
            rules = tuple(group)
            lines.append(f"### {title}\n")
            if shown.setdefault(rules, controller) != controller:
                lines.append(f"As for `{shown[rules]}`.\n")
                continue
            lines += ["| Rule | | When | Then | Source, or reason |", "|---|---|---|---|---|"]
            lines += map(row, rules)
            lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
