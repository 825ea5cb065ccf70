"""The words over a run: its name and its live figures."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate

from sim.controllers.status import RuleText
from sim.recording.model import Recording
from sim.view.drawing.chart import percent
from sim.view.scene import Scene
from sim.words import counted, square_metres

BETWEEN = "  ·  "
_INITIALS = {"lnp", "rnp", "lsb", "rsb"}


def run_label(recording: Recording) -> str:
    """Return a run's name, such as "paper, 10 robots"."""
    return f"{recording.controller}, {counted(recording.level.robots.count, 'robot')}"


def team_labels(recordings: Sequence[Recording]) -> list[str]:
    """Return a name for each run, leaving out the teams' sizes if those are all the same."""
    alike = len({each.level.robots.count for each in recordings}) == 1
    return [each.controller if alike else run_label(each) for each in recordings]


def pane_titles(recordings: Sequence[Recording]) -> list[str]:
    """Return a title for each run. They are shorter for the narrow panes of a race."""
    return team_labels(recordings) if recordings[2:] else [*map(run_label, recordings)]


def rule_title(rule: RuleText) -> str:
    """Return a rule's name as a heading, such as "Take RNP" for take-rnp."""
    words = " ".join(word.upper() if word in _INITIALS else word for word in rule.name.split("-"))
    return words[:1].upper() + words[1:]


def time_label(scene: Scene) -> str:
    """Return the time, such as "12.0 s", or at the end of an unfinished run "stalled at 12.0 s"."""
    outcome, time = scene.recording.outcome, f"{scene.moment * scene.recording.dt:.1f} s"
    return f"{outcome} at {time}" if scene.at_end and outcome != "finished" else time


def live_figures(scene: Scene, fits: Callable[[str], bool] = lambda _: True) -> str:
    """Return one line with the time, and as much of the `tally` as `fits`."""
    time = time_label(scene)
    lines = accumulate(tally(scene), lambda line, more: line + BETWEEN + more, initial=time)
    return max(filter(fits, lines), key=len, default=time)


def mines_found(recording: Recording, tick: float) -> str:
    """Return the mines found by a tick as text, such as "3 of 8 mines"."""
    return f"{recording.found_by(tick)} of {counted(len(recording.found_at), 'mine')}"


def tally(scene: Scene) -> list[str]:
    """Return phrases for the progress so far, such as "21.0% sensed" and "2 of 7 mines".

    At the end, the audit's exact area takes the place of the estimated share.
    """
    recording, figures = scene.recording, []
    if scene.at_end and scene.audit:
        missed, beyond = scene.audit.within_reach.area, scene.audit.out_of_reach.area
        figures.append(f"{square_metres(missed)} missed" if missed else "nothing missed")
        if beyond:
            figures.append(f"{square_metres(beyond)} shut off")
    elif scene.coverage:
        figures.append(f"{percent(scene.coverage.share(scene.moment))} sensed")
    if len(recording.found_at):
        figures.append(mines_found(recording, scene.moment))
    if scene.chase and scene.chase.catches:
        caught = scene.chase.caught_by(scene.moment)
        figures.append(f"{sum(caught)} of {len(caught)} caught")
    if clearing := scene.shown_clearing:
        area = clearing.areas[scene.row]
        figures.append(f"{square_metres(area)} uncleared" if area else "all cleared")
    return figures
