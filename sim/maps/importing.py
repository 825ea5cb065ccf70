"""A map file as a level, with an account of what was chosen and what was left out."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from sim.errors import InputError
from sim.level.legality import broken_assumptions
from sim.level.model import Level
from sim.level.shapes import field_shape, free_space
from sim.maps.features import Features
from sim.maps.grid import Grid
from sim.maps.ground import Candidate, Remarks
from sim.maps.kinds import NAMES, Kind, kind_of
from sim.maps.options import MapOptions
from sim.maps.parcels import parcel
from sim.maps.sources import read_whole, sibling
from sim.maps.team import with_team
from sim.words import counted, extent, length


@dataclass(frozen=True)
class Imported:
    level: Level
    notes: list[str]
    warnings: list[str]
    candidates: list[Candidate]
    suits_paper: bool  # it meets the paper's assumptions


@dataclass(frozen=True)
class MapFile:
    """Read once, to be made into a level under any options."""

    path: Path
    content: Features | Grid

    @staticmethod
    def read(path: Path) -> MapFile:
        kind = kind_of(path)
        with _naming(path):
            return MapFile(path, _content(path, kind))

    @property
    def has_polygons(self) -> bool:
        return isinstance(self.content, Features)

    def to_level(self, options: MapOptions) -> Imported:
        """Raises InputError: ScaleNeeded, if a scale would help."""
        options.check()
        remarks = Remarks()
        with _naming(self.path):
            if isinstance(self.content, Grid):
                from sim.maps.floors import floor  # scipy is slow to import

                ground = floor(self.content, options, remarks)
            else:
                ground = parcel(self.content, options, remarks)
            level = with_team(ground.as_level(self.path.stem, remarks), options, remarks)
        notes = [_summary(level), *remarks.notes]
        suits_paper = level.lines_up and not broken_assumptions(level)
        return Imported(level, notes, remarks.warnings, ground.candidates, suits_paper)


def _content(path: Path, kind: Kind | None) -> Features | Grid:
    match kind:
        case Kind.GEOJSON:
            from sim.maps.formats import geojson

            return geojson.read(read_whole(path))
        case Kind.KML:
            from sim.maps.formats import kml

            return kml.read(read_whole(path))
        case Kind.WKT:
            from sim.maps.formats import wkt

            return wkt.read(read_whole(path))
        case Kind.SHAPEFILE:
            from sim.maps.formats import shapefiles

            return shapefiles.read(partial(sibling, path))
        case Kind.ARCHIVE:
            from sim.maps.formats import archives

            return archives.read(read_whole(path))
        case Kind.MOVINGAI:
            from sim.maps.formats import movingai

            return movingai.read(read_whole(path))
        case Kind.PICTURE:
            from sim.maps.formats import pictures

            return pictures.read(read_whole(path), path)
        case Kind.ROS:
            from sim.maps.formats import ros

            return ros.read(read_whole(path), path)
    raise InputError(f"this is not a map that Abreast reads. Give {NAMES}.")


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Puts the file's name before an error's message, unless it is there."""
    try:
        yield
    except InputError as error:
        if str(path) in str(error):
            raise
        raise type(error)(f"{path}: {error}") from None


def _summary(level: Level) -> str:
    area = (free_space(level) & field_shape(level)).area
    return (
        f"The field is {length(level.width)} by {length(level.height)}, "
        f"{'fenced' if level.fenced else 'with no fence'}. It has {extent(area)} of free ground, "
        f"{counted(len(level.obstacles), 'obstacle')} and {counted(len(level.targets), 'mine')}."
    )
