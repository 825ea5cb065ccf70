"""What stands between a drawing and its being swept, and the two clicks that get past it."""

from __future__ import annotations

from functools import partial

from sim.app.background import give_way
from sim.app.ui.commands import Command
from sim.app.workbench import Workbench
from sim.controllers.registry import MAPPER
from sim.level.legalize import made_legal
from sim.level.model import Level
from sim.view.drawing.notes import name_robots
from sim.words import square_metres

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
    "shove": "a robot is shoved hard",
}


class Remedies:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self.make_legal = Command(
            "Make it legal", "wand-sparkles", ("J",), self._make_legal, self._is_illegal
        )
        self.send_mapper = Command(
            "Send in mapper", "map", ("K",), self._send_mapper, self._is_another_team
        )
        self.commands = [self.make_legal, self.send_mapper]

    @property
    def offered(self) -> list[Command]:
        return [command for command in self.commands if command.enabled()]

    @property
    def setback(self) -> str:
        """What has gone wrong, if the run has got that far."""
        bench, run = self._bench, self._bench.run
        if refusal := bench.document.setup.refusal:  # its remedy in words, unless a button has it
            return f"{refusal.partition('. ')[0]}." if self.offered else refusal
        if not bench.player.at_end or run.error or run is not bench.player.latest[0]:
            return ""
        if run.recording.outcome == "stalled":
            wrecks = sorted(b.robot for b in run.level.breakdowns if b.at < run.recording.duration)
            why = f"{name_robots(wrecks)} broke down" if wrecks else "The Run panel tells why"
            return f"The team is stuck. {why}."
        if run.audit and (missed := run.audit.within_reach.area):
            ending = "Finished, but" if run.recording.outcome == "finished" else "Time is up, and"
            return f"{ending} {square_metres(missed)} within reach was never swept."
        return ""

    @property
    def risk(self) -> str:
        """What may yet go wrong."""
        setup = self._bench.document.setup
        if not (setup.minds_assumptions and setup.flaws.broken):
            return ""
        return f"This team may fail: {_RISKS[setup.flaws.broken[-1].kind]}."

    def _is_illegal(self) -> bool:
        setup = self._bench.document.setup
        return setup.minds_assumptions and bool(setup.flaws.broken)

    def _is_another_team(self) -> bool:
        """With a rule off, mapper is one."""
        return self._bench.document.controller != MAPPER

    def _make_legal(self) -> None:
        bench, set_back = self._bench, bool(self.setback)

        def use(legal: Level) -> None:
            if bench.editor.commit(legal) and set_back:
                bench.restart()

        repair = partial(made_legal, bench.document.level, give_way)
        bench.rework(repair, use, "It cannot be made legal")

    def _send_mapper(self) -> None:
        self._bench.editor.let_go()
        self._bench.choose_controller(MAPPER)
        self._bench.restart()
