"""What a page plays: chapters of steps. A plain replay is one chapter of one step."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

import numpy as np
import shapely

from sim.export.composition import ground_visited
from sim.export.options import Options
from sim.export.web.drawing import Drawing, Json
from sim.export.web.notes import add_darkness, add_highlights
from sim.export.web.page_run import PageRun
from sim.glossary import terms_in
from sim.recording.model import Recording
from sim.results.standings import KEY, Standing, race_table, ranking
from sim.teach.answers import YOUR_GUESS, Answer
from sim.teach.lesson import CUED, Lesson, RunSetup
from sim.teach.staging import StagedStep, record, stage
from sim.view.camera import joint_bounds, level_bounds
from sim.view.captions import run_label, team_labels
from sim.view.layers import Layer, race_layers
from sim.view.playback import USUAL_SPEED
from sim.view.scene import Highlight

Progress = Callable[[float], None]

TOUR_TITLE = "A tour of multi-robot coverage"
TASK_ON_A_PAGE = "A page cannot run the robots anew. Think what you would do, then see one way."
RANKED_MOMENTS = 400
UNNAMED = "A sweep"


def show_of_runs(recordings: Sequence[Recording], options: Options, progress: Progress) -> Json:
    """Return a page's data for one run, or for several side by side."""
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
        "rankings": _rankings(runs),
        "table": _table(runs) if options.ends_on_table(recordings) else None,
    }
    chapters = [{"title": title, "steps": [step]}]
    return {"title": title, "runs": [run.data() for run in runs], "chapters": chapters}


def show_of_lessons(lessons: Sequence[Lesson], progress: Progress) -> Json:
    """Return a page's data with a chapter for each lesson. A task's step holds its solution."""
    runs: dict[RunSetup, PageRun] = {}  # lessons share them
    layers: dict[RunSetup, Layer] = defaultdict(lambda: Layer(0))
    for step in (step for lesson in lessons for step in lesson.steps):
        for setup in (*step.setups, step.task.solution) if step.task else step.setups:
            layers[setup] |= step.layers

    def played(staged: StagedStep, setups: tuple[RunSetup, ...], pulse: Callable[[], None]) -> Json:
        for setup, recording in zip(setups, staged.recordings, strict=True):
            if setup not in runs:
                runs[setup] = PageRun(recording, layers[setup], pulse)
        race = len(setups) > 1 and all(setup.count_resources for setup in setups)
        shown = [runs[setup] for setup in setups]
        standings = {"table": _table(shown) if race else None, "rankings": _rankings(shown)}
        return {"runs": [*map([*runs].index, setups)], **standings, **_step(staged)}

    chapters = []
    for done, lesson in enumerate(lessons):
        pulse, steps = partial(progress, done / len(lessons)), []
        for staged in stage(lesson, pulse):
            steps.append(played(staged, staged.step.setups, pulse))
            if task := staged.step.task:
                solved = staged.attempted(record(task.solution, pulse))
                words = {"text": _explained(staged.fill(task.text)), "how": TASK_ON_A_PAGE}
                words["why"] = _explained(solved.fill(task.why))
                solution = played(solved, (task.solution,), pulse) | {"task": words}
                steps[-1] |= {"task": words, "solution": solution}
        chapters.append({"title": lesson.title, "steps": steps})
    title = TOUR_TITLE if lessons[1:] else lessons[0].title
    data = [run.data() for run in runs.values()]
    return {"title": title, "teaches": True, "runs": data, "chapters": chapters}


def _labels(recordings: Sequence[Recording]) -> list[str]:
    return team_labels(recordings) if len(recordings) > 2 else [*map(run_label, recordings)]


def _rankings(runs: Sequence[PageRun]) -> list[tuple[float, list[tuple[int, int]]]]:
    """Return each second from which the order of a race changes, with its ranks and teams."""
    curves = [(run.coverage.curve(), run.recording.dt) for run in runs]
    moments = np.linspace(0, max(run.recording.duration for run in runs), RANKED_MOMENTS)
    orders = (
        (now, [(place.rank, place.team) for place in ranking(curves, now)])
        for now in moments[: None if runs[1:] else 1].tolist()
    )
    return [next(same) for _, same in groupby(orders, key=lambda order: order[1])]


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


def _step(staged: StagedStep) -> Json:
    step, first = staged.step, staged.recordings[0]
    drawing, end = Drawing(first), round(staged.end / first.dt, 6)
    if Layer.ROBOT_VIEW in step.layers and staged.selected is not None:
        add_darkness(drawing, staged.selected, int(staged.start / first.dt), int(end))
    add_highlights(drawing, staged.highlights, end)
    fired = staged.rule_note
    return {
        "labels": _labels(staged.recordings),
        "start": staged.start,
        "end": staged.end,
        "speed": step.speed,
        "hurry": (min(staged.stuck_at, staged.end), staged.speed_at(staged.end) / step.speed),
        "layers": [
            layer.key for layer in race_layers(step.layers, len(step.setups)) | Layer.LEGEND
        ],
        "bounds": joint_bounds([level_bounds(each.level) for each in staged.recordings]),
        "region": staged.region(staged.start),
        "follow": staged.robot if step.framing.follow == CUED else step.framing.follow,
        "turned": False,  # the captions speak of left and right
        "selected": staged.selected,
        "items": drawing.items,
        "caption": _explained(staged.caption),
        "fired": fired and (fired[0], _explained(fired[1])),
        "ask": staged.answer and _question(staged, staged.answer),
    }


def _question(staged: StagedStep, answer: Answer) -> Json:
    """Return a step's question, with what the page needs to judge a guess and to mark it."""

    def drawn(highlights: Sequence[Highlight]) -> list[Json]:
        drawing = Drawing(staged.recordings[0])
        add_highlights(drawing, highlights, 0)
        return drawing.items

    still = () if staged.end > staged.start else staged.highlights
    zone = answer.place.buffer(answer.ask.within) if answer.place else shapely.Polygon()
    return {
        "kind": answer.ask.kind,
        "text": _explained(answer.question),
        "how": answer.how,
        "choices": answer.choices,
        "right": answer.right,
        "zone": Drawing(staged.recordings[0]).path(zone),
        "told": answer.verdict(None),
        "why": _explained(answer.why),
        "about": drawn(still + answer.marks(None, revealed=False)),
        "guess": drawn([Highlight(0, YOUR_GUESS)]),  # the page moves it to the reader's own
        "truth": drawn(answer.marks(None, revealed=True)),
        "region": staged.region(staged.start, asking=True),
        "turned": False,
    }


def _explained(text: str) -> list[tuple[str, ...]]:
    """Cut a text into pieces, of which those that are terms carry their meaning."""
    pieces: list[tuple[str, ...]] = []
    at = 0
    for start, end, term in terms_in(text):
        pieces += [(text[at:start],), (text[start:end], term.meaning)]
        at = end
    return [*pieces, (text[at:],)] if text else []
