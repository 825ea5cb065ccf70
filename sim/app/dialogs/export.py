"""The dialogs that export a run: they ask what to make and where, and show the progress."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from pygame import Rect

from sim.app.application import App
from sim.app.camera_control import CameraControl
from sim.app.dialogs.files import SaveFile
from sim.app.run import Run
from sim.app.session import Session
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Answer, Dialog
from sim.app.ui.fields import number_field, text_field
from sim.app.ui.layout import Column, cut_left, split
from sim.app.ui.widgets import Value, choice, progress_bar
from sim.errors import InputError
from sim.export.background import Export
from sim.export.options import FORMATS, STILLS, WEB_PAGE, Options
from sim.view.layers import Layer
from sim.view.theme import BODY, THEMES

_SIZES = {
    size: f"{size[0]}×{size[1]}" for size in ((640, 360), (1280, 720), (1920, 1080), (3840, 2160))
}
_SPEEDS: dict[float | None, str] = {
    None: "Auto",
    **{float(n): f"{n}×" for n in (1, 2, 4, 8, 16, 64)},
}
_STILLS = {0: "This moment", 4: "4 snapshots", 8: "8 snapshots"}
_VIEWS = {False: "The whole field", True: "As on screen"}


class ExportDialog(Dialog):
    """Asks for the format, the size and the part of the run to export."""

    width = 560

    def __init__(
        self, app: App, session: Session, camera_control: CameraControl, layers: Layer, stem: str
    ) -> None:
        super().__init__("Export")
        self._app, self._runs, self._layers, self._stem = app, session.wanted, layers, stem
        self._camera, self._now, self._span = (
            camera_control.camera,
            session.player.time,
            round(session.player.span, 1),
        )
        self.suffix, self.size, self.theme = FORMATS[0], (1280, 720), app.theme.name
        self.start, self.end = 0.0, self._span
        self.speed: float | None = None
        self.snapshots, self.caption, self.as_on_screen = 0, "", not camera_control.fitted

    def answers(self) -> Sequence[Answer]:
        return (Answer("Cancel", self.close), Answer("Export…", self._ask_where, "primary"))

    def body(self, ui: Ui, column: Column) -> None:
        def row(label: str) -> Rect:
            rect = column.row(32, gap=8)
            ui.text(label, cut_left(rect, 76), ui.theme.muted)
            return rect

        def pick(label: str, options: Mapping[Value, str], chosen: Value) -> Value:
            return choice(ui, label, row(label), options, chosen)

        self.suffix = pick("Format", {each: each[1:].upper() for each in FORMATS}, self.suffix)
        if self.suffix != WEB_PAGE:
            self.size = pick("Size", _SIZES, self.size)
        self.theme = pick("Theme", {name: name.capitalize() for name in THEMES}, self.theme)
        self.as_on_screen = pick("View", _VIEWS, self.as_on_screen)
        if self.suffix not in STILLS:
            self.speed = pick("Speed", _SPEEDS, self.speed)
        else:
            self.snapshots = pick("Shows", _STILLS, self.snapshots)
        self._times(ui, row("Seconds"))
        caption = text_field(ui, "Caption", row("Caption"), self.caption)
        self.caption = self.caption if caption is None else caption
        column.remark("The layers are those that are switched on in the window.")

    @property
    def _one_moment(self) -> bool:
        return self.suffix in STILLS and not self.snapshots

    def _times(self, ui: Ui, row: Rect) -> None:
        first, second = split(row, 2, gap=14)
        ui.text("at" if self._one_moment else "from", cut_left(first, 40), size=BODY - 1)
        if self._one_moment:
            self._now = max(number_field(ui, "At", first, self._now, 1.0), 0.0)
            return
        ui.text("to", cut_left(second, 24), size=BODY - 1)
        self.start = max(number_field(ui, "From", first, self.start, 1.0), 0.0)
        self.end = max(number_field(ui, "To", second, self.end, 1.0), 0.0)

    def options(self) -> Options:
        until = None if self.end == self._span else self.end  # the span may have been a guess
        return Options(
            size=self.size,
            start=0.0 if self._one_moment else self.start,
            end=self._now if self._one_moment else until,
            speed=self.speed,
            layers=self._layers,
            theme=THEMES[self.theme],
            turned=self._camera.turned if self.as_on_screen else None,
            region=self._camera.bounds if self.as_on_screen else None,
            snapshots=self.snapshots if self.suffix in STILLS else 0,
            caption=self.caption,
        )

    def _ask_where(self) -> None:
        if not self._one_moment and self.start >= self.end:
            raise InputError("The export must start before it ends.")
        self._app.show(
            SaveFile(self._app, "Export to", (self.suffix,), self._begin, None, self._stem)
        )

    def _begin(self, path: Path) -> None:
        # The file dialog has asked about a file that is there now, but not one that turns up later.
        export = partial(Export, path=path, options=self.options(), overwrite=path.exists())
        self._app.show(Exporting(self._app, self._runs, path, export, self.close))


class Exporting(Dialog):
    """Waits for the runs to end, and then for the export. Closing it cancels that."""

    width = 440

    def __init__(
        self,
        app: App,
        runs: Sequence[Run],
        path: Path,
        export: Callable[..., Export],
        on_success: Callable[[], None],
    ) -> None:
        super().__init__(f"Exporting {path.name}")
        self._app, self._runs, self._path = app, runs, path
        self._export, self._on_success = export, on_success
        self.job: Export | None = None

    def answers(self) -> Sequence[Answer]:
        return (Answer("Back" if self.error else "Cancel", self.close),)

    def close(self) -> None:
        if self.job and not self.job.done:
            self.job.cancel()
        super().close()

    def body(self, ui: Ui, column: Column) -> None:
        if self.error:
            return
        share = self.job.progress if self.job else 0.0
        progress_bar(ui, column.row(8, gap=10), share)
        column.paragraph(
            f"{share:.0%}" if self.job else "Simulating the run to its end…", ui.theme.muted
        )
        if ui.shows(ui.area):  # not while it is being measured
            self._advance()

    def _advance(self) -> None:
        if self.job is None and all(run.ended for run in self._runs):
            if fault := next((run.error for run in self._runs if not run.started), ""):
                raise InputError(fault)
            self.job = self._export([run.recording for run in self._runs])
            self.job.start()
        elif self.job and self.job.done:
            if self.job.error:
                raise InputError(self.job.error)
            self._app.notify(f"Exported {self._path}")
            self._on_success()
            self.close()
