"""A user's message, fixed when it is sent. Built-in controllers never change one, and skip this."""

from __future__ import annotations

import io
import pickle
import sys
from collections.abc import Container
from enum import Enum
from types import FunctionType, ModuleType
from typing import Any

from sim.controllers.api import Controller, Observation

# A message that holds all that its robot heard grows without bound, and so would its copies.
MOST_BYTES = 16 * 2**20
MOST_PARTS = 200_000

_PLAIN = frozenset((type(None), bool, int, float, str, bytes))
_CODE = (type, FunctionType, ModuleType, Enum)
_PROTOCOL = 4  # 5 lends an array's memory out as an object of its own, which would not be copied


class Post:
    """Carries the messages of one team. No message is ever refused."""

    def __init__(self, controller: type[Controller]) -> None:
        self._constants = _constants_of(controller)
        self._last: dict[int, _Letter] = {}  # by sender
        self._copying = True

    def send(self, sender: int, message: Any) -> Any:
        """What the world carries to the hearers."""
        if type(message) in _PLAIN or not self._copying:
            return message
        last = self._last.get(sender)
        if last and last.sent.value is message and last.sent.is_intact():
            return last
        try:
            sent = _Snapshot(message, self._constants)
        except (OverflowError, RecursionError):
            self._copying = False
            print(
                f"Warning: robot {sender + 1}'s message is too large to copy. From here on, "
                "messages are passed on as they are, so change none after sending it.",
                file=sys.stderr,
            )
            return message
        except Exception:  # whatever its own class raises when it is pickled
            return message
        self._last[sender] = _Letter(sent, self._constants)
        return self._last[sender]

    @staticmethod
    def deliver(hearer: int, seen: Observation) -> None:
        def opened(said: Any) -> Any:
            return said.read(hearer) if isinstance(said, _Letter) else said

        for other in seen.robots:
            other.message = opened(other.message)
        seen.radio = tuple(map(opened, seen.radio))


class _Letter:
    """Each hearer gets a copy of its own, and the same one for as long as it is sent."""

    def __init__(self, sent: _Snapshot, constants: Container[int]) -> None:
        self.sent = sent
        self._constants = constants
        self._copies: dict[int, _Snapshot] = {}  # by hearer

    def read(self, hearer: int) -> Any:
        sent = self.sent
        if not sent.can_change or (sent.has_identity and sent.is_intact()):
            return sent.value
        if hearer not in self._copies or not self._copies[hearer].is_intact():
            try:
                self._copies[hearer] = _Snapshot(sent.copy(), self._constants)
            except Exception:  # some classes can be pickled, but not made again from that
                return sent.value
        return self._copies[hearer].value


class _Snapshot(pickle.Pickler):
    """A value, and what it was like."""

    def __init__(self, value: Any, constants: Container[int]) -> None:
        stream = io.BytesIO()
        super().__init__(stream, _PROTOCOL)
        self.value = value
        self.can_change = False
        self.has_identity = False  # some part of it would be unequal to its own copy
        self._constants = constants
        self._kept: list[Any] = []
        self._parts = 0
        self.dump(value)
        self._bytes = stream.getvalue()
        if len(self._bytes) > MOST_BYTES:
            raise OverflowError

    def persistent_id(self, part: Any) -> int | None:
        """Pickle asks this of every part. Those that get a number are never copied."""
        self._parts += 1
        if self._parts > MOST_PARTS:
            raise OverflowError
        kind: Any = type(part)
        if kind in _PLAIN:
            return None
        unique = kind.__eq__ is object.__eq__
        opaque = unique and not (kind.__dictoffset__ or hasattr(kind, "__slots__"))  # as a lock is
        if opaque or issubclass(kind, _CODE) or id(part) in self._constants:
            self._kept.append(part)
            return len(self._kept) - 1
        self.can_change |= kind not in (tuple, frozenset)
        self.has_identity |= unique
        return None

    def is_intact(self) -> bool:
        try:
            now = _Snapshot(self.value, self._constants)
        except Exception:  # which it did not raise before
            return False
        return now._bytes == self._bytes and [*map(id, now._kept)] == [*map(id, self._kept)]

    def copy(self) -> Any:
        return _Reader(self._bytes, self._kept).load()


class _Reader(pickle.Unpickler):
    def __init__(self, letter: bytes, kept: list[Any]) -> None:
        super().__init__(io.BytesIO(letter))
        self._kept = kept

    def persistent_load(self, place: int) -> Any:
        return self._kept[place]


def _constants_of(controller: type[Controller]) -> dict[int, Any]:
    """What is named in its class or its file, by id. Every robot can reach those anyway."""
    modules = filter(None, (sys.modules.get(base.__module__) for base in controller.__mro__))
    homes = (*controller.__mro__, *modules)
    return {id(value): value for home in homes for value in vars(home).values()}
