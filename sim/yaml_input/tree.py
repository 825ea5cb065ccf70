"""The parsing of text into a bounded tree that keeps line numbers and each value as typed.

Only the parser's events are used: no YAML tag is ever acted on, so a file cannot run code.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import yaml

from sim.errors import InputError

MAX_DEPTH = 32
MAX_VALUES = 175_000  # with every alias counted as all that it stands for

_TOO_MANY = f"the file is over the limit of {MAX_VALUES:,} values, aliases expanded. Shorten it."
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_SHORT = 20  # characters
_TAB_WIDTHS = (4, 2, 8)
_PLAIN_TAGS = {f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "seq", "map", "null")}
_COMMENT = re.compile("#.*")
_SURROGATES = re.compile(r"(?<!\\)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.I)
_REMEDIES = (  # by a piece of the parser's complaint
    ("nesting", f"The limit is {MAX_DEPTH} deep: flatten it."),
    ("']'", "Close each [ with a ], and put commas between the items."),
    ("'}'", "Close each { with a }, and put commas between the entries."),
    ("end of stream", "Close the quotation mark or bracket. Is the file cut off?"),
    ("mapping values", "Indent keys of one group alike, and quote a text that holds a colon."),
    ("expected ':'", "Write key: value, with a space after the colon."),
    ("escape", "Put a text that holds a backslash in single quotes."),
    ("cannot start", "Put the text in quotes. A comment starts with #."),
    ("", "Check the indentation and the brackets, here and on the line above."),
)


@dataclass(slots=True)
class Node:
    """A text, a list or a group of keys, with the line on which it starts."""

    kind: Literal["text", "list", "keys"]
    line: int
    text: str = ""
    quoted: bool = False
    children: Sequence[Node] = ()  # for "keys": key, value, key, value...

    @property
    def empty(self) -> bool:
        return self.kind == "text" and not self.quoted and self.text.lower() in ("", "~", "null")


def parse(text: str, source: str) -> Node:
    """Parse YAML or JSON into a tree. Raises InputError, naming `source` and the line."""
    if text.lstrip().startswith("{"):  # JSON spells an emoji as two escapes, which YAML refuses
        text = _SURROGATES.sub(lambda pair: str(json.loads(f'"{pair[0]}"')), text)
    bare = _COMMENT.sub("", text)  # in which a value follows each comma and bracket
    if max(bare.count(",") + bare.count("["), bare.count("\n")) > MAX_VALUES:  # no need to parse
        raise InputError(f"{source}, line 1: {_TOO_MANY}")
    errors = []
    for width in _TAB_WIDTHS if "\t" in text else _TAB_WIDTHS[:1]:
        try:
            return _Builder(text.expandtabs(width), source).root()
        except yaml.MarkedYAMLError as error:
            errors.append(error)
    raise InputError(_syntax_fault(errors[0], source, text.rstrip().count("\n") + 1))


def _syntax_fault(error: yaml.MarkedYAMLError, source: str, last_line: int) -> str:
    problem = error.problem or "a syntax error"
    # An unclosed bracket is noticed lines later; the place to look is where it was opened.
    inside = "block" not in (error.context or "block")
    mark = error.context_mark if inside else error.problem_mark
    line = min(mark.line + 1, last_line) if mark else 1
    remedy = next(remedy for piece, remedy in _REMEDIES if piece in problem)
    return f"{source}, line {line}: this is not valid YAML ({problem}). {remedy}"


class _Builder:
    """Builds the tree from the parser's events, within the limits on depth and size."""

    def __init__(self, text: str, source: str) -> None:
        self._events: Iterator[yaml.Event] = iter(_LOADER(text).get_event, None)
        self._source = source
        self._has_parentheses = "(" in text
        self._anchors: dict[str | None, tuple[Node, int]] = {}  # the node, and its size
        self._values = 0

    def root(self) -> Node:
        nodes = (self._node(each, 0) for each in self._events if isinstance(each, yaml.NodeEvent))
        documents = (node for node in nodes if not node.empty)
        root = next(documents, Node("text", 1))
        if second := next(documents, None):
            raise self._error(second.line, "a second document starts here. Remove the '---' above.")
        return root

    def _node(self, event: yaml.NodeEvent, depth: int) -> Node:
        line = _line(event)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor, line)
        tag = getattr(event, "tag", None)
        if tag and tag not in _PLAIN_TAGS:
            raise self._error(line, "YAML tags (words that start with !) are not read. Remove it.")
        before = self._values
        self._count(1, line)
        if isinstance(event, yaml.ScalarEvent):
            if len(event.value) > _SHORT:  # a long text weighs more, and may be a list of points
                self._count(len(event.value) // 100 + 3 * event.value.count("("), line)
            node = Node("text", line, event.value, quoted=bool(event.style))
        else:
            node = self._collection(event, line, depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = node, self._values - before
        return node

    def _collection(self, start: yaml.NodeEvent, line: int, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise self._error(line, f"nested deeper than the limit of {MAX_DEPTH}. Flatten it.")
        children, plain = [], 0
        for event in self._events:
            if type(event) is yaml.ScalarEvent and _is_plain(event):  # nearly all are: a short cut
                children.append(Node("text", _line(event), event.value, bool(event.style)))
                plain += 1
            elif isinstance(event, yaml.NodeEvent):
                children.append(self._node(event, depth))
            else:
                break
        self._count(plain, line)
        is_keys = isinstance(start, yaml.MappingStartEvent)
        node = Node("keys" if is_keys else "list", line, children=children)
        if self._has_parentheses and getattr(start, "flow_style", False):
            node.children = _rejoin_points(node)
        return node

    def _alias(self, anchor: str | None, line: int) -> Node:
        if anchor not in self._anchors:
            raise self._error(line, f"*{anchor} needs a finished &{anchor} above it. Add one.")
        node, size = self._anchors[anchor]
        self._count(size, line)
        return node

    def _count(self, values: int, line: int) -> None:
        self._values += values
        if self._values > MAX_VALUES:
            raise self._error(line, _TOO_MANY)

    def _error(self, line: int, message: str) -> InputError:
        return InputError(f"{self._source}, line {line}: {message}")


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _is_plain(event: yaml.ScalarEvent) -> bool:
    return not (event.tag or event.anchor) and len(event.value) <= _SHORT


def _rejoin_points(parent: Node) -> list[Node]:
    """Mend points that YAML cut at their comma, as it does to `(1, 2)` inside brackets.

    Between braces, `2)` has become a key.
    """
    joined: list[Node] = []
    children = iter(parent.children)
    for node in children:
        head = joined[-1] if joined else None
        is_open = head and not head.quoted and head.text[:1] == "(" and ")" not in head.text
        is_value = parent.kind == "list" or len(joined) % 2 == 0
        if head and is_open and is_value and node.kind == "text" and len(head.text) < 100:
            joined[-1] = Node("text", head.line, f"{head.text}, {node.text}")
            if parent.kind == "keys":
                next(children)
        else:
            joined.append(node)
    return joined
