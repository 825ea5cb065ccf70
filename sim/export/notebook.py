"""A run as the output of a notebook's cell."""

from __future__ import annotations

import html
import os
from base64 import b64encode

from sim.recording.model import Recording

HEIGHT = 560  # pixels
STILL_SIZE = (880, HEIGHT)

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")  # the functions below import it


def notebook_still(recording: Recording) -> bytes:
    """Return the run's last moment as a PNG."""
    from sim.export.options import Options
    from sim.export.writing import png_of

    return png_of([recording], Options(size=STILL_SIZE))


def notebook_view(recording: Recording, still: bytes) -> str:
    """Return HTML with the run's web page in a frame, where its script cannot touch the notebook.

    A notebook that is not trusted removes the frame and the style, which uncovers the `still`.
    """
    from sim.export.options import Options
    from sim.export.web.markup import markup_of
    from sim.export.web.shows import show_of_runs

    show = show_of_runs([recording], Options(), lambda _: None)
    title = html.escape(show["title"])
    return (
        f'<iframe title="{title}" sandbox="allow-scripts" allow="fullscreen" '
        f'style="width: 100%; height: {HEIGHT}px; border: 0" '
        f'srcdoc="{html.escape(markup_of(show))}"></iframe>'
        f'<div class="abreast-still"><img alt="{title}" '
        f'src="data:image/png;base64,{b64encode(still).decode()}">'
        "<p>To play this run, trust the notebook or run the cell again.</p></div>"
        "<style>iframe + .abreast-still { display: none; }</style>"
    )
