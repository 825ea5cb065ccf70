"""The screen that plays a lesson step by step: the field on the left, the words on the right."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from dataclasses import replace
from functools import partial
from pathlib import Path

from pygame import Rect

from sim.app.application import App, Screen
from sim.app.background import give_way, in_background
from sim.app.editor.document import LevelDocument
from sim.app.panels.header import fitting_group, screen_header
from sim.app.panels.inspector import explanation, robot_title
from sim.app.run import Run
from sim.app.teach.attempt import Attempt
from sim.app.teach.panes import Panes
from sim.app.teach.showing import Showing
from sim.app.teach.side import BUTTONS, cut_side
from sim.app.teach.step import StepView
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Message
from sim.app.ui.layout import (
    CONTROL,
    Column,
    centred,
    cut_bottom,
    cut_left,
    cut_right,
    cut_top,
    reveal,
    scrolling,
    split,
)
from sim.app.ui.widgets import Look, button, clickable, command_button, progress_bar
from sim.errors import InputError
from sim.recording.model import Recording
from sim.teach.lesson import Lesson
from sim.teach.reading import bundled_lessons, read_lesson
from sim.teach.staging import StagedStep, stage
from sim.view.layers import Layer
from sim.view.theme import BODY, SMALL

_SCRUBBER, _ROBOT_CARD = 40, 112  # points


class LessonScreen(Screen):
    """Turns the steps of a lesson, and of the bundled lessons before and after it."""

    def __init__(self, app: App, lesson: Lesson, index: int = 0) -> None:
        super().__init__(app)
        self.staged_steps: list[StagedStep] = []  # none until the lesson's levels have been run
        self.view: StepView | None = None
        self.panes = Panes()
        self._runs: dict[Recording, Run] = {}
        self._verdict_height = -1  # of the last one that was scrolled into view
        self._open(lesson, index)
        back, on_view = partial(self._turn, -1), self._on_view
        self._back = Command(
            "Previous step", "chevron-left", ("Left", "Page Up", "Up"), back, self._can_go_back
        )
        self._next = Command(
            "Next step", "chevron-right", ("Right", "Page Down", "Down", "Enter"), self._go_on
        )
        self._edit = Command("Open in the editor", "pencil", ("E",), on_view(self._open_in_editor))
        self.commands = {
            "Lesson": [
                self._next,
                self._back,
                Command("Pause, or go on", "pause", ("Space",), on_view(_toggle)),
                Command("Play the step again", "", ("Home", "R"), on_view(self._replay)),
                Command("To the step's end", "", ("End",), on_view(lambda view: view.finish())),
                Command("Undo, in a task", "", ("Ctrl+Z",), on_view(_undo)),
                self._edit,
                Command("Back", "arrow-left", ("Esc",), app.pop),
            ],
            "View": self.panes.camera_control.commands[:3],
        }

    def close(self) -> None:
        self._wanted: Lesson | None = None
        if self.view:
            self.view.close()
        for run in self._runs.values():
            run.cancel()

    def frame(self, ui: Ui) -> None:
        if not self.staged_steps and self._staging.done():
            self._take_staged_steps()
        rest, view = ui.area, self.view
        row = screen_header(ui, self.app, rest, self.lesson.title)
        fitting_group(ui, row, [self._edit])
        ui.text(self.app.notice, row, ui.theme.accent, BODY - 1, align=1)
        side = cut_side(ui, rest)
        foot, head = cut_bottom(side, BUTTONS), cut_top(side, 48)
        if view:
            scrubber = cut_bottom(rest, _SCRUBBER)
            view.draw_field(ui, rest)
            _scrubber(ui, scrubber, view)
            self._words(ui, side, view)
            if self.index == len(self.staged_steps) - 1 and view.arrived and not view.waits:
                self._note_done()
        else:
            ui.box(rest, ui.theme.background, 0)
            ui.text("Running the level…", rest, ui.theme.muted, align=0.5)
        self._progress(ui, head.inflate(-40, -10).move(0, 8))
        self._buttons(ui, foot.inflate(-32, -24))

    def _on_view(self, action: Callable[[StepView], object]) -> Callable[[], object]:
        """Return a command's action, which does nothing while no step is on show."""
        return lambda: self.view and action(self.view)

    def _open(self, lesson: Lesson, index: int) -> None:
        def pulse() -> None:
            give_way()
            if self._wanted is not lesson:
                raise CancelledError

        self.close()
        self.lesson = self._wanted = lesson
        self.staged_steps, self.view, self._runs = [], None, {}
        self.index = index % len(lesson.steps)
        self._seen = set(range(max(index, 0)))  # on coming back from the editor, those before
        self._staging: Future[list[StagedStep]] = in_background(lambda: stage(lesson, pulse))

    def _take_staged_steps(self) -> None:
        try:
            self.staged_steps = self._staging.result()
        except InputError as error:
            self.app.pop()
            self.app.show(Message("The lesson cannot be played", str(error)))
            return
        recordings = {
            each
            for staged in self.staged_steps
            if not staged.step.task
            for each in staged.recordings
        }
        self._runs = {each: Run(each.level, each.team, each) for each in recordings}
        for staged in self.staged_steps:  # the uncleared ground is slow, so it is begun at once
            for each in staged.recordings if Layer.UNCLEARED in staged.step.layers else ():
                if each in self._runs:
                    self._runs[each].uncleared.ask(each)
        self._go_to(self.index)
        if warnings := sum((staged.warnings for staged in self.staged_steps), self.lesson.warnings):
            self.app.notify(warnings[0])

    def _neighbour(self, direction: int) -> Path | None:
        """Return the next or previous bundled lesson, so that a clicker can give the whole tour."""
        tour, own = bundled_lessons(), Path(self.lesson.source)
        place = tour.index(own) + direction if own in tour else -1
        return tour[place] if 0 <= place < len(tour) else None

    def _can_go_back(self) -> bool:
        return self.index > 0 or self._neighbour(-1) is not None

    def _go_on(self) -> None:
        """Go to the next step. An answer or a solution is shown first, so a clicker misses none."""
        view, step = self.view, self.lesson.steps[self.index]
        if view and view.waits and not (isinstance(view, Attempt) and view.is_trying):
            view.reveal()
        elif view and (step.ask or step.task) and not view.arrived:
            view.finish()
        else:
            self._turn(1)

    def _turn(self, direction: int) -> None:
        if 0 <= self.index + direction < len(self.lesson.steps):
            self._go_to(self.index + direction)
            return
        if direction > 0:
            self._note_done()
        if path := self._neighbour(direction):
            self._open(read_lesson(path), min(direction, 0))
        elif self.view and not (self.view.arrived or self.view.waits):
            self.view.finish()
        else:
            self.app.notify("That was the last step. Esc leaves the lesson.")

    def _go_to(self, index: int) -> None:
        self.index, self._verdict_height, before = index, -1, self.view
        if not self.staged_steps:
            return
        staged = self.staged_steps[index]
        self._seen.add(index)
        self.app.ui.scrolls.pop("words", None)
        if before:
            before.close()
        if not isinstance(before, Showing) or before.staged.step.setups != staged.step.setups:
            self.panes.reset()
        self.panes.camera_control.show()
        if staged.step.task:
            self.view = Attempt(self.app, staged, staged.step.task, self.panes.camera_control)
        else:
            self.view = Showing(
                staged, [self._runs[each] for each in staged.recordings], self.panes
            )

    def _replay(self, view: StepView) -> None:
        view.replay()
        self.panes.camera_control.show()

    def _note_done(self) -> None:
        """Remember a bundled lesson as done, if every step of it has been on show."""
        path, preferences = Path(self.lesson.source), self.app.preferences
        whole = len(self._seen) == len(self.lesson.steps)
        if whole and path.stem not in preferences.lessons_done and path in bundled_lessons():
            preferences.lessons_done.add(path.stem)
            preferences.save()

    def _open_in_editor(self, view: StepView) -> None:
        run, _ = view.focus
        way_back = partial(LessonScreen, self.app, self.lesson, self.index)
        self.app.screens[0].edit(LevelDocument(run.level, run.team), way_back)

    def _words(self, ui: Ui, side: Rect, view: StepView) -> None:
        run, robot = view.focus
        tick = min(view.time / run.recording.dt + 1e-6, run.recording.last_tick)
        if robot is not None and (told := explanation(run, tick, robot)):
            card = cut_bottom(side, _ROBOT_CARD)
            ui.box(Rect(card.topleft, (card.width, 1)), ui.palette.line, 0)
            column = Column(ui, card.inflate(-40, -16))
            column.explains = True
            robot_title(ui, column, robot, told)
            column.note(told.sentence, ui.theme.mode_colour(told.mode), least_lines=2)
        with scrolling(ui, "words", side, pad=20) as column:
            column.explains = True
            verdict = view.draw_words(ui, column)
        if verdict is not None and verdict.height != self._verdict_height:
            reveal(ui, "words", side, verdict)
        self._verdict_height = -1 if verdict is None else verdict.height

    def _progress(self, ui: Ui, rect: Rect) -> None:
        """Draw a bar for each step, which leads to that step when it is clicked."""
        count, row = len(self.lesson.steps), cut_top(rect, 20)
        ui.text(f"Step {self.index + 1} of {count}", row, ui.theme.muted, SMALL, bold=True)
        if count > rect.width // 10:  # too many to tell apart
            progress_bar(ui, rect.inflate(0, 4 - rect.height), (self.index + 1) / count)
            return
        for index, cell in enumerate(split(rect, count, gap=4)):
            progress_bar(ui, cell.inflate(0, 4 - cell.height), float(index <= self.index))
            if clickable(ui, f"step {index + 1}", cell, f"Step {index + 1}").clicked:
                self._go_to(index)

    def _buttons(self, ui: Ui, row: Rect) -> None:
        view, last = self.view, self.index == len(self.lesson.steps) - 1
        command_button(ui, cut_left(row, 44), self._back, look="plain")
        place = cut_right(row, 150)
        if view and view.waits and isinstance(view, Attempt):
            if button(ui, place, "Skip", "chevron-right"):
                self._turn(1)
        elif view and view.waits:
            skip_guess = replace(self._next, label="Skip the guess")
            command_button(ui, place, skip_guess, "Show me", "plain")
        elif last and view and view.arrived and not self._neighbour(1):
            if button(ui, place, "Finish", "check", "primary"):
                self.app.pop()
        else:
            look: Look = "primary" if view and view.arrived else "plain"
            label = "Next lesson" if last and view and view.arrived else "Next"
            command_button(ui, place, self._next, label, look)


def _toggle(view: StepView) -> None:
    if view.arrived:
        view.replay()
    else:
        view.playing = view.can_play and not view.playing


def _undo(view: StepView) -> None:
    if isinstance(view, Attempt) and view.bench.document.can_undo:
        view.bench.document.undo()


def _scrubber(ui: Ui, rect: Rect, view: StepView) -> None:
    """Draw the bar that pauses the step and moves through it. A still or a question has none."""
    ui.box(rect, ui.theme.background, 0)
    if not view.can_play:
        return
    row, start = centred(rect, min(rect.width - 24, 720), CONTROL), view.staged.start
    icon = "rotate-ccw" if view.arrived else "pause" if view.playing else "play"
    if button(ui, cut_left(row, 40, gap=14), icon=icon, tip="Play or pause", keys="Space"):
        _toggle(view)
    pace = f"{view.staged.step.speed:g}× speed"
    ui.text(pace, cut_right(row, 76, gap=10), ui.theme.muted, SMALL, align=1)
    if clickable(ui, "timeline", row.inflate(14, 0)).held:
        view.playing = False
        view.seek(start + (view.end - start) * (ui.pointer[0] - row.left) / row.width)
    share = min(max((view.time - start) / (view.end - start), 0), 1)
    progress_bar(ui, centred(row, row.width, 6), share)
    knob = Rect(0, 0, 14, 14).move_to(center=(row.left + share * row.width, row.centery))
    ui.box(knob, ui.theme.text)
