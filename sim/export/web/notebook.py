"""A run as the output of a notebook's cell."""

from __future__ import annotations

import html
import os
from collections.abc import Sequence

from sim.recording.model import Recording

HEIGHT = 560  # pixels


def notebook_view(recordings: Sequence[Recording]) -> str:
    """The page in a frame of its own, where its script and style cannot touch the notebook's."""
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")  # the view's symbols import it
    from sim.export.options import Options
    from sim.export.web.markup import markup_of
    from sim.export.web.shows import show_of_runs

    show = show_of_runs(recordings, Options(), lambda _: None)
    return (
        f'<iframe title="{html.escape(show["title"])}" sandbox="allow-scripts" allow="fullscreen" '
        f'style="width: 100%; height: {HEIGHT}px; border: 0" '
        f'srcdoc="{html.escape(markup_of(show))}"></iframe>'
    )
