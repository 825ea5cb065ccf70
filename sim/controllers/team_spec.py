"""Which team is sent: a controller, and the rules of it that are switched off."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

PAPER, COMPLETE, MAPPER, PLANNER = "paper", "complete", "mapper", "planner"
ANTS, RANDOM = "ants", "random"
BUILT_IN = (PAPER, COMPLETE, MAPPER, PLANNER, ANTS, RANDOM)
WITH_MAPS = (MAPPER, PLANNER)

RULE_NAME = r"\w[\w-]*"
_TEXT = re.compile(rf"(.*?) without ({RULE_NAME}(?:[, ]+{RULE_NAME})*)")


@dataclass(frozen=True)
class TeamSpec:
    """A controller's name and the rules that are off, which together decide what a team does.

    Files, flags and the screen hold it as text, such as "paper without link, retrace": `parse`
    reads that, and `str` writes it.
    """

    controller: str  # one of BUILT_IN, or a user's own as FILE.py:Class
    off: frozenset[str] = frozenset()

    @staticmethod
    def parse(text: str) -> TeamSpec:
        """Read a team from its text. Whether it exists is for `find_design` to say."""
        if match := _TEXT.fullmatch(text):
            return TeamSpec(match[1], frozenset(re.findall(RULE_NAME, match[2])))
        return TeamSpec(text)

    def __str__(self) -> str:
        off = f" without {', '.join(sorted(self.off))}" if self.off else ""
        return f"{self.controller}{off}"

    def without(self, *rules: str) -> TeamSpec:
        """Return the same team with these rules switched off as well."""
        return TeamSpec(self.controller, self.off | set(rules))

    def toggled(self, rule: str) -> TeamSpec:
        """Return the same team with the rule off if it was on, and on if it was off."""
        return TeamSpec(self.controller, self.off ^ {rule})

    def with_all_rules(self) -> TeamSpec:
        return TeamSpec(self.controller)

    @property
    def is_built_in(self) -> bool:
        return self.controller in BUILT_IN

    @property
    def file(self) -> Path | None:
        """The Python file that holds a user's own controller, or None if the name gives none."""
        path, _, class_name = self.controller.rpartition(":")
        is_python = path.lower().endswith(".py") and class_name
        return Path(path).expanduser().resolve() if is_python else None
