"""A controller's name, which also says what is switched off: "paper without retrace, merge".

So one string decides a team's behaviour, in a flag, a child process, a recording or a study's row.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

RULE_NAME = r"\w[\w-]*"
_NAME = re.compile(rf"(.*?) without ({RULE_NAME}(?:[, ]+{RULE_NAME})*)")


def base_of(name: str) -> str:
    """With every rule on."""
    match = _NAME.fullmatch(name)
    return match[1] if match else name


def rules_off(name: str) -> tuple[str, ...]:
    match = _NAME.fullmatch(name)
    return tuple(re.findall(RULE_NAME, match[2])) if match else ()


def without(name: str, rules: Iterable[str]) -> str:
    """With these off as well. The order in which they were named makes no difference."""
    off = sorted({*rules_off(name), *rules})
    return f"{base_of(name)} without {', '.join(off)}" if off else name


def switched(name: str, rule: str) -> str:
    """With the rule off if it was on, and on if it was off."""
    return without(base_of(name), {*rules_off(name)} ^ {rule})
