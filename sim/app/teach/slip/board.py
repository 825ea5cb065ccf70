"""What "Slip past the line" says beside the field: the rounds, the task and the result."""

from __future__ import annotations

from sim.app.teach.slip.pursuit import Phase, Pursuit
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, split
from sim.app.ui.widgets import button
from sim.teach.slip.attempt import Attempt
from sim.teach.slip.rounds import ROUNDS
from sim.view.theme import BODY, HEADING
from sim.words import centimetres, counted

_CATCHES_BEFORE_HELP = 2


def board(ui: Ui, column: Column, pursuit: Pursuit) -> None:
    """Fill the side panel with the choice of rounds, and the task or the win."""
    _rounds(ui, column, pursuit)
    rules = pursuit.round
    column.heading(f"Round {rules.number} of {len(ROUNDS)}")
    column.paragraph(rules.level.name, size=HEADING + 2, bold=True)
    column.space(6)
    if pursuit.attempt and pursuit.attempt.won:
        _won(ui, column, pursuit, pursuit.attempt)
    else:
        _task(ui, column, pursuit)


def _rounds(ui: Ui, column: Column, pursuit: Pursuit) -> None:
    """Offer every round, so that a class need not start from the first."""
    for cell, rules in zip(split(column.row(), len(ROUNDS), gap=5), ROUNDS, strict=True):
        best, name = pursuit.best(rules), rules.level.name
        if button(
            ui,
            cell,
            str(rules.number),
            "flag" if best else "",
            "on" if rules is pursuit.round else "plain",
            tip=f"{name}: won in {best:.1f} s" if best else name,
            keys=str(rules.number),
            name=f"round {rules.number}",
        ):
            pursuit.begin(rules)


def _task(ui: Ui, column: Column, pursuit: Pursuit) -> None:
    column.paragraph(pursuit.round.task, size=BODY + 2)
    column.space(10)
    if pursuit.run.error:
        column.note(pursuit.run.error, ui.palette.danger, "triangle-alert")
    if pursuit.phase is Phase.CAUGHT and (attempt := pursuit.attempt):
        text = f"Robot {attempt.nearest.robot + 1} sensed you after {attempt.seconds:.1f} s."
        if pursuit.catches >= _CATCHES_BEFORE_HELP and not pursuit.hinted:
            text += " The hint shows a way."
        column.note(text, ui.palette.danger, "triangle-alert")
    if pursuit.hinted:
        text = f"{pursuit.round.hint} The grey ghost shows a way."
        column.note(text, ui.theme.accent, "circle-help")
    if best := pursuit.best(pursuit.round):
        column.figure("Best time", f"{best:.1f} s")
        column.space(4)
    column.remark(
        "Steer with the arrows or WASD, or click or drag on the field. Keep out of the red discs: "
        "time slows when one is near."
    )


def _won(ui: Ui, column: Column, pursuit: Pursuit, attempt: Attempt) -> None:
    column.paragraph("You slipped past!", ui.palette.good, BODY + 2, bold=True)
    column.space(4)
    column.paragraph(pursuit.round.moral, size=BODY + 1)
    column.space(8)
    if pursuit.new_best:
        column.figure("Time, your best yet", f"{attempt.seconds:.1f} s", ui.palette.good)
    else:
        column.figure("Time", f"{attempt.seconds:.1f} s")
        column.figure("Best time", f"{pursuit.best(pursuit.round):.1f} s")
    if gaps := [each.gap for each in attempt.near_misses]:
        column.figure(
            f"Closest of {counted(len(gaps), 'shave')}" if gaps[1:] else "Close shave",
            centimetres(min(gaps)),
        )
    column.space(8)
    times = [best for each in ROUNDS if (best := pursuit.best(each))]
    if len(times) == len(ROUNDS):
        text = f"Every round is won. Your best times come to {sum(times):.1f} s."
        column.note(text, ui.palette.good, "flag")
    column.remark(
        "In the replay, violet ground is where an intruder could be, never yet sensed. "
        "A ring marks where the line began to leak."
    )
