"""What a page plays: chapters of steps. A plain replay is one chapter of one step."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from sim.export.options import Options
from sim.export.page import whole_run
from sim.export.web.notes import add_darkness, add_highlights
from sim.export.web.replay import PageRun
from sim.export.web.sheet import Json, Sheet
from sim.run.recording import Recording
from sim.teach.lesson import CUED, Lesson, Take
from sim.teach.staging import Beat, stage
from sim.view.camera import joint_bounds, level_bounds
from sim.view.layers import Layer
from sim.view.playback import USUAL_SPEED

Progress = Callable[[float], None]

TOUR_TITLE = "A tour of multi-robot coverage"
UNNAMED = "A sweep"


def show_of_runs(recordings: Sequence[Recording], options: Options, progress: Progress) -> Json:
    title = recordings[0].level.name or UNNAMED
    step = {
        "runs": [*range(len(recordings))],
        "start": options.start,
        "end": options.last_moment(recordings),
        "speed": options.speed or USUAL_SPEED,
        "layers": [layer.key for layer in options.layers],
        "bounds": whole_run(recordings),
        "region": options.region,
        "turned": options.turned,
        "caption": options.caption,
    }
    runs = [
        PageRun(each, options.layers, partial(progress, done / len(recordings)))
        for done, each in enumerate(recordings)
    ]
    return {
        "title": title,
        "runs": [run.data() for run in runs],
        "chapters": [{"title": title, "steps": [step]}],
    }


def show_of_lessons(lessons: Sequence[Lesson], progress: Progress) -> Json:
    runs: dict[Take, Json] = {}  # lessons share them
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
                    runs[take] = PageRun(recording, layers[take], pulse).data()
            steps.append({"runs": [*map([*runs].index, beat.step.takes)], **_step(beat)})
        chapters.append({"title": lesson.title, "steps": steps})
    title = TOUR_TITLE if lessons[1:] else lessons[0].title
    return {"title": title, "teaches": True, "runs": [*runs.values()], "chapters": chapters}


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
        "start": beat.start,
        "end": beat.end,
        "speed": step.speed,
        "layers": [layer.key for layer in step.layers | Layer.LEGEND],
        "bounds": joint_bounds([level_bounds(each.level) for each in beat.recordings]),
        "region": beat.region(beat.start),
        "follow": beat.robot if step.shot.follow == CUED else step.shot.follow,
        "turned": False,  # the captions speak of left and right
        "selected": beat.selected,
        "items": sheet.items,
        "caption": beat.caption,
        "fired": fired,
    }
