"""`abreast lesson`: the guided tour, or a teacher's own lesson."""

from __future__ import annotations

import argparse

from sim.cli.common import terminal_safe, warn
from sim.cli.window import require_display
from sim.teach.reading import bundled_lessons, locate_lesson, read_lesson
from sim.teach.staging import stage


def add_arguments(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(path.stem for path in bundled_lessons())
    parser.add_argument(
        "lesson", nargs="?", metavar="LESSON", help=f"a file, or the name or number of: {names}"
    )
    parser.add_argument(
        "--check", action="store_true", help="play it with no window, and print its steps"
    )


def main(arguments: argparse.Namespace) -> int:
    named = [] if arguments.lesson is None else [locate_lesson(arguments.lesson)]
    if arguments.check:
        for path in named or bundled_lessons():
            _print_steps(str(path))
        return 0
    lessons = [read_lesson(path) for path in named]
    require_display("abreast lesson --check")
    from sim.app import open_window
    from sim.app.teach.lesson import LessonScreen
    from sim.app.teach.menu import LessonMenu

    return open_window(
        None, first=lambda app: LessonScreen(app, lessons[0]) if lessons else LessonMenu(app)
    )


def _print_steps(path: str) -> None:
    lesson = read_lesson(path)
    warn(lesson.warnings)
    beats = stage(lesson)
    warn([warning for beat in beats for warning in beat.warnings])
    print(terminal_safe(lesson.title))
    for number, beat in enumerate(beats, start=1):
        caption = " ".join(beat.caption.split())
        print(terminal_safe(f"{number:4}. {beat.start:5.1f} s to {beat.end:5.1f} s  {caption}"))
