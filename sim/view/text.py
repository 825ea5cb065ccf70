"""Measuring, wrapping and rendering text, in the bundled font or in stand-ins for what it lacks."""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

import pygame
import pygame.freetype

from sim.bundled import ASSETS
from sim.view.theme import Colour

FONT_FILES = (ASSETS / "fonts" / "Inter-Regular.ttf", ASSETS / "fonts" / "Inter-SemiBold.ttf")
LINE_HEIGHT = 1.4  # of the type size

# Inter has Latin, Greek and Cyrillic. These come with Linux, macOS or Windows.
_SYSTEM_FONTS = (
    "Noto Sans CJK SC", "Droid Sans Fallback", "WenQuanYi Micro Hei", "Arial Unicode MS",
    "Hiragino Sans", "Microsoft YaHei", "Yu Gothic", "Malgun Gothic", "Nirmala UI",
    "Leelawadee UI", "Segoe UI Symbol", "Noto Sans Devanagari", "Noto Sans Thai",
)  # fmt: skip


def single_line(text: str) -> str:
    """Return the text on one line, without control characters, which fonts, SVG and PDF refuse."""
    return "".join(
        " " if unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" else char
        for char in unicodedata.normalize("NFC", text)
    )


@cache
def _stand_ins() -> list[Path]:
    """Find fonts for the scripts that Inter lacks. That is slow, so it is done only on need."""
    spec = find_spec("matplotlib")  # which ships DejaVu Sans: Arabic, Hebrew and many symbols
    folders = (spec and spec.submodule_search_locations) or []
    shipped = [Path(folder, "mpl-data/fonts/ttf/DejaVuSans.ttf") for folder in folders]
    installed = [Path(found) for name in _SYSTEM_FONTS if (found := pygame.font.match_font(name))]
    return [path for path in shipped + installed if path.is_file()]


@cache
def _face(path: Path) -> pygame.freetype.Font:
    pygame.freetype.init()
    return pygame.freetype.Font(path, 12)


@cache
def _file_for(char: str, bold: bool) -> Path:
    own = FONT_FILES[bold]
    if char.isascii() or _face(own).get_metrics(char)[0]:
        return own
    return next((path for path in _stand_ins() if _face(path).get_metrics(char)[0]), own)


def runs(text: str, bold: bool = False) -> list[tuple[str, Path]]:
    """Split text into stretches, each with a font file that has its characters."""
    if text.isascii() and text.isprintable():
        return [(text, FONT_FILES[bold])] if text else []
    stretches = groupby(single_line(text), lambda char: _file_for(char, bold))
    return [("".join(chars), path) for path, chars in stretches]


@lru_cache(maxsize=128)
def _font(path: Path, size: int) -> pygame.font.Font:
    pygame.font.init()
    pygame.register_quit(_forget_fonts)
    return pygame.font.Font(path, max(size, 1))


def _forget_fonts() -> None:
    """Empty the caches of fonts, which must not outlive `pygame.quit`."""
    _font.cache_clear()
    _face.cache_clear()


def font(size: float, bold: bool = False) -> pygame.font.Font:
    return _font(FONT_FILES[bold], round(size))


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False) -> int:
    return sum(_font(path, round(size)).size(part)[0] for part, path in runs(text, bold))


@lru_cache(maxsize=2048)
def render_text(text: str, size: float, colour: Colour, bold: bool = False) -> pygame.Surface:
    """Render one line on a clear surface.

    The surface is kept, as most lines come again on every frame, so copy it before changing it.
    """
    own = font(size, bold)
    if text and text.isascii() and text.isprintable():
        return own.render(text, True, colour)
    line = pygame.Surface((text_width(text, size, bold), own.get_height()), pygame.SRCALPHA)
    left = 0
    for part, path in runs(text, bold):
        face = _font(path, round(size))
        if width := face.size(part)[0]:
            line.blit(face.render(part, True, colour), (left, own.get_ascent() - face.get_ascent()))
            left += width
    return line


def _fitting(text: str, size: float, width: float, bold: bool) -> int:
    """Return how many of the first characters fit in the width."""
    low, high = 0, min(len(text), int(width))  # no letter is narrower than a pixel
    if text_width(text[:high], size, bold) <= width:
        return max(high, 0)
    while low < high:
        middle = (low + high + 1) // 2
        if text_width(text[:middle], size, bold) <= width:
            low = middle
        else:
            high = middle - 1
    return low


@lru_cache(maxsize=1024)
def shorten(text: str, size: float, width: float, bold: bool = False) -> str:
    """Return the text, cut short with "…" if it is wider than `width` pixels."""
    if _fitting(text, size, width, bold) == len(text):
        return text
    return text[: _fitting(text, size, width - text_width("…", size, bold), bold)].rstrip() + "…"


@lru_cache(maxsize=512)
def wrap(text: str, size: float, width: float, bold: bool = False) -> tuple[str, ...]:
    """Break text into lines no wider than `width` pixels, at spaces where there are any."""
    lines = []
    for paragraph in text.splitlines():
        rest = paragraph
        while (end := max(_fitting(rest, size, width, bold), 1)) < len(rest):
            space = rest.rfind(" ", 1, end + 1)
            cut = space if space > 0 else end
            lines.append(rest[:cut].rstrip())
            rest = rest[cut:].lstrip(" ")
        lines.append(rest)
    return tuple(lines)
