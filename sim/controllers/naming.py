"""A team as text, for code that does not hold a TeamSpec."""

from __future__ import annotations

from collections.abc import Iterable

from sim.controllers.team_spec import TeamSpec


def base_of(name: str) -> str:
    return TeamSpec.parse(name).controller


def rules_off(name: str) -> tuple[str, ...]:
    return tuple(sorted(TeamSpec.parse(name).off))


def without(name: str, rules: Iterable[str]) -> str:
    return str(TeamSpec.parse(name).without(*rules))


def switched(name: str, rule: str) -> str:
    return str(TeamSpec.parse(name).toggled(rule))
