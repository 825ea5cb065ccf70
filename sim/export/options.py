"""What an export shows, and the checks that come before any work."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from sim.errors import InputError
from sim.files import check_writable
from sim.recording.model import Recording
from sim.view.camera import Bounds
from sim.view.layers import DEFAULT_LAYERS, Layer
from sim.view.theme import LIGHT, Theme

FILMS = (".mp4", ".gif")
STILLS = (".png", ".svg", ".pdf")
WEB_PAGE = ".html"
FORMATS = (*FILMS, *STILLS, WEB_PAGE)

LEAST_SIZE, GREATEST_SIDE = (320, 240), 8192
LARGEST_PLAYABLE = (4096, 2304)  # the largest frame of H.264's level 5.2
MOST_SNAPSHOTS = 24
LONGEST_FILM = 3600  # seconds
LONGEST_CAPTION = 500  # characters
USUAL_LENGTH, HOLD = 18, 2  # seconds of film, and of its last picture, when no speed is given
TABLE_HOLD = 5  # seconds for which a race's table stays, at any speed


@dataclass(frozen=True)
class Options:
    """What an export shows, and at what size and speed."""

    size: tuple[int, int] = (1280, 720)  # pixels, or points in a vector file
    start: float = 0.0  # simulated seconds
    end: float | None = None  # the moment that a still shows; None for the end of the run
    speed: float | None = None  # simulated seconds a second
    layers: Layer = DEFAULT_LAYERS
    theme: Theme = LIGHT
    turned: bool | None = None  # None: whichever shows the field larger
    region: Bounds | None = None  # None: all of the field
    snapshots: int = 0  # panels of a numbered figure
    caption: str = ""
    follows_reader: bool = False  # a web page starts dark or light as its reader's system does

    def last_moment(self, recordings: Sequence[Recording]) -> float:
        """Return the simulated second at which the export ends, which is what a still shows."""
        duration = max(recording.duration for recording in recordings)
        return duration if self.end is None else min(self.end, duration)

    def ends_on_table(self, recordings: Sequence[Recording]) -> bool:
        """Say whether this is a race that is shown to its end, and so gets a table of results."""
        whole = all(each.duration <= self.last_moment(recordings) for each in recordings)
        return len(recordings) > 1 and whole

    def moments(self, recordings: Sequence[Recording], rate: int) -> list[float]:
        """Return the simulated second that each frame shows, at `rate` frames a second."""
        end = self.last_moment(recordings)
        span = end - self.start
        length = span / self.speed if self.speed else min(span, USUAL_LENGTH)
        steps = max(round(length * rate) - 1, 1)
        held = rate * (TABLE_HOLD if self.ends_on_table(recordings) else 0 if self.speed else HOLD)
        return [self.start + span * step / steps for step in range(steps)] + [end] * (1 + held)


def check_request(path: Path, options: Options, overwrite: bool) -> None:
    """Raise InputError for whatever can be refused before a level is run."""
    check_options(path, options)
    check_writable(path)
    check_free(path, overwrite)


def playback_warnings(path: Path, options: Options) -> list[str]:
    """Return a warning if the file would be sound, but too large for many players."""
    (width, height), (long, short) = options.size, LARGEST_PLAYABLE
    if path.suffix.lower() != ".mp4" or (
        max(width, height) <= long and min(width, height) <= short
    ):
        return []
    return [
        f"An MP4 of {width}x{height} may not play: many players and graphics cards stop at "
        f"{long}x{short}. To be safe, ask for --size 3840x2160 or less."
    ]


def check_options(path: Path, options: Options) -> None:
    """Raise InputError if the options are out of range, or do not suit the file's format."""
    if faults := _faults(path.suffix.lower(), options):
        raise InputError("\n".join(faults))


def check_free(path: Path, overwrite: bool) -> None:
    """Raise InputError if the file exists and may not be replaced."""
    if path.exists() and not overwrite:
        raise InputError(f"{path} exists already. Choose another name, or pass --overwrite.")


def check_times(recordings: Sequence[Recording], options: Options, path: Path) -> None:
    """Raise InputError if the time range is empty for these runs, or makes too long a film."""
    end = options.last_moment(recordings)
    film, web = path.suffix.lower() in FILMS, path.suffix.lower() == WEB_PAGE
    if (film or options.snapshots or (web and options.start)) and options.start >= end:
        raise InputError(f"Nothing to show from {options.start:g} s: the run ends at {end:g} s.")
    if film and options.speed and (end - options.start) / options.speed > LONGEST_FILM:
        raise InputError("The film would last over an hour. Raise the speed, or show less time.")


def _faults(suffix: str, options: Options) -> list[str]:
    (width, height), start, end = options.size, options.start, options.end
    west, south, east, north = region = options.region or (0, 0, 1, 1)
    demands = (
        (
            suffix in FORMATS,
            f"The name must end in {', '.join(FORMATS[:-1])} or {FORMATS[-1]}"
            + (f", not {suffix}." if suffix else "."),
        ),
        (
            LEAST_SIZE[0] <= width <= GREATEST_SIDE and LEAST_SIZE[1] <= height <= GREATEST_SIDE,
            f"The size is {width}x{height}; it must lie between "
            f"{LEAST_SIZE[0]}x{LEAST_SIZE[1]} and {GREATEST_SIDE}x{GREATEST_SIDE}.",
        ),
        (0 <= start < math.inf and (end is None or end >= 0), "Times must be 0 s or more."),
        (end is None or not 0 <= end < start, "The time range ends before it starts."),
        (options.speed is None or 0 < options.speed < math.inf, "The speed must be above 0."),
        (
            all(abs(edge) < 1e7 for edge in region) and min(east - west, north - south) >= 0.1,
            "The region must go from its lower left to its upper right corner, and be at least "
            "0.1 m each way.",
        ),
        (
            options.snapshots == 0 or 2 <= options.snapshots <= MOST_SNAPSHOTS,
            f"A figure has 2 to {MOST_SNAPSHOTS} snapshots.",
        ),
        (
            not (options.snapshots and suffix in (*FILMS, WEB_PAGE)),
            "Snapshots make a still figure: use .png, .svg or .pdf.",
        ),
        (
            len(options.caption) <= LONGEST_CAPTION,
            f"The caption is longer than {LONGEST_CAPTION} characters.",
        ),
    )
    return [message for holds, message in demands if not holds]
