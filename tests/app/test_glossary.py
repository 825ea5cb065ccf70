"""One glossary gives the manual's page, and explains terms under the pointer."""

import runpy
from pathlib import Path

import pygame
import pytest

from sim.glossary import glossary, terms_in

DOCS = Path(__file__).parents[2] / "docs"


def test_the_page_is_current():
    made = runpy.run_path(str(DOCS / "make_glossary.py"))["page"]()
    page = (DOCS / "glossary.md").read_text(encoding="utf-8")
    assert page == made, "Run: python docs/make_glossary.py"


def test_no_word_has_two_meanings():
    words = [word for term in glossary() for word in term.spellings]
    assert len(words) == len(set(words))


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("If your IF is missing, and Dist2O > d", ["IF", "Dist2O", "d"]),
        ("LEFT is on, on the left, and LEFT stays on", ["LEFT"]),
        ("Tracks end in case (d), as I'd said", ["Tracks"]),
        ("Contour-Following on a contour, 2√2·d away", ["Contour-Following", "contour", "d"]),
        ("Its Immediate Leader determines nothing", ["Immediate Leader"]),
    ],
)
def test_a_term_is_found_once_and_only_as_a_whole_word(text, found):
    assert [text[start:end] for start, end, _ in terms_in(text)] == found


def explained(user, panel):
    """The terms that are explained as the pointer rests on each marked word in a panel."""
    ui, places = user.app.ui, []
    ui.rests_on = places.append
    user.frame()
    del ui.rests_on
    titles = set()
    for place in [each for each in places if ui.regions[panel].contains(each)]:
        user.frame(pygame.Event(pygame.MOUSEMOTION, pos=ui.pixels(place).center))
        assert not (ui.tip and ui.tip.title)  # not while the pointer only passes
        user.frame(elapsed=0.3)
        titles.add(ui.tip.title)
    return titles


def test_the_rules_and_the_inspector_explain_their_terms(start):
    user = start(size=(1280, 720))
    user.settle()
    user.press("Space")
    user.click(tuple(user.bench.run.recording.positions[int(user.bench.tick), 2]))
    assert {"IL", "IF"} <= explained(user, "Robot page")
    user.click("Rules panel")
    assert "GPS" in explained(user, "Rules page")
