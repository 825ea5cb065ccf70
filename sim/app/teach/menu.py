"""The list of lessons, with those that are done ticked off."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from pygame import Rect

from sim.app.application import App, Screen
from sim.app.dialogs.files import OpenFile
from sim.app.panels.header import fitting_group, labelled_group, screen_header
from sim.app.teach.games import game_commands
from sim.app.teach.lesson import LessonScreen
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import PAD, Column, centred, cut_left, cut_right, cut_top, scrolling, split
from sim.app.ui.widgets import clickable
from sim.teach.lesson import Lesson
from sim.teach.reading import bundled_lessons, read_lesson
from sim.view.pixels.thumbnail import thumbnail
from sim.view.theme import BODY, SMALL

_ACROSS, _GAP, _WIDEST, _TALLEST = 2, 10, 1100, 124


class LessonMenu(Screen):
    """A card for each bundled lesson, and the ways to the games and to a teacher's own file."""

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self._lessons: list[Lesson] = []
        for path in bundled_lessons():
            with app.guard():  # a faulty one is told, and left out
                self._lessons.append(read_lesson(path))
        self._own = Command("Open your own", "folder-open", ("Ctrl+O",), self._ask_for_file)
        self._tour = Command(
            "Start the tour", "play", ("Enter", "Right", "Page Down"), self._go_on_with_tour
        )
        back = Command("Back", "arrow-left", ("Esc",), app.pop)
        self._games = game_commands(app)
        self.commands = {"Lessons": [self._tour, self._own, back], "Games": self._games}

    def frame(self, ui: Ui) -> None:
        rest = ui.area
        done = sum(map(self._is_done, self._lessons))
        title = f"Lessons: {done} of {len(self._lessons)} done" if done else "Lessons"
        row = screen_header(ui, self.app, rest, title)
        midway = 0 < done < len(self._lessons)
        tour = replace(self._tour, label="Go on with the tour") if midway else self._tour
        labelled_group(ui, row, (self._own, tour))
        fitting_group(ui, row, self._games)
        ui.box(rest, ui.theme.background, 0)
        rows = -(-len(self._lessons) // _ACROSS)
        height = min(max((rest.height - 2 * PAD) // max(rows, 1) - _GAP, 84), _TALLEST)
        tall = min(rows * (height + _GAP) + 2 * PAD, rest.height)
        with scrolling(ui, "lessons", centred(rest, min(rest.width, _WIDEST), tall)) as column:
            for first in range(0, len(self._lessons), _ACROSS):
                cells = split(column.row(height, _GAP), _ACROSS, _GAP)
                for number, cell in enumerate(cells[: len(self._lessons) - first], first + 1):
                    lesson = self._lessons[number - 1]
                    if ui.shows(cell) and _card(ui, cell, number, lesson, self._is_done(lesson)):
                        self._play(lesson)

    def _is_done(self, lesson: Lesson) -> bool:
        return Path(lesson.source).stem in self.app.preferences.lessons_done

    def _play(self, lesson: Lesson) -> None:
        self.app.push(LessonScreen(self.app, lesson))

    def _go_on_with_tour(self) -> None:
        """Play the first lesson that is not done, or the very first if all are."""
        if self._lessons:
            self._play(min(self._lessons, key=self._is_done))

    def _ask_for_file(self) -> None:
        def use(path: Path) -> None:
            self._play(read_lesson(path))

        self.app.show(OpenFile(self.app, "Open a lesson", (".yaml", ".yml", ".json"), use))


def _card(ui: Ui, rect: Rect, number: int, lesson: Lesson, done: bool) -> bool:
    """Draw a lesson's picture, title and summary, and return whether it was clicked."""
    touch = clickable(ui, f"lesson {number}", rect)
    ui.box(rect, ui.theme.panel, 10, ui.theme.accent if touch.hovered else ui.palette.line)
    inside = rect.inflate(-20, -16)
    picture = ui.pixels(cut_left(inside, inside.height * 4 // 5, gap=14))
    ui.surface.blit(thumbnail(lesson.steps[0].setups[0].level, picture.size, ui.theme), picture)
    if done:
        mark = centred(cut_right(inside, 48, gap=4), 48, 40)
        ui.icon("check", cut_top(mark, 22), ui.palette.good, 20)
        ui.text("Done", mark, ui.palette.good, SMALL, bold=True, align=0.5)
    column = Column(ui, centred(inside, inside.width, 62))
    ui.text(f"{number}.  {lesson.title}", column.row(24, gap=2), size=BODY + 2, bold=True)
    column.paragraph(lesson.summary, ui.theme.muted, SMALL + 1)
    return touch.clicked
