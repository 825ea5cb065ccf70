"""Abreast: a simulator of Rogge and Aeyels' multi-robot coverage algorithm.

The names in `__all__` are the public interface, and keep working in every later release. The
subpackages are not part of it. Each name is imported on first use, so that commands start quickly.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

from sim.version import __version__ as __version__

if TYPE_CHECKING:
    from sim.controllers.api import Briefing, Controller, Observation, Sighting
    from sim.controllers.equipment import Equipment
    from sim.controllers.paper.public import Paper
    from sim.controllers.rules import Rule, RuleBook, RuleController
    from sim.controllers.status import Mode
    from sim.errors import InputError
    from sim.library import (
        load_level,
        load_recording,
        make_level,
        random_level,
        run_level,
        simulate,
    )
    from sim.replay import Replay
    from sim.results.report import Report
    from sim.stepper import Stepper

__all__ = [
    "Briefing",
    "Controller",
    "Equipment",
    "InputError",
    "Mode",
    "Observation",
    "Paper",
    "Replay",
    "Report",
    "Rule",
    "RuleBook",
    "RuleController",
    "Sighting",
    "Stepper",
    "load_level",
    "load_recording",
    "make_level",
    "random_level",
    "run_level",
    "simulate",
]

_HOMES = (
    "controllers.api",
    "errors",
    "controllers.rules",
    "controllers.paper.public",
    "library",
    "stepper",
)


def __getattr__(name: str) -> object:
    if name in __all__:
        for home in _HOMES:
            names = vars(importlib.import_module(f"sim.{home}"))
            if name in names:
                return names[name]
    raise AttributeError(f"module 'sim' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*globals(), *__all__]
