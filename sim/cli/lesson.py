"""`abreast lesson`: the guided tour, or a teacher's own lesson."""

from __future__ import annotations

import argparse
from collections.abc import Iterator

from sim.cli.common import terminal_safe, warn
from sim.cli.window import require_display
from sim.errors import InputError
from sim.teach.answers import judge
from sim.teach.reading import bundled_lessons, locate_lesson, read_lesson
from sim.teach.staging import StagedStep, record, stage


def add_arguments(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(path.stem for path in bundled_lessons())
    parser.add_argument(
        "lesson", nargs="?", metavar="LESSON", help=f"a file, or the name or number of: {names}"
    )
    parser.add_argument(
        "--check",
        action="store_true",
        help="play it with no window, print its steps, and try its tasks",
    )


def main(arguments: argparse.Namespace) -> int:
    named = [] if arguments.lesson is None else [locate_lesson(arguments.lesson)]
    if arguments.check:
        for path in named or bundled_lessons():
            _check(str(path))
        return 0
    lessons = [read_lesson(path) for path in named]
    require_display("abreast lesson --check")
    from sim.app import open_window
    from sim.app.teach.lesson import LessonScreen
    from sim.app.teach.menu import LessonMenu

    return open_window(
        None, first=lambda app: LessonScreen(app, lessons[0]) if lessons else LessonMenu(app)
    )


def _check(path: str) -> None:
    """Print a lesson's steps, and raise InputError if any of its tasks is unsound."""
    lesson = read_lesson(path)
    warn(lesson.warnings)
    staged_steps = stage(lesson)
    warn([warning for staged in staged_steps for warning in staged.warnings])
    print(terminal_safe(lesson.title))
    faults = []
    for number, staged in enumerate(staged_steps, start=1):
        _say(f"{number:4}. {staged.start:5.1f} s to {staged.end:5.1f} s  ", staged.caption)
        if answer := staged.answer:
            _say("      Ask: ", f"{answer.question} {answer.verdict(None)} {answer.why}")
        faults += [f"{lesson.source}, {fault}" for fault in _try_task(staged)]
    if faults:
        raise InputError("\n".join(faults))


def _try_task(staged: StagedStep) -> Iterator[str]:
    """Print how a step's task goes with its solution, and yield what is wrong with the task."""
    if (task := staged.step.task) is None:
        return
    solved = staged.attempted(record(task.solution))
    _say("      Try: ", f"{staged.fill(task.text)} Then: {solved.fill(task.why)}")
    if all(line.holds for line in judge(task.goal, staged.attempted(staged.recordings[0]))):
        yield f"line {task.line}: the goal holds before anything is done. Ask for more."
    for line in judge(task.goal, solved):
        found = f" (it gives {line.found})" if line.found else ""
        _say(f"      {'Met' if line.holds else 'NOT MET'}: ", line.wanted + found)
        if not line.holds:
            remedy = "Change the solution, or the goal."
            yield f"line {task.line}: the solution misses '{line.wanted}'{found}. {remedy}"


def _say(margin: str, text: str) -> None:
    print(terminal_safe(margin + " ".join(text.split())))
