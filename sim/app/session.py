"""The one owner of what is set up, and of which run shows it."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

from sim.app.editor.document import LevelDocument
from sim.app.parting import Parting
from sim.app.player import LONGEST_FRAME, Firing, Player, end_of
from sim.app.run import Run
from sim.app.standby import Standby
from sim.recording.model import Recording
from sim.words import clock

_GRACE = 0.25  # seconds within which a rerun goes unnoticed
_RUN_UP = 1.0  # simulated seconds shown before two runs part
_SHORTEST_WIND, _LONGEST_WIND = 0.3, 1.2  # seconds
_TOLD_FOR = 5.0  # seconds for which a wind back is explained
_WIND_SPEED = 30  # simulated seconds a second, if that keeps within those limits


class Session:
    """The documents that say what is set up, the runs that show them, and the playhead.

    Nobody asks for a rerun: a document is edited, and `update` notices. The old run stays on show
    until the new one has reached the playhead. If the two part before that, the playhead first
    winds back to where they do, so that no edit changes the past unseen.

    A race has a document for each team, and every other screen has one.
    """

    def __init__(
        self,
        *documents: LevelDocument,
        recorded: Recording | None = None,
        notify: Callable[[str], None] = lambda _: None,
        count_resources: bool = False,
    ) -> None:
        self.player = Player(lambda: self.shown)
        self.standby = Standby()
        self.held = False  # time stands still, as while a robot is in hand
        self.shown: tuple[Run, ...] = ()
        self._notify, self._count_resources = notify, count_resources
        self._runs: dict[LevelDocument, Run] = {}  # each document's own, on show or not yet
        self._partings: list[Parting] = []  # of each rerun from the run on show
        self._change = ""  # what the rerun is for, if its effect is to be told
        self._waited = self._wind_speed = 0.0  # seconds since the edit; simulated ones a second
        self._wound_to, self._since_winding = "", math.inf  # in words; seconds
        self._edited_at, self._was_at_end = 0.0, False  # the playhead, when the edit was made
        self.load(*documents, recorded=recorded)

    @property
    def document(self) -> LevelDocument:
        """The first document, which outside a race is the only one."""
        return self.documents[0]

    @property
    def run(self) -> Run:
        """The first run on show."""
        return self.shown[0]

    @property
    def wanted(self) -> tuple[Run, ...]:
        """The documents' own runs. They are the ones on show, unless a rerun is catching up."""
        return tuple(self._runs.values())

    @property
    def is_current(self) -> bool:
        """Whether the runs on show are those of the documents as they now stand."""
        return self.wanted == self.shown and not any(map(self._is_stale, self.documents))

    @property
    def replaying(self) -> Recording | None:
        """The recording that was opened, as long as no edit has departed from it."""
        team, recorded = self._recorded
        level = self.document.level
        if recorded is None or team != self.document.team:
            return None
        return recorded if replace(recorded.level, name=level.name) == level else None

    @property
    def winding_back(self) -> bool:
        return self._wind_speed > 0

    @property
    def why_wound_back(self) -> str:
        """A sentence on the wind back that is going on or has just ended; else empty."""
        told = self._since_winding < _TOLD_FOR
        return f"That changes the past, so the run winds back to {self._wound_to}." * told

    @property
    def catching_up(self) -> float | None:
        """How far a slow rerun has got towards the playhead, from 0 to 1; else None."""
        if self.wanted == self.shown or self.winding_back or self._waited < _GRACE:
            return None
        time = self.player.time
        return min(end_of(self.wanted) / time, 1.0) if time else 0.0

    def load(self, *documents: LevelDocument, recorded: Recording | None = None) -> None:
        """Play these documents from the start. One that was there before keeps its run."""
        self.documents, self._recorded = documents, (documents[0].team, recorded)
        self.restart()

    def restart(self) -> None:
        """Play the documents' runs from the start, with no wait for those on show."""
        self._follow_documents()
        self._show_wanted()
        self._partings, self.player.awaited_rule, self._since_winding = [], None, math.inf
        self.player.expected = max(run.level.sweep_seconds for run in self.shown)
        self.player.restart()

    def reload(self) -> None:
        """Run again though nothing has been edited, so that a controller's file is read anew."""
        self._follow_documents(anyway=True)

    def tell_effect_of(self, change: str) -> None:
        """Have the edit just made named, with when the paths part, and skip ahead to that."""
        self._follow_documents()
        self._change, self.player.awaited_rule = change, None

    def follow_saved_code(self) -> bool:
        """Run again if the user has saved their controller, and return whether they have."""
        if saved := any(run.code_was_saved() for run in self.wanted):
            self.reload()
            self._notify("Your controller was saved, and runs anew")
        return saved

    def update(self, elapsed: float) -> Firing | None:
        """Move on by one frame. If the awaited rule stopped the playhead, return who fired it."""
        self._since_winding += elapsed
        self.follow_saved_code()
        self._follow_documents()
        if self.wanted != self.shown:
            self._waited += elapsed
            self._hand_over(min(elapsed, LONGEST_FRAME))
            if self.wanted != self.shown and not self._old_run_may_play:
                return None
        elif self._change and self._partings:
            self._tell_of_change(self._partings[0])
        return None if self.held else self.player.advance(elapsed)

    def close(self) -> None:
        self.standby.dismiss()
        for run in self.shown + self.wanted:
            run.cancel()

    @property
    def _old_run_may_play(self) -> bool:
        """It does so for a moment, unless it would show a robot sail on through its shove."""
        shoved = self.run.level.shoves != self.document.level.shoves
        return self._waited < _GRACE and not (shoved or self.winding_back)

    def _is_stale(self, document: LevelDocument) -> bool:
        run = self._runs.get(document)
        return run is None or run.level is not document.level or run.team != document.team

    def _follow_documents(self, anyway: bool = False) -> None:
        """Start a run for each document that lacks its own. No other place makes one."""
        stale = [each for each in self.documents if anyway or self._is_stale(each)]
        if not stale and tuple(self._runs) == self.documents:
            return
        if self.shown and self.wanted == self.shown:
            self._edited_at, self._was_at_end = self.player.time, self.player.at_end
        kept = {each: self._runs[each] for each in self.documents if each not in stale}
        for run in {*self.wanted} - {*kept.values()}:
            run.cancel()  # before the new one starts, which can then have its process
        self._runs = {each: kept.get(each) or self._start(each) for each in self.documents}
        pairs = zip(self.shown, self.wanted, strict=False)
        self._partings = [Parting(old, new) for old, new in pairs if old is not new]
        self._change, self._waited, self._wind_speed = "", 0.0, 0.0

    def _start(self, document: LevelDocument) -> Run:
        level, team = document.level, document.team
        if recorded := self.replaying:
            return Run(level, team, replace(recorded, level=level))
        return self.standby.take(level, team) or Run(level, team, None, self._count_resources)

    def _hand_over(self, elapsed: float) -> None:
        """Put the reruns on show, as soon as that changes nothing that has been seen."""
        player, wanted = self.player, self.wanted
        ended = all(run.ended for run in wanted)
        reached = end_of(wanted)  # read first, so that the comparison goes at least as far
        for parting in self._partings:
            parting.compare()
        moments = [each.moment for each in self._partings if each.moment is not None]
        parts_at = min([*moments, reached] if ended else moments, default=player.time)
        if parts_at < player.time or self.winding_back:
            if not self._wind_back(parts_at, elapsed):
                return
        elif reached < player.time:
            return
        if ended or all(run.started or run.ended for run in wanted):
            player.expected = player.span
            self._show_wanted()
            player.playing |= self._was_at_end and player.time <= self._edited_at

    def _wind_back(self, parts_at: float, elapsed: float) -> bool:
        """Move the playhead back through the old run, and return whether it has arrived."""
        player, target = self.player, max(parts_at - _RUN_UP, 0.0)
        if not self.winding_back:
            way = player.time - target
            self._wind_speed = way / min(max(way / _WIND_SPEED, _SHORTEST_WIND), _LONGEST_WIND)
            if parts_at < self._edited_at and not self._change:
                to = f"just before {clock(parts_at)}" if parts_at > _RUN_UP else "the start"
                self._wound_to, self._since_winding = to, 0.0
        player.time = min(player.time, max(player.time - self._wind_speed * elapsed, target))
        return player.time <= target

    def _show_wanted(self) -> None:
        if self.shown and self.run.recording.rule_texts != self.wanted[0].recording.rule_texts:
            self.player.awaited_rule = None
        self.shown, self._wind_speed = self.wanted, 0.0

    def _tell_of_change(self, parting: Parting) -> None:
        """Also skip ahead to the parting, so that nobody waits through what is as it was."""
        if not parting.compare():
            return
        if verdict := parting.verdict(self._change):
            self._notify(verdict)
        self._change = ""
        if parting.moment is not None and parting.moment - _RUN_UP > self.player.time:
            self.player.seek(parting.moment - _RUN_UP)
