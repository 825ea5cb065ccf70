"""The name of a key press, which is the same on every system and keyboard layout."""

from __future__ import annotations

import string
import sys

import pygame

MAC = sys.platform == "darwin"

_NAMES = {"return": "Enter", "escape": "Esc"}
_AMERICAN = {  # what each place holds on an American keyboard
    **dict(enumerate(string.ascii_uppercase + "1234567890", start=pygame.KSCAN_A)),
    **dict(enumerate("-=[]", start=pygame.KSCAN_MINUS)),
}


def key_name(event: pygame.Event) -> str:
    """Name a key press, as in "Ctrl+Shift+Z", "Page Down" or "?". A Mac's Cmd is named Ctrl."""
    if is_modifier(event.key):
        return ""
    held = {
        "Ctrl+": pygame.KMOD_CTRL | (pygame.KMOD_META if MAC else 0),
        "Win+": 0 if MAC else pygame.KMOD_META,
        "Alt+": pygame.KMOD_ALT,
        "Shift+": pygame.KMOD_SHIFT,
    }
    prefix = "".join(name for name, bits in held.items() if event.mod & bits)
    typed: str = event.unicode
    if _is_foreign(event):
        return prefix + _AMERICAN[event.scancode]
    if typed and typed in string.punctuation + string.digits:
        # A sign is named as typed, whatever it takes. AltGr is Ctrl and Alt together.
        return typed if "Alt+" in prefix else prefix.removesuffix("Shift+") + typed
    name = pygame.key.name(event.key)
    return prefix + _NAMES.get(name, name.title())


def is_modifier(key: int) -> bool:
    return pygame.K_LCTRL <= key <= pygame.K_RGUI


def _is_foreign(event: pygame.Event) -> bool:
    """Return whether no shortcut could name this key, as with Cyrillic, so its place counts."""
    if event.scancode == pygame.KSCAN_Q and event.key in (pygame.K_SEMICOLON, pygame.K_SLASH):
        return True  # Greek and Hebrew have a sign there
    types_ascii = event.unicode.isascii() and event.unicode.strip() and event.unicode.isprintable()
    return event.scancode in _AMERICAN and not 0 < event.key < 128 and not types_ascii


def as_labelled(keys: str) -> str:
    """Return a shortcut as this system's keyboards spell it: with Cmd for Ctrl on a Mac."""
    return keys.replace("Ctrl+", "Cmd+") if MAC else keys
