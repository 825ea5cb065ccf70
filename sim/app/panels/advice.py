"""What the banner over the first screen's field says: a remedy, the outcome, or a hint."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from pygame import Rect

from sim.app.editor.tools import Tool
from sim.app.panels import figures
from sim.app.panels.banner import banner
from sim.app.panels.inspector import explanation
from sim.app.remedies import Remedies
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.workbench import Workbench


def narrate(ui: Ui, row: Rect, bench: Workbench) -> None:
    """The selected robot's own account, for an audience."""
    if (told := explanation(bench.run, bench.tick, bench.robot)) and bench.robot is not None:
        text = f"Robot {bench.robot + 1}: {told.sentence}"
        banner(ui, row, text, "bot", ui.theme.mode_colour(told.mode))


def advise(ui: Ui, row: Rect, bench: Workbench, remedies: Remedies, fence: Command) -> None:
    editor, player = bench.editor, bench.player
    setback, risk = remedies.setback, remedies.risk
    # A tool that has just been taken up says how it is used, but hides no remedy.
    if editor.busy or (editor.tool_unused and not (setback or risk)):
        _hint(ui, row, bench, fence)
    elif editor.tool_unused and editor.tool is not Tool.FREEHAND:
        _hint(ui, row, bench, fence, remedies.offered)
    elif setback:
        stuck = bench.run.recording.outcome != "finished" and remedies.send_mapper.enabled()
        offers = remedies.commands if stuck else remedies.offered
        banner(ui, row, setback, "triangle-alert", ui.palette.warning, offers)
    elif player.at_end and bench.run is player.latest[0] and not editor.selected:
        verdict = f"{figures.verdict(bench.run)}. Press Space to watch again."
        banner(ui, row, verdict, "flag", offers=remedies.offered if risk else ())
    elif risk:
        banner(ui, row, risk, "triangle-alert", ui.palette.warning, remedies.offered)
    else:
        _hint(ui, row, bench, fence)


def _hint(
    ui: Ui, row: Rect, bench: Workbench, fence: Command, offers: Sequence[Command] = ()
) -> None:
    """A tool with a button of its own shows that in place of `offers`."""
    editor, tool = bench.editor, bench.editor.tool
    if tool is Tool.FIELD:
        label = "Unfence it" if editor.level.fenced else "Fence it"
        banner(ui, row, tool.hint, tool.icon, offers=[replace(fence, label=label)])
    elif tool is Tool.START and editor.level.start:
        line_up = Command("Put it back", "", (), editor.line_up)
        banner(ui, row, tool.hint, tool.icon, offers=[line_up])
    elif tool is not Tool.FREEHAND:
        banner(ui, row, tool.hint, tool.icon, offers=offers)
    elif editor.tool_unused or not bench.document.can_undo:
        banner(ui, row, tool.hint, tool.icon, ui.theme.accent)
    elif bench.robot is None:
        banner(ui, row, "Draw more, or click a robot to ask what it is doing", "bot")
    else:
        follow = "stop following" if bench.camera_control.following else "follow"
        banner(ui, row, f"Press L to {follow} this robot, or O to see what it senses", "bot")
