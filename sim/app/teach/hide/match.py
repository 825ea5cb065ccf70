"""A game in progress: the round, the player's layout, whose turn it is, and the score."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto

from sim.app.editor.document import LevelDocument
from sim.app.editor.editor import Editor
from sim.app.editor.tools import Tool
from sim.app.run import Run
from sim.app.session import Session
from sim.controllers.team_spec import TeamSpec
from sim.errors import InputError
from sim.level.model import Level
from sim.teach.hide import ROUNDS, Round, Verdict
from sim.words import counted

_SECONDS_A_STRIP = 7  # for which a team is watched, if it never has to wait


class Turn(Enum):
    PLAYER = auto()
    PAPER = auto()
    COMPLETE = auto()
    OVER = auto()


class RoundDocument(LevelDocument):
    """A level that may be edited only as far as a round allows."""

    def __init__(self, rules: Round) -> None:
        super().__init__(rules.level)
        self._rules = rules

    def edit(self, level: Level) -> None:
        """With every mine laid, a new one takes the place of the oldest."""
        if (most := self._rules.rocks) and len(level.obstacles) > most:
            raise InputError(f"This round allows {counted(most, 'rock')}. Erase one first.")
        super().edit(replace(level, targets=level.targets[-self._rules.mines :]))


class Match:
    def __init__(self, notify: Callable[[str], None]) -> None:
        self._notify = notify
        self.session = Session(LevelDocument(ROUNDS[0].level))
        self.player = self.session.player
        self.restart()

    @property
    def run(self) -> Run:
        return self.session.run

    @property
    def objection(self) -> str:
        return self.round.objection(self.editor.level)

    @property
    def decided(self) -> bool:
        """Whether the team whose turn it is has been seen to its end."""
        return self.turn in self.verdicts

    def restart(self) -> None:
        self.scores: dict[int, int] = {}  # the best in each round, by its number
        self.begin(ROUNDS[0])

    def begin(self, rules: Round) -> None:
        self.round, self.retries, self.hinted = rules, 0, False
        self.editor = Editor(RoundDocument(rules), self._notify, rocks_only=True)
        self.editor.take(Tool.FREEHAND if rules.rocks else Tool.MINE)
        self._hand_to_player()

    def _hand_to_player(self) -> None:
        self.turn = Turn.PLAYER
        self.verdicts: dict[Turn, Verdict] = {}
        self.session.load(LevelDocument(self.round.level))
        self.player.playing = False

    def _send_in(self, turn: Turn, controller: str) -> None:
        self.editor.let_go()
        self.turn, level = turn, self.editor.level
        self.session.load(LevelDocument(level, TeamSpec(controller)))
        self.player.speed = level.height / level.robots.speed / _SECONDS_A_STRIP * level.strip_count

    def update(self, elapsed: float) -> None:
        self.session.update(elapsed)
        watching = self.turn in (Turn.PAPER, Turn.COMPLETE) and not self.decided
        if watching and self.player.at_end and self.run.audit:
            verdict = self.verdicts[self.turn] = Verdict.of(self.run.recording, self.run.audit)
            if self.turn is Turn.PAPER:
                best = self.scores.get(self.round.number, 0)
                self.scores[self.round.number] = max(best, verdict.points(self.retries))

    def go_on(self) -> None:
        """Whatever comes next."""
        if self.turn is Turn.PLAYER:
            if not self.objection:
                self._send_in(Turn.PAPER, "paper")
        elif self.turn is Turn.OVER:
            self.restart()
        elif not self.decided:
            self.player.speed = 1e6  # to the end, as soon as the run has got there
        elif self.turn is Turn.PAPER:
            self._send_in(Turn.COMPLETE, "complete")
        elif self.round is ROUNDS[-1]:
            self.turn = Turn.OVER
        else:
            self.begin(ROUNDS[self.round.number])

    def retry(self) -> None:
        self.retries += 1
        self._hand_to_player()
