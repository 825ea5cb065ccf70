"""What stands between a drawing and its being swept, and the buttons that get past it."""

from __future__ import annotations

from functools import lru_cache, partial

from sim.app.background import give_way
from sim.app.proposal import Proposal
from sim.app.ui.commands import Command
from sim.app.workbench import Workbench
from sim.controllers.team_spec import COMPLETE, MAPPER, PAPER, TeamSpec
from sim.level.legality import BrokenAssumption
from sim.level.legalize import made_legal
from sim.level.model import Level
from sim.recording.model import Recording
from sim.results.lost import loss_of
from sim.view.drawing.notes import name_robots
from sim.words import square_metres

_PATIENCE = 10  # spacings driven with nothing new swept, beyond those of a change of strip

# By the kind of broken assumption.
_RISKS = {
    "gap": "obstacles are too close",
    "end line": "an obstacle crosses an end line",
    "swaths": "its swaths do not meet",
    "concave": "a rock has a dent",
    "wall": "a wall bends",
    "fence": "the field is fenced",
    "start": "it does not start abreast",
    "breakdown": "a robot breaks down",
}


@lru_cache(maxsize=1)  # it scans the recording, and is asked on every frame
def _why_stuck(recording: Recording) -> str:
    if recording.all_broken_down:
        return "Every robot has broken down."
    if loss := loss_of(recording):
        return str(loss)
    wrecks = sorted(
        each.robot for each in recording.level.breakdowns if each.at <= recording.duration
    )
    why = f"{name_robots(wrecks)} broke down" if wrecks else "Details tells why"
    return f"The team is stuck. {why}."


class Remedies:
    """The trouble that a workbench's team is in or heading for, and the commands that end it."""

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self._proposal: Proposal | None = None
        self.make_legal = Command(
            "Make it legal", "wand-sparkles", ("J",), self._propose, self._can_propose
        )
        self.send_mapper = self._sending(MAPPER, "map", "K")
        self.send_complete = self._sending(COMPLETE, "scan", "Shift+K")
        self.commands = [self.make_legal, self.send_mapper, self.send_complete]
        self.answers = [  # to a proposal
            Command("Leave it", "", ("Esc",), self._decline, self._is_proposed),
            Command("Go ahead", "", ("Enter", "J"), self._accept, self._is_proposed),
        ]

    @property
    def proposal(self) -> Proposal | None:
        """What "Make it legal" is offering to do. An edit meanwhile withdraws it."""
        if self._proposal and self._proposal.drawing is not self._bench.document.level:
            self._proposal = None
        return self._proposal

    @property
    def offered(self) -> list[Command]:
        """The commands that would help now, with the likeliest last."""
        bench, run = self._bench, self._bench.run
        if bench.player.at_end and run.recording.all_broken_down:
            return []
        finished = bench.player.at_end and run.recording.outcome == "finished"
        holes = (
            finished and run.team.controller == PAPER and run.audit and run.audit.within_reach.area
        )
        complete = [self.send_complete] * bool(holes)
        if self._flaws:  # these two were on offer before the end, and must not move
            offers = [*complete, self.make_legal, self.send_mapper]
        else:
            offers = [self.send_mapper, *complete]
        return [command for command in offers if command.enabled()]

    @property
    def setback(self) -> str:
        """What has gone wrong, if the run has got that far."""
        bench, run = self._bench, self._bench.run
        if refusal := bench.document.setup.refusal:  # its remedy in words, unless a button has it
            return f"{refusal.partition('. ')[0]}." if self.offered else refusal
        if not bench.player.at_end or run.error or not bench.session.is_current:
            return ""
        if run.recording.outcome == "stalled":
            return _why_stuck(run.recording)
        if run.audit and (missed := run.audit.within_reach.area):
            ending = "Finished, but" if run.recording.outcome == "finished" else "Time is up, and"
            return f"{ending} {square_metres(missed)} within reach was never swept."
        return ""

    @property
    def risk(self) -> str:
        """What may yet go wrong, as the level breaks an assumption that the team relies on."""
        if not self._flaws:
            return ""
        stuck = self._bench.session.is_current and self._gets_nowhere
        outlook = "is getting nowhere" if stuck else "may fail"
        return f"This team {outlook}: {_RISKS[self._flaws[-1].kind]}."

    @property
    def _gets_nowhere(self) -> bool:
        """Whether it has swept nothing new for long. A run is called stalled only much later."""
        run, tick = self._bench.run, int(self._bench.tick)
        level, swept = run.level, run.curve()
        metres = level.strip_width + _PATIENCE * level.robots.spacing
        since = tick - level.tick_at(metres / level.robots.speed)
        return since >= 0 and tick < len(swept) and bool(swept[since] == swept[tick])

    @property
    def _flaws(self) -> list[BrokenAssumption]:
        """The assumptions that the drawing breaks. A hard shove is meant, and is not warned of."""
        setup = self._bench.document.setup
        broken = setup.flaws.broken if setup.minds_assumptions else []
        return [each for each in broken if each.kind != "shove"]

    def _sending(self, controller: str, icon: str, key: str) -> Command:
        bench, team = self._bench, TeamSpec(controller)

        def send() -> None:
            bench.editor.let_go()
            bench.choose_team(team)
            bench.session.restart()

        return Command(f"Send in {team}", icon, (key,), send, lambda: bench.document.team != team)

    def _is_proposed(self) -> bool:
        return self.proposal is not None

    def _can_propose(self) -> bool:
        return bool(self._flaws) and not self._is_proposed()

    def _propose(self) -> None:
        drawing = self._bench.document.level

        def offer(legal: Level) -> None:
            self._proposal = Proposal(drawing, legal)

        self._bench.rework(partial(made_legal, drawing, give_way), offer, "It cannot be made legal")

    def _decline(self) -> None:
        self._proposal = None

    def _accept(self) -> None:
        bench, proposal = self._bench, self.proposal
        bench.editor.let_go()
        if proposal and bench.editor.commit(proposal.legal):
            bench.app.notify(proposal.account)
