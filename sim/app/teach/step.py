"""What the lesson screen needs of a step on show, whether that plays, asks or sets a task."""

from __future__ import annotations

from abc import ABC, abstractmethod

from pygame import Rect

from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column
from sim.teach.staging import StagedStep
from sim.view.theme import BODY, HEADING


class StepView(ABC):
    """A step on show: its field, its words and its own playhead, in simulated seconds."""

    staged: StagedStep
    time: float
    playing: bool

    @property
    @abstractmethod
    def end(self) -> float:
        """The time at which the playhead stops."""

    @property
    def arrived(self) -> bool:
        """Whether the step has been played to its end."""
        return self.time >= self.end

    @property
    @abstractmethod
    def waits(self) -> bool:
        """Whether a question is still unanswered, or a task undone."""

    @property
    def can_play(self) -> bool:
        return self.end > self.staged.start

    @property
    @abstractmethod
    def focus(self) -> tuple[Run, int | None]:
        """The run that the student is looking at, and the robot of it that was clicked, if any."""

    @abstractmethod
    def reveal(self) -> None:
        """Show the answer or the solution, to a student who has given none."""

    @abstractmethod
    def draw_field(self, ui: Ui, rect: Rect) -> None:
        """Move on by one frame, and draw the field."""

    @abstractmethod
    def draw_words(self, ui: Ui, column: Column) -> Rect | None:
        """Draw the caption and all under it. Return the place of a verdict, if there is one."""

    def seek(self, seconds: float) -> None:
        if self.can_play:
            self.time = min(max(seconds, self.staged.start), self.end)

    def finish(self) -> None:
        self.seek(self.end)

    def replay(self) -> None:
        self.seek(self.staged.start)
        self.playing = self.can_play

    def close(self) -> None:  # noqa: B027 - only a task has something running
        """Stop whatever the step has running."""

    def _draw_prompt(self, column: Column, heading: str, prompt: str) -> None:
        """Draw the caption, small, over a question or a task."""
        column.paragraph(self.staged.caption, size=BODY + 1)
        column.heading(heading)
        column.paragraph(prompt, size=HEADING, bold=True)
        column.space(8)
