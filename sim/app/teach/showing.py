"""A lesson's step that plays a stretch of its runs, after asking its question if it has one."""

from __future__ import annotations

from collections.abc import Sequence

import pygame
from pygame import Rect

from sim.app.player import LONGEST_FRAME
from sim.app.run import Run
from sim.app.teach.panes import Panes
from sim.app.teach.step import StepView
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_left, line_height
from sim.app.ui.widgets import clickable
from sim.teach.answers import Answer, Guess
from sim.teach.staging import StagedStep
from sim.view.scene import Highlight
from sim.view.theme import BODY, HEADING, SMALL

_SETTLE = 0.35  # seconds for the camera to arrive before the robots move


class Showing(StepView):
    """A step that is watched. Until its question is answered, nothing gives the answer away."""

    def __init__(self, staged: StagedStep, runs: Sequence[Run], panes: Panes) -> None:
        self.staged, self._runs, self._panes = staged, runs, panes
        self.time, self.playing = staged.start, staged.answer is None
        self.guess: Guess | None = None
        self._asking = staged.answer is not None
        self._clicked: tuple[int, int] | None = None  # a pane, and a robot in it
        self._age = 0.0  # seconds

    @property
    def end(self) -> float:
        return self.staged.end

    @property
    def arrived(self) -> bool:
        return not self._asking and self.time >= self.end

    @property
    def waits(self) -> bool:
        return self._asking

    @property
    def can_play(self) -> bool:
        return not self._asking and super().can_play

    @property
    def focus(self) -> tuple[Run, int | None]:
        side, robot = self._clicked or (0, None)
        return self._runs[side], robot

    def reveal(self, guess: Guess | None = None) -> None:
        self.guess, self._asking, self.playing, self._clicked = guess, False, True, None

    def draw_field(self, ui: Ui, rect: Rect) -> None:
        staged, panes = self.staged, self._panes
        self._age += ui.elapsed
        if self.playing and self._age > _SETTLE:
            self.seek(self.time + min(ui.elapsed, LONGEST_FRAME) * staged.speed_at(self.time))
        panes.camera_control.region = staged.region(self.time, self._asking)
        side, selected = self._clicked or (0, None if self._asking else staged.selected)
        panes.frame(
            ui,
            rect,
            self._runs,
            (self.time, self.end),
            staged.step.layers,
            selected={side: selected},
            highlights=self._highlights(),
        )
        if panes.pointed is not None:
            self._point(ui, panes.pointed)

    def draw_words(self, ui: Ui, column: Column) -> Rect | None:
        staged, answer = self.staged, self.staged.answer
        if answer is None:
            column.paragraph(staged.caption, size=HEADING + 1)
            if self.arrived and (note := staged.rule_note):
                column.space(8)
                column.heading(note[0])
                column.note(note[1], ui.theme.accent, size=BODY)
            return None
        self._draw_prompt(column, "Predict", answer.question)
        for index in range(len(answer.choices)):
            if self._choice(ui, column, answer, index) and self._asking:
                self.reveal(index)
        if self._asking and answer.how:
            column.note(answer.how, ui.theme.accent, "mouse-pointer-2", BODY)
        if not self.arrived:
            return None
        right = self.guess is not None and answer.is_right(self.guess)
        tint = ui.palette.good if right else ui.theme.accent
        words = f"{answer.verdict(self.guess)} {answer.why}"
        return column.note(words, tint, "check" if right else "info", BODY)

    def _highlights(self) -> tuple[Highlight, ...]:
        staged = self.staged
        own = staged.highlights if self.time >= self.end else ()
        if staged.answer:
            return own + staged.answer.marks(self.guess, self.arrived)
        # A label tells of the step's last moment, and would be untrue before it.
        return own or tuple(Highlight(each.subject) for each in staged.highlights)

    def _point(self, ui: Ui, side: int) -> None:
        """Act on the pointer over a pane: a click is the guess, or else inspects a robot."""
        scene, answer = self._panes.views[side].scene, self.staged.answer
        if scene is None:
            return
        robot = scene.robot_at(ui.input.pointer)
        wanted = answer.ask.kind if answer and self._asking and side == 0 else None
        if wanted == "place" or robot is not None:
            aims = wanted == "place"
            ui.cursor = pygame.SYSTEM_CURSOR_CROSSHAIR if aims else pygame.SYSTEM_CURSOR_HAND
        if not self._panes.clicked:
            return
        if wanted == "place":
            self.reveal(scene.camera.to_world(ui.input.pointer))
        elif wanted == "robot" and robot is not None:
            self.reveal(robot)
        else:
            self._clicked = None if robot is None else (side, robot)

    def _choice(self, ui: Ui, column: Column, answer: Answer, index: int) -> bool:
        """Draw one answer that can be picked, and return whether it was, by click or by key."""
        text, key = answer.choices[index], str(index + 1)
        lines = ui.wrap(text, column.width - 46, BODY)
        rect = column.row(len(lines) * line_height(BODY) + 12, gap=5)
        touch = (clickable if self._asking else Ui.touch)(ui, f"choice {key}", rect)
        right = self.arrived and index in answer.right
        picked, lit = index == self.guess, touch.hovered and self._asking
        fill = ui.palette.chosen if picked else ui.palette.hover if lit else ui.palette.raised
        ui.box(rect, fill, edge=ui.palette.good if right else ui.theme.accent if picked else None)
        inside = rect.inflate(-16, -12)
        margin = centred(cut_left(inside, 22, gap=8), 22, 20)
        if right or (picked and self.arrived):
            tint = ui.palette.good if right else ui.palette.warning
            ui.icon("check" if right else "x", margin, tint)
        else:
            ui.text(key, margin, ui.theme.muted, SMALL, bold=True, align=0.5)
        words = Column(ui, inside)
        words.explains = True
        words.paragraph(text)
        return touch.clicked or ui.take_key(key)
