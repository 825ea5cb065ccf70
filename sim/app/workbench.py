"""A session under the user's hand: with its editor and camera, and what is selected and shown."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from sim.app.application import App
from sim.app.camera_control import CameraControl
from sim.app.editor.document import LevelDocument
from sim.app.editor.editor import Editor
from sim.app.run import Run
from sim.app.session import Session
from sim.app.ui.commands import Command
from sim.controllers.status import RuleText
from sim.controllers.team_spec import TeamSpec
from sim.level.model import Breakdown, Level, Point, Shove
from sim.recording.model import Recording
from sim.view.captions import rule_title
from sim.view.layers import DEFAULT_LAYERS, Layer


class Workbench:
    """The state that the field and the panels of one screen share, and the actions on it."""

    def __init__(
        self, app: App, document: LevelDocument, recorded: Recording | None = None
    ) -> None:
        self.app = app
        self.session = Session(document, recorded=recorded, notify=app.notify)
        self.player = self.session.player
        self.editor = Editor(document, app.notify)
        self.camera_control = CameraControl(margins=(0, 0))
        self.layers = DEFAULT_LAYERS
        self.robot: int | None = None  # the selected one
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
        return self.session.document

    @property
    def run(self) -> Run:
        """The run on show."""
        return self.session.run

    @property
    def tick(self) -> float:
        return self.player.tick(self.run)

    def load(self, document: LevelDocument, recorded: Recording | None = None) -> None:
        """Put another document on the bench, and play it from the start."""
        self.editor.let_go()
        self.editor.document, self.robot = document, None
        self.session.load(document, recorded=recorded)
        self.camera_control.reset()

    def update(self, elapsed: float) -> None:
        """Move on by one frame."""
        before, playing = self.tick, self.player.playing
        firing = self.session.update(elapsed)
        if playing and not self.app.preferences.muted:
            self.app.sounds.play_between(self.run.recording, before, self.tick)
        if firing:
            self.robot = firing.robot
            self.app.notify(f"Paused: robot {firing.robot + 1} has fired that rule")
        if self.robot is not None and self.robot >= self.run.level.robots.count:
            self.robot = None

    def rework(self, work: Callable[[], Level], use: Callable[[Level], None], failure: str) -> None:
        """Work out a level in the background and `use` it, unless the user has edited meanwhile."""
        editor, before = self.editor, self.document.setup

        def take(level: Level) -> None:
            if self.document.setup is before and not editor.busy:
                editor.let_go()
                use(level)

        editor.let_go()
        self.app.start(work, take, failure)

    def shove(self, robot: int, by: Point) -> None:
        """Add a shove on the tick after the playhead, and play on."""
        level, at = self.document.level, self._seconds(int(self.tick) + 1)
        others = (each for each in level.shoves if (each.robot, each.at) != (robot, at))
        shoves = sorted((*others, Shove(robot, at, by)), key=lambda each: each.at)
        if self.editor.commit(replace(level, shoves=tuple(shoves))):
            self.player.playing = True

    def is_broken(self, robot: int) -> bool:
        """Tell whether a robot has broken down by the moment on show."""
        now = self._seconds(int(self.tick))
        return any(
            each.robot == robot and each.at <= now for each in self.document.level.breakdowns
        )

    def break_or_mend(self, robot: int) -> None:
        """Have a robot break down at the playhead, or take its breakdown away."""
        level, mending = self.document.level, self.is_broken(robot)
        others = tuple(each for each in level.breakdowns if each.robot != robot)
        own = () if mending else (Breakdown(robot, self._seconds(int(self.tick))),)
        self.editor.commit(replace(level, breakdowns=others + own))

    def choose_team(self, team: TeamSpec) -> None:
        if team == self.document.team:  # the same file, which may have been edited
            self.session.reload()
        self.document.choose_team(team)

    def switch_rule(self, rule: RuleText) -> None:
        """Switch a rule off or on again, and tell when that first changes the paths."""
        team = self.document.team.toggled(rule.name)
        self.document.choose_team(team)
        change = "Without" if rule.name in team.off else "With"
        self.session.tell_effect_of(f"{change} “{rule_title(rule)}”")

    def await_rule(self, rule: int) -> None:
        """Play on until a robot fires the rule. Asking again calls that off."""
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

    def _seconds(self, tick: int) -> float:
        return round(tick * self.run.recording.dt, 9)

    def _pick(self, step: int) -> None:
        """Select the robot `step` places on, or the middle one if none is selected."""
        count = self.run.level.robots.count
        self.robot = count // 2 if self.robot is None else (self.robot + step) % count

    def _follow(self) -> None:
        self._pick(0)
        self.camera_control.toggle_following(self.run.level)
