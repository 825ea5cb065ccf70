"""Copies the messages of a user's controller. Built-in ones never change theirs, and skip this.

A hearer gets its own copy of a message as it was when the tick ended, except for what no copy can
stand for, which it gets itself.
"""

from __future__ import annotations

import io
import pickle
import sys
from collections.abc import Container
from contextlib import suppress
from enum import Enum
from types import FunctionType, ModuleType
from typing import Any

# A message that holds all that its robot heard grows without bound, and so would its copies.
MOST_BYTES = 16 * 2**20
MOST_PARTS = 200_000

PLAIN = frozenset((type(None), bool, int, float, str, bytes))
_CODE = (type, FunctionType, ModuleType, Enum)
_PROTOCOL = 4  # 5 lends an array's memory out as an object of its own, which would not be copied


class Snapshot(pickle.Pickler):
    """A message, and what it was like when it was sent. Raises OverflowError for a huge one."""

    def __init__(self, value: Any, constants: Container[int]) -> None:
        super().__init__(stream := io.BytesIO(), _PROTOCOL)
        self.value, self._constants = value, constants
        self._can_change = self._has_identity = False
        self._uncopied: list[Any] = []
        self._heard: dict[int, Snapshot] = {}  # each hearer's copy
        self._parts = 0
        self.dump(value)
        self._bytes = stream.getvalue()
        if len(self._bytes) > MOST_BYTES:
            raise OverflowError

    def persistent_id(self, part: Any) -> int | None:
        """Give a number to each part that must not be copied. Pickle asks about every one."""
        self._parts += 1
        if self._parts > MOST_PARTS:
            raise OverflowError
        kind: Any = type(part)
        if kind in PLAIN:
            return None
        unique = kind.__eq__ is object.__eq__  # so a copy would not equal it
        opaque = unique and not (kind.__dictoffset__ or hasattr(kind, "__slots__"))  # as a lock is
        if opaque or issubclass(kind, _CODE) or id(part) in self._constants:
            self._uncopied.append(part)
            return len(self._uncopied) - 1
        self._can_change |= kind not in (tuple, frozenset)
        self._has_identity |= unique
        return None

    def is_unchanged(self) -> bool:
        with suppress(Exception):  # whatever its own class raises when it is pickled
            now = Snapshot(self.value, self._constants)
            same_parts = [*map(id, now._uncopied)] == [*map(id, self._uncopied)]
            return same_parts and now._bytes == self._bytes
        return False

    def heard_by(self, hearer: int) -> Any:
        """Return what a robot hears: the same object each time, unless that has been changed."""
        if not self._can_change:
            return self.value
        usual = self if self._has_identity else self._heard.get(hearer)
        if usual and usual.is_unchanged():
            return usual.value
        with suppress(Exception):  # some classes can be pickled, but not made again from that
            copy = _Reader(self._bytes, self._uncopied).load()
            self._heard[hearer] = Snapshot(copy, self._constants)
        return self._heard.get(hearer, self).value


class _Reader(pickle.Unpickler):
    def __init__(self, pickled: bytes, uncopied: list[Any]) -> None:
        super().__init__(io.BytesIO(pickled))
        self._uncopied = uncopied

    def persistent_load(self, number: int) -> Any:
        return self._uncopied[number]


def constants_of(controller: type) -> dict[int, Any]:
    """Return, by id, all that is named in a class or its file. Every robot shares those anyway."""
    modules = filter(None, (sys.modules.get(base.__module__) for base in controller.__mro__))
    homes = (*controller.__mro__, *modules)
    return {id(value): value for home in homes for value in vars(home).values()}
