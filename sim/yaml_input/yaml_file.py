"""Typed values from a YAML file. Reading goes on past a fault, so that all are told at once.

    document = YamlFile(read_bytes(path), str(path))
    root = document.fields(1, "format", "title", "steps")
    title = root["title"].text()
    seconds = [step.fields("wait")["wait"].number(default=1.0) for step in root["steps"].items()]
    document.raise_faults()

After a fault a value reads as NaN, 0, "" or nothing, so call `raise_faults` before using any.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from sim.errors import InputError
from sim.yaml_input import scalars
from sim.yaml_input.text import decode
from sim.yaml_input.tree import Node, parse

MAX_FAULTS = 200  # with more than this, it is not the kind of file that was asked for

_SPELLINGS = {"centre": "center", "colour": "color"}
_KINDS = {"list": "a list", "keys": "a group of keys"}


class YamlFile:
    """A parsed file, with the faults that have been found in it so far."""

    def __init__(self, data: bytes | str, source: str) -> None:
        text, self.warnings = decode(data, source)
        self.source = source
        self._tree = parse(text, source)
        self.faults: list[tuple[int, str, str]] = []  # line, key, message
        self.lines: dict[str, int] = {}  # of each key that was typed, such as "field.width"

    @property
    def root(self) -> Value:
        """The file's top value. It is not kept, as a cycle would make a long file slow to free."""
        return Value(self, self._tree, "", 1)

    def fields(self, newest_format: int, *keys: str) -> dict[str, Value]:
        """Return the top-level keys.

        A newer format is refused first: its keys may mean anything.
        """
        if self.root.missing:
            raise InputError(
                f"{self.source}, line 1: the file is empty. Give it some of {_listed(keys)}."
            )
        if self.root.node.kind != "keys":
            self.root.expected(f"lines of the form key: value, with {_listed(keys)}")
            self.raise_faults()
        fields = self.root.fields(*keys)
        version = fields["format"].integer(newest_format, least=1)
        if version > newest_format:
            raise InputError(
                f"{self.source}, line {fields['format'].line}: this is format {version}, and this "
                f"release reads up to format {newest_format}. Install a newer Abreast."
            )
        return fields

    def fault(self, line: int, key: str, message: str) -> None:
        """Note a fault for `raise_faults`. Too many of them raise InputError at once."""
        self.faults.append((line, key, message))
        if len(self.faults) >= MAX_FAULTS:
            raise InputError(f"{self._told()}\nReading stopped after {MAX_FAULTS} faults.")

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(self._told())

    def _told(self) -> str:
        faults = sorted(self.faults, key=lambda fault: fault[0])
        lines = (f"{self.source}, line {line}: {message}" for line, _, message in faults)
        return "\n".join(dict.fromkeys(lines))


@dataclass(slots=True)
class Value:
    """A place in a document. Where nothing was typed it is `missing`, and reads as its default."""

    document: YamlFile
    node: Node
    key: str  # "obstacles.2.circle.radius", with items counted from 1
    line: int

    @property
    def missing(self) -> bool:
        return self.node.empty

    @property
    def is_point(self) -> bool:
        """Whether it looks like one point, and not like a list of them."""
        parts = [node.text for node in self.node.children] or scalars.point_parts(self.node.text)
        return bool(parts) and scalars.number(parts[0]) is not None

    @property
    def label(self) -> str:
        """The key as people read it, such as "obstacle 2's circle.radius"."""
        key = re.sub(r"(polygon|outline)(?=\.\d)", "corners", self.key)
        key = re.sub(r"path(?=\.\d)", "points", key).replace("field.corners", "the field's corners")
        key = key.replace("wall.points", "points").replace("targets.", "mines.")
        spoken = re.sub(r"s?\.(\d+)(\.?)", lambda n: f" {n[1]}'s " if n[2] else f" {n[1]}", key)
        return spoken or "the file"

    def fault(self, message: str) -> None:
        self.document.fault(self.line, self.key, message)

    def expected(self, what: str, remedy: str = "") -> None:
        """Note the fault that this value is missing, or is not `what` was wanted."""
        if self.missing:
            # Not if that only follows from a mistyped key, or from a fault in the group.
            if not any(f"{self.key}.".startswith(f"{key}.") for _, key, _ in self.document.faults):
                self.fault(f"{self.label} is missing. Give {what}.")
            return
        found = _KINDS.get(self.node.kind) or scalars.shown(self.node.text)
        if re.match(r"\w+(:\S|\s*=)", self.node.text):
            remedy = "Write key: value, with a space after the colon."
        self.fault(f"{self.label} is {found}. {remedy or f'Write {what}.'}")

    def fields(self, *keys: str, ignore_others: bool = False) -> dict[str, Value]:
        """Return a value for each of `keys`, whatever their letter case. Any other is a fault."""
        found: dict[str, Value] = {}
        known = {_canonical(key): key for key in keys}
        if self.node.kind != "keys" and not self.missing:
            self.expected(f"a group such as {{{keys[0]}: ...}}, from {_listed(keys)}")
        for name, node in self._entries():
            key = known.get(_canonical(name.text))
            if key is None:
                if not ignore_others:
                    self._unknown(name, node, keys, found)
            elif key in found:
                again = self._child(key, node, name.line)
                again.fault(f"{again.label} is repeated from line {found[key].line}. Keep one.")
            else:
                found[key] = self._child(key, node, name.line)
                self.document.lines[found[key].key] = name.line
        absent = Node("text", self.line)
        return {key: found.get(key) or self._child(key, absent, self.line) for key in keys}

    def items(self, most: int | None = None) -> list[Value]:
        """Return the values of a list, or none if it is missing or longer than `most`."""
        if self.node.kind != "list":
            if not self.missing:
                self.expected("a list: start each item with '- ', or put them between [ and ]")
            return []
        nodes = self.node.children
        if most is not None and len(nodes) > most:
            self.fault(f"{self.label} has {len(nodes):,} items. The limit is {most:,}: use fewer.")
            return []
        items = [self._child(str(n), node, node.line) for n, node in enumerate(nodes, start=1)]
        self.document.lines.update((item.key, item.line) for item in items)
        return items

    def text(self, default: str | None = None) -> str:
        if self.missing and default is not None:
            return default
        if self.missing or self.node.kind != "text":
            self.expected("a text in quotes")
        return self.node.text

    def choice(self, choices: Sequence[str], default: str | None = None) -> str:
        """Read one of `choices`, whatever the letter case or word separator that was typed."""
        if self.missing and default is not None:
            return default
        by_key = {_canonical(choice): choice for choice in choices}
        if (key := _canonical(self.node.text)) not in by_key:
            self.expected(f"one of {', '.join(choices)}", _guess(self.node.text, choices))
        return by_key.get(key, choices[0])

    def flag(self, default: bool) -> bool:
        if self.missing:
            return default
        flag = scalars.flag(self.node.text)
        if flag is None:
            self.expected("true or false")
        return bool(flag)

    def number(
        self, default: float | None = None, least: float = -math.inf, most: float = math.inf
    ) -> float:
        if self.missing and default is not None:
            return default
        number = scalars.number(self.node.text)
        if number is None:
            self.expected("a number", scalars.number_remedy(self.node.text))
        elif not least <= number <= most:
            self.expected(f"at least {least:g}" if number < least else f"at most {most:g}")
        else:
            return number
        return math.nan

    def integer(
        self, default: int | None = None, least: float = -math.inf, most: float = math.inf
    ) -> int:
        if self.missing and default is not None:
            return default
        number = self.number(None, least, most)
        if number.is_integer():
            return scalars.exact_integer(self.node.text)
        if not math.isnan(number):
            self.expected("a whole number")
        return 0

    def point(self, default: tuple[float, float] | None = None) -> tuple[float, float]:
        """Read a pair of numbers, typed as `[1, 2]` or `(1, 2)`."""
        if self.missing and default is not None:
            return default
        parts = [node.text for node in self.node.children] or scalars.point_parts(self.node.text)
        if self.node.kind == "keys" or len(parts) < 2:
            self.expected("a pair of numbers, such as [3, 4.5]")
        elif len(parts) > 2:
            self.fault(
                f"{self.label} has {len(parts)} parts, where a pair is needed. "
                "If there is a decimal comma, write a point instead: [3.5, 4]."
            )
        elif (x := scalars.number(parts[0])) is not None and (
            y := scalars.number(parts[1])
        ) is not None:
            return x, y
        else:
            for part in parts:  # to tell what is wrong with it
                Value(self.document, Node("text", self.line, part), self.key, self.line).number()
        return math.nan, math.nan

    def points(self, most: int) -> list[tuple[float, float]]:
        """Read a list of points, or `(1, 2), (3, 4)` with no brackets round them."""
        if self.node.kind == "text" and (points := scalars.listed_points(self.node.text, most)):
            nodes = [Node("text", self.line, point) for point in points]
            listed = Node("list", self.line, children=nodes)
            return Value(self.document, listed, self.key, self.line).points(most)
        return [item.point() for item in self.items(most)]

    def _child(self, name: str, node: Node, line: int) -> Value:
        return Value(self.document, node, f"{self.key}.{name}" if self.key else name, line)

    def _entries(self) -> Iterator[tuple[Node, Node]]:
        """Yield the keys and values, with what a `<<: *alias` brings unless typed here too."""
        own = _pairs(self.node)
        typed = {_canonical(name.text) for name, _ in own}
        for name, node in own:
            if name.text == "<<" and node.kind == "keys":
                yield from (pair for pair in _pairs(node) if _canonical(pair[0].text) not in typed)
            else:
                yield name, node

    def _unknown(self, name: Node, node: Node, keys: Sequence[str], seen: dict[str, Value]) -> None:
        if name.text.isdigit() and node.empty and seen:  # {width: 40,5} is two entries to YAML
            last = next(reversed(seen.values()))
            last.node = Node("text", last.line, f"{last.node.text},{name.text}")
            last.number()
            return
        remedy = _guess(name.text, keys) or f"Use {_listed(keys)}."
        if ":" in name.text:
            remedy = "Put a space after the colon."
        meant = get_close_matches(_canonical(name.text.partition(":")[0]), keys, n=1)
        where = f" in {self.label}" if self.key else ""
        stray = self._child(meant[0] if meant else name.text, node, name.line)
        stray.fault(f"unknown key {scalars.shown(name.text)}{where}. {remedy}")


def _pairs(node: Node) -> list[tuple[Node, Node]]:
    children = node.children if node.kind == "keys" else ()
    return list(zip(children[::2], children[1::2], strict=True))


def _canonical(key: str) -> str:
    key = key[:100].strip().casefold().replace("-", "_").replace(" ", "_")
    return _SPELLINGS.get(key, key)


def _guess(typed: str, known: Iterable[str]) -> str:
    close = get_close_matches(typed[:100].casefold(), list(known), n=1)
    return f"Did you mean '{close[0]}'?" if close else ""


def _listed(keys: Sequence[str]) -> str:
    return f"the keys {', '.join(keys)}"
