"""Icons and rounded boxes, drawn from vectors at the very size they are shown."""

from __future__ import annotations

from functools import lru_cache
from io import BytesIO

import pygame

from sim.bundled import ASSETS
from sim.view.theme import RGB

Edge = tuple[RGB, int]  # its colour, and its width in pixels


def _picture(svg: str, side: int) -> pygame.Surface:
    return pygame.image.load_sized_svg(BytesIO(svg.encode()), (side, side)).convert_alpha()


@lru_cache(maxsize=512)
def icon(name: str, side: int, colour: RGB) -> pygame.Surface:
    svg = (ASSETS / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    return _picture(svg.replace("currentColor", pygame.Color(colour).hex[:7]), side)


def disc(radius: int, colour: RGB) -> pygame.Surface:
    return shape("M8 0a8 8 0 0 1 0 16A8 8 0 0 1 8 0z", 2 * radius, colour)


@lru_cache(maxsize=256)
def shape(path: str, side: int, colour: RGB) -> pygame.Surface:
    """Draw a filled SVG path that lies within a square of 16, at `side` pixels."""
    return _picture(f'<svg width="16" height="16">{_path(path, colour)}</svg>', side)


@lru_cache(maxsize=8)
def logo(side: int, colours: tuple[RGB, RGB, RGB]) -> pygame.Surface:
    """Draw the logo: the three modes' shapes abreast, each with its trail."""
    heads = (
        "M3 2.6a2.2 2.2 0 0 1 0 4.4a2.2 2.2 0 0 1 0-4.4z",
        "M8 1l2.6 2.6L8 6.2 5.4 3.6z",
        "M11 2.8h4v4h-4z",
    )
    trails = (f"M{x - 0.6} {y}h1.2V14.5h-1.2z" for x, y in ((3, 8.2), (8, 7.2), (13, 8.2)))
    paths = "".join(
        _path(*each) for each in zip(map(str.__add__, heads, trails), colours, strict=True)
    )
    return _picture(f'<svg width="16" height="16">{paths}</svg>', side)


def _path(path: str, colour: RGB) -> str:
    return f'<path d="{path}" fill="{pygame.Color(colour).hex[:7]}"/>'


def draw_box(
    surface: pygame.Surface, rect: pygame.Rect, colour: RGB, radius: int, edge: Edge | None
) -> None:
    if edge:
        ink, width = edge
        _plain_box(surface, rect, ink, radius)
        rect, radius = rect.inflate(-2 * width, -2 * width), max(radius - width, 0)
    _plain_box(surface, rect, colour, radius)


def _plain_box(surface: pygame.Surface, rect: pygame.Rect, colour: RGB, radius: int) -> None:
    """Draw a rounded box as four corners and plain fills, so that any size costs little."""
    radius = min(radius, rect.width // 2, rect.height // 2)
    if radius > 0:
        corners = disc(radius, colour)
        for x, left in ((0, rect.left), (radius, rect.right - radius)):
            for y, top in ((0, rect.top), (radius, rect.bottom - radius)):
                surface.blit(corners, (left, top), (x, y, radius, radius))
        for top in (rect.top, rect.bottom - radius):
            _fill(surface, colour, (rect.left + radius, top, rect.width - 2 * radius, radius))
    _fill(surface, colour, (rect.left, rect.top + radius, rect.width, rect.height - 2 * radius))


def _fill(surface: pygame.Surface, colour: RGB, rect: tuple[int, int, int, int]) -> None:
    # Left to itself, `fill` slides a rectangle that starts off the surface onto it.
    surface.fill(colour, surface.get_clip().clip(rect))
