"""Reads corners from CSV, however a spreadsheet has saved it, or shapes from a column of WKT."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Sequence
from itertools import combinations, groupby, islice
from typing import Any

import numpy as np
import shapely

from sim.errors import InputError
from sim.maps.features import LONGITUDE_LATITUDE, Features, Label, check_corners
from sim.maps.formats import wkt
from sim.maps.kinds import as_text
from sim.maps.meanings import Meaning
from sim.yaml_input import scalars

_HEAD = 50  # lines in which the header is looked for
_WIDEST = 200  # and columns
_MOST_SORTED = 30  # corners: more are the log of a walk, which is in order though it may cross
_IN_DEGREES = (
    r"lon|lng|long|longitude?|l(ä|ae|a)nge(ngrad)?|longitudine|lengtegraad",
    r"lat|latitude?|breite(ngrad)?|latitudine|breedtegraad",
)
_PLAIN = (r"x|east(ing)?s?", r"y|north(ing)?s?")
_SHAPE_NAMES = ("role", "type", "name", "shape", "polygon", "field", "label", "part", "group", "id")
_WKT = re.compile(
    r"(?i)\s*(SRID=\d+;)?\s*(MULTI|GEOMETRY)?(POLYGON|POINT|LINESTRING|COLLECTION)\b.*\("
)
_ANGLE = re.compile(
    r"([NSEW]?)(-?)([\d.]+)(?:[°º˚d:]([\d.]+)?(?:['′’:]([\d.]+)?(?:[\"″”]|'')?)?)?([NSEW]?)"
)

Row = tuple[int, list[str]]  # a line's number, and its cells


def read(data: bytes) -> Features:
    text = as_text(data)
    if "\ufffd" in text:  # as Excel saves on Windows
        text = as_text(data.decode("cp1252", "replace").encode())
    check_corners(text.count("\n"))
    text = re.sub(r"(?im)\A\"?sep=.*|\x1a|\x00", "", text)
    for delimiter in "\t;|, ":
        head = _rows(text, delimiter, _HEAD)
        for at, (_, cells) in enumerate(head):
            if at and any(map(_WKT.match, cells)) and len(cells) > 1:
                return _from_wkt(_rows(text, delimiter)[at:], head[at - 1][1])
            for patterns in (_IN_DEGREES, _PLAIN):
                if columns := _columns(cells[:_WIDEST], patterns):
                    rows = _rows(text, delimiter)[at + 1 :]
                    if delimiter == "," and patterns is _PLAIN:
                        _check_commas(rows, columns)
                    return _from_corners(rows, cells, columns, patterns is _IN_DEGREES)
    return _without_header(text)


def _rows(text: str, delimiter: str, most: int | None = None) -> list[Row]:
    """Return the rows that hold anything, up to the `most`th line."""
    if delimiter == " ":
        text = re.sub(r"(?m)^[ \t]+", "", text).replace("\t", " ")
    limit = csv.field_size_limit(len(text) + 1)
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows = [(reader.line_num, [each.strip() for each in row]) for row in islice(reader, most)]
    except csv.Error as error:
        raise InputError(f"the table is broken: {error}.") from None
    finally:
        csv.field_size_limit(limit)
    return [(line, cells) for line, cells in rows if any(cells)]


def _columns(header: list[str], patterns: Sequence[str]) -> tuple[int, int] | None:
    """Return the columns for east and north, if the row names both."""
    words = [re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", each)) for each in header]
    east, north = (
        [n for n, cell in enumerate(words) if any(re.fullmatch(pattern, w, re.I) for w in cell)]
        for pattern in patterns
    )
    pairs = [(x, y) for x in east for y in north if x != y and x not in north and y not in east]
    return min(pairs, key=lambda pair: len(header[pair[0]] + header[pair[1]]), default=None)


def _check_commas(rows: list[Row], columns: tuple[int, int]) -> None:
    """Refuse a number such as "1,234", whose comma may mark thousands or decimals."""
    for line, cells in rows:
        for cell in (cells[each] for each in columns if each < len(cells)):
            if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", cell):
                raise InputError(
                    f"line {line}: {cell} can be read in two ways. Write "
                    f"{cell.replace(',', '')} or {cell.replace(',', '.')}."
                )


def _from_wkt(rows: list[Row], header: list[str]) -> Features:
    """Read a shape from each row, as Google My Maps and QGIS save them."""
    features = Features(LONGITUDE_LATITUDE)
    for _, cells in rows:
        for text in filter(_WKT.match, cells):
            wkt.add_text(features, text, Label.of(dict(zip(header, cells, strict=False))))
    return features


def _from_corners(
    rows: list[Row], header: list[str], columns: tuple[int, int], in_degrees: bool
) -> Features:
    """Read a corner from each row under the header. Totals and remarks are passed over."""
    in_metres = re.search(r"(?i)[ _(\[](m|metres|meters)\b", header[columns[0]])
    features = Features(LONGITUDE_LATITUDE if in_degrees else None)
    features.scale = 1.0 if in_metres and not in_degrees else None
    corners, kept = [], []
    rows = [(line, cells + [""] * len(header)) for line, cells in rows if cells != header]
    for line, cells in rows:
        texts = [cells[each] for each in columns]
        is_remark = cells[0].startswith("#") or re.match(r"(?i)(sub|grand )?(total|sum)", cells[0])
        if is_remark or not (re.search(r"\d", texts[0]) or re.search(r"\d", texts[1])):
            continue
        if any(cells[len(header) :]):
            raise InputError(
                f"line {line} has more cells than the header. If its numbers have decimal commas, "
                "part the cells with semicolons."
            )
        corner = [_number(each, in_degrees) for each in texts]
        if None in corner:
            if not any(cells[1:]) and corner == [None, None]:  # a note under the table
                continue
            at = corner.index(None)
            raise InputError(
                f"line {line}: {header[columns[at]]} is {texts[at][:30]!r}, which is not a "
                f"coordinate. Write a number such as {'51.0432' if in_degrees else '1234.5'}."
            )
        corners.append(corner)
        kept.append(cells)
    for label, indices in _shapes(kept, [each.lower() for each in header]):
        points = [corners[n] for n in indices]
        if label.meaning is Meaning.MINE:
            features.add_points(points, label)
        elif label.meaning is Meaning.WALL:
            features.add_line(points, label)
        else:
            add_corners(features, points, label)
    return features


def _shapes(rows: list[list[str]], header: list[str]) -> list[tuple[Label, list[int]]]:
    """Part the rows into shapes, by columns such as `name` that are the same along each."""
    for count in range(len(names := [each for each in _SHAPE_NAMES if each in header][:3]), 0, -1):
        for some in combinations(names, count):
            said, keys = ("",) * count, []
            for row in rows:  # a name may stand on its shape's first row only
                own = tuple(_plain(row[header.index(each)]) for each in some)
                keys.append(said := own if any(own) else said)
            shapes = [
                (Label.of(dict(zip(some, key, strict=True))), list(indices))
                for key, indices in groupby(range(len(rows)), keys.__getitem__)
            ]
            few = (Meaning.MINE, Meaning.WALL)
            if all(len(indices) >= 3 or label.meaning in few for label, indices in shapes):
                return shapes
    return [(Label(), list(range(len(rows))))]


def _plain(name: str) -> str:
    """Return a name without the capitals and stops that differ from one row to the next."""
    return " ".join(re.findall(r"\w+", unicodedata.normalize("NFKC", name).casefold()))


def _without_header(text: str) -> Features:
    """Read two columns of numbers. If they look like degrees, latitude is taken to be first."""
    for delimiter in "\t;|, ":
        # A place that is copied from a web map is one cell: "51.05, 3.72".
        split = (re.split(r",\s+|\n", "\n".join(cells)) for _, cells in _rows(text, delimiter))
        rows = [[n for each in row if (n := _number(each, True)) is not None] for row in split]
        rows = rows[1:] if rows and not rows[0] else rows
        if len(rows) >= 3 and all(len(row) == 2 for row in rows):
            break
    else:
        raise InputError(
            "no columns of coordinates were found. Put a header above them, such as lat,lon for "
            "degrees or x,y for plain units, and one corner on each line."
        )
    features, points = Features(), np.array(rows, dtype=float)
    if np.ptp(points, axis=0).max() < 1 and abs(points).max() <= 180:
        features.crs = LONGITUDE_LATITUDE
        if abs(points[:, 0]).max() <= 90:
            points = points[:, ::-1]
            features.warnings.append(
                "No header says which is which, so the first column is taken as latitude. If it is "
                "longitude, put lon,lat above the numbers."
            )
    add_corners(features, points.tolist(), Label())
    return features


def _number(text: str, is_angle: bool) -> float | None:
    """Read a coordinate with either decimal sign. An angle may be written as 51°2′3″N."""
    text = re.sub(r"^[='\"]+|\"$", "", text).replace("−", "-").replace("–", "-")
    if is_angle:
        spaced = re.sub(r"(\d) +(\d+) +(\d)", r"\1:\2:\3", text)
        text = re.sub(r"(\d) +(\d)", r"\1:\2", spaced)
    text = re.sub(r"[\s_]|(?<=\d)m$", "", text).removeprefix("+")
    if not is_angle:
        text = re.sub(r"['’]", "", text)
        if "," in text and "." in text:  # the first of them parts the thousands
            text = text.replace(min(",.", key=text.index), "")
    text = text.replace(",", ".")
    if (number := scalars.number(text)) is not None or not is_angle:
        return number
    if not (angle := _ANGLE.fullmatch(text[:60])):
        return None
    before, sign, *parts, after = angle.groups()
    values = [scalars.number(each or "0") for each in parts]
    if None in values or max(values[1:]) >= 60:  # type: ignore[type-var, operator]
        return None
    degrees = float(np.dot(np.array(values), (1, 1 / 60, 1 / 3600)))
    return -degrees if sign or (before or after) in ("S", "W") else degrees


def add_corners(features: Features, corners: Sequence[Any], label: Label) -> None:
    """Add the polygon through some corners. If its sides cross, the corners are sorted."""
    count = len(features.shapes)
    features.add_polygon([[*corners, *corners[:1]]], label)
    if len(corners) < _MOST_SORTED and features.shapes[count:] and not features.shapes[-1].is_valid:
        points = np.unique(shapely.get_coordinates(features.shapes[-1]), axis=0)
        if len(points) >= 3:
            east, north = (points - points.mean(axis=0)).T
            features.shapes[-1] = shapely.Polygon(points[np.argsort(np.arctan2(north, east))])
            features.warnings.append(
                "In the order given, the corners make sides that cross, so they are taken in turn "
                "round their middle. If that is wrong, list them as you would walk round."
            )
