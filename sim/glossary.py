"""The glossary's terms, and where a text uses them."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal

from sim.bundled import ASSETS


@dataclass(frozen=True)
class Term:
    """An entry of the glossary."""

    spellings: tuple[str, ...]
    meaning: str

    @property
    def name(self) -> str:
        return self.spellings[0].strip("`")


@cache
def glossary(part: Literal["screen", "code"] = "screen") -> tuple[Term, ...]:
    """Return the words used on screen, or those that only the source uses, in order of name."""
    entries = tomllib.loads((ASSETS / "glossary.toml").read_text(encoding="utf-8"))[part]
    terms = (Term(tuple(key.split(", ")), meaning) for key, meaning in entries.items())
    return tuple(sorted(terms, key=lambda term: term.name.lower()))


@lru_cache(maxsize=512)
def terms_in(text: str) -> tuple[tuple[int, int, Term], ...]:
    """Return the start, the end and the entry of each term's first use in `text`."""
    pattern, terms = _finder()
    first: dict[Term, tuple[int, int, Term]] = {}
    for match in pattern.finditer(text):
        term = terms[(match.lastindex or 0) - 1]
        first.setdefault(term, (*match.span(), term))
    return tuple(first.values())


@cache
def _finder() -> tuple[re.Pattern[str], list[Term]]:
    """Return a pattern with a group for each spelling, the longest first, and each group's term."""
    spelt = [(word.strip("`"), term) for term in glossary() for word in term.spellings]
    spelt.sort(key=lambda each: -len(each[0]))
    groups = "|".join(f"({_pattern(word)})" for word, _ in spelt)
    return re.compile(rf"(?<![\w'’-])(?:{groups})(?![\w-])"), [term for _, term in spelt]


def _pattern(word: str) -> str:
    if len(word) == 1:
        return rf"{word}(?!\))"  # the d of "case (d)" is no spacing
    initial = f"[{word[0]}{word[0].upper()}]"  # so LEFT is a flag, and "left" is not
    return f"{initial}{re.escape(word[1:])}s?"
