"""Reads a lesson from its file, and tells every fault at once and by its line."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from sim import bundled
from sim.controllers.registry import find_design
from sim.controllers.team_spec import BUILT_IN, TeamSpec
from sim.errors import InputError
from sim.files import StrPath
from sim.level.model import Level
from sim.level.overrides import overridden
from sim.level.reading import read_level
from sim.results.standings import MOST_TEAMS
from sim.run.team_choice import default_team, refusal
from sim.teach.exercises import read_ask, read_task
from sim.teach.lesson import ENDINGS, EVENTS, FORMAT, LAST, Cue, Framing, Lesson, RunSetup, Step
from sim.teach.values import read_callout, read_framing, read_robot, read_rules, read_words
from sim.view.layers import DEFAULT_LAYERS, LAYERS, Layer
from sim.view.playback import USUAL_SPEED
from sim.yaml_input import Value, YamlFile, read_bytes

MOST_STEPS, MOST_RUNS, MOST_CALLOUTS = 200, 20, 20
LONGEST_CAPTION, LONGEST_TITLE = 1000, 200  # characters
USUAL_LAYERS = DEFAULT_LAYERS & ~Layer.LEGEND  # a lesson always has its legend

_RUN_KEYS = ("level", "controller", "without", "robots", "beside")
_RIVAL_KEYS = ("controller", "without", "robots")
_STEP_KEYS = ("caption", "from", "until", "speed", "camera", "layers", "select", "highlights")
_NO_LEVEL = Level(1, 1)  # holds the place of one that could not be read


def bundled_lessons() -> list[Path]:
    """Return the files of the bundled lessons, in the order of the tour."""
    return sorted(bundled.LESSONS.glob("*.yaml"))


def locate_lesson(source: StrPath) -> Path:
    """Find a file, or a bundled lesson by its name, its number or both."""
    for path in [] if Path(source).is_file() else bundled_lessons():
        number, _, name = path.stem.partition("-")
        if str(source).lower() in (name, number, number.lstrip("0")):
            return path
    return bundled.locate(source, bundled.LESSONS)


def is_lesson(path: Path) -> bool:
    """Tell whether it is a YAML file with steps, which no level has."""
    if path.suffix.lower() not in (".yaml", ".yml") or not path.is_file():
        return False
    data = read_bytes(path)
    if b"steps" not in data.replace(b"\0", b""):  # UTF-16 too; a long level is not parsed twice
        return False
    root = YamlFile(data, str(path)).root.node
    return root.kind == "keys" and any(key.text.lower() == "steps" for key in root.children[::2])


def read_lesson(source: StrPath) -> Lesson:
    """Read a file or a bundled lesson. Raise InputError with all of its faults."""
    path = locate_lesson(source)
    document = YamlFile(read_bytes(path), str(path))
    root = document.fields(FORMAT, "format", "title", "summary", "steps", *_RUN_KEYS)
    reader = _StepReader(path.parent, root)
    steps = tuple(reader.read(item) for item in root["steps"].items(MOST_STEPS))
    if not steps and not document.faults:
        root["steps"].fault(
            "the lesson has no steps. Give it steps:, and under that - caption: ..."
        )
    if len({setup for step in steps for setup in step.setups}) > MOST_RUNS:
        root["steps"].fault(f"the lesson has over {MOST_RUNS} different runs. Split it in two.")
    title = read_words(root["title"], LONGEST_TITLE, path.stem)
    summary = read_words(root["summary"], LONGEST_CAPTION, "")
    document.raise_faults()
    return Lesson(str(path), title, summary, steps, tuple(document.warnings))


class _StepReader:
    """Reads steps in order, as each keeps what the one before it set."""

    def __init__(self, folder: Path, defaults: dict[str, Value]) -> None:
        self._folder, self._defaults = folder, defaults
        self._levels: dict[str, Level] = {}
        self._last: Step | None = None

    def read(self, item: Value) -> Step:
        keys, last = item.fields(*_STEP_KEYS, *_RUN_KEYS, "ask", "try"), self._last
        restarts = last is None or any(not keys[key].missing for key in _RUN_KEYS)
        setups = self._setups(keys) if restarts or last is None else last.setups
        level = None if setups[0].level is _NO_LEVEL else setups[0].level
        until = _cue(keys["until"], setups[0], level)
        cued = until is not None and until.name not in ENDINGS
        kept_framing = Framing() if restarts or last is None else last.framing
        highlights = keys["highlights"].items(MOST_CALLOUTS)
        ask, task = keys["ask"], keys["try"]
        bare = ask.missing and task.missing
        if not (ask.missing or task.missing):
            task.fault(f"{item.label} has both ask and try. Give each a step of its own.")
        self._last = Step(
            caption=read_words(keys["caption"], LONGEST_CAPTION, None if bare else ""),
            setups=setups,
            restarts=restarts,
            skip_to=_cue(keys["from"], setups[0], level),
            until=until,
            speed=keys["speed"].number(last.speed if last else USUAL_SPEED, 0.05, 64),
            framing=kept_framing
            if keys["camera"].missing
            else read_framing(keys["camera"], level, cued),
            layers=_layers(keys["layers"], last.layers if last else USUAL_LAYERS),
            selected=read_robot(keys["select"], level, cued),
            callouts=tuple(read_callout(each, level, cued) for each in highlights),
            ask=None if ask.missing else read_ask(ask, setups, level, cued),
            task=None if task.missing else read_task(task, setups, level),
        )
        return self._last

    def _setups(self, own: dict[str, Value]) -> tuple[RunSetup, ...]:
        """Read a step's runs. What the step leaves out comes from the top of the file."""
        keys = {key: self._defaults[key] if own[key].missing else own[key] for key in _RUN_KEYS}
        level = self._level(keys["level"])
        first = _setup(keys, RunSetup(level, default_team(level)))
        if keys["beside"].missing:
            return (first,)
        race = keys["beside"].node.kind == "list"
        first = replace(first, count_resources=race)
        others = keys["beside"].items(MOST_TEAMS - 1) if race else [keys["beside"]]
        return first, *(_setup(each.fields(*_RIVAL_KEYS), first) for each in others)

    def _level(self, value: Value) -> Level:
        if value.missing:
            value.expected("a bundled level's name, or a level file beside the lesson")
        name = "" if value.missing else value.text().strip()
        if name and name not in self._levels:
            self._levels[name] = _NO_LEVEL
            path = self._folder / name.replace("\\", "/")
            bare = name.lower() in bundled.names()
            try:
                found = bundled.LEVELS / f"{name.lower()}.yaml" if bare else path
                self._levels[name] = read_level(found)[0]  # a lesson may break rules on purpose
            except InputError as error:
                value.fault(f"{value.label} cannot be used. {error}")
        return self._levels.get(name, _NO_LEVEL)


def _setup(keys: dict[str, Value], like: RunSetup) -> RunSetup:
    """Read a run that is `like` another. Its team is built in, so a lesson can run no code."""
    team = (
        like.team if keys["controller"].missing else TeamSpec(keys["controller"].choice(BUILT_IN))
    )
    if not keys["without"].missing:
        team = TeamSpec(team.controller, frozenset(read_rules(keys["without"], team)))
    setup = replace(like, team=team)
    count = keys["robots"].integer(0, least=1)
    if count and like.level is not _NO_LEVEL:
        try:
            setup = replace(setup, level=overridden(like.level, count))
        except InputError as error:
            keys["robots"].fault(str(error))
    if setup.level is not _NO_LEVEL and (reason := refusal(setup.level, find_design(team))):
        keys["controller"].fault(reason)
    return setup


def _cue(value: Value, setup: RunSetup, level: Level | None) -> Cue | None:
    if value.missing:
        return None
    rules = [rule.name for rule in find_design(setup.team).controller.rule_texts]
    if value.node.kind == "text":
        return Cue(value.choice([*EVENTS, *rules]), value.line)
    keys = value.fields("event", "rule", "robot", "count", "plus")
    if keys["event"].missing == keys["rule"].missing:
        value.fault(f"{value.label} needs an event or a rule, and not both: {{event: merge}}.")
        return None
    last = keys["count"].node.text.strip().lower() == "last"
    return Cue(
        name=keys["rule"].choice(rules) if keys["event"].missing else keys["event"].choice(EVENTS),
        line=value.line,
        robot=read_robot(keys["robot"], level, cued=False),
        count=LAST if last else keys["count"].integer(1, least=1),
        plus=keys["plus"].number(0.0, -3600, 3600),
    )


def _layers(value: Value, kept: Layer) -> Layer:
    if value.missing:
        return kept
    layers = Layer(0)
    for item in [value] if value.node.kind == "text" else value.items(2 * len(LAYERS)):
        layers |= LAYERS.get(item.choice([*LAYERS, "none"]), Layer(0))
    return layers
