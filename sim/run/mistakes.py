"""Warns of the mistakes in a user's own controller that raise no error."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from numbers import Number

import numpy as np

from sim.controllers.api import Controller
from sim.controllers.equipment import Equipment
from sim.controllers.own_code import is_ours
from sim.run.sizes import size_and_content

PARTS_A_TICK = 100  # a larger value is compared less often, so a big table costs no more a tick

_DATA = (list, dict, set, deque, bytearray, np.ndarray, tuple, Number, str, type(None))
_DECLARE = 'write equipment = sim.Equipment(...) in the class, as in sim.Equipment(gps="all").'


class MistakeWatch:
    """Looks for equipment that is not declared as such, and for data that the whole team shares.

    Make it before the robots, as their `__init__` may already change what they share.
    """

    def __init__(self, controller: type[Controller], warn: Callable[[str], None]) -> None:
        self.warnings: list[str] = []  # all that `warn` has been given
        self._controller, self._warn = controller, warn
        self._shared = {  # by class and name: what each held before the run
            (owner, name): size_and_content(value)[1]
            for owner in controller.__mro__
            if not is_ours(owner)
            for name, value in vars(owner).items()
            if isinstance(value, _DATA) and not name.startswith("__") and name != "rule_texts"
        }
        if not isinstance(controller.equipment, Equipment):
            self._tell(
                f"{controller.__name__}.equipment is {controller.equipment!r:.60}, which is no "
                f"sim.Equipment, so the robots carry the default. To choose, {_DECLARE}"
            )

    def look(self, tick: int, robots: Iterable[Controller], is_last: bool) -> None:
        """Warn of what the robots have done by the end of this tick, once for each mistake."""
        if tick == 0 and any(map(_equips_itself, robots)):
            self._tell(
                f"{self._controller.__name__} sets self.equipment, which changes nothing: a team "
                f"is equipped before its robots are made. Instead, {_DECLARE}"
            )
        for (owner, name), before in list(self._shared.items()):
            due = is_last or tick % (1 + len(before) // PARTS_A_TICK) == 0
            if due and size_and_content(vars(owner).get(name))[1] != before:
                del self._shared[owner, name]
                self._tell(
                    f"{owner.__name__}.{name} changed during the run. It belongs to the class, so "
                    "the whole team shares it, with no radio. To give each robot its own, set "
                    f"self.{name} in __init__. To tell the others, use self.message."
                )

    def _tell(self, warning: str) -> None:
        self.warnings.append(warning)
        self._warn(warning)


def _equips_itself(robot: Controller) -> bool:
    own = vars(robot).get("equipment")
    return isinstance(own, Equipment) and own != type(robot).equipment
