"""Reading a table, and making one book from another."""

import pytest

from sim.controllers.api import Controller
from sim.controllers.paper import Paper
from sim.controllers.registry import find_design
from sim.controllers.rules import Rule, RuleBook, always, without_rules
from sim.errors import InputError
from sim.level.model import Circle, Level, Robots
from sim.run.simulation import Simulation
from sim.teach.lesson import EVENTS

RELEASED = {
    "paper": """
        end-of-strip blocked make-way way-made stop-left stop-with-follower stop-right
        stop-with-leader let-neighbour-close at-end-line close-up keep-abreast advance
        lose-claim reentry-c reentry-d reentry-a-b move-to-place join step-on reenter pass-top
        take-rnp take-lnp await-offer queue retrace follow-outside follow await-neighbour
        set-off copy-right copy-left wait-at-top offer-rnp offer-lnp stand line-up shift
        turn-round finished wait-for-line
    """,
    "complete": """
        end-of-strip stop-left stop-right stop-stretched linger blocked-later blocked
        at-end-line close-up advance lose-claim join step-on split-lap duty-done excused
        meet-partner walk-lap walk-half reenter go-to-own-track take-place await-anchor
        go-to-place search end-of-strip-standing offer-rnp offer-lnp hold-back set-off line-up
        shift turn-round finished wait-for-line
    """,
    "random": """
        bounce fence whim wander
    """,
}


def row(name, step=None, **more):
    """It holds for a robot, here a list, that has its name; and it signs that list."""

    def act(robot):
        robot.append(name.upper())
        return step

    return Rule(name, "", "", "", "", more.pop("holds", lambda robot: name in robot), act, **more)


BOOK = RuleBook(
    {
        "Only": (
            row("news", goes_on=True, headline=True),
            row("note", goes_on=True),
            row("dodge", (1, 0)),
            row("halt"),
            row("walk", (0, 1), holds=always),
        )
    }
)


def fire(book, *holding):
    robot = list(holding)
    index, step = book.fire("Only", robot)
    return book.texts[index].name, step, robot[len(holding) :]


def test_a_table_is_read_as_far_as_the_first_row_that_does_not_go_on():
    assert fire(BOOK, "dodge", "halt") == ("dodge", (1, 0), ["DODGE"])
    assert fire(BOOK, "note", "halt") == ("halt", (0, 0), ["NOTE", "HALT"])


def test_a_row_that_goes_on_is_shown_before_the_last_row_and_a_headline_before_any():
    assert fire(BOOK, "note") == ("note", (0, 1), ["NOTE", "WALK"])
    assert fire(BOOK, "news", "note", "dodge") == ("news", (1, 0), ["NEWS", "NOTE", "DODGE"])


def test_a_rule_that_is_off_never_fires_and_keeps_its_place():
    book = BOOK.without("dodge").without("note")
    assert fire(book, "note", "dodge", "halt") == ("halt", (0, 0), ["HALT"])
    assert (book.texts, book.off, BOOK.off) == (BOOK.texts, {"dodge", "note"}, set())


def test_a_row_can_be_replaced_or_added():
    assert fire(BOOK.replacing("dodge", row("dodge", (-1, 0))), "dodge")[1] == (-1, 0)
    book = BOOK.without("halt").adding(row("hop", (2, 2)), before="halt")
    assert book.switchable == ("news", "note", "dodge", "hop", "halt")
    assert book.off == {"halt"}


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: BOOK.without("walk"), "last row of the Only table"),
        (lambda: BOOK.without("Doge"), "Did you mean 'dodge'"),
        (lambda: BOOK.adding(row("hop"), before="xyz"), "The rules are: news, note"),
        (lambda: BOOK.adding(row("halt"), before="walk"), "Two rules are called 'halt'"),
        (lambda: BOOK.replacing("walk", row("walk", goes_on=True)), "does not go on"),
        (lambda: without_rules(Controller, ["step"]), "no rule tables"),
    ],
)
def test_a_mistake_is_named(mistake, words):
    with pytest.raises(InputError, match=words):
        mistake()


def test_a_controller_made_from_another_shows_its_own_book():
    class Mine(Paper):
        book = Paper.book.adding(row("hop"), before="blocked")

    assert {text.name for text in set(Mine.rule_texts) - set(Paper.rule_texts)} == {"hop"}
    assert without_rules(Mine, ["hop"]).book.off == {"hop"}
    assert not Mine.book.off


@pytest.mark.parametrize("controller", ["paper", "complete"])
def test_every_row_of_the_line_says_whether_it_is_the_papers(controller):
    assert all(text.origin for text in find_design(controller).controller.rule_texts)


@pytest.mark.parametrize("controller", RELEASED)
def test_a_lesson_can_still_cue_every_released_rule(controller):
    names = {text.name for text in find_design(controller).controller.rule_texts}
    assert set(RELEASED[controller].split()) <= names
    assert not names & set(EVENTS)


def test_every_printed_case_is_the_source_of_one_of_the_papers_rows():
    sources = [text.source for text in Paper.rule_texts if text.origin == "paper"]
    cases = ["repeat", "first case", "second case", "third case", "fourth case", "fifth case"]
    for algorithm, count in ((1, 5), (2, 5), (3, 2)):
        for case in cases[: count + 1]:
            assert any(each.startswith(f"Algorithm {algorithm}, {case}") for each in sources)


@pytest.mark.parametrize(("controller", "values"), [("paper", 18), ("complete", 24)])
def test_a_robots_memory_is_a_few_values(controller, values):
    simulation = Simulation(
        Level(8, 10, robots=Robots(4), obstacles=(Circle((4, 5), 2),)), controller
    )
    simulation.run_to_end()
    not_memory = {"briefing", "params", "view", "message", "smoother", "trim", "_fired"}
    for robot in simulation._team.working.values():
        assert len(set(vars(robot)) - not_memory) <= values
