"""Putting what a page plays, with its script, style, icons and fonts, into one file."""

from __future__ import annotations

import gzip
import html
import json
import re
from base64 import b64encode
from dataclasses import asdict
from functools import partial
from pathlib import Path
from string import Template

from sim.bundled import ASSETS
from sim.controllers.status import Mode
from sim.export.web.drawing import Json
from sim.export.web.symbols import css, traced
from sim.view.camera import GREATEST_SCALE, TURN_GAIN
from sim.view.canvas import MARKER_REACH
from sim.view.drawing import notes
from sim.view.drawing.legend import SYMBOLS
from sim.view.drawing.missed import HATCH
from sim.view.drawing.team import WORD_GAP, WORD_WIDTH
from sim.view.layers import Layer
from sim.view.palette import palette_of
from sim.view.playback import BENEATH, MARK_PATHS, SPEEDS, mark_colour
from sim.view.scene import LEAST_ROBOT, ROBOT_SHARE
from sim.view.text import LINE_HEIGHT, single_line
from sim.view.theme import DARK, FIELD, LIGHT, ROBOT_RADIUS, SMALL, Theme

PAGE = Path(__file__).with_name("page")
_IMPORT = re.compile(r'^import [^;]+ from "\./(\w+\.js)";\n', re.MULTILINE)
_FONTS = {400: "Inter-Regular-Latin.woff", 600: "Inter-SemiBold-Latin.woff"}


def markup_of(show: Json, theme: Theme | None = None) -> str:
    """Return a whole page's HTML. With no theme, it is as dark or light as the reader's system."""
    themes = (theme, LIGHT) if theme in (DARK, FIELD) else (DARK, theme or LIGHT)

    def by_theme(function: object) -> list[object]:
        if not callable(function):
            raise TypeError(f"A page cannot hold {function!r}.")
        values = map(function, themes)
        return [css(each) if isinstance(each, tuple) else each for each in values]

    whole = {**show, **_house_style(), "theme": themes.index(theme) if theme else None}
    # Packed, no name or caption can end the element that holds it, whatever it says.
    text = json.dumps(whole, default=by_theme, separators=(",", ":"), allow_nan=False)
    return Template(_read(PAGE / "index.html")).substitute(
        title=html.escape(single_line(show["title"])),
        style=_fonts() + _read(PAGE / "page.css"),
        show=b64encode(gzip.compress(text.encode(), mtime=0)).decode(),
        script=_script("main.js", set()),
        icons=_icons(_read(PAGE / "index.html")),
        licences=_licences(),
    )


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _house_style() -> Json:
    """Return the colours, symbols and sizes that every page takes from the window's own code."""
    return {
        "colours": _colours,
        "pen": lambda theme: theme.weight,
        "series": lambda theme: [*map(css, theme.series)],
        "speeds": SPEEDS,
        "sizes": {
            "robot": {"radius": ROBOT_RADIUS, "share": ROBOT_SHARE, "least": LEAST_ROBOT},
            "reach": MARKER_REACH,
            "word": {"width": WORD_WIDTH, "gap": WORD_GAP},
            "hatch": 2**0.5 * HATCH,
            "camera": {"turnGain": TURN_GAIN, "greatestScale": GREATEST_SCALE},
            "note": {
                "width": notes.NOTE_WIDTH,
                "line": SMALL * LINE_HEIGHT,
                "sides": notes.SIDES.tolist(),
                "gaps": notes.GAPS,
                "costs": {"rock": notes.ROCK_COST, "clash": notes.CLASH_COST, "far": notes.FAR},
            },
        },
        "layers": [(layer.key, layer.label) for layer in Layer],
        "legend": [(label, traced(symbol)) for label, symbol in SYMBOLS.items()],
        "modes": [(mode.label, partial(Theme.mode_colour, mode=mode)) for mode in sorted(Mode)],
        "marks": {
            kind: (path, partial(mark_colour, kind), kind in BENEATH)
            for kind, path in MARK_PATHS.items()
        },
    }


def _colours(theme: Theme) -> dict[str, str]:
    """Return the values of the CSS variables for a theme."""
    names = ("background", "panel", "border", "text", "muted", "accent")
    colours = {name: getattr(theme, name) for name in names} | asdict(palette_of(theme))
    return {name.replace("_", "-"): css(colour) for name, colour in colours.items()}


def _script(name: str, included: set[str]) -> str:
    """Return a module's text, with the modules that it imports in place of its import lines."""
    if name in included:
        return ""
    included.add(name)
    return _IMPORT.sub(lambda line: _script(line[1], included), _read(PAGE / name))


def _fonts() -> str:
    faces = {
        weight: b64encode((ASSETS / "fonts" / name).read_bytes()).decode()
        for weight, name in _FONTS.items()
    }
    return "".join(
        f"@font-face {{ font-family: Inter; font-weight: {weight}; "
        f"src: url(data:font/woff;base64,{face}); }}\n"
        for weight, face in faces.items()
    )


def _icons(markup: str) -> str:
    """Return SVG symbols for the icons that the markup uses."""
    symbols = []
    for name in sorted(set(re.findall(r'href="#icon-([\w-]+)"', markup))):
        drawing = _read(ASSETS / "icons" / f"{name}.svg").partition("<svg")[2]
        attributes, _, strokes = " ".join(drawing.split()).removesuffix("</svg>").partition(">")
        fill = ' fill="currentColor"' if 'fill="currentColor"' in attributes else ""
        symbols.append(f'<symbol id="icon-{name}" viewBox="0 0 24 24"{fill}>{strokes}</symbol>')
    return "".join(symbols)


def _licences() -> str:
    """Return the font's and the icons' licences, which ask to go with every copy."""
    texts = (_read(ASSETS / folder / "LICENSE") for folder in ("fonts", "icons"))
    return re.sub(r"-{2,}", "", "\n".join(texts))
