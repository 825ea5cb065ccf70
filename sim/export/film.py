"""Writing frames into an MP4 or a looping GIF, one at a time, so that length costs no memory."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path

import av
import numpy as np
import pygame
from av.video.reformatter import Colorspace, VideoReformatter
from PIL import Image

from sim.view.drawing.bulk import MASONRY, MASONRY_SIDE, TONES, rock_colour
from sim.view.drawing.field import SOIL, TIMBER
from sim.view.drawing.intruders import uncleared_colour
from sim.view.drawing.rovers import TYRE
from sim.view.theme import Theme, mix

RATES = {".mp4": 30, ".gif": 20}  # frames a second; a GIF counts in hundredths
BT709 = 1  # the code by which players know an HD film's colours

Convert = Callable[[pygame.Surface], av.VideoFrame]


def write_film(
    path: Path, frames: Iterable[pygame.Surface], size: tuple[int, int], theme: Theme
) -> None:
    """Encode 32-bit surfaces, with blue in the first byte, as the path's suffix says."""
    kind = path.suffix.lower()
    # A player can start on a film whose index comes first before it has all of it.
    settings = {"movflags": "+faststart"} if kind == ".mp4" else {"loop": "0"}
    try:
        with av.open(str(path), "w", kind[1:], options=settings) as file:
            stream, convert = _h264(file) if kind == ".mp4" else _gif(file, theme)
            stream.width, stream.height = size
            for index, surface in enumerate(frames):
                frame = convert(surface)
                frame.pts = index
                file.mux(stream.encode(frame))
            file.mux(stream.encode())
    except av.FFmpegError as error:
        raise OSError(error.errno, error.strerror) from error


def _h264(file: av.container.OutputContainer) -> tuple[av.VideoStream, Convert]:
    stream = file.add_stream("libx264", RATES[".mp4"], {"preset": "ultrafast", "crf": "21"})
    assert isinstance(stream, av.VideoStream)
    stream.pix_fmt = "yuv420p"
    codec = stream.codec_context
    codec.colorspace = codec.color_primaries = codec.color_trc = BT709
    codec.thread_type = "FRAME"  # encodes while the next frame is drawn
    reformatter = VideoReformatter()

    def convert(surface: pygame.Surface) -> av.VideoFrame:
        pixels = pygame.surfarray.pixels2d(surface).T[..., None].view(np.uint8)
        frame = av.VideoFrame.from_numpy_buffer(pixels, "bgra")
        return reformatter.reformat(frame, format="yuv420p", dst_colorspace=Colorspace.ITU709)

    return stream, convert


def _gif(file: av.container.OutputContainer, theme: Theme) -> tuple[av.VideoStream, Convert]:
    stream = file.add_stream("gif", RATES[".gif"])
    assert isinstance(stream, av.VideoStream)
    stream.pix_fmt = "pal8"
    colours = _palette(theme)
    palette = Image.new("P", (1, 1))
    palette.putpalette(colours.tobytes())
    table = np.zeros((256, 4), np.uint8)  # the entries left clear mark pixels that do not change
    table[: len(colours), 0], table[: len(colours), 1:] = 255, colours

    def convert(surface: pygame.Surface) -> av.VideoFrame:
        image = Image.frombytes("RGB", surface.get_size(), surface.get_buffer().raw, "raw", "BGRX")
        indices = np.asarray(image.quantize(palette=palette, dither=Image.Dither.NONE))
        return av.VideoFrame.from_ndarray((indices, table), "pal8")  # type: ignore[arg-type]

    return stream, convert


def _palette(theme: Theme) -> np.ndarray:
    """Choose one set of colours for a whole GIF, so that nothing flickers.

    It holds each ink, and the blends at its edges on each ground.
    """
    grounds = (theme.background, theme.ground, theme.sensed, theme.obstacle)
    inks = [*grounds, *theme.modes, *theme.series, theme.text, theme.muted, theme.border]
    inks += (theme.missed, theme.mine, theme.found, theme.obstacle_edge, theme.robot_edge)
    inks.append(theme.trace)
    tinted = [uncleared_colour(theme, each) for each in (theme.ground, theme.sensed)]
    inks += (theme.intruder, *tinted)
    scenery = []
    if theme.lifelike:
        grass = [mix(theme.ground, theme.sensed, step / 32) for step in range(-5, 33)]
        scenery = [*grass, *map(rock_colour, range(TONES)), MASONRY, MASONRY_SIDE, TIMBER, TYRE]
        scenery += [colour for _, colour in SOIL] + [theme.transit, theme.wreck]
        scenery += [mix(colour, theme.robot_edge, 0.22) for colour in theme.modes]
    blends = [mix(a, b, share) for share, a, b in product((1, 0.5, 0.25, 0.75), grounds, inks)]
    return np.array(list(dict.fromkeys(scenery + blends))[:255], np.uint8)
