"""The Rules panel, which follows the selected robot from table to table."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from pathlib import Path

from pygame import Rect

from sim import bundled
from sim.app.panels.inspector import explanation, robot_title
from sim.app.panels.rules import Switches, rule_card
from sim.app.ui.core import Ui
from sim.app.ui.layout import (
    PAD,
    Column,
    cut_bottom,
    cut_left,
    cut_right,
    cut_top,
    reveal,
    scrolling,
)
from sim.app.ui.widgets import button
from sim.app.workbench import Workbench
from sim.controllers.status import RuleText, switchable
from sim.controllers.team_spec import TeamSpec
from sim.view.theme import BODY

_PAGE = "Rules page"
_level_for = cache(bundled.level_for_rule)


class RulesPage:
    """The panel that shows one rule table at a time. `open_with` opens a level for a team."""

    def __init__(self, bench: Workbench, open_with: Callable[[Path, TeamSpec], None]) -> None:
        self._bench, self._open = bench, open_with
        self.table = ""  # the one on show
        self._followed: object = None  # the robot and the rule that the page last moved to

    def frame(self, ui: Ui, panel: Rect) -> None:
        bench = self._bench
        told = explanation(bench.run, bench.tick, bench.robot)
        head = Column(ui, panel.inflate(-2 * PAD, -24))
        if told and bench.robot is not None:
            robot_title(ui, head, bench.robot, told)
        else:
            head.remark("Click a robot to light up its rule. Click a rule to pause when it fires.")
            head.space(8)
        chooser = head.row(30)
        cut_top(panel, head.height + 22)
        if bench.document.team.off:  # at the foot, so that no switch moves
            foot = cut_bottom(panel, 44)
            ui.box(Rect(foot.topleft, (foot.width, 1)), ui.palette.line, 0)
            rules_off_row(ui, Column(ui, foot.inflate(-2 * PAD, -16)), bench)
        ui.box(Rect(panel.left, panel.top - 1, panel.width, 1), ui.palette.line, 0)
        if told:
            self._follow(ui, panel, told.rule)
        self._choose_table(ui, chooser)
        self._rules(ui, panel, told.rule if told else None)

    def _follow(self, ui: Ui, panel: Rect, rule: RuleText) -> None:
        """Scroll to the rule that fired, unless the pointer is aiming at one."""
        aiming = self._bench.player.playing and ui.hot.startswith(("rule ", _PAGE))
        if aiming or (self._bench.robot, rule) == self._followed:
            return
        self.table, self._followed = rule.table, (self._bench.robot, rule)
        offset, _ = ui.scrolls.get(_PAGE, (0.0, 0))
        with ui.clipped(Rect()):  # unseen, to learn where the rule stands
            lit = self._rules(ui, panel, rule)
        if lit:  # a shorter table may have scrolled back by itself
            reveal(ui, _PAGE, panel, lit.move(0, offset - ui.scrolls[_PAGE][0]))

    def _choose_table(self, ui: Ui, row: Rect) -> None:
        tables = list(dict.fromkeys(rule.table for rule in self._bench.run.recording.rule_texts))
        if not tables:
            return
        place, several = tables.index(self.table) if self.table in tables else 0, len(tables) > 1
        ui.box(row, ui.palette.raised)
        for step, end, icon, tip in (
            (-1, cut_left(row, 30), "chevron-left", "Previous table"),
            (1, cut_right(row, 30), "chevron-right", "Next table"),
        ):
            if button(ui, end, icon=icon, look="quiet", tip=tip, enabled=several):
                place += step
                ui.scrolls.pop(_PAGE, None)
        self.table = tables[place % len(tables)]
        ui.text(self.table, row, bold=True, align=0.5)

    def _rules(self, ui: Ui, panel: Rect, fired: RuleText | None) -> Rect | None:
        """Draw the rules of the table on show, and return where `fired` stands."""
        bench, lit, switches = self._bench, None, self._switches()
        with scrolling(ui, _PAGE, panel) as column:
            for index, rule in enumerate(bench.run.recording.rule_texts):
                if rule.table == self.table:
                    awaited = index == bench.player.awaited_rule
                    rect, clicked = rule_card(ui, column, rule, rule == fired, awaited, switches)
                    lit = rect if rule == fired else lit
                    if clicked:
                        bench.await_rule(index)
        return lit

    def _switches(self) -> Switches:
        """Return the switches as they are set, even while the run on show is the one before."""
        wanted, shown = self._bench.document.team, self._bench.run.recording
        base = wanted.controller
        # A recording of a user's controller has that one's rules, but cannot run it again.
        runnable = not self._bench.session.replaying or shown.team.controller == Path(base).name
        return Switches(
            off=(wanted if runnable else shown.team).off,
            switchable={rule.name for rule in switchable(shown.rule_texts)},
            flip=self._bench.switch_rule if runnable else self._refuse,
            with_level={
                rule.name for rule in shown.rule_texts if runnable and _level_for(base, rule.name)
            },
            open_level=self._open_level,
        )

    def _refuse(self, _rule: RuleText) -> None:
        self._bench.app.notify("These rules are another controller's: choose it under Team")

    def _open_level(self, rule: RuleText) -> None:
        if path := _level_for(self._bench.document.team.controller, rule.name):
            self._open(path, self._bench.document.team)


def rules_off_row(ui: Ui, column: Column, bench: Workbench) -> None:
    """Draw the names of the rules that are off, if any, and a button that turns all on."""
    team = bench.document.team
    if off := sorted(team.off):
        row = column.row(28, gap=6)
        if button(ui, cut_right(row, 66, gap=6), "All on", tip="Switch every rule on again"):
            bench.choose_team(team.with_all_rules())
        ui.text(f"Off: {', '.join(off)}", row, ui.palette.warning, BODY - 1, bold=True)
