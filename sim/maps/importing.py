"""Makes a level of a map file, with an account of what was chosen and what was left out."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from sim.errors import InputError
from sim.level.legality import broken_assumptions
from sim.level.model import Level
from sim.level.shapes import field_shape, free_space
from sim.maps.features import Features
from sim.maps.grid import Grid
from sim.maps.ground import Candidate, Remarks, Site
from sim.maps.kinds import NAMES, UNREAD, Kind, conversion, kind_of
from sim.maps.options import MapOptions
from sim.maps.parcels import parcel
from sim.maps.shape_roles import ShapeRoles, shape_roles
from sim.maps.sources import read_whole, sibling
from sim.maps.team import with_team
from sim.words import counted, extent, length

if TYPE_CHECKING:
    from sim.maps.cell_roles import CellRoles

_READERS = {
    Kind.GEOJSON: "geojson",
    Kind.KML: "kml",
    Kind.OSM: "osm",
    Kind.GPX: "gpx",
    Kind.TABLE: "tables",
    Kind.WKT: "wkt",
    Kind.SHAPEFILE: "shapefiles",
    Kind.ARCHIVE: "archives",
    Kind.MOVINGAI: "movingai",
    Kind.PICTURE: "pictures",
    Kind.ROS: "ros",
}


@dataclass(frozen=True)
class Imported:
    """A level that is made from a map, with the account of how."""

    level: Level
    notes: list[str]
    warnings: list[str]
    candidates: list[Candidate]  # for the field, from the largest
    suits_paper: bool  # it meets the paper's assumptions
    site: Site


@dataclass(frozen=True)
class MapFile:
    """A map that is read once, and can then be made into a level under any options.

    Its methods raise InputError, which is ScaleNeeded if a scale would help.
    """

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

    @property
    def free_thresh(self) -> float | None:
        """The threshold that a ROS map gives, or None for any other map."""
        return self.content.free_thresh if isinstance(self.content, Grid) else None

    def to_level(self, options: MapOptions) -> Imported:
        remarks = Remarks()
        return self.level_from(self.roles(options, remarks), options, remarks)

    def roles(self, options: MapOptions, remarks: Remarks) -> ShapeRoles | CellRoles:
        """Give each part of the map its role. A preview shows these even if they make no level."""
        options.check()
        with _naming(self.path):
            if options.free_thresh is not None and self.free_thresh is None:
                raise InputError(
                    "free_thresh is for the YAML file of a ROS map, and this is not one."
                )
            if isinstance(self.content, Features):
                return shape_roles(self.content, options, remarks)
            from sim.maps.cell_roles import cell_roles  # scipy is slow to import

            return cell_roles(self.content, options, remarks)

    def level_from(
        self, roles: ShapeRoles | CellRoles, options: MapOptions, remarks: Remarks
    ) -> Imported:
        """Make the level from the roles that `roles` gave under the same options."""
        with _naming(self.path):
            if isinstance(roles, ShapeRoles):
                site = parcel(roles, options, remarks)
            else:
                from sim.maps.floors import floor

                site = floor(roles, options, remarks)
            level = with_team(site.as_level(self.path.stem, remarks), options, remarks)
        notes = [_summary(level), *remarks.notes]
        suits_paper = level.lines_up and not broken_assumptions(level)
        return Imported(level, notes, remarks.warnings, roles.candidates, suits_paper, site)


def _content(path: Path, kind: Kind | None) -> Features | Grid:
    """Read the file with the module for its kind, which is only now imported."""
    if kind is None:
        raise InputError(f"this is not a map that Abreast reads. Give {NAMES}.")
    if kind is Kind.UNREAD:
        raise conversion(UNREAD[path.suffix.lower()])
    read: Callable[..., Features | Grid] = import_module(f"sim.maps.formats.{_READERS[kind]}").read
    if kind is Kind.SHAPEFILE:
        return read(partial(sibling, path))
    data = read_whole(path)
    return read(data, path) if kind in (Kind.PICTURE, Kind.ROS) else read(data)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Put the file's name before an error's message, unless it is there."""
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
