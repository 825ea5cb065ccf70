"""The top of the first screen: the menu, the level's goal, the team, and the ways to go on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from pygame import Rect

from sim.app.editor.document import Setup
from sim.app.panels.controllers import team_commands, words_for
from sim.app.panels.header import menu_button
from sim.app.ui.commands import Command, CommandGroups
from sim.app.ui.core import Ui
from sim.app.ui.layout import centred, cut_left, cut_right, cut_top
from sim.app.ui.widgets import button, button_width, command_button
from sim.app.workbench import Workbench
from sim.level.overrides import with_team_of
from sim.view.captions import BETWEEN
from sim.view.theme import BODY, HEADING, SMALL
from sim.words import counted

_HEIGHT, _BUTTON, _GAP = 56, 36, 6  # points
_LONGEST_TEAM = 220  # points


def goal_of(setup: Setup, brief: bool = False) -> str:
    """Return the one sentence that says what the team is trying to do."""
    level = setup.level
    task = "find every mine" if level.targets else "sweep the field"
    if level.intruders and not level.targets:
        task = "catch every intruder"
    count, handicap = level.robots.count, words_for(setup.team).in_goal
    if brief or (count == 1 and handicap.startswith(" that")):
        handicap = ""
    return f"Can {counted(count, 'robot')}{handicap} {task}?"


def top_bar(
    ui: Ui,
    rect: Rect,
    bench: Workbench,
    menu: CommandGroups,
    race: Command,
    ways: Sequence[Command],
) -> None:
    """Cut the bar off the top of `rect`. `ways` get a button each, at its right end."""
    bar = cut_top(rect, _HEIGHT)
    ui.box(bar, ui.theme.background, 0)
    row = centred(bar, bar.width - 24, _BUTTON)
    menu_button(ui, bench.app, cut_left(row, 64, gap=18), "Menu", "Menu", lambda: menu, arrow=False)
    roomy = row.width > 1180
    for command in reversed(ways):
        shown = command if roomy else replace(command, icon="")
        place = cut_right(row, button_width(ui, shown.label, shown.icon), _GAP)
        command_button(ui, place, shown, shown.label, "plain")
    cut_right(row, 2 * _GAP)
    _team_size(ui, row, bench)
    team = bench.document.team
    label = f"Team: {words_for(team).title}"

    def teams() -> CommandGroups:
        return {"": [*team_commands(bench.app, team, bench.choose_team), race]}

    place = cut_right(row, min(button_width(ui, label, "arrow"), _LONGEST_TEAM), 2 * _GAP)
    menu_button(ui, bench.app, place, "Team", label, teams)
    _title(ui, row, bench)


def _team_size(ui: Ui, row: Rect, bench: Workbench) -> None:
    level = bench.document.level
    count = level.robots.count
    box = cut_right(row, ui.width(counted(max(count, 88), "robot"), bold=True) + 64, _GAP)
    ui.box(box, ui.palette.raised)
    for step, place, icon, tip in (
        (-1, cut_left(box, 30), "minus", "One robot fewer"),
        (1, cut_right(box, 30), "plus", "One robot more"),
    ):
        if button(ui, place, icon=icon, tip=tip, enabled=count + step > 0):
            bench.editor.commit(with_team_of(level, count + step))
    ui.text(counted(count, "robot"), box, bold=True, align=0.5)


def _title(ui: Ui, row: Rect, bench: Workbench) -> None:
    """Write the level's name and state, over the goal in the longest words that fit."""
    document, goal = bench.document, goal_of(bench.document.setup)
    states = ["Recording" if bench.session.replaying else "Unsaved" * document.unsaved]
    states.append(f"{counted(len(document.team.off), 'rule')} off" * bool(document.team.off))
    state = BETWEEN.join(filter(None, states))
    first = cut_top(row.move(0, -3), 22)
    room = first.width - ui.width(state, SMALL) - 10
    place = cut_left(first, min(ui.width(document.name, HEADING - 1, True), room), gap=10)
    ui.text(document.name, place, size=HEADING - 1, bold=True)
    ui.text(state, first.move(0, 1), ui.theme.muted, SMALL)
    size = next((n for n in (BODY + 3, BODY + 1) if ui.width(goal, n) <= row.width), SMALL + 1)
    if ui.width(goal, size) > row.width:
        goal = goal_of(document.setup, brief=True)
    ui.text(goal, Rect(row.left, first.bottom - 1, row.width, 22), ui.theme.text, size)
