"""The Rules panel, which follows the selected robot from table to table."""

from __future__ import annotations

from pygame import Rect

from sim.app.panels.inspector import explanation, robot_title
from sim.app.panels.rules import TableShown, rule_table
from sim.app.ui.core import Ui
from sim.app.ui.layout import PAD, Column, cut_left, cut_right, cut_top, reveal, scrolling
from sim.app.ui.widgets import button
from sim.app.workbench import Workbench
from sim.controllers.status import RuleText

_PAGE = "Rules page"


class RulesPage:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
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
        ui.box(Rect(panel.left, panel.top - 1, panel.width, 1), ui.palette.line, 0)
        if told:
            self._follow(ui, panel, told.rule)
        self._choose_table(ui, chooser)
        if (clicked := self._rules(ui, panel, told.rule if told else None).clicked) is not None:
            bench.await_rule(clicked)

    def _follow(self, ui: Ui, panel: Rect, rule: RuleText) -> None:
        """The page holds still under a pointer that is aiming at a rule."""
        aiming = self._bench.player.playing and ui.hot.startswith(("rule ", _PAGE))
        if aiming or (self._bench.robot, rule) == self._followed:
            return
        self.table, self._followed = rule.table, (self._bench.robot, rule)
        offset, _ = ui.scrolls.get(_PAGE, (0.0, 0))
        with ui.clipped(Rect()):  # unseen, to learn where the rule stands
            lit = self._rules(ui, panel, rule).lit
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

    def _rules(self, ui: Ui, panel: Rect, fired: RuleText | None) -> TableShown:
        rules, awaited = self._bench.run.recording.rule_texts, self._bench.player.awaited_rule
        with scrolling(ui, _PAGE, panel) as column:
            lit = rules.index(fired) if fired else None
            return rule_table(ui, column, rules, self.table, lit, awaited)
