"""The one choice of what the banner over the field says, and of which buttons it offers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sim.app.editor.tools import Tool
from sim.app.panels import figures
from sim.app.panels.banner import Advice
from sim.app.panels.inspector import explanation
from sim.app.remedies import Remedies
from sim.app.session import Session
from sim.app.ui.commands import Command
from sim.app.workbench import Workbench


def news(notice: str, session: Session) -> Advice | None:
    """Return what every screen with a session should say: a notice, or word of a slow run."""
    if why := session.why_wound_back:
        return Advice(f"{notice.rstrip('.')}. {why}" if notice else why, "rewind", "news")
    if notice:
        return Advice(notice, "info", "news")
    if any(run.hangs for run in session.wanted):
        text = "Your controller has not answered for a while. Does its step return?"
        return Advice(text, "triangle-alert", "warning")
    if (share := session.catching_up) is not None:
        return Advice(f"The run is catching up with this moment: {share:.0%}", "hourglass")
    if session.player.outrunning:
        return Advice("Playing as fast as the simulation can go", "hourglass")
    return None


def advice_for(bench: Workbench, remedies: Remedies, fence: Command) -> Advice | None:
    """Return the most pressing thing that the first screen has to say, if there is one."""
    editor, setback, risk = bench.editor, remedies.setback, remedies.risk
    if proposal := remedies.proposal:
        return Advice(proposal.question, "wand-sparkles", "news", remedies.answers)
    # Neither news nor a tool's hint hides the ways out of trouble.
    offers = remedies.offered if setback or risk else []
    if told := news(bench.app.notice, bench.session):
        # An edit that winds the run back is often what brought the offers, so say why they came.
        reason = (setback or risk) if bench.session.why_wound_back else ""
        return replace(told, text=f"{told.text} {reason}".rstrip(), offers=offers)
    if editor.busy:
        return _tool_hint(bench, fence)
    if editor.tool_unused and not (offers and editor.tool is Tool.FREEHAND):
        return _tool_hint(bench, fence, offers)
    if bench.app.presenting and (account := _robots_account(bench)):
        return account
    if setback:
        return Advice(setback, "triangle-alert", "warning", offers)
    if bench.player.at_end and bench.session.is_current and not editor.selected:
        verdict = f"{figures.verdict(bench.run)}. Press Space to watch again."
        return Advice(verdict, "flag", offers=offers)
    if risk:
        return Advice(risk, "triangle-alert", "warning", offers)
    return _tool_hint(bench, fence)


def _robots_account(bench: Workbench) -> Advice | None:
    """Return what the selected robot says that it is doing, for an audience."""
    told = explanation(bench.run, bench.tick, bench.robot)
    if told is None or bench.robot is None:
        return None
    return Advice(f"Robot {bench.robot + 1}: {told.sentence}", "bot", "news")


def _tool_hint(bench: Workbench, fence: Command, offers: Sequence[Command] = ()) -> Advice | None:
    """Say how the tool in hand is used. One with a button of its own shows that, not `offers`."""
    editor, tool = bench.editor, bench.editor.tool
    if tool is Tool.FIELD:
        offers = [replace(fence, label="Unfence it" if editor.level.fenced else "Fence it")]
    elif tool is Tool.START and editor.level.start:
        offers = [Command("Put it back", "", (), editor.line_up)]
    elif tool is Tool.FREEHAND and not editor.tool_unused:
        return None  # it is always in hand, and the field is better left clear
    return Advice(tool.hint, tool.icon, offers=offers)
