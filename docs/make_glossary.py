"""Writes glossary.md from assets/glossary.toml:  python docs/make_glossary.py"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim.glossary import glossary

PAGE = Path(__file__).with_name("glossary.md")
INTRODUCTION = """# Glossary

In the window and on a lesson's web page, a term has a dotted line under it: rest the pointer there
to read its meaning. `python docs/make_glossary.py` writes this page from
[`assets/glossary.toml`](../assets/glossary.toml).
"""


def page() -> str:
    lines = [INTRODUCTION]
    for part, title in (("screen", "On screen"), ("code", "In the source")):
        lines += [f"## {title}\n", "| Term | Meaning |", "|---|---|"]
        lines += [f"| {', '.join(term.spellings)} | {term.meaning} |" for term in glossary(part)]
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
