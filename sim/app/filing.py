"""The commands New, Open and Save, none of which may lose work."""

from __future__ import annotations

import re
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from sim import bundled
from sim.app.dialogs.files import OpenFile, SaveFile
from sim.app.dialogs.gallery import Gallery
from sim.app.dialogs.map_preview import MapPreview
from sim.app.editor.document import PAPERS_TEAM, LevelDocument, team_for
from sim.app.editor.drafts import Draft, DraftKeeper, abandoned_drafts
from sim.app.ui.commands import Command
from sim.app.ui.dialog import Answer, Message
from sim.app.workbench import Workbench
from sim.controllers.registry import find_design
from sim.controllers.team_spec import MAPPER, TeamSpec
from sim.errors import InputError
from sim.level.model import Level
from sim.level.reading import examine_file, has_comments
from sim.level.writing import save_level
from sim.maps.importing import Imported, MapFile
from sim.maps.kinds import SUFFIXES, kind_of
from sim.recording.model import Recording
from sim.recording.storage import is_recording, load_recording, save_recording
from sim.run.team_choice import default_team

LEVEL_SUFFIXES = (".yaml", ".yml")
_EMPTY = Level(60.0, 36.0)


@dataclass(frozen=True)
class Opened:
    """What a level's or a recording's file held, and any remarks on it."""

    document: LevelDocument
    recorded: Recording | None = None
    remarks: tuple[str, ...] = ()


def read_source(source: str | Path, team: TeamSpec | None) -> Opened:
    """Read a level or a recording, by its path or bundled name. A bad one raises InputError."""
    path = bundled.locate(source)
    if is_recording(path):
        recorded = load_recording(path)
        # The recording's controller is only a label: none but a built-in one is taken up.
        known = _built_in(recorded.team) or team
        return Opened(
            LevelDocument(recorded.level, known or default_team(recorded.level)), recorded
        )
    reading = examine_file(path)
    team = team or default_team(reading.level)
    # Saving writes YAML, which must not land in a file of another kind.
    savable = path.suffix.lower() in LEVEL_SUFFIXES and not bundled.is_bundled(path)
    own = path.absolute() if savable else None
    return Opened(LevelDocument(reading.level, team, own), remarks=tuple(reading.remarks))


def read_map(source: str | Path) -> MapFile | None:
    """Read a map file. For any other kind of file, return None."""
    path = bundled.locate(source)
    return MapFile.read(path) if kind_of(path) else None


def _built_in(team: TeamSpec) -> TeamSpec | None:
    """Return a recording's team if it is built in, with every rule on if one is now unknown."""
    if not team.is_built_in:
        return None
    try:
        find_design(team)
    except InputError:
        return team.with_all_rules()
    return team


def _file_stem(name: str) -> str:
    return re.sub(r"\W+", "-", name.lower()).strip("-")[:60]


def _name_for(document: LevelDocument, path: Path) -> str:
    """Return the name to save a level under. One that it only came with gives way to the file's."""
    name = document.level.name
    inherited = name and name == document.inherited_name and path != document.path
    if not inherited or _file_stem(name) == _file_stem(path.stem):
        return name
    words = re.sub(r"[-_\s]+", " ", path.stem).strip()
    return words[:1].upper() + words[1:]


class Filing:
    """The commands that open and save a workbench's level, and its safety copy."""

    def __init__(self, bench: Workbench) -> None:
        self.bench, self.app = bench, bench.app
        self.drafts = DraftKeeper(self.app.home / "drafts")
        self._drafted: Level | None = None
        self.commands = [
            Command("New level", "file-plus", ("Ctrl+N",), self.new),
            Command("Open", "folder-open", ("Ctrl+O",), self._browse),
            Command(
                "Gallery", "layout-grid", ("Ctrl+G",), lambda: self.app.show(Gallery(self.open))
            ),
            Command("Save", "save", ("Ctrl+S",), self.save),
            Command("Save as", "save-pen", ("Ctrl+Shift+S",), self.save_as),
            Command("Save recording", "disc-3", ("Ctrl+Shift+R",), self._save_recording),
        ]

    @property
    def stem(self) -> str:
        """The file name to suggest, without its suffix."""
        document = self.bench.document
        own = document.path.stem if document.path else ""
        return own or _file_stem(document.name) or "level"

    @property
    def _chosen(self) -> TeamSpec | None:
        return self.bench.document.chosen_team

    def keep_draft(self) -> None:
        """Have the draft on disk follow the unsaved level. This is called once a frame."""
        document = self.bench.document
        level = document.level if document.unsaved else None
        if level is not self._drafted:
            self._drafted = level
            if level:
                self.drafts.keep(level, document.path)
            else:
                self.drafts.discard()
        if trouble := self.drafts.trouble():
            self.app.notify(f"No safety copy could be kept, so save soon. {trouble}")

    def offer_drafts(self) -> None:
        """Offer the newest draft back. Older ones wait for later starts, so that none is lost."""
        drafts = abandoned_drafts(self.drafts.file.parent)
        for older in drafts[:-1]:
            older.keeper.close()
        if not drafts:
            return
        draft = drafts[-1]
        name = LevelDocument(draft.level, path=draft.path).name
        when = time.strftime("%d %B at %H:%M", time.localtime(draft.saved_at)).lstrip("0")
        text = f"Abreast closed before “{name}” was saved. You last changed it on {when}."
        answers = (
            Answer("Discard", draft.keeper.discard),
            Answer("Later", draft.keeper.close),
            Answer("Restore", partial(self._restore, draft), "primary"),
        )
        self.app.show(Message("Restore your drawing?", text, *answers))

    def _restore(self, draft: Draft) -> None:
        document = LevelDocument(draft.level, team_for(draft.level, self._chosen), draft.path)
        document.mark_unsaved()
        self.drafts.close()
        self.drafts = draft.keeper
        self.bench.load(document)

    def ask_before(self, go_on: Callable[[], object]) -> None:
        """Call `go_on`, but first offer to save any unsaved changes."""
        document = self.bench.document
        if not document.unsaved:
            go_on()
            return
        answers = (
            Answer("Don't save", go_on),
            Answer("Cancel"),
            Answer("Save", partial(self.save, go_on), "primary"),
        )
        text = f"Your changes to “{document.name}” will be lost unless you save them."
        self.app.show(Message("Save your changes?", text, *answers))

    def new(self) -> None:
        document = LevelDocument(_EMPTY, self._chosen or PAPERS_TEAM)
        self.ask_before(partial(self.show, Opened(document)))

    def open(self, source: str | Path, team: TeamSpec | None = None) -> None:
        """Open a level, a recording or a map. It is read first, so that a bad one costs nothing."""
        team = team or self._chosen

        def offer(found: Opened | MapFile) -> None:
            if isinstance(found, MapFile):
                self.preview(found, team)
            else:
                self.ask_before(partial(self.show, found))

        self.app.start(
            lambda: read_map(source) or read_source(source, team),
            offer,
            "This file cannot be opened",
        )

    def preview(self, file: MapFile, team: TeamSpec | None, scale: float | None = None) -> None:
        def use(imported: Imported, edited: bool) -> None:
            chosen = team or (None if imported.suits_paper else TeamSpec(MAPPER))
            document = LevelDocument(imported.level, team_for(imported.level, chosen))
            if edited:  # opening the map again would not bring those changes back
                document.mark_unsaved()
            self.ask_before(partial(self.bench.load, document))

        self.app.show(MapPreview(self.app, file, scale, use))

    def show(self, opened: Opened) -> None:
        level, chosen, path = (
            opened.document.level,
            opened.document.team,
            opened.document.path,
        )
        self.bench.load(LevelDocument(level, team_for(level, chosen), path), opened.recorded)
        self.remark_on(opened)

    def remark_on(self, opened: Opened) -> None:
        if remarks := opened.remarks:
            self.app.notify(remarks[0] + (f" And {len(remarks) - 1} more." if remarks[1:] else ""))

    def save(self, then: Callable[[], object] = lambda: None) -> None:
        if (path := self.bench.document.path) is None:
            self.save_as(then)
        elif has_comments(path):
            answers = (
                Answer("Drop them", partial(self._save_over, then, path)),
                Answer("Cancel"),
                Answer("Save elsewhere", partial(self.save_as, then), "primary"),
            )
            text = f"{path.name} has comments. Saving writes it anew, without them."
            self.app.show(Message("Drop the comments?", text, *answers))
        else:
            self._save_over(then, path)

    def _save_over(self, then: Callable[[], object], path: Path) -> None:
        try:
            self._write(then, path)
        except InputError as error:
            elsewhere = Answer("Save elsewhere", partial(self.save_as, then), "primary")
            text = f"{error}\nYour level is still open, and the file is as it was."
            self.app.show(Message("The level was not saved", text, Answer("Cancel"), elsewhere))

    def save_as(self, then: Callable[[], object] = lambda: None) -> None:
        write, folder = partial(self._write, then), self._folder()
        self.app.show(
            SaveFile(self.app, "Save the level", LEVEL_SUFFIXES, write, folder, self.stem)
        )

    def _write(self, then: Callable[[], object], path: Path) -> None:
        document = self.bench.document
        name = _name_for(document, path)
        save_level(replace(document.level, name=name), path)
        document.mark_saved(path, name)
        self.app.notify(f"Saved {path.name}")
        then()

    def _folder(self) -> Path | None:
        path = self.bench.document.path
        return path.parent if path else None

    def _browse(self) -> None:
        suffixes = (*LEVEL_SUFFIXES, ".npz", *SUFFIXES)
        self.app.show(
            OpenFile(
                self.app, "Open a level, a recording or a map", suffixes, self.open, self._folder()
            )
        )

    def _save_recording(self) -> None:
        run = self.bench.session.wanted[0]
        if not run.ended or not run.started:
            self.app.notify(run.error or "The run is still being simulated: try again in a moment")
            return

        def write(path: Path) -> None:
            self.app.start(
                partial(save_recording, run.recording, path),
                lambda _: self.app.notify(f"Saved {path.name}"),
                "The recording was not saved",
            )

        self.app.show(
            SaveFile(self.app, "Save the recording", (".npz",), write, self._folder(), self.stem)
        )
