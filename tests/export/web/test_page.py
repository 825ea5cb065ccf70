"""What the page shows of a run, a race or a lesson, against the recordings."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

import sim
from sim.controllers.status import Mode
from sim.export.composition import ground_visited
from sim.export.options import Options
from sim.export.writing import export, export_lessons
from sim.level.shapes import outline
from sim.recording.sketches import mind_at
from sim.results.audit import audit
from sim.results.coverage import Coverage
from sim.results.events import events
from sim.results.explain import explain
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.results.standings import Standing, race_table
from sim.run.simulation import simulate
from sim.teach.reading import read_lesson
from sim.teach.staging import record, stage
from sim.view.captions import live_figures, rule_title
from sim.view.drawing.ant_marks import marks_at
from sim.view.drawing.intruders import uncleared_colour
from sim.view.drawing.mind import mind_colours
from sim.view.layers import Layer
from sim.view.paths import position_at
from sim.view.scene import Scene
from sim.view.theme import DARK, LIGHT

PHONE = {"size": (360, 640), "has_touch": True, "is_mobile": True}
OUTSIDE = """[...document.querySelectorAll("button, input, canvas, p, select, #legend li")]
.filter(each => {
    const box = each.getBoundingClientRect();
    return box.width && !each.closest("#words")
        && (box.left < 0 || box.right > innerWidth + 1 || box.bottom > innerHeight + 1);
}).map(each => each.outerHTML)"""


@pytest.fixture(scope="module")
def run():
    return simulate(sim.load_level("missed-mine"))


@pytest.fixture(scope="module")
def file(run, tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "run.html"
    export([run], path, Options(turned=False, follows_reader=True))
    return path


def busiest(run):
    """A tick on which all three modes are to be seen."""
    return int(np.argmax([len(set(modes)) for modes in run.modes.tolist()])) + 1


def robots_are_shown(reader, run, tick, camera, theme=DARK, side=0):
    pixels = camera.project(position_at(run, tick))
    apart = np.sort(np.hypot(*(pixels - pixels[:, None]).T))[:, 1] > 12  # none hides another
    modes = run.modes[int(tick), apart].tolist()
    assert modes
    return reader.colours(pixels[apart], side) == [theme.mode_colour(Mode(mode)) for mode in modes]


def test_it_starts_playing_and_shows_each_moment_as_recorded(read, run, file):
    reader = read(file)
    reader.frame.wait_for_function("() => document.getElementById('time').value > 0.2")
    camera, ground, coverage = reader.camera(ground_visited([run])), audit(run), Coverage.of(run)
    spots = np.random.default_rng(0).uniform(0.3, (19.7, 29.7), (400, 2))
    things = shapely.union_all(
        [*shapely.points(run.level.targets), *map(outline, run.level.obstacles)]
    )
    spots = spots[shapely.distance(things, shapely.points(spots)) > 1.5]
    for tick in (busiest(run), 40.5, run.last_tick - 1, 100):  # backwards too
        reader.seek(tick * run.dt)
        assert robots_are_shown(reader, run, tick, camera)
        scene = Scene(run, tick, camera, audit=ground, coverage=coverage)
        assert reader.text("figcaption span") == live_figures(scene)
        paths = shapely.MultiLineString([*run.positions[: int(tick) + 1].swapaxes(0, 1)])
        gaps = shapely.distance(paths, shapely.points(spots)) - run.level.reach
        robots = shapely.distance(shapely.MultiPoint(scene.positions), shapely.points(spots))
        clear = (np.abs(gaps) > 0.15) & (robots > 3)
        wanted = [DARK.sensed if gap < 0 else DARK.ground for gap in gaps[clear]]
        shown = reader.colours(camera.project(spots[clear]))
        assert len(wanted) > 50 and np.allclose(shown, wanted, atol=6)  # blending rounds


def test_missed_ground_shows_at_the_end_while_its_layer_is_on(read, run, file):
    reader, hole = read(file), audit(run).within_reach.geoms[0]
    away = hole.buffer(-0.1) - shapely.MultiPoint(run.level.targets).buffer(1.2)
    spot = reader.camera(ground_visited([run])).project(away.representative_point().coords)
    reader.press("End")
    assert reader.colours(spot) == [DARK.missed] and "Missed" in reader.texts("#legend li")
    reader.click("#layers-button")
    reader.click("text=Missed ground")
    assert reader.colours(spot) == [DARK.ground] and "Missed" not in reader.texts("#legend li")
    reader.seek(busiest(run) * run.dt)
    for layer in ("Tracks", "Trails", "Links and messages", "Ranges", "Robot numbers"):
        before = reader.picture()
        reader.click(f"#layers >> text={layer}")
        assert reader.picture() != before, layer


def test_a_click_on_a_robot_gives_its_sentence_and_lights_its_rule(read, run, file):
    reader, tick = read(file), busiest(run)
    reader.seek(tick * run.dt)
    camera = reader.camera(ground_visited([run]))
    for robot in np.unique(run.rules[tick], return_index=True)[1].tolist():
        reader.page.mouse.click(*reader.on_screen(camera.project(run.positions[tick, robot])))
        reader.wait()
        told = explain(run, tick, robot)
        shown = [reader.text(each) for each in ("#name", "#mode", "#sentence")]
        assert shown == [f"Robot {robot + 1}", told.mode.label, told.sentence]
        assert reader.texts("[aria-current=true] b") == [rule_title(told.rule)]
        table = [rule_title(rule) for rule in run.rule_texts if rule.table == told.rule.table]
        assert reader.texts("#rules b") == table
    reader.page.mouse.click(*reader.on_screen((5, 5)))
    reader.wait()
    assert not reader.frame.is_visible("#robot")


def test_the_keyboard_and_the_marks_steer_it(read, run, file):
    reader, marks = read(file), events(run)
    titles = reader.frame.eval_on_selector_all("#marks span", "all => all.map(one => one.title)")
    assert [title.partition("  ")[2] for title in titles] == [each.text for each in marks]
    reader.click("#marks span >> nth=1")
    assert reader.time == pytest.approx(marks[1].tick * run.dt)
    reader.press("Shift+ArrowLeft", "ArrowRight", "]", "]", "n", "n")
    assert reader.time == pytest.approx((marks[0].tick + 1) * run.dt)
    assert (reader.text("#speed"), reader.text("#name")) == ("8×", "Robot 2")
    reader.press("Escape", "d")
    camera = reader.camera(ground_visited([run]))
    assert robots_are_shown(reader, run, marks[0].tick + 1, camera, LIGHT)
    reader.press("t")
    turned = reader.camera(ground_visited([run]), turned=True)
    assert robots_are_shown(reader, run, marks[0].tick + 1, turned, LIGHT)
    reader.press("]", "]", "]", " ")
    reader.frame.wait_for_selector("body:not(.playing)")
    assert reader.time == pytest.approx(run.duration)


def test_on_a_phone_it_fits_and_answers_taps_and_pinches(read, run, file):
    reader, tick = read(file, color_scheme="light", **PHONE), busiest(run)
    reader.seek(tick * run.dt)
    assert reader.frame.evaluate(OUTSIDE) == []
    camera = reader.camera(ground_visited([run]))
    x, y = reader.on_screen(camera.middle)
    touch = reader.page.context.new_cdp_session(reader.page)
    for kind, apart in (("touchStart", 40), ("touchMove", 50), ("touchMove", 60), ("touchEnd", 0)):
        fingers = [{"id": n, "x": x + (2 * n - 1) * apart, "y": y} for n in range(2 * bool(apart))]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        reader.wait()
    closer = camera.zoomed(1.5, camera.middle)
    assert robots_are_shown(reader, run, tick, closer, LIGHT)
    reader.page.touchscreen.tap(*reader.on_screen(closer.project(run.positions[tick, 1])))
    reader.wait()
    assert reader.text("#sentence") == explain(run, tick, 1).sentence
    assert reader.frame.is_visible("[aria-current=true]") and reader.frame.evaluate(OUTSIDE) == []
    track = reader.frame.locator("#time").bounding_box()
    reader.page.touchscreen.tap(track["x"] + track["width"] / 2, track["y"] + track["height"] / 2)
    reader.wait()
    assert reader.time == pytest.approx(run.duration / 2, abs=0.5)


def test_a_notebook_shows_it_in_a_frame_that_leaves_the_wheel_alone(read, run, tmp_path):
    view = sim.simulate(run.level)._repr_html_()
    notebook = tmp_path / "notebook.html"
    notebook.write_text(f'<meta charset="utf-8">{view}<p style="height: 3000px">', "utf-8")
    reader = read(notebook, size=(600, 700), framed=True)
    reader.click("#later")
    assert reader.time == pytest.approx(events(run)[0].tick * run.dt)
    assert reader.frame.evaluate(OUTSIDE) == []
    before = reader.picture()
    reader.page.mouse.move(*reader.on_screen((100, 100)))
    reader.page.mouse.wheel(0, 40)
    reader.page.wait_for_function("scrollY > 0")
    assert reader.picture() == before
    assert not reader.page.is_visible("img")
    # As a notebook that is not trusted does:
    reader.page.evaluate("document.querySelectorAll('iframe, style').forEach((e) => e.remove())")
    assert reader.page.is_visible("img")
    assert reader.page.evaluate("document.images[0].naturalWidth") > 500


def test_names_and_captions_stay_text(read, run, tmp_path):
    words = "</script></title><img src=x onerror=alert(1)> $show ${a} \"&amp;' <!-- \u2028 雷 🤖"
    texts = tuple(replace(rule, sentence=words, when=words) for rule in run.rule_texts)
    odd = replace(run, level=replace(run.level, name=words), controller=words, rule_texts=texts)
    export([odd], tmp_path / "odd.html", Options(caption=words))
    reader = read(tmp_path / "odd.html")
    reader.press("n")
    for place in ("title", "h1", "#remark", "#sentence", "#rules dd"):
        assert reader.text(place) == words, place
    assert reader.text("figcaption b") == f"{words}, 10 robots"
    assert reader.frame.locator("img").count() == 0


def test_a_race_shows_each_team_and_ends_on_its_table(read, tmp_path):
    level = sim.make_level(field={"width": 8, "height": 10}, robots={"count": 4})
    names = ("paper", "ants", "mapper")
    runs = [simulate(level, name, count_resources=True) for name in names]
    export(runs, tmp_path / "race.html", Options(turned=False, theme=DARK))
    reader, (_, ants, mapper) = read(tmp_path / "race.html"), runs
    tick = next(  # on which no robot hides the end of the first mapper's work
        tick
        for tick in range(30, mapper.last_tick)
        if len(work := mind_at(mapper, tick, 0).work)
        and np.hypot(*(mapper.positions[tick] - work[-1]).T).min() > 1.3
    )
    reader.seek(tick * level.dt)
    assert reader.texts("figcaption b") == [*names] and not reader.frame.is_visible("table")
    camera = reader.camera(ground_visited(runs))
    assert all(robots_are_shown(reader, run, tick, camera, side=n) for n, run in enumerate(runs))
    dots = camera.project(marks_at(ants, tick)[0])
    assert len(dots) > 8 and not {DARK.sensed, DARK.ground} & set(reader.colours(dots, 1))
    reader.page.mouse.click(*reader.on_screen(camera.project(mapper.positions[tick, 0]), 2))
    reader.wait()
    assert reader.text("#sentence") == explain(mapper, tick, 0).sentence
    claimed = reader.camera(ground_visited(runs)).project(mind_at(mapper, tick, 0).work[-1])
    assert reader.colours(claimed, 2) == [mind_colours(DARK)[1]]
    reader.press("End")
    table = race_table([Standing.of(run.controller, run, audit(run)) for run in runs])
    assert reader.frame.is_visible("table")
    assert reader.texts("tr > *") == [cell for row in (table.heads, *table.rows) for cell in row]
    assert reader.texts("td b") == [table.rows[y][x] for y, x in sorted(table.best)]


def test_intruders_and_the_ground_where_one_could_be(read, tmp_path):
    intruder = {"at": [5, 17], "kind": "wander", "speed": 0.2}
    rock = {"circle": {"center": [5, 9], "radius": 1.5}}
    field, robots = {"width": 10, "height": 20}, {"count": 5}
    run = simulate(
        sim.make_level(field=field, robots=robots, obstacles=[rock], intruders=[intruder])
    )
    export([run], tmp_path / "a.html", Options(turned=False, theme=DARK, layers=Layer.UNCLEARED))
    reader, chase, clearing = read(tmp_path / "a.html"), Chase.of(run), Clearing.of(run)
    camera, leak = reader.camera(ground_visited([run])), int(clearing.leaks[0].tick)
    for tick, behind in ((leak - 1, DARK.sensed), (leak + 2, uncleared_colour(DARK, DARK.sensed))):
        reader.seek(tick * run.dt)
        shown = reader.colours(camera.project([(1, 1), (1, 19), chase.positions[tick, 0]]))
        wanted = [behind, uncleared_colour(DARK, DARK.ground), DARK.intruder]
        assert np.allclose(shown, wanted, atol=3)
        scene = Scene(run, tick, camera, layers=Layer.UNCLEARED, chase=chase, clearing=clearing)
        assert reader.text("figcaption span") == live_figures(
            replace(scene, coverage=Coverage.of(run))
        )
    assert reader.frame.locator("#marks [title*='A leak']").count() > 0


@pytest.fixture(scope="module")
def tour(tmp_path_factory):
    lessons, path = [read_lesson("1"), read_lesson("2")], tmp_path_factory.mktemp("tour") / "t.html"
    export_lessons(lessons, path, Options(theme=DARK), False, lambda _: None)
    return path, [stage(lesson) for lesson in lessons]


def test_a_clicker_gets_each_caption_answer_and_solution_of_a_tour(read, tour):
    path, lessons = tour
    reader = read(path)
    for beat in lessons[0] + lessons[1]:
        if beat.answer or beat.step.task:
            reader.press("End")
            assert reader.time == pytest.approx(beat.start)
            assert not reader.frame.is_visible("#outcome")
            reader.press("PageDown")
        if task := beat.step.task:
            beat = beat.attempted(record(task.solution))
        reader.press("End")
        assert (reader.text("#caption"), reader.time) == (beat.caption, pytest.approx(beat.end))
        exercise = beat.step.task or beat.step.ask
        assert reader.frame.is_visible("#outcome") == bool(exercise)
        assert not exercise or reader.text("#why") == beat.fill(exercise.why)
        reader.press("Enter")
    assert reader.frame.input_value("#chapters").startswith("2. One rock")


@pytest.mark.parametrize("right", [True, False])
def test_a_guess_at_a_robot_a_place_or_a_choice_is_judged_on_a_phone(read, tour, right):
    path, (first, second) = tour
    reader = read(path, **PHONE)
    for address, beat in (("1.1", first[0]), ("2.2", second[1]), ("2.3", second[2])):
        reader.page.evaluate(f"location.hash = '{address}'")
        reader.page.wait_for_timeout(900)  # the camera glides
        answer, run = beat.answer, beat.recordings[0]
        if answer.choices:
            reader.click(f"#choices button >> nth={answer.right[0] if right else 0}")
        else:
            robots = position_at(run, beat.start / run.dt)
            truth = answer.place.coords[0] if answer.place else robots[answer.right[0]]
            pixel = reader.camera(beat.region(beat.start)).project(truth if right else robots[-1])
            reader.page.touchscreen.tap(*reader.on_screen(pixel))
        reader.press("End")
        assert reader.text("#verdict").startswith("Right" if right else "Not quite")
        assert reader.frame.evaluate(OUTSIDE) == []
    reader.page.tap("#caption abbr")
    assert reader.text("#meaning").startswith("groups: A part of the line")
