"""The first screen's state: a document, its run, and what is selected and shown."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from sim.app.application import App
from sim.app.camera_control import CameraControl
from sim.app.editor.document import LevelDocument, Setup
from sim.app.editor.editor import Editor
from sim.app.parting import Parting
from sim.app.player import Player
from sim.app.run import Run
from sim.app.ui.commands import Command
from sim.controllers.naming import rules_off, switched
from sim.controllers.status import RuleText
from sim.level.model import Breakdown, Level
from sim.recording.model import Recording
from sim.view.captions import rule_title
from sim.view.layers import DEFAULT_LAYERS, Layer

_RUN_UP = 2.0  # simulated seconds shown before the paths part


class Workbench:
    def __init__(
        self, app: App, document: LevelDocument, recorded: Recording | None = None
    ) -> None:
        self.app = app
        self.editor = Editor(document, app.notify)
        self.camera_control = CameraControl()
        self.layers = DEFAULT_LAYERS
        self.robot: int | None = None  # the selected one
        self._recorded = (document.setup, recorded)  # undoing back to it replays it again
        self._running = document.setup
        self.player = Player(self._run_of(document.setup))
        self._parting: Parting | None = None
        self.next_robot = Command("Next robot", "bot", ("N", "Tab"), partial(self._pick, 1))
        self.previous_robot = Command(
            "Previous robot", "bot", ("Shift+N", "Shift+Tab"), partial(self._pick, -1)
        )
        self.follow = Command(
            "Follow a robot",
            "locate-fixed",
            ("L",),
            self._follow,
            active=lambda: self.camera_control.following,
        )
        self.robot_view = Command(
            "Robot's view",
            "eye",
            ("O",),
            partial(self.toggle_layer, Layer.ROBOT_VIEW),
            active=lambda: Layer.ROBOT_VIEW in self.layers,
        )

    @property
    def document(self) -> LevelDocument:
        return self.editor.document

    @property
    def run(self) -> Run:
        """The one on show."""
        return self.player.runs[0]

    @property
    def tick(self) -> float:
        return self.player.tick(self.run)

    @property
    def replaying(self) -> Recording | None:
        """The recording that was opened, as long as no edit has departed from it."""
        setup, recorded = self._recorded
        return recorded if self.document.setup is setup else None

    def load(self, document: LevelDocument, recorded: Recording | None = None) -> None:
        self.editor.let_go()
        self.editor.document, self.robot = document, None
        self._recorded, self._running = (document.setup, recorded), document.setup
        self.player.start_over(self._run_of(document.setup))
        self.camera_control.reset()

    def update(self, elapsed: float) -> None:
        if self.document.setup is not self._running:
            self.rerun()
        self._tell_of_parting()
        wanted = self.player.latest
        if firing := self.player.update(elapsed):
            self.robot = firing.robot
            self.app.notify(f"Paused: robot {firing.robot + 1} has fired that rule")
        if self.player.latest is not wanted:
            self.app.notify("Your controller was saved, and runs anew")
        if self.robot is not None and self.robot >= self.run.level.robots.count:
            self.robot = None

    def rerun(self) -> None:
        self._running = self.document.setup
        self.player.replace(self._run_of(self._running))

    def restart(self) -> None:
        """Plays the document's run from its start, with no wait for the one on show."""
        self._running = self.document.setup
        self.player.start_over(self._run_of(self._running))

    def rework(self, work: Callable[[], Level], use: Callable[[Level], None], failure: str) -> None:
        """For an edit that may take seconds. One that the user makes meanwhile prevails."""
        editor, before = self.editor, self.document.setup

        def take(level: Level) -> None:
            if self.document.setup is before and not editor.busy:
                editor.let_go()
                use(level)

        editor.let_go()
        self.app.start(work, take, failure)

    def is_broken(self, robot: int) -> bool:
        """At the playhead."""
        breakdowns = self.document.level.breakdowns
        return any(each.robot == robot and each.at <= self._now for each in breakdowns)

    def break_or_mend(self, robot: int) -> None:
        level, mending = self.document.level, self.is_broken(robot)
        others = tuple(each for each in level.breakdowns if each.robot != robot)
        own = () if mending else (Breakdown(robot, self._now),)
        self.editor.commit(replace(level, breakdowns=others + own))

    @property
    def _now(self) -> float:
        """Seconds at the start of the tick on show."""
        return round(int(self.tick) * self.run.recording.dt, 9)

    def choose_controller(self, controller: str) -> None:
        if controller == self.document.controller:  # the same file, which may have been edited
            self.rerun()
        self.document.choose_controller(controller)

    def switch_rule(self, rule: RuleText) -> None:
        before, controller = self.player.latest[0], switched(self.document.controller, rule.name)
        self.document.choose_controller(controller)
        self.rerun()
        self.player.awaited_rule = None
        change = "Without" if rule.name in rules_off(controller) else "With"
        self._parting = Parting(f"{change} “{rule_title(rule)}”", before, self.player.latest[0])

    def _tell_of_parting(self) -> None:
        """And skips ahead to it, so that nobody waits through what is as it was."""
        parting, player = self._parting, self.player
        if parting is None or parting.after not in player.runs:
            return
        if (verdict := parting.verdict()) is None:
            return
        self._parting = None
        if verdict:
            self.app.notify(verdict)
        if parting.moment is not None and parting.moment - _RUN_UP > player.time:
            player.seek(parting.moment - _RUN_UP)

    def await_rule(self, rule: int) -> None:
        """Plays on until a robot fires it. Asking again calls that off."""
        player = self.player
        if player.awaited_rule == rule:
            player.awaited_rule = None
            return
        firings = np.flatnonzero((self.run.recording.rules == rule).any(axis=1))
        if player.ended and not (firings > self.tick).any():
            news = "No robot fires that rule in this run"
            self.app.notify(f"{news} from here on" if len(firings) else news)
        else:
            player.awaited_rule, player.playing = rule, True

    def toggle_layer(self, layer: Layer) -> None:
        self.layers ^= layer
        if layer is Layer.ROBOT_VIEW and layer in self.layers:
            self._pick(0)

    def _run_of(self, setup: Setup) -> Run:
        return Run(setup.level, setup.controller, self.replaying)

    def _pick(self, step: int) -> None:
        count = self.run.level.robots.count
        self.robot = count // 2 if self.robot is None else (self.robot + step) % count

    def _follow(self) -> None:
        self._pick(0)
        self.camera_control.toggle_following(self.run.level)
