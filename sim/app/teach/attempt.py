"""A lesson's step that sets a task: the student changes the level or the team, and is judged."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass

from pygame import Rect

from sim.app.application import App
from sim.app.background import in_background
from sim.app.camera_control import CameraControl
from sim.app.editor.document import LevelDocument
from sim.app.editor.editor import Editor
from sim.app.editor.tools import Tool
from sim.app.panels.rules import rule_switch_row
from sim.app.run import Run
from sim.app.teach.panes import HEADING, pane_heading
from sim.app.teach.step import StepView
from sim.app.touch_field import TouchField
from sim.app.ui.core import Ui
from sim.app.ui.layout import CONTROL, Column, cut_left, cut_right, cut_top, split
from sim.app.ui.terms import explain_terms
from sim.app.ui.widgets import Look, button, choice
from sim.app.workbench import Workbench
from sim.controllers.team_spec import TeamSpec
from sim.level.model import Level
from sim.level.overrides import with_team_of
from sim.recording.model import Recording
from sim.run.team_choice import able_teams
from sim.teach.answers import GoalLine, goal_wording, judge
from sim.teach.exercises import with_range
from sim.teach.lesson import Task
from sim.teach.staging import StagedStep
from sim.view.captions import run_label
from sim.view.theme import BODY, SMALL

_EDITS = {"move": Tool.SELECT, "draw": Tool.FREEHAND, "mine": Tool.MINE}
_RANGE_STEP = 1 / 8  # spacings


@dataclass(frozen=True)
class _Verdict:
    """How one run did on the task."""

    played: StagedStep
    lines: tuple[GoalLine, ...]
    why: str

    @staticmethod
    def of(staged: StagedStep, task: Task, recording: Recording) -> _Verdict:
        attempted = staged.attempted(recording)
        return _Verdict(attempted, judge(task.goal, attempted), attempted.fill(task.why))


class Attempt(StepView):
    """A step whose level is on a workbench, with only the tools that its task offers."""

    def __init__(self, app: App, staged: StagedStep, task: Task, camera: CameraControl) -> None:
        self.staged, self._task = staged, task
        self._tools = {tool: tool.word for name, tool in _EDITS.items() if name in task.tools}
        self._tool = next(iter(self._tools), Tool.PAN)
        setup = staged.step.setups[0]
        document = LevelDocument(setup.level, setup.team)
        self.bench = bench = Workbench(app, document, staged.recordings[0])
        # Where nothing can be drawn, the team's start cannot be dragged off either.
        bench.editor = Editor(document, app.notify, rocks_only="draw" not in task.tools)
        bench.layers, bench.camera_control = staged.step.layers, camera
        camera.show(staged.region(staged.start))
        self.field = TouchField(bench)
        self._setup = document.setup  # as it stood on the last frame
        self._judged: tuple[Run, Future[_Verdict]] | None = None
        self._hinted = self._shown = self._hurried = False
        self.time, self.playing = staged.start, False

    @property
    def time(self) -> float:
        return self.bench.player.time

    @time.setter
    def time(self, seconds: float) -> None:
        self.bench.player.seek(seconds)

    @property
    def playing(self) -> bool:
        return self.bench.player.playing

    @playing.setter
    def playing(self, playing: bool) -> None:
        self.bench.player.playing = playing

    @property
    def verdict(self) -> _Verdict | None:
        """How the level and team as they now stand do on the task, once that is known."""
        if self._judged is None or not self.bench.session.is_current:
            return None
        run, work = self._judged
        return work.result() if run is self.bench.run and work.done() else None

    @property
    def end(self) -> float:
        return verdict.played.end if (verdict := self.verdict) else self.bench.player.span

    @property
    def arrived(self) -> bool:
        return self.verdict is not None and self.time >= self.end

    @property
    def met(self) -> bool:
        """Whether the goal holds, and the student has seen that it does."""
        verdict = self.verdict
        return self.arrived and verdict is not None and all(line.holds for line in verdict.lines)

    @property
    def waits(self) -> bool:
        return not (self.met or self._shown)

    @property
    def is_trying(self) -> bool:
        """Whether a change that the student made is being played, and has yet to be judged."""
        setup, document = self.staged.step.setups[0], self.bench.document
        changed = (document.level, document.team) != (setup.level, setup.team)
        return changed and not self.arrived and not self.bench.run.error

    @property
    def focus(self) -> tuple[Run, int | None]:
        return self.bench.run, self.bench.robot

    def reveal(self) -> None:
        self._become(self._task.solution.level, self._task.solution.team)
        self._shown = self.playing = True

    def start_over(self) -> None:
        """Put the level and the team back as the task gave them, and wait."""
        self._become(self.staged.step.setups[0].level, self.staged.step.setups[0].team)
        self._shown = self.playing = False

    def finish(self) -> None:
        self._hurried = self.playing = True  # the run's end may not be known yet

    def close(self) -> None:
        self.bench.session.close()

    def draw_field(self, ui: Ui, rect: Rect) -> None:
        bench, rest = self.bench, rect.copy()
        self._follow_edit()
        self._play(ui.elapsed)
        if bench.editor.tool is not self._tool:
            bench.editor.take(self._tool)
        self.field.edits = bool(self._tools)
        self.field.shoves = "shove" in self._task.tools and not self.arrived
        self.field.view.legend(ui, rest)
        heading = cut_top(rest, HEADING)
        untouched = bench.document.level == self.staged.step.setups[0].level
        self.field.frame(ui, rest, highlights=self.staged.highlights if untouched else ())
        if scene := self.field.view.scene:
            pane_heading(ui, heading, run_label(scene.recording), scene)

    def draw_words(self, ui: Ui, column: Column) -> Rect | None:
        task, verdict = self._task, self.verdict if self.arrived else None
        self._draw_prompt(column, "Your turn", self.staged.fill(task.text))
        self._draw_controls(ui, column)
        for index, condition in enumerate(task.goal):
            _goal_row(
                ui, column, goal_wording(condition), verdict.lines[index] if verdict else None
            )
        column.space(6)
        if verdict and self.met:
            words = f"{'One way to do it.' if self._shown else 'Done!'} {verdict.why}"
            place = column.note(words, ui.palette.good, "check", BODY)
            if button(ui, column.row(gap=6), "Try it yourself" if self._shown else "Try again"):
                self.start_over()
            return place
        if verdict and not self.bench.run.error:
            column.paragraph("Not yet.", ui.palette.warning, bold=True)
            column.space(4)
        self._draw_help(ui, column.row(gap=6))
        if trouble := self.bench.run.error:
            return column.note(trouble, ui.palette.warning, "triangle-alert", BODY)
        if self._hinted:
            return column.note(self.staged.fill(task.hint), ui.theme.accent, "info", BODY)
        return column.row(0) if verdict else None

    def _become(self, level: Level, team: TeamSpec) -> None:
        document = self.bench.document
        self.field.let_go()
        document.edit(level)
        document.choose_team(team)
        self._setup = document.setup
        self._rewind()

    def _follow_edit(self) -> None:
        """Play an edit from the step's start. Only a shove plays on from where it was made."""
        setup, before = self.bench.document.setup, self._setup
        if setup is not before:
            self._setup, self._shown = setup, False
            self.bench.editor.let_go()
            if len(setup.level.shoves) <= len(before.level.shoves):
                self._rewind()
            self.playing = True

    def _rewind(self) -> None:
        self._hurried = False
        if self.staged.start:
            self.time = self.staged.start  # the session swaps the runs once the new one is that far
        else:
            self.bench.session.restart()

    def _play(self, elapsed: float) -> None:
        bench, verdict = self.bench, self.verdict
        bench.player.speed = (verdict.played if verdict else self.staged).speed_at(self.time)
        bench.update(elapsed)
        run = bench.run
        if run.ended and run.started and not (self._judged and self._judged[0] is run):
            work = in_background(lambda: _Verdict.of(self.staged, self._task, run.recording))
            self._judged = (run, work)
        if self.arrived or (self._hurried and self.verdict):
            self.time, self.playing, self._hurried = self.end, False, False

    def _draw_help(self, ui: Ui, row: Rect) -> None:
        again, hint, show = split(row, 3, gap=6)
        look: Look = "primary" if self.arrived and "shove" in self._task.tools else "plain"
        if button(ui, again, "Try again", look=look, enabled=self.bench.document.can_undo):
            self.start_over()
        if button(ui, hint, "Hint", look="on" if self._hinted else "plain") or ui.take_key("H"):
            self._hinted = not self._hinted
        if button(ui, show, "Show me"):
            self.reveal()

    def _draw_controls(self, ui: Ui, column: Column) -> None:
        """Draw the task's tools that are not a drag on the field."""
        tools, document = self._task.tools, self.bench.document
        level, team = document.level, document.team
        if len(self._tools) > 1:
            self._tool = choice(ui, "tool", column.row(gap=6), self._tools, self._tool)
        if "robots" in tools:
            count = level.robots.count
            self._stepper(ui, column, "Robots", count, 1, lambda n: with_team_of(level, int(n)))
        if "range" in tools:
            metres, step = level.sensors.target.sure, _RANGE_STEP * level.robots.spacing
            self._stepper(ui, column, "Range, m", metres, step, lambda n: with_range(level, n))
        rules = {rule.name: rule for rule in self.staged.recordings[0].rule_texts}
        for name in self._task.rules:
            if rule_switch_row(ui, column.row(26), rules[name], name not in team.off):
                document.choose_team(team.toggled(name))
        names = [each.controller for each in able_teams(level)] if "controller" in tools else []
        for first in range(0, len(names), 3):
            for cell, name in zip(split(column.row(gap=4), 3, gap=4), names[first:], strict=False):
                if button(ui, cell, name, look="on" if name == team.controller else "plain"):
                    document.choose_team(TeamSpec(name))
        column.space(6)

    def _stepper(
        self,
        ui: Ui,
        column: Column,
        label: str,
        value: float,
        step: float,
        level_with: Callable[[float], Level],
    ) -> None:
        row = column.row(gap=4)
        more, figure, less = (cut_right(row, width) for width in (CONTROL + 8, 56, CONTROL + 8))
        ui.text(label, row, bold=True)
        ui.text(f"{value:g}", figure, size=BODY + 2, bold=True, align=0.5)
        for place, icon, new in ((less, "minus", value - step), (more, "plus", value + step)):
            if button(ui, place, icon=icon, name=f"{label} {icon}", enabled=new > 0):
                self.bench.editor.commit(level_with(round(new, 9)))


def _goal_row(ui: Ui, column: Column, wanted: str, line: GoalLine | None) -> None:
    """Draw one condition of the goal, with a tick or a cross once an attempt has been judged."""
    row, icon, tint = column.row(23), "circle", ui.theme.muted
    if line:
        icon, tint = ("check", ui.palette.good) if line.holds else ("x", ui.palette.warning)
        found = "" if wanted.endswith(f": {line.found}") or not line.found else f"was {line.found}"
        place = cut_right(row, ui.width(found, SMALL + 1, bold=True), gap=4)
        ui.text(found, place, tint, SMALL + 1, bold=True)
    ui.icon(icon, cut_left(row, 18, gap=6), tint, 16 if line else 12)
    ui.text(wanted, row, size=SMALL + 1)
    explain_terms(ui, wanted, [(wanted, row)], SMALL + 1)
