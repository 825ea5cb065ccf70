"""A user's message, fixed when it is sent. Built-in controllers never change one, and skip this."""

from __future__ import annotations

import io
import pickle
from enum import Enum
from types import FunctionType, ModuleType
from typing import Any

from sim.controllers.api import Observation
from sim.errors import InputError

MOST_BYTES = 16 * 2**20  # a message that holds all that its robot heard grows without bound

_UNCHANGING = (type(None), bool, int, float, str, bytes)


class Letter(pickle.Pickler):
    """The message as it was. Each reader gets a copy, so that none can write to the next."""

    def __init__(self, message: Any) -> None:
        stream = io.BytesIO()
        super().__init__(stream, pickle.HIGHEST_PROTOCOL)
        self._kept: list[Any] = []
        self.dump(message)
        self._bytes = stream.getvalue()
        if len(self._bytes) > MOST_BYTES:
            raise InputError(f"it is over {MOST_BYTES // 2**20} MB")

    def persistent_id(self, value: Any) -> int | None:
        """What is known by its identity stays itself: a class, a function or a bare `object()`."""
        if type(value) is object or isinstance(value, type | FunctionType | ModuleType | Enum):
            self._kept.append(value)
            return len(self._kept) - 1
        return None

    def read(self) -> Any:
        return _Reader(self._bytes, self._kept).load()


class _Reader(pickle.Unpickler):
    def __init__(self, letter: bytes, kept: list[Any]) -> None:
        super().__init__(io.BytesIO(letter))
        self._kept = kept

    def persistent_load(self, place: int) -> Any:
        return self._kept[place]


def sealed(message: Any) -> Any:
    return message if type(message) in _UNCHANGING else Letter(message)


def open_letters(seen: Observation) -> None:
    for other in seen.robots:
        other.message = _opened(other.message)
    seen.radio = tuple(map(_opened, seen.radio))


def _opened(said: Any) -> Any:
    return said.read() if isinstance(said, Letter) else said
