"""Writing an export's file, whole or not at all."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from typing import Any

import pygame

from sim.export.composition import Composition
from sim.export.options import FILMS, WEB_PAGE, Options, check_free, check_options, check_times
from sim.export.slide import Slide
from sim.export.snapshots import Snapshots
from sim.files import StrPath, atomic_write
from sim.recording.model import Recording
from sim.teach.lesson import Lesson
from sim.view.drawing.picture import draw_scene
from sim.view.paths import Paths
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.renderer import Renderer

Progress = Callable[[float], None]

_BLUE_FIRST = (0xFF0000, 0xFF00, 0xFF, 0)


def export(
    recordings: Sequence[Recording],
    path: StrPath,
    options: Options = Options(),  # noqa: B008 - it is frozen
    overwrite: bool = False,
    progress: Progress = lambda share: None,
) -> None:
    """Write one recording, or several side by side, in the format that the path's suffix names.

    To cancel, raise from `progress`. Call `check_request` before making the recordings, so that a
    bad request wastes no time.
    """
    path = Path(path)
    check_options(path, options)
    check_free(path, overwrite)
    check_times(recordings, options, path)
    kind = path.suffix.lower()
    if kind == WEB_PAGE:
        from sim.export.web.shows import show_of_runs

        _write_web_page(show_of_runs(recordings, options, progress), path, options, overwrite)
        return
    if kind == ".mp4":  # its colour is kept for squares of four pixels
        options = replace(options, size=(options.size[0] // 2 * 2, options.size[1] // 2 * 2))
    if options.snapshots:
        composition: Composition = Snapshots(recordings, options)
    else:
        composition = Slide(recordings, options, lambda: progress(0))
    with atomic_write(path, costly=True) as temporary:
        if kind in FILMS:
            from sim.export.film import RATES, write_film

            frames = _frames(composition, options.moments(recordings, RATES[kind]), progress)
            write_film(temporary, frames, options.size, options.theme)
        elif kind == ".png":
            _write_png(composition, temporary)
        else:
            _write_vector(composition, temporary)
        progress(1)
        check_free(path, overwrite)  # a file of that name may have come meanwhile


def export_lessons(
    lessons: Sequence[Lesson], path: Path, options: Options, overwrite: bool, progress: Progress
) -> None:
    """Write lessons as one web page. Of the options, only the theme counts."""
    from sim.export.web.shows import show_of_lessons

    _write_web_page(show_of_lessons(lessons, progress), path, options, overwrite)


def _write_web_page(show: dict[str, Any], path: Path, options: Options, overwrite: bool) -> None:
    from sim.export.web.markup import markup_of

    markup = markup_of(show, None if options.follows_reader else options.theme)
    with atomic_write(path, costly=True) as temporary:
        temporary.write_bytes(markup.encode())
        check_free(path, overwrite)


def _frames(
    composition: Composition, moments: list[float], progress: Progress
) -> Iterator[pygame.Surface]:
    """Yield a frame for each moment. It is the same surface each time, drawn anew."""
    canvas = RasterCanvas(pygame.Surface(composition.options.size, 0, 32, _BLUE_FIRST))
    renderers = [Renderer() for _ in composition.recordings]
    for done, seconds in enumerate(moments):
        progress(done / len(moments))
        composition.draw(
            canvas, lambda run, scene: renderers[run].draw(canvas.surface, scene), seconds
        )
        yield canvas.surface


def png_of(recordings: Sequence[Recording], options: Options) -> bytes:
    """Return the still that `export` would write to a .png file."""
    _write_png(Slide(recordings, options, lambda: None), file := BytesIO())
    return file.getvalue()


def _write_png(composition: Composition, file: Path | BytesIO) -> None:
    from PIL import Image  # unlike pygame, it says why a write failed

    canvas = RasterCanvas(pygame.Surface(composition.options.size, depth=32))
    seconds = composition.options.last_moment(composition.recordings)
    composition.draw(canvas, lambda _, scene: Renderer().draw(canvas.surface, scene), seconds)
    pixels = pygame.image.tobytes(canvas.surface, "RGB")
    Image.frombytes("RGB", composition.options.size, pixels).save(file, "PNG")


def _write_vector(composition: Composition, path: Path) -> None:
    from sim.export.vector import VectorCanvas

    canvas = VectorCanvas(composition.options.size)
    seconds = composition.options.last_moment(composition.recordings)
    composition.draw(canvas, lambda _, scene: draw_scene(canvas, scene, Paths()), seconds)
    canvas.save(path)
