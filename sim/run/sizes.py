"""The bytes of data in an object and all that it holds, as a robot's firmware would pack them.

Python's own overhead, the names of fields, and code are not counted, so that a figure is the same
on every machine. docs/teams.md states the method.
"""

from __future__ import annotations

import random
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from enum import Enum
from functools import lru_cache
from types import BuiltinFunctionType, FunctionType, MemberDescriptorType, MethodType, ModuleType
from typing import Any

import numpy as np
import shapely

from sim.controllers.rules import Rule, RuleBook

NUMBER = 8  # bytes

Opened = tuple[int, Iterable[object]]  # an object's own bytes, and what it holds

_PLAIN: dict[type, int] = {type(None): 1, bool: 1, int: NUMBER, float: NUMBER, complex: 2 * NUMBER}
_CODE = (type, ModuleType, FunctionType, BuiltinFunctionType, MethodType, Rule, RuleBook)
_COLLECTIONS = (dict, tuple, list, set, frozenset, deque)
_UNCHANGING = (Enum, str, bytes, int, float, shapely.Geometry, type, FunctionType)
_DICE = (random.Random, np.random.Generator, np.random.RandomState)  # a seed would do for these


def size_of(whole: object) -> int:
    """Return the bytes of data in an object, with all that it holds."""
    return sum(size for size, _ in _parts(whole))


def size_and_content(whole: object) -> tuple[int, list[object]]:
    """Return an object's size, and a copy of its data that is equal only to that of equal data.

    `==` would not do: the object may be changed in place, hold arrays, or have no `__eq__`.
    """
    parts = list(_parts(whole))
    content = [part if type(part) in _PLAIN else _comparable(part) for _, part in parts]
    return sum(size for size, _ in parts), content


def _parts(whole: object) -> Iterator[tuple[int, object]]:
    """Yield each part of an object after its own bytes, which leave out those of what it holds.

    Plain values come wherever they stand, and anything else once, however often it is held.
    """
    met = {}
    unread: list[Iterable[object]] = [(whole,)]
    while unread:
        for value in unread.pop():
            if plain := _PLAIN.get(type(value)):
                yield plain, value
            elif isinstance(value, Enum):
                yield 1, value
            elif isinstance(value, str):
                yield len(value.encode(errors="replace")), value
            elif isinstance(value, np.generic):
                yield value.nbytes, value
            elif id(value) not in met:
                met[id(value)] = value  # kept, so that no other can take its id
                kind: type = type(value)
                own, held = _opener(kind)(value)
                yield own, value
                unread.append(held)


def _comparable(part: object) -> object:
    """Return what a part is in itself, leaving out the parts that it holds."""
    if isinstance(part, np.ndarray | np.generic | bytearray | memoryview):
        return np.asarray(part).tobytes()
    if isinstance(part, _COLLECTIONS):
        return type(part), len(part)
    return part if isinstance(part, _UNCHANGING) else type(part)


@lru_cache(maxsize=512)
def _opener(kind: type) -> Callable[[Any], Opened]:
    """Return the function that gives the own bytes of an object of this kind, and its parts."""
    openers: tuple[tuple[Any, Callable[[Any], Opened]], ...] = (
        (_CODE, lambda _: (0, ())),
        (_DICE, lambda _: (NUMBER, ())),
        (dict, lambda items: (0, (*items, *items.values()))),
        (_COLLECTIONS, lambda items: (0, items)),
        ((bytes, bytearray), lambda data: (len(data), ())),
        (memoryview, lambda view: (0, (view.obj,))),
        (np.ndarray, _open_array),
        (shapely.Geometry, lambda shape: (2 * NUMBER * int(shapely.count_coordinates(shape)), ())),
    )
    for kinds, opener in openers:
        if issubclass(kind, kinds):
            return opener
    members = [member for base in kind.__mro__ for member in vars(base).values()]
    slots = [member for member in members if isinstance(member, MemberDescriptorType)]
    if slots or kind.__dictoffset__ or hasattr(kind, "__slots__"):
        return lambda instance: (0, _fields(instance, slots, bool(kind.__dictoffset__)))
    return lambda opaque: (sys.getsizeof(opaque), ())


def _open_array(array: np.ndarray) -> Opened:
    if array.dtype == object:
        return 0, array.flat
    return (0, (array.base,)) if isinstance(array.base, np.ndarray) else (array.nbytes, ())


def _fields(instance: object, slots: list[MemberDescriptorType], has_dict: bool) -> list[object]:
    values = [*vars(instance).values()] if has_dict else []
    try:
        return values + [slot.__get__(instance) for slot in slots]
    except AttributeError:  # some are not set
        for slot in slots:
            with suppress(AttributeError):
                values.append(slot.__get__(instance))
        return values
