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
from sim.controllers.registry import MAPPER, PAPER, find_design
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
    """None leaves the level's own value."""

    controller: str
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
    id: str  # follows from all that decides the run, so an edited level or controller runs anew
    source: Source
    setting: Setting
    seed: int | None
    curved: bool
    count_resources: bool = False

    def level(self) -> Level:
        source, setting = self.source, self.setting
        level = source.level or random_level(source.seed, source.group, gap=setting.gap)
        return overridden(level, setting.robots, self.seed, setting.drift, setting.sensing)


@dataclass(frozen=True)
class Plan:
    sources: Sequence[Source]
    controllers: Sequence[str] = ("paper",)
    robots: Sequence[int | None] = (None,)
    drifts: Sequence[float | None] = (None,)
    sensings: Sequence[float | None] = (None,)
    gaps: Sequence[float | None] = (None,)
    seeds: Sequence[int | None] = (None,)
    resources: bool = False  # count them in every run, and not just to compare on the first levels

    def cases(self) -> list[Case]:
        """Level by level, so that a study that was cut short still compares like with like."""
        axes = (self.controllers, self.robots, self.drifts, self.sensings, self.gaps)
        runs = len(self.sources) * len(self.seeds) * math.prod(map(len, axes))
        if runs > MAX_RUNS:
            raise InputError(f"That is {runs:,} runs. The limit is {MAX_RUNS:,}: split the study.")
        settings = [Setting(*values) for values in product(*axes)]
        self._check(settings)
        programs = {name: _program(name) for name in self.controllers}
        cases = {}
        for place, source in enumerate(self.sources):
            content = _digest(source.name, source.level and level_text(source.level))
            curved = place < CURVED_LEVELS
            count_resources = self.resources or (curved and len(programs) > 1)
            for seed, setting in product(self.seeds, settings):
                key = _digest(content, programs[setting.controller], setting[1:], seed)
                cases[key] = Case(key, source, setting, seed, curved, count_resources)
        return list(cases.values())

    def _check(self, settings: list[Setting]) -> None:
        """A mistake in the flags is told before the first run, not in every row."""
        files = [source for source in self.sources if source.level]
        if any(gap is not None for gap in self.gaps) and files:
            raise InputError("--gap is for generated levels. Leave the level files out.")
        changes = dict.fromkeys(setting._replace(controller="") for setting in settings)
        for source, change in product(files + _one_of_each_kind(self.sources), changes):
            try:
                Case("", source, change, self.seeds[-1], curved=False).level()
            except InputError as error:
                raise InputError(f"{source.name}: {error}") from None


def file_sources(
    names: Iterable[str], read: Callable[[str], Reading] = examine_file
) -> list[Source]:
    """Files, bundled names or folders. Tells the faults of all of them at once."""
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
    chosen = ((kind_for(seed, kinds), seed) for seed in seeds)
    return [Source(f"{kind}-{seed}", kind, seed=seed) for kind, seed in chosen]


def common_controller(sources: Sequence[Source]) -> str:
    """One for all levels, so that they can be compared: the paper's, unless it refuses some."""
    levels = [source.level for source in sources if source.level]
    levels += [random_level(each.seed, each.group) for each in _one_of_each_kind(sources)]
    return PAPER if all(level.lines_up for level in levels) else MAPPER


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


def _program(controller: str) -> str:
    design = find_design(controller)
    return _digest(__version__, design.label, design.file and [*own_sources(design.file).values()])


def _digest(*parts: object) -> str:
    """Begins with a letter, so that no spreadsheet takes it for a number."""
    return "r" + hashlib.sha256(ascii(parts).encode()).hexdigest()[:15]
