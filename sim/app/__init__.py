"""The desktop window, with its editor, timeline, panels, lessons and games."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from pathlib import Path

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

import pygame

from sim import bundled
from sim.app.application import App, Screen
from sim.app.filing import read_map, read_source
from sim.app.screens.studio import Studio
from sim.app.window import Window, start_display
from sim.controllers.registry import find_design
from sim.controllers.team_spec import TeamSpec
from sim.errors import InputError


def open_window(
    source: str | None,
    controller: str | None = None,
    first: Callable[[App], Screen] | None = None,
    off: Sequence[str] = (),
    scale: float | None = None,
) -> int:
    """Open the window, and run it until it is closed. `first` makes a screen to open on."""
    team = None if controller is None else TeamSpec.parse(controller)
    if team:
        find_design(team)  # like a bad file, it is told before any window opens
    map_file = read_map(source) if source else None  # its preview lies over the default level
    path = source if source and not map_file else bundled.LEVELS / f"{bundled.DEFAULT_LEVEL}.yaml"
    opened = read_source(path, team)
    if off:  # only now is the level's default controller known
        if opened.recorded:
            raise InputError("--without cannot change a recording. Use the Rules panel's switches.")
        if map_file and team is None:  # the preview has yet to choose one
            raise InputError("With a map, --without needs the team's name too: --controller NAME.")
        team = opened.document.team.without(*off)
        find_design(team)
        opened = read_source(path, team)
    start_display()
    app = App(_home())
    studio = Studio(app, opened)
    app.push(studio)
    try:
        if map_file:
            studio.filing.preview(map_file, team, scale)
        if first:
            app.push(first(app))
        else:
            studio.filing.offer_drafts()
        Window(app).run()
    finally:
        app.close()
    return 0


def _home() -> Path:
    """Return the user's own folder for preferences and drafts."""
    try:
        return Path(pygame.system.get_pref_path("", "abreast"))
    except pygame.error:  # it could not be made; the first draft will say why
        return Path.home() / ".abreast"
