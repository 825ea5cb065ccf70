"""Writes rules.md from the tables that drive the robots:  python docs/make_rules.py"""

import sys
from itertools import groupby
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim.controllers.registry import BUILT_IN, find_design

PAGE = Path(__file__).with_name("rules.md")
INTRODUCTION = """# Rule tables

On each tick a robot reads one table from the top, and the first rule that holds fires. Lessons
refer to rules by these names. `python docs/make_rules.py` writes this page from the code.
"""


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
            lines += ["| Rule | When | Then | Source |", "|---|---|---|---|"]
            lines += [f"| `{r.name}` | {r.when} | {r.then} | {r.source} |" for r in rules]
            lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
