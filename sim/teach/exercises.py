"""Reads a step's `ask` and `try`. A `level` of None is one that could not be read."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from sim.controllers.registry import find_design
from sim.controllers.team_spec import BUILT_IN, TeamSpec
from sim.errors import InputError
from sim.level.checks import check_level
from sim.level.model import Level, Outline, Shove
from sim.level.overrides import with_team_of
from sim.level.shifting import shifted_obstacle
from sim.run.team_choice import refusal
from sim.teach.facts import BESIDE, FACTS, HAPPENS
from sim.teach.lesson import ENDINGS, EVENTS, TOOLS, Ask, Choice, Condition, RunSetup, Task, Tool
from sim.teach.values import read_index, read_robot, read_rules, read_still, read_words
from sim.yaml_input import Value, scalars

MOST_CHOICES, MOST_SWITCHES, MOST_POINTS = 6, 8, 200
LONGEST_SENTENCE, LONGEST_CHOICE = 400, 120  # characters

_PLACES = ("robot", "mine", "obstacle", "point")
_SPENT = ("memory", "sent", "changed")
_COMPARISONS = "a number, or under 60, over 0, at most 5, at least 1, or 6 to 8"


def read_ask(value: Value, setups: tuple[RunSetup, ...], level: Level | None, cued: bool) -> Ask:
    """Read a question. `cued` says whether a robot's event or rule ends its step."""
    keys = value.fields("question", "choices", "answer", "robot", "place", "within", "why")
    question, why = (read_words(keys[key], LONGEST_SENTENCE) for key in ("question", "why"))
    ask = Ask(question, why, value.line, "choice")
    kinds = [key for key in ("choices", "robot", "place") if not keys[key].missing]
    if len(kinds) != 1:
        value.fault(f"{value.label} needs just one of choices, robot and place, for its answer.")
        return ask
    for key, kind in (("answer", "choices"), ("within", "place")):
        if not keys[key].missing and kinds != [kind]:
            keys[key].fault(f"{keys[key].label} goes only with {kind}. Remove it.")
    if kinds == ["choices"]:
        return replace(ask, choices=_choices(keys["choices"], keys["answer"], setups))
    if kinds == ["robot"]:
        return replace(ask, kind="robot", subject=read_robot(keys["robot"], level, cued))
    within = keys["within"].number(level.robots.spacing if level else 0.0, least=0)
    ask, place = replace(ask, kind="place", within=within), keys["place"]
    if place.node.kind != "keys" and place.is_point:
        return replace(ask, subject=read_still("point", place, level) if level else None)
    if place.node.kind == "text":
        is_cued = place.choice(["missed", "cued"]) == "cued"
        return replace(ask, subject=read_robot(place, level, cued) if is_cued else None)
    given = [(kind, each) for kind, each in place.fields(*_PLACES).items() if not each.missing]
    if len(given) != 1:
        place.fault(f"{place.label} needs just one of {', '.join(_PLACES)}.")
        return ask
    kind, subject = given[0]
    if kind == "robot":
        return replace(ask, subject=read_robot(subject, level, cued))
    return replace(ask, subject=read_still(kind, subject, level) if level else None)


def _choices(value: Value, answer: Value, setups: tuple[RunSetup, ...]) -> tuple[Choice, ...]:
    items, choices = value.items(MOST_CHOICES), []
    if len(items) < 2 and value.node.kind == "list" and len(value.node.children) < 2:
        value.fault(f"{value.label} has nothing to choose between. Give at least two.")
    for item in items:
        keys = item.fields("say", "if") if item.node.kind == "keys" else {"say": item}
        decides = "if" in keys and not keys["if"].missing
        conditions = _conditions(keys["if"], setups) if decides else None
        choices.append(Choice(read_words(keys["say"], LONGEST_CHOICE), conditions))
    if not answer.missing:
        if any(choice.conditions for choice in choices):
            answer.fault(f"{answer.label} is given as well as an if, which decides it. Remove it.")
        elif choices and (index := read_index(answer, len(choices))) >= 0:
            choices[index] = replace(choices[index], conditions=())
    elif choices and all(choice.conditions is None for choice in choices):
        answer.expected("the right choice's number, or give choices as {say: ..., if: {...}}")
    return tuple(choices)


def _conditions(value: Value, setups: tuple[RunSetup, ...]) -> tuple[Condition, ...]:
    names = [*FACTS, HAPPENS]
    told, conditions = len(value.document.faults), []
    for name, given in value.fields(*names, *(BESIDE + name for name in names)).items():
        fact = name.removeprefix(BESIDE)
        if given.missing:
            continue
        if not setups[1:] and (name != fact or fact in ("ratio", "first")):
            given.fault(f"{given.label} needs a second run. Give the step a beside, or remove it.")
        elif fact in _SPENT and not setups[0].count_resources:
            given.fault(f"{given.label} is counted only in a race. Give beside as a list.")
        elif fact == HAPPENS:
            team = setups[-1 if name != fact else 0].team
            rules = [rule.name for rule in find_design(team).controller.rule_texts]
            events = [event for event in EVENTS if event not in ENDINGS]
            conditions.append(Condition(name, given.choice([*events, *rules])))
        elif FACTS[fact].words == ("yes", "no"):
            conditions.append(Condition(name, "yes" if given.flag(True) else "no"))
        elif words := FACTS[fact].words:
            conditions.append(Condition(name, given.choice(words)))
        else:
            conditions.append(_comparison(name, given))
    if not conditions and len(value.document.faults) == told:
        value.expected("facts of the run, such as {outcome: finished, duration: under 60}")
    return tuple(conditions)


def _comparison(name: str, value: Value) -> Condition:
    text, show = " ".join(value.node.text.lower().split()), FACTS[name.removeprefix(BESIDE)].show
    word = next((w for w in ("under ", "over ", "at most ", "at least ") if text.startswith(w)), "")
    parts = [scalars.number(part) for part in re.split(" to ", text.removeprefix(word))]
    numbers = [part for part in parts if part is not None and math.isfinite(part)]
    if len(numbers) != len(parts) or len(parts) > (1 if word else 2):
        comma = "Write a decimal point, and no comma." if re.search(r"\d,\d", text) else ""
        value.expected(f"{_COMPARISONS}, with no unit", comma)
        return Condition(name, "")
    low, high = min(numbers), max(numbers)
    bounds = {
        "under ": (-math.inf, math.nextafter(low, -math.inf)),
        "over ": (math.nextafter(low, math.inf), math.inf),
        "at most ": (-math.inf, low),
        "at least ": (low, math.inf),
    }
    return Condition(name, word + " to ".join(map(show, numbers)), bounds.get(word, (low, high)))


def read_task(value: Value, setups: tuple[RunSetup, ...], level: Level | None) -> Task:
    """Read a task. It offers the tools that its solution uses, and any others that it lists."""
    keys = value.fields("task", "goal", "hint", "why", "tools", "rules", "solution")
    setup, changes = setups[0], keys["solution"].fields(*TOOLS)
    if setups[1:]:
        value.fault(f"{value.label} works on one run. Remove beside, or move it to other steps.")
    used = [tool for tool in TOOLS if not changes[tool].missing]
    if not used and not any(key.startswith(value.key) for _, key, _ in value.document.faults):
        keys["solution"].expected(f"one way to the goal, with some of {', '.join(TOOLS)}")
    listed = [keys["tools"]] if keys["tools"].node.text else keys["tools"].items(len(TOOLS))
    offered = {*used, *(each.choice(TOOLS) for each in listed)}
    rules = read_rules(keys["rules"], setup.team, MOST_SWITCHES)
    solution = _solved(setup, changes) if level else setup
    if level and len(value.document.faults) == 0:
        try:
            check_level(solution.level)
            if reason := refusal(solution.level, find_design(solution.team)):
                raise InputError(reason)
        except InputError as error:
            keys["solution"].fault(f"{keys['solution'].label} cannot be run: {error}")
    if "without" in offered and not (rules and set(rules) >= solution.team.off ^ setup.team.off):
        keys["rules"].expected("the rules that the student may switch, the solution's among them")
    if "controller" in offered and (rules or setup.team.off):
        value.fault(f"{value.label} cannot both change the controller and switch its rules.")
    tools: set[Tool] = {tool for tool in TOOLS if tool in offered or (tool == "without" and rules)}
    text, hint, why = (read_words(keys[key], LONGEST_SENTENCE) for key in ("task", "hint", "why"))
    goal = tuple(_unspoilt(each, tools) for each in _conditions(keys["goal"], setups[:1]))
    return Task(text, hint, why, value.line, frozenset(tools), rules, goal, solution)


def _unspoilt(condition: Condition, tools: set[Tool]) -> Condition:
    """Hide a limit on the very number that the student sets, as it would be the solution."""
    is_limit = condition.bounds is not None and condition.bounds[0] == -math.inf
    return (
        replace(condition, wanted="low enough")
        if is_limit and condition.fact in tools
        else condition
    )


def _solved(setup: RunSetup, changes: dict[str, Value]) -> RunSetup:
    """Return the run that a task starts from, with its solution's changes made."""
    level, team = setup.level, setup.team
    if not changes["robots"].missing:
        level = with_team_of(level, changes["robots"].integer(least=1))
    if not changes["range"].missing:
        level = with_range(level, changes["range"].number(least=0))
    obstacles = list(level.obstacles)
    if not changes["move"].missing:
        keys = changes["move"].fields("obstacle", "by")
        index, by = read_index(keys["obstacle"], len(obstacles)), keys["by"].point()
        if index >= 0 and math.isfinite(sum(by)):
            obstacles[index] = shifted_obstacle(obstacles[index], by)
    if not changes["draw"].missing:
        obstacles.append(Outline((*map(level.from_file, changes["draw"].points(MOST_POINTS)),)))
    level = replace(level, obstacles=tuple(obstacles))
    if not changes["mine"].missing:
        level = replace(level, targets=(*level.targets, level.from_file(changes["mine"].point())))
    if not changes["shove"].missing:
        keys = changes["shove"].fields("robot", "at", "by")
        robot = read_index(keys["robot"], level.robots.count)
        shove = Shove(robot, keys["at"].number(least=0), keys["by"].point())
        level = replace(level, shoves=(*level.shoves, shove))
    if not changes["controller"].missing:
        team = TeamSpec(changes["controller"].choice(BUILT_IN))
    if not changes["without"].missing:
        team = TeamSpec(team.controller, frozenset(read_rules(changes["without"], team)))
    return replace(setup, level=level, team=team)


def with_range(level: Level, metres: float) -> Level:
    """Return the level with mine sensors that are sure up to `metres`, and reach no further."""
    target = replace(level.sensors.target, sure=metres, max=metres)
    return replace(level, sensors=replace(level.sensors, target=target))
