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

- **Paper** marks a row that Rogge and Aeyels print or describe. The other tags are for added rows.
- *Repair*: without it, this team stalls, has a contact or misses over 0.2 m² more ground on some
  legal level. With noise or a nudge, only the first two count. Its map button opens that level.
- Refinement: no such level was found among 330. Its reason says what it buys, if anything.
- Case: it only names a case. Without it, a robot would do the same.

A repair shows what these tables need, which need not be a fault in the paper.
`python benchmarks/rule_levels.py` searches for the levels and checks the tags, and
`python docs/make_rules.py` writes this page from the code.
"""
ORIGINS = {"paper": "**Paper**", "repair": "*Repair*"}


def row(rule: RuleText) -> str:
    then = f"{rule.then} ↓" if rule.goes_on else rule.then
    tag = ORIGINS.get(rule.origin, rule.origin.capitalize())
    return f"| `{rule.name}` | {tag} | {rule.when} | {then} | {rule.source} |"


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
