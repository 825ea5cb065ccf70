"""The dialogs for choosing a file to open or to save to."""

from __future__ import annotations

import os
import stat
from abc import abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from operator import attrgetter
from pathlib import Path

from pygame import Rect

from sim import bundled
from sim.app.application import App
from sim.app.dialogs.places import places
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Answer, Dialog, Message
from sim.app.ui.fields import text_field
from sim.app.ui.layout import CONTROL, Column, cut_left, scrolling
from sim.app.ui.text_entry import TextEntry
from sim.app.ui.widgets import button, clickable
from sim.errors import InputError
from sim.files import check_writable, failing_to
from sim.maps.kinds import check_is_no_ros_map
from sim.view.theme import BODY

_ROW = 28
_FIELD, _LIST = "File name", "files"


class _FileDialog(Dialog):
    """Lists a folder, and hands the chosen path to `use`. If that raises InputError, it stays."""

    width = 700
    verb = ""

    def __init__(
        self,
        app: App,
        title: str,
        suffixes: Sequence[str],
        use: Callable[[Path], object],
        folder: Path | None = None,
        name: str = "",
    ) -> None:
        super().__init__(title)
        self.app, self.suffixes, self.use = app, suffixes, use
        self.name = name + suffixes[0] if name else ""
        self.folder = folder or app.folder
        self._entries: list[tuple[bool, str]] = []  # whether it is a file, and its name
        self._places, self._refocus = places(), True
        try:
            self._enter(self.folder)
        except InputError as error:
            self.error = str(error)

    @abstractmethod
    def accept(self, path: Path) -> None:
        """Check the path that the user has entered, and call `finish` if it will do."""

    def answers(self) -> Sequence[Answer]:
        return (Answer("Cancel", self.close), Answer(self.verb, self._submit, "primary"))

    def body(self, ui: Ui, column: Column) -> None:
        if ui.take_key("Esc"):  # before the name field, which always has the keyboard
            self.close()
        row = column.row(gap=8)
        up = cut_left(row, CONTROL, gap=10)
        ui.text(_tail(ui, str(self.folder), row.width), row, ui.theme.muted, BODY - 1)
        listing = column.row(min(9 * _ROW + 12, ui.area.height - 300), gap=10)
        self._name_row(ui, column.row())
        if button(ui, up, icon="arrow-up", tip="The folder above"):
            self._enter(self.folder.parent)
        self._place_list(ui, cut_left(listing, 156, gap=6))
        self._list(ui, listing)

    def _name_row(self, ui: Ui, row: Rect) -> None:
        if self._refocus:
            ui.typing = TextEntry(_FIELD, self.name)
            self._refocus = False
        ui.text("Name", cut_left(row, 52), ui.theme.muted)
        entered = ui.input.key == "Enter"
        if (typed := text_field(ui, _FIELD, row, self.name, alone=True)) is not None:
            self.name = typed
            if entered:
                self._submit()

    def _place_list(self, ui: Ui, rect: Rect) -> None:
        with scrolling(ui, "places", rect, pad=0) as column:
            for label, icon, folder in self._places:
                if _entry(
                    ui, f"place {label}", column.row(_ROW), icon, label, folder == self.folder
                ):
                    self._enter(folder)

    def _list(self, ui: Ui, rect: Rect) -> None:
        ui.box(rect, ui.theme.background)
        if not self._entries:
            kinds = "such" if self.suffixes[4:] else " ".join(self.suffixes)
            ui.text(f"No folders, and no {kinds} files", rect, ui.theme.muted, BODY - 1, align=0.5)
        with scrolling(ui, _LIST, rect, pad=6) as column:
            top = column.y
            first = max(0, (rect.top - top) // _ROW)  # only the rows in view, of maybe thousands
            column.space(first * _ROW)
            shown = self._entries[first : first + rect.height // _ROW + 2]
            clicked = [entry for entry in shown if self._file_entry(ui, column.row(_ROW), *entry)]
            column.y = top + len(self._entries) * _ROW
        for is_file, name in clicked:
            if not is_file:
                self._enter(self.folder / name)
            elif name == self.name:  # a double click
                self._submit()
            else:
                self.name = name

    def _file_entry(self, ui: Ui, row: Rect, is_file: bool, name: str) -> bool:
        icon = "file" if is_file else "folder"
        return _entry(ui, f"file {name}", row, icon, name, name == self.name)

    def _enter(self, folder: Path) -> None:
        with failing_to("look in", folder), os.scandir(folder) as found:
            shown = [each for each in found if not _is_hidden(each)]
            entries = [(not os.path.isdir(each), each.name) for each in shown]  # noqa: PTH112 - Path's raises
        wanted = [
            (is_file, name)
            for is_file, name in entries
            if not is_file or name.lower().endswith((*self.suffixes,))
        ]
        self._entries = sorted(wanted, key=lambda entry: (entry[0], entry[1].casefold()))
        self.folder, self.error, self._refocus = Path(os.path.normpath(folder)), "", True
        self.app.ui.scrolls.pop(_LIST, None)

    def _submit(self) -> None:
        self._refocus = True
        if not (name := self.name.strip().strip('"')):
            raise InputError("Type a file's name, or pick one from the list.")
        path = self.folder / os.path.expanduser(name)  # noqa: PTH111 - Path's raises
        with failing_to("use", path):
            is_folder = path.is_dir()
        if is_folder:
            self.name = ""
            self._enter(path)
        else:
            self.accept(path)

    def finish(self, path: Path) -> None:
        self.use(path)
        self.app.folder = path.parent
        self.close()


class OpenFile(_FileDialog):
    """Asks for a file that exists."""

    verb = "Open"

    def accept(self, path: Path) -> None:
        if not path.exists():
            raise InputError(f"There is no file {path}.")
        self.finish(path)


class SaveFile(_FileDialog):
    """Asks for a name to save under, and asks again before a file is replaced."""

    verb = "Save"

    def accept(self, path: Path) -> None:
        if path.suffix.lower() not in self.suffixes:
            path = path.with_name(path.name + self.suffixes[0])
        if bundled.is_bundled(path):
            raise InputError(
                f"{path.name} comes with Abreast, and is never replaced. Pick another name."
            )
        check_writable(path)
        check_is_no_ros_map(path)
        if not path.exists():
            self.finish(path)
            return
        replace = Answer("Replace", partial(self.finish, path))
        text = f"{path.parent} already holds a file of that name."
        self.app.show(
            Message(f"Replace {path.name}?", text, replace, Answer("Cancel", look="primary"))
        )


def _entry(ui: Ui, name: str, row: Rect, icon: str, label: str, chosen: bool) -> bool:
    """Draw a row of a list, and return whether it was clicked."""
    row.width -= 8
    touch = clickable(ui, name, row)
    if touch.hovered or chosen:
        ui.box(row, ui.palette.chosen if chosen else ui.palette.raised, 5)
    ui.icon(icon, cut_left(row, 30), ui.theme.muted if icon == "file" else ui.theme.accent, 16)
    ui.text(label, row, size=BODY - 1)
    return touch.clicked


def _is_hidden(entry: os.DirEntry[str]) -> bool:
    """Say whether a file is hidden: by a dot, or by the mark that Windows uses."""
    marks = 0
    with suppress(OSError, AttributeError):  # it has gone, or this is not Windows
        marks = attrgetter("st_file_attributes")(entry.stat(follow_symlinks=False))
    return entry.name.startswith(".") or bool(marks & stat.FILE_ATTRIBUTE_HIDDEN)


def _tail(ui: Ui, text: str, width: int) -> str:
    """Shorten a path to fit the width. It keeps the end, which says most."""
    if ui.width(text, BODY - 1) <= width:
        return text
    return "…" + ui.wrap(text[::-1].replace(" ", "\u00a0"), width - 24, BODY - 1)[0][::-1]
