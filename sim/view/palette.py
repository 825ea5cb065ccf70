"""The colours of the controls, which follow from the field's theme."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from sim.view.theme import RGB, Theme, mix, rgb


@dataclass(frozen=True)
class Palette:
    """The colours of buttons, fields and messages in one theme."""

    raised: RGB  # buttons, fields and cards
    hover: RGB
    chosen: RGB  # behind what is switched on
    line: RGB
    disabled: RGB
    on_accent: RGB
    good: RGB
    warning: RGB
    danger: RGB


@cache
def palette_of(theme: Theme) -> Palette:
    dark = sum(theme.panel) < sum(theme.text)
    return Palette(
        raised=mix(theme.panel, theme.muted, 0.11 if dark else 0.08),
        hover=mix(theme.panel, theme.muted, 0.24 if dark else 0.18),
        chosen=mix(theme.panel, theme.accent, 0.2 if dark else 0.13),
        line=mix(theme.panel, theme.border, 0.6),
        disabled=mix(theme.panel, theme.muted, 0.42),
        on_accent=theme.background if dark else theme.panel,
        good=rgb(0x5FD9A8 if dark else 0x0B7A55),
        warning=rgb(0xFFC44D if dark else 0xA35A00),
        danger=rgb(0xFF8570 if dark else 0xC22E17),
    )
