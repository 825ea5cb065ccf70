"""A lesson, step by step: the field on the left, the caption on the right."""

from __future__ import annotations

from concurrent.futures import CancelledError, Future
from functools import partial
from pathlib import Path

from pygame import Rect

from sim.app.application import App, Screen
from sim.app.background import give_way, in_background
from sim.app.dialogs.dialog import Message
from sim.app.panels.header import screen_header
from sim.app.player import LONGEST_FRAME
from sim.app.run import Run
from sim.app.teach.panes import Panes
from sim.app.teach.side import BUTTONS, cut_side
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_bottom, cut_left, cut_right, cut_top, scrolling, split
from sim.app.ui.widgets import Look, clickable, command_button, progress_bar
from sim.errors import InputError
from sim.recording.model import Recording
from sim.teach.lesson import Lesson
from sim.teach.reading import bundled_lessons, read_lesson
from sim.teach.staging import Beat, stage
from sim.view.scene import Highlight
from sim.view.theme import BODY, HEADING, SMALL

_SETTLE = 0.35  # seconds for the camera to arrive before the robots move


class LessonScreen(Screen):
    def __init__(self, app: App, lesson: Lesson) -> None:
        super().__init__(app)
        self.beats: list[Beat] = []  # none until the lesson's levels have been run
        self.index = 0
        self.time = 0.0  # simulated seconds
        self.playing = False
        self.panes = Panes()
        self._runs: dict[Recording, Run] = {}
        self._age = 0.0
        self._open(lesson, 0)
        back, on = partial(self._turn, -1), partial(self._turn, 1)
        self._back = Command(
            "Previous step", "chevron-left", ("Left", "Page Up", "Up"), back, self._can_go_back
        )
        self._next = Command("Next step", "chevron-right", ("Right", "Page Down", "Down"), on)
        self._again = Command("Play the step again", "rotate-ccw", ("Home", "R"), self._replay)
        self.commands = {
            "Lesson": [
                self._next,
                self._back,
                Command("Pause, or go on", "pause", ("Space",), self._toggle),
                self._again,
                Command("To the step's end", "", ("End",), self._finish),
                Command("Back", "arrow-left", ("Esc",), app.pop),
            ],
            "View": self.panes.camera_control.commands[:3],
        }

    @property
    def arrived(self) -> bool:
        return bool(self.beats) and self.time >= self.beats[self.index].end

    def close(self) -> None:
        self._wanted: Lesson | None = None
        for run in self._runs.values():
            run.cancel()

    def _open(self, lesson: Lesson, index: int) -> None:
        def pulse() -> None:
            give_way()
            if self._wanted is not lesson:
                raise CancelledError

        self.close()
        self.lesson = self._wanted = lesson
        self.beats, self._runs, self.index = [], {}, index % len(lesson.steps)
        self._staging: Future[list[Beat]] = in_background(lambda: stage(lesson, pulse))

    def _neighbour(self, direction: int) -> Path | None:
        """The bundled lessons follow one another, so that a clicker can give the whole tour."""
        tour, own = bundled_lessons(), Path(self.lesson.source)
        place = tour.index(own) + direction if own in tour else -1
        return tour[place] if 0 <= place < len(tour) else None

    def _can_go_back(self) -> bool:
        return self.index > 0 or self._neighbour(-1) is not None

    def _turn(self, direction: int) -> None:
        if 0 <= self.index + direction < len(self.lesson.steps):
            self._go_to(self.index + direction)
        elif path := self._neighbour(direction):
            self._open(read_lesson(path), min(direction, 0))
        elif self.arrived:
            self.app.notify("That was the last step. Esc leaves the lesson.")
        else:
            self._finish()

    def _go_to(self, index: int) -> None:
        steps = self.lesson.steps
        if steps[index].takes != steps[self.index].takes:
            self.panes.reset()
        self.index = index
        self._replay()

    def _replay(self) -> None:
        if self.beats:
            self.time, self.playing, self._age = self.beats[self.index].start, True, 0.0
            self.panes.camera_control.show()

    def _toggle(self) -> None:
        if self.arrived:
            self._replay()
        else:
            self.playing = not self.playing

    def _finish(self) -> None:
        if self.beats:
            self.time = self.beats[self.index].end

    def _take_beats(self) -> None:
        try:
            self.beats = self._staging.result()
        except InputError as error:
            self.app.pop()
            self.app.show(Message("The lesson cannot be played", str(error)))
            return
        recordings = {each for beat in self.beats for each in beat.recordings}
        self._runs = {each: Run(each.level, each.team, each) for each in recordings}
        self.panes.reset()
        self._replay()
        if warnings := sum((beat.warnings for beat in self.beats), self.lesson.warnings):
            self.app.notify(warnings[0])

    def frame(self, ui: Ui) -> None:
        if not self.beats and self._staging.done():
            self._take_beats()
        rest = ui.area
        row = screen_header(ui, self.app, rest, self.lesson.title)
        ui.text(self.app.notice, row, ui.theme.accent, BODY - 1, align=1)
        side = cut_side(ui, rest)
        if self.beats:
            self._field(ui, rest, self.beats[self.index])
        else:
            ui.box(rest, ui.theme.background, 0)
            ui.text("Running the level…", rest, ui.theme.muted, align=0.5)
        self._buttons(ui, cut_bottom(side, BUTTONS).inflate(-32, -24))
        self._progress(ui, cut_top(side, 54).inflate(-40, -16).move(0, 6))
        with scrolling(ui, f"caption {self.index}", side, pad=20) as column:
            if self.beats:
                self._caption(ui, column, self.beats[self.index])

    def _field(self, ui: Ui, rect: Rect, beat: Beat) -> None:
        self._age += ui.elapsed
        if self.playing and self._age > _SETTLE:
            self.time = min(self.time + min(ui.elapsed, LONGEST_FRAME) * beat.step.speed, beat.end)
        self.panes.camera_control.region = beat.region(self.time)
        # A label tells of the step's last moment, and would be untrue before it.
        rings = tuple(Highlight(each.subject) for each in beat.highlights)
        self.panes.frame(
            ui,
            rect,
            [self._runs[each] for each in beat.recordings],
            self.time,
            span=beat.end,
            layers=beat.step.layers,
            selected=beat.selected,
            highlights=beat.highlights if self.arrived else rings,
        )

    def _progress(self, ui: Ui, rect: Rect) -> None:
        """A bar for each step, which fills as it plays."""
        count, row = len(self.lesson.steps), cut_top(rect, 20)
        ui.text(f"Step {self.index + 1} of {count}", row, ui.theme.muted, SMALL, bold=True)
        played = 0.0
        if self.beats:
            beat = self.beats[self.index]
            played = 1 if self.arrived else (self.time - beat.start) / (beat.end - beat.start)
            pace = f"{beat.step.speed:g}× speed" if self.playing else "Paused"
            ui.text("" if self.arrived else pace, row, ui.theme.muted, SMALL, align=1)
        if count > rect.width // 10:  # too many to tell apart
            progress_bar(ui, rect.inflate(0, 4 - rect.height), (self.index + played) / count)
            return
        for index, cell in enumerate(split(rect, count, gap=4)):
            share = played if index == self.index else float(index < self.index)
            progress_bar(ui, cell.inflate(0, 4 - cell.height), share)
            if clickable(ui, f"step {index + 1}", cell, f"Step {index + 1}").clicked:
                self._go_to(index)

    def _caption(self, ui: Ui, column: Column, beat: Beat) -> None:
        column.paragraph(beat.caption, size=HEADING + 1)
        if self.arrived and beat.rule and beat.robot is not None:
            column.space(8)
            column.heading(f"The rule that robot {beat.robot + 1} just fired")
            column.note(f"If {beat.rule.when}: {beat.rule.then}.", ui.theme.accent, size=BODY)

    def _buttons(self, ui: Ui, row: Rect) -> None:
        last = self.index == len(self.lesson.steps) - 1
        label = "Next lesson" if last and self._neighbour(1) else "Next"
        command_button(ui, cut_left(row, 44, gap=6), self._back, look="plain")
        command_button(ui, cut_left(row, 44), self._again, look="plain")
        look: Look = "primary" if self.arrived else "plain"
        command_button(ui, cut_right(row, 140), self._next, label, look)
