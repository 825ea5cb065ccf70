"""What a study runs: every level, under every setting, with every seed."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from sim import bundled
from sim.controllers.own_code import sources as own_sources
from sim.controllers.registry import find_design
from sim.controllers.team_spec import MAPPER, PAPER, TeamSpec
from sim.errors import InputError
from sim.files import failing_to
from sim.level.generate import kind_for, random_level
from sim.level.model import Level
from sim.level.overrides import overridden
from sim.level.reading import Reading, examine_file
from sim.level.writing import level_text
from sim.version import __version__

MAX_RUNS = 1_000_000
CURVED_LEVELS = 25  # only the first levels get a curve of coverage against time, which is slow


class Setting(NamedTuple):
    """One value of each thing that a study varies. None leaves the level's own value."""

    team: TeamSpec
    robots: int | None = None
    drift: float | None = None
    sensing: float | None = None
    gap: float | None = None  # between generated obstacles, in spacings


@dataclass(frozen=True)
class Source:
    """A level from a file, or what a worker needs to generate one."""

    name: str
    group: str  # the file's name, or the kind: speed-ups are summed up for each
    level: Level | None = None
    seed: int = 0


@dataclass(frozen=True)
class Case:
    """One run of a study: a level, a setting and a seed."""

    id: str  # follows from all that decides the run, so an edited level or controller runs anew
    source: Source
    setting: Setting
    seed: int | None
    with_curve: bool  # its row gets a curve of coverage against time
    count_resources: bool = False

    def level(self) -> Level:
        """Read or generate the level, and give it this run's robots, seed and noise."""
        source, setting = self.source, self.setting
        level = source.level or random_level(source.seed, source.group, gap=setting.gap)
        return overridden(level, setting.robots, self.seed, setting.drift, setting.sensing)


@dataclass(frozen=True)
class Plan:
    """The levels of a study, and the values to try for each thing that it varies."""

    sources: Sequence[Source]
    teams: Sequence[TeamSpec]
    robots: Sequence[int | None] = (None,)
    drifts: Sequence[float | None] = (None,)
    sensings: Sequence[float | None] = (None,)
    gaps: Sequence[float | None] = (None,)
    seeds: Sequence[int | None] = (None,)
    resources: bool = False  # count them in every run, and not just to compare on the first levels

    def cases(self) -> list[Case]:
        """List every run, level by level, so that a study cut short compares like with like."""
        axes = (self.teams, self.robots, self.drifts, self.sensings, self.gaps)
        runs = len(self.sources) * len(self.seeds) * math.prod(map(len, axes))
        if runs > MAX_RUNS:
            raise InputError(f"That is {runs:,} runs. The limit is {MAX_RUNS:,}: split the study.")
        settings = [Setting(*values) for values in product(*axes)]
        self._check(settings)
        programs = {team: _program(team) for team in self.teams}
        cases = {}
        for place, source in enumerate(self.sources):
            content = _digest(source.name, source.level and level_text(source.level))
            with_curve = place < CURVED_LEVELS
            count_resources = self.resources or (with_curve and len(programs) > 1)
            for seed, setting in product(self.seeds, settings):
                key = _digest(content, programs[setting.team], setting[1:], seed)
                cases[key] = Case(key, source, setting, seed, with_curve, count_resources)
        return list(cases.values())

    def _check(self, settings: list[Setting]) -> None:
        """Raise InputError for a mistake in the flags now, so that it is not told in every row."""
        files = [source for source in self.sources if source.level]
        if any(gap is not None for gap in self.gaps) and files:
            raise InputError("--gap is for generated levels. Leave the level files out.")
        changes = dict.fromkeys(setting._replace(team=self.teams[0]) for setting in settings)
        for source, change in product(files + _one_of_each_kind(self.sources), changes):
            try:
                Case("", source, change, self.seeds[-1], with_curve=False).level()
            except InputError as error:
                raise InputError(f"{source.name}: {error}") from None


def file_sources(
    names: Iterable[str], read: Callable[[str], Reading] = examine_file
) -> list[Source]:
    """Read the levels in these files, folders or bundled names, telling all faults at once."""
    sources, faults = [], []
    for name in names:
        try:
            files = _level_files(name)
        except InputError as error:
            files = []
            faults.append(str(error))
        for file in files:
            try:
                sources.append(Source(file, file, read(file).level))
            except InputError as error:
                faults.append(str(error))
    if faults:
        raise InputError("\n".join(faults))
    return sources


def generated_sources(seeds: Sequence[int], kinds: Sequence[str]) -> list[Source]:
    """Return a random level's source for each seed, taking the kinds in turn."""
    chosen = ((kind_for(seed, kinds), seed) for seed in seeds)
    return [Source(f"{kind}-{seed}", kind, seed=seed) for kind, seed in chosen]


def common_team(sources: Sequence[Source]) -> TeamSpec:
    """Choose one team for all the levels: the paper's, or `mapper` if that refuses any."""
    levels = [source.level for source in sources if source.level]
    levels += [random_level(each.seed, each.group) for each in _one_of_each_kind(sources)]
    return TeamSpec(PAPER if all(level.lines_up for level in levels) else MAPPER)


def _one_of_each_kind(sources: Sequence[Source]) -> list[Source]:
    firsts: dict[str, Source] = {}
    for source in sources:
        if not source.level:
            firsts.setdefault(source.group, source)
    return list(firsts.values())


def _level_files(name: str) -> list[str]:
    path = bundled.locate(name)
    if not path.is_dir():
        return [name]
    with failing_to("read", path):
        shown = (each for each in path.iterdir() if each.name[0] != ".")  # a Mac leaves ._ twins
        files = [each for each in shown if each.suffix.lower() in (".yaml", ".yml")]
    if not files:
        raise InputError(f"There are no .yaml files in {path}.")
    return sorted(map(str, files))


def _program(team: TeamSpec) -> str:
    """Return a digest that changes with the release, the rules that are off, or a user's code."""
    design = find_design(team)
    return _digest(__version__, design.label, design.file and [*own_sources(design.file).values()])


def _digest(*parts: object) -> str:
    """Hash the parts. It begins with a letter, so that no spreadsheet takes it for a number."""
    return "r" + hashlib.sha256(ascii(parts).encode()).hexdigest()[:15]
