"""What "Hide the mine" says beside the field: the rounds, the task, the result and the score."""

from __future__ import annotations

from pygame import Rect

from sim.app.teach.hide.match import Match, Turn
from sim.app.ui import sprites
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_bottom, cut_right, cut_top, split
from sim.app.ui.widgets import Look, button
from sim.teach.hide import ROUNDS, Verdict
from sim.view.theme import BODY, HEADING, TITLE
from sim.words import centimetres, counted, square_metres

_STAR = "M8 .6l2.3 4.9 5.3.7-3.9 3.7 1 5.3L8 12.6l-4.7 2.6 1-5.3L.4 6.2l5.3-.7z"
_MOST_STARS = 3


def scoreboard(ui: Ui, column: Column, match: Match) -> None:
    _rounds(ui, column, match)
    if match.turn is Turn.OVER:
        _final(ui, column, match)
        return
    rules, best = match.round, match.best(match.round)
    column.heading(f"Round {rules.number}  ·  par {rules.par}" + f"  ·  best {best}" * bool(best))
    column.paragraph(rules.level.name, size=HEADING + 2, bold=True)
    column.space(6)
    paper = match.verdicts.get(Turn.PAPER)
    if match.turn is Turn.PLAYER:
        _task(ui, column, match)
    elif not paper:
        column.paragraph("The paper's team is sweeping…", size=BODY + 2)
    elif paper.won:
        _win(ui, column, match, paper)
    else:
        _loss(ui, column, match, paper)


def _rounds(ui: Ui, column: Column, match: Match) -> None:
    """Offer every round, with the stars won in it, so that none stands in a player's way."""
    for cell, rules in zip(split(column.row(42), len(ROUNDS), gap=5), ROUNDS, strict=True):
        number, current = str(rules.number), rules is match.round and match.turn is not Turn.OVER
        look: Look = "on" if current else "plain"
        if button(ui, cell, look=look, tip=rules.level.name, keys=number, name=f"round {number}"):
            match.begin(rules)
        ui.text(number, cut_top(cell.move(0, 2), 22), bold=True, align=0.5)
        _stars(ui, cut_bottom(cell, 20), rules.stars(match.best(rules)), 11)


def _stars(ui: Ui, rect: Rect, won: int, size: int) -> None:
    row = centred(rect, _MOST_STARS * (size + 2), size)
    for star, cell in enumerate(split(row, _MOST_STARS)):
        colour = ui.palette.warning if star < won else ui.palette.disabled
        sprite = sprites.shape(_STAR, round(size * ui.scale * (1 if star < won else 0.7)), colour)
        ui.surface.blit(sprite, sprite.get_rect(center=ui.pixels(cell).center))


def _task(ui: Ui, column: Column, match: Match) -> None:
    column.paragraph(match.round.task, size=BODY + 1)
    column.space(10)
    if match.hinted:
        column.note(match.round.hint, ui.theme.accent, "circle-help")
    if objection := match.objection:
        column.note(objection, ui.palette.warning, "info")
    else:
        advice = "Ready. Aim finely in the close-up: the farther from any robot, the more points."
        column.note(advice, ui.palette.good, "flag")


def _win(ui: Ui, column: Column, match: Match, verdict: Verdict) -> None:
    row = column.row(34, gap=4)
    _stars(ui, cut_right(row, 90), match.round.stars(verdict.points), 26)
    mines = len(verdict.mines)
    news = "It missed your mine!" if mines == 1 else "It missed them all!"
    ui.text(news, row, ui.palette.good, BODY + 2, bold=True)
    labels = (
        f"{counted(mines, 'mine')} hidden",
        f"{square_metres(verdict.area)} of hole",
        f"{centimetres(verdict.margin)} to spare" + " in all" * (mines > 1),
    )
    for label, points in zip(labels, verdict.parts, strict=True):
        column.figure(label, str(points))
    total = "Points, your best yet" if match.new_best else "Points"
    column.figure(total, str(verdict.points), ui.palette.good)
    column.space(8)
    if match.turn is Turn.PAPER:
        column.remark("The team named complete was made to leave no such holes.")
    elif not (complete := match.verdict):
        column.note("Now complete sweeps the same field…", ui.theme.accent, "hourglass")
    else:
        column.note(f"The team complete {_deed(complete)}.", ui.theme.accent, "flag")


def _loss(ui: Ui, column: Column, match: Match, verdict: Verdict) -> None:
    column.paragraph(f"The team {_deed(verdict)}.", size=BODY + 2, bold=True)
    column.space(4)
    if not verdict.finished:
        lesson = "Only a finished sweep counts. Give the team more room round your rocks."
    elif not verdict.found:
        lesson = "But each mine needs a hole of its own, and two of yours share one."
    elif any(mine.way_to_hole for mine in verdict.mines):
        lesson = "Red is the ground that no robot sensed. The line shows how far off you were."
    else:
        lesson = "It left no ground unswept, so no place would have done. Move or redraw a rock."
    column.paragraph(lesson, size=BODY + 1)
    column.space(10)
    column.note(match.round.hint, ui.theme.accent, "circle-help")


def _deed(verdict: Verdict) -> str:
    """Say what a team did, as the rest of a sentence that begins with its name."""
    mines, found = len(verdict.mines), verdict.found
    if not verdict.finished:
        return "did not finish"
    if 0 < found < mines:
        return f"found {found} of your {mines} mines"
    yours = "your mine" if mines == 1 else "both your mines" if mines == 2 else "all your mines"
    return f"{'found' if found else 'missed'} {yours}"


def _final(ui: Ui, column: Column, match: Match) -> None:
    column.heading(f"Your score  ·  par {sum(each.par for each in ROUNDS):,}")
    column.paragraph(f"{match.score:,}", size=TITLE + 10, bold=True)
    column.space(6)
    for each in ROUNDS:
        column.figure(f"{each.number}. {each.level.name}", f"{match.best(each)}  (par {each.par})")
    column.space(10)
    column.paragraph("Sweeping every track is not the same as sensing all the ground.")
