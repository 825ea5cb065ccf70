"""A game of "Hide the mine" in progress: the round, the layout, whose turn it is, and the bests."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto

from sim.app.editor.document import LevelDocument
from sim.app.editor.editor import Editor
from sim.app.editor.tools import Tool
from sim.app.preferences import Preferences
from sim.app.run import Run
from sim.app.session import Session
from sim.controllers.team_spec import COMPLETE, TeamSpec
from sim.errors import InputError
from sim.level.model import Level, Point
from sim.teach.hide import ROUNDS, Round, Verdict
from sim.words import counted

DRAWING_TOOLS = (Tool.FREEHAND, Tool.RECTANGLE)
_SECONDS_A_STRIP = 7  # for which a team is watched, if it never has to wait


class Turn(Enum):
    """Who has the field: the player, one of the two teams, or nobody once the game is over."""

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
        if (most := self._rules.rocks) and len(level.obstacles) > most:
            raise InputError(f"This round allows {counted(most, 'rock')}. Erase one first.")
        super().edit(self.allowed(level))

    def allowed(self, level: Level) -> Level:
        """Return the edit as it will count: a mine too many moves one of the others instead."""
        if len(level.targets) <= len(laid := self.level.targets):
            return level
        return replace(level, targets=self._rules.with_mine(laid, level.targets[-1]))


class Match:
    """The state of the game, which its screen shows and its commands move on."""

    def __init__(self, preferences: Preferences, notify: Callable[[str], None]) -> None:
        self._preferences, self._notify = preferences, notify
        first = next((each for each in ROUNDS if not self.best(each)), ROUNDS[0])
        self.session = Session(LevelDocument(first.level))
        self.player = self.session.player
        self.begin(first)

    @property
    def run(self) -> Run:
        return self.session.run

    @property
    def layout(self) -> Level:
        """The player's rocks and mines, with whatever is being dragged."""
        return self.document.allowed(self.editor.draft or self.editor.level)

    @property
    def objection(self) -> str:
        return self.round.objection(self.editor.level)

    @property
    def verdict(self) -> Verdict | None:
        """The result of the team whose turn it is, once that has been seen to its end."""
        return self.verdicts.get(self.turn)

    @property
    def watching(self) -> bool:
        return self.turn in (Turn.PAPER, Turn.COMPLETE) and not self.verdict

    @property
    def won(self) -> bool:
        """Whether this try at the round has beaten the paper's team."""
        return Turn.PAPER in self.verdicts and self.verdicts[Turn.PAPER].won

    @property
    def score(self) -> int:
        return sum(map(self.best, ROUNDS))

    def best(self, rules: Round) -> int:
        """Return the most points ever won in a round, or 0."""
        return round(self._preferences.best_hides.get(rules.number, 0))

    def begin(self, rules: Round) -> None:
        self.round, self.hinted, self.document = rules, False, RoundDocument(rules)
        self.editor = Editor(self.document, self._notify, rocks_only=True)
        self.editor.take(Tool.FREEHAND if rules.rocks else Tool.MINE)
        self._rocks_drawn, self.shows_tracks = len(rules.level.obstacles), rules.tracks
        self.retry()

    def retry(self) -> None:
        """Hand the field back to the player, with the layout as it was."""
        self.turn, self.new_best = Turn.PLAYER, False
        self.verdicts: dict[Turn, Verdict] = {}
        self.session.load(self.document)  # so the sweep is ready by the time that it is asked for
        self.player.playing = False

    def lay_mine(self, place: Point) -> None:
        level = self.editor.level
        self.editor.commit(replace(level, targets=(*level.targets, place)))

    def update(self, elapsed: float) -> None:
        self.session.update(elapsed)
        self._hand_over_tool()
        if self.watching and self.player.at_end and self.run.audit:
            verdict = self.verdicts[self.turn] = Verdict.of(self.run.recording, self.run.audit)
            if self.turn is Turn.PAPER and verdict.points > self.best(self.round):
                self._preferences.best_hides[self.round.number] = verdict.points
                self._preferences.save()
                self.new_best = True

    def go_on(self) -> None:
        """Take the next step: send the team in, skip to its end, try again, or leave the round."""
        if self.turn is Turn.PLAYER:
            self._send_in(Turn.PAPER, self.document)
        elif self.turn is Turn.OVER:
            self.begin(ROUNDS[0])
        elif self.watching:
            self.player.speed = 1e6  # to the end, as soon as the run has got there
        elif not self.won:
            self.retry()
        elif self.round is ROUNDS[-1]:
            self.turn = Turn.OVER
        else:
            self.begin(ROUNDS[self.round.number])

    def let_complete_try(self) -> None:
        self._send_in(Turn.COMPLETE, LevelDocument(self.document.level, TeamSpec(COMPLETE)))

    def _send_in(self, turn: Turn, document: LevelDocument) -> None:
        self.editor.let_go()
        self.turn, level, self.shows_tracks = turn, self.editor.level, True
        self.session.load(document)
        self.player.speed = level.height / level.robots.speed / _SECONDS_A_STRIP * level.strip_count

    def _hand_over_tool(self) -> None:
        """Put the mine in hand when the last rock is drawn, and the pencil when one is removed."""
        before, self._rocks_drawn = self._rocks_drawn, len(self.editor.level.obstacles)
        if self._rocks_drawn < before:
            self.editor.take(Tool.FREEHAND)
        elif before < self._rocks_drawn == self.round.rocks:
            self.editor.take(Tool.MINE)
