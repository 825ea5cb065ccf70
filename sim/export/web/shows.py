"""What a page plays: chapters of steps. A plain replay is one chapter of one step."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from sim.export.composition import ground_visited
from sim.export.options import Options
from sim.export.web.notes import add_darkness, add_highlights
from sim.export.web.page_run import PageRun
from sim.export.web.sheet import Json, Sheet
from sim.recording.model import Recording
from sim.results.standings import KEY, Standing, race_table
from sim.teach.lesson import CUED, Lesson, Take
from sim.teach.staging import Beat, stage
from sim.view.camera import joint_bounds, level_bounds
from sim.view.captions import run_label, team_labels
from sim.view.layers import Layer, race_layers
from sim.view.playback import USUAL_SPEED

Progress = Callable[[float], None]

TOUR_TITLE = "A tour of multi-robot coverage"
UNNAMED = "A sweep"


def show_of_runs(recordings: Sequence[Recording], options: Options, progress: Progress) -> Json:
    title = recordings[0].level.name or UNNAMED
    runs = [
        PageRun(each, options.layers, partial(progress, done / len(recordings)))
        for done, each in enumerate(recordings)
    ]
    step = {
        "runs": [*range(len(runs))],
        "labels": _labels(recordings),
        "start": options.start,
        "end": options.last_moment(recordings),
        "speed": options.speed or USUAL_SPEED,
        "layers": [layer.key for layer in race_layers(options.layers, len(runs))],
        "bounds": ground_visited(recordings),
        "region": options.region,
        "turned": options.turned,
        "caption": options.caption,
        "table": _table(runs) if options.ends_on_table(recordings) else None,
    }
    chapters = [{"title": title, "steps": [step]}]
    return {"title": title, "runs": [run.data() for run in runs], "chapters": chapters}


def show_of_lessons(lessons: Sequence[Lesson], progress: Progress) -> Json:
    runs: dict[Take, PageRun] = {}  # lessons share them
    layers: dict[Take, Layer] = defaultdict(lambda: Layer(0))
    for step in (step for lesson in lessons for step in lesson.steps):
        for take in step.takes:
            layers[take] |= step.layers
    chapters = []
    for done, lesson in enumerate(lessons):
        pulse, steps = partial(progress, done / len(lessons)), []
        for beat in stage(lesson, pulse):
            for take, recording in zip(beat.step.takes, beat.recordings, strict=True):
                if take not in runs:
                    runs[take] = PageRun(recording, layers[take], pulse)
            takes = beat.step.takes
            race = len(takes) > 1 and all(take.count_resources for take in takes)
            table = _table([runs[take] for take in takes]) if race else None
            steps.append({"runs": [*map([*runs].index, takes)], "table": table, **_step(beat)})
        chapters.append({"title": lesson.title, "steps": steps})
    title = TOUR_TITLE if lessons[1:] else lessons[0].title
    played = [run.data() for run in runs.values()]
    return {"title": title, "teaches": True, "runs": played, "chapters": chapters}


def _labels(recordings: Sequence[Recording]) -> list[str]:
    return team_labels(recordings) if len(recordings) > 2 else [*map(run_label, recordings)]


def _table(runs: Sequence[PageRun]) -> Json:
    teams = zip(team_labels([run.recording for run in runs]), runs, strict=True)
    table = race_table(
        [Standing.of(team, run.recording, run.audit, run.coverage) for team, run in teams]
    )
    rows = [
        [(cell, (y, x) in table.best) for x, cell in enumerate(row)]
        for y, row in enumerate(table.rows)
    ]
    return {"heads": table.heads, "rows": rows, "key": KEY}


def _step(beat: Beat) -> Json:
    step, first = beat.step, beat.recordings[0]
    sheet, end = Sheet(first), round(beat.end / first.dt, 6)
    if Layer.ROBOT_VIEW in step.layers and beat.selected is not None:
        add_darkness(sheet, beat.selected, int(beat.start / first.dt), int(end))
    add_highlights(sheet, beat.highlights, end)
    fired = None
    if beat.rule and beat.robot is not None:
        heading = f"The rule that robot {beat.robot + 1} just fired"
        fired = (heading, f"If {beat.rule.when}: {beat.rule.then}.")
    return {
        "labels": _labels(beat.recordings),
        "start": beat.start,
        "end": beat.end,
        "speed": step.speed,
        "layers": [layer.key for layer in race_layers(step.layers, len(step.takes)) | Layer.LEGEND],
        "bounds": joint_bounds([level_bounds(each.level) for each in beat.recordings]),
        "region": beat.region(beat.start),
        "follow": beat.robot if step.shot.follow == CUED else step.shot.follow,
        "turned": False,  # the captions speak of left and right
        "selected": beat.selected,
        "items": sheet.items,
        "caption": beat.caption,
        "fired": fired,
    }
