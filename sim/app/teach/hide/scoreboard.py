"""What the game says: the task, each team's result, and the final score."""

from __future__ import annotations

from sim.app.teach.hide.match import Match, Turn
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column
from sim.teach.hide import AREA_POINTS, MINE_POINTS, ROUNDS, Verdict
from sim.view.theme import BODY, HEADING, TITLE
from sim.words import counted, square_metres


def scoreboard(ui: Ui, column: Column, match: Match) -> None:
    if match.turn is Turn.OVER:
        _final(column, match)
        return
    column.heading(f"Round {match.round.number} of {len(ROUNDS)}")
    column.paragraph(match.round.level.name, size=HEADING + 2, bold=True)
    column.space(6)
    if match.turn is Turn.PLAYER:
        _task(ui, column, match)
        return
    column.heading("The paper's team")
    if paper := match.verdicts.get(Turn.PAPER):
        _result(column, paper)
        _points(ui, column, paper, match.retries)
    else:
        column.paragraph("Sweeping…", size=BODY + 2)
    if match.turn is Turn.COMPLETE:
        column.heading("The complete controller")
        if complete := match.verdicts.get(Turn.COMPLETE):
            _result(column, complete)
        else:
            column.paragraph("Sweeping the same field…", size=BODY + 2)


def _task(ui: Ui, column: Column, match: Match) -> None:
    column.paragraph(match.round.task, size=BODY + 2)
    column.space(10)
    if match.hinted:
        column.note(match.round.hint, ui.theme.accent, "circle-help")
    if objection := match.objection:
        column.note(objection, ui.palette.warning, "info")
    else:
        column.note("Ready.", ui.palette.good, "flag")


def _result(column: Column, verdict: Verdict) -> None:
    missed, mines = verdict.found.count(False), len(verdict.found)
    if not verdict.finished:
        text = "It did not finish, so nothing counts."
    elif mines == 1:
        text = "It missed your mine." if missed else "It found your mine."
    elif missed in (0, mines):
        text = f"It {'missed' if missed else 'found'} {'both' if mines == 2 else 'all'} your mines."
    else:
        text = f"It missed {missed} of your {mines} mines."
    column.paragraph(text, size=BODY + 2, bold=True)
    column.space(4)


def _points(ui: Ui, column: Column, verdict: Verdict, retries: int) -> None:
    if verdict.finished and (holes := len(verdict.holes)):
        column.figure(f"{counted(holes, 'hole')} with a mine", f"{holes * MINE_POINTS}")
        column.figure(f"{square_metres(verdict.area)} of hole", f"{verdict.area * AREA_POINTS:.0f}")
        if retries:
            column.figure("Halved for each retry", f"÷ {2**retries}")
    points = verdict.points(retries)
    column.figure("Points", str(points), ui.palette.good if points else None)
    if verdict.finished and verdict.found.count(False) > len(verdict.holes):
        column.remark("Only one mine counts in each hole.")
    if verdict.finished and any(verdict.found):
        column.remark("Red is the ground that it missed, if any. A retry earns half the points.")


def _final(column: Column, match: Match) -> None:
    column.heading("Final score")
    column.paragraph(f"{sum(match.scores.values()):,}", size=TITLE + 10, bold=True)
    column.space(6)
    for each in ROUNDS:
        column.figure(f"{each.number}. {each.level.name}", str(match.scores.get(each.number, 0)))
    column.space(10)
    column.paragraph("Sweeping every track is not the same as sensing all the ground.")
