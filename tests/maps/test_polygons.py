"""Files of polygons: each format, the scale, and what becomes of each shape."""

import io
import json
import zipfile

import pyproj
import pytest
import shapefile

from sim.errors import InputError
from sim.level.model import Outline, Polygon
from sim.maps.options import ScaleNeeded


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def collection(*shapes, **members):
    features = [
        {"type": "Feature", "properties": {"Name": f"shape {n}"}, "geometry": shape}
        for n, shape in enumerate(shapes, start=1)
    ]
    return {"type": "FeatureCollection", "features": features, **members}


def on_earth(ring):
    area, _ = pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*zip(*ring, strict=True))
    return abs(area)


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def shapefile_parts(*polygons, crs=None):
    parts = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts) as writer:
        writer.field("NAME")
        for outer, *holes in polygons:
            writer.polyz([[[*point, 7] for point in ring] for ring in (outer[::-1], *holes)])
            writer.record("Prés")
    prj = {"prj": pyproj.CRS(crs).to_wkt("WKT1_ESRI").encode()} if crs else {}
    return {suffix: part.getvalue() for suffix, part in parts.items()} | prj


FIELD, POND = box(4.0, 60.0, 4.004, 60.001), box(4.001, 60.0002, 4.002, 60.0005)
AREA = on_earth(FIELD) - on_earth(POND)
SHAPE = polygon(FIELD, POND)


def kml(prefix="", comma=","):
    outer, inner = (" ".join(f"{x}{comma}{y}{comma}9" for x, y in ring) for ring in (FIELD, POND))
    text = (
        '<kml xmlns="http://earth.google.com/kml/2.1"><Folder><Placemark><name>Prés</name>'
        "<MultiGeometry><Polygon><innerBoundaryIs><LinearRing>"
        f"<coordinates>{inner}</coordinates></LinearRing></innerBoundaryIs><outerBoundaryIs>"
        f"<LinearRing><coordinates>\r\n\t{outer}\r\n</coordinates></LinearRing></outerBoundaryIs>"
        "</Polygon></MultiGeometry></Placemark></Folder></kml>"
    )
    return text.replace("<", f"<{prefix}").replace(f"<{prefix}/", f"</{prefix}")


WKT = ", ".join(f"({', '.join(f'{x} {y} 3' for x, y in ring)})" for ring in (FIELD, POND))
SHP = shapefile_parts([FIELD, POND], crs="EPSG:4326")
SAME_FIELD = {
    "bare.geojson": SHAPE,
    "feature.json": collection(SHAPE)["features"][0],
    "null.geojson": collection(None, SHAPE),
    "multi.geojson": {"type": "MultiPolygon", "coordinates": [[FIELD, POND]]},
    "nested.txt": {"type": "GeometryCollection", "geometries": [SHAPE]},
    "heights.geojson": polygon([[*each, 12, 0] for each in FIELD[::-1]], POND),
    "inner.geojson": collection(polygon(POND), polygon(FIELD), polygon(FIELD)),
    "axes.geojson": collection(SHAPE, crs={"type": "EPSG", "properties": {"code": 4326}}),
    "mark.geojson": json.dumps(SHAPE).encode("utf-8-sig"),
    "wide.geojson": json.dumps(SHAPE).encode("utf-16"),
    "lines.geojson": f"{json.dumps(polygon(FIELD))}\r\n{json.dumps(polygon(POND))}\r\n",
    "plain.kml": kml(),
    "ampersand.kml": kml().replace("Prés", "Field & pond&nbsp;"),
    "prefixed.KML": kml("kml:"),
    "spaces.xml": "\n<?xml version='1.0'?>" + kml(comma=", "),
    "latin.kml": ("<?xml version='1.0' encoding='ISO-8859-1'?>" + kml()).encode("latin-1"),
    "packed.kmz": zipped({"files/icon.png": "", "a/Doc.KML": kml(), "__MACOSX/a/._Doc.KML": "?"}),
    "postgis.wkt": f"SRID=4326;MULTIPOLYGON Z (({WKT}))",
    "several.txt": f"SRID=4326;POINT(4 60)\r\nSRID=4326;polygon z ({WKT})\r\nPOINT EMPTY",
    "shape.zip": zipped({f"in/Field.{suffix.upper()}": data for suffix, data in SHP.items()}),
}


@pytest.mark.parametrize("name", SAME_FIELD)
def test_every_format_gives_the_true_area(maps, name):
    imported = maps.load(name, SAME_FIELD[name])
    assert maps.ground(imported).area == pytest.approx(AREA, rel=1e-4)
    assert (len(imported.level.obstacles), imported.level.fenced) == (1, False)
    assert imported.warnings == []
    assert imported.level.obstacles[0].corners[0][1] < imported.level.height * 0.6  # north is up


@pytest.mark.parametrize("name", ["latin.kml", "shape.zip"])
def test_polygons_keep_their_names(maps, name):
    assert maps.load(name, SAME_FIELD[name]).candidates[0].name == "Prés"


def test_a_shapefile_needs_only_its_shp_and_a_scale(maps):
    maps.write("f.shp", SHP["shp"])
    with pytest.raises(ScaleNeeded, match=r"No \.prj"):
        maps.load("f.shp")
    assert maps.area("f.shp", crs="EPSG:4326") == pytest.approx(AREA, rel=1e-4)
    maps.write("f.dbf", b"not a table")
    assert maps.area("f.prj", SHP["prj"]) == pytest.approx(AREA, rel=1e-4)


@pytest.mark.parametrize(
    ("crs", "east", "north"),
    [("EPSG:3857", 4, 60), ("EPSG:2263", -74, 40.7), ("EPSG:2193", 175, -41)],
    ids=["stretched", "in feet", "northing first"],
)
def test_a_projected_system_becomes_true_metres(maps, crs, east, north):
    ring = box(east, north, east + 0.003, north + 0.001)
    project = pyproj.Transformer.from_crs("EPSG:4326", crs, always_xy=True)
    projected = [list(each) for each in project.itransform(ring)]
    named = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{crs.replace(':', '::')}"}}
    packed = zipped({f"f.{k}": v for k, v in shapefile_parts([projected], crs=crs).items()})
    for file in (("f.json", collection(polygon(projected), crs=named)), ("f.zip", packed)):
        assert maps.area(*file) == pytest.approx(on_earth(ring), rel=1e-3)


def test_a_field_may_cross_the_antimeridian_or_be_cut_there(maps):
    whole = box(179.999, -17, -179.998, -16.999)
    halves = [[box(179.999, -17, 180, -16.999)], [box(-180, -17, -179.998, -16.999)]]
    mine = {"type": "Point", "coordinates": [-179.999, -16.9995]}
    for shape in (polygon(whole), {"type": "MultiPolygon", "coordinates": halves}):
        imported = maps.load("f.json", collection(shape, mine))
        assert maps.ground(imported).area == pytest.approx(on_earth(whole), rel=1e-4)
        assert imported.level.targets[0][0] == pytest.approx(imported.level.width * 2 / 3, 1e-3)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("f.json", polygon(box(0, 0, 10, 10)), "1,114 km across"),
        ("f.json", polygon(box(0, 0, 0.5, 0.5)), "in the sea"),
        ("f.json", polygon(box(5, 50, 5.000001, 50.000001)), "hard to believe"),
        ("f.json", polygon(box(0, 0, 200, 100)), r"\(200, 100\) is not on the Earth"),
        ("f.json", collection(SHAPE, crs={"type": "link", "properties": {}}), "its units"),
        ("f.json", collection(SHAPE, crs="EPSG:1"), "not a known coordinate system"),
        ("f.wkt", "POLYGON((0 0, 40 0, 0 30, 0 0))", "its units"),
    ],
)
def test_an_unknown_or_absurd_scale_is_asked_for(maps, name, content, cause):
    with pytest.raises(ScaleNeeded, match=cause):
        maps.load(name, content)


def test_a_scale_means_plain_units_whatever_the_file_says(maps):
    assert maps.area("f.kml", kml(), scale=10_000) == pytest.approx(40 * 10 - 10 * 3)
    with pytest.raises(ScaleNeeded, match="the limits are"):
        maps.load("f.kml", scale=1e9)


CAMPUS = collection(
    polygon(box(200, 0, 230, 20)),
    polygon(box(0, 0, 100, 50), box(10, 10, 20, 20)),
    polygon(box(40, 10, 60, 30), box(45, 15, 55, 25)),
    polygon([[70, 10], [90, 10], [90, 30], [80, 20], [70, 30], [70, 10]]),
    {"type": "MultiPoint", "coordinates": [[5, 45], [15, 15], [150, 5]]},
    {"type": "LineString", "coordinates": box(0, 0, 5, 5)},
)


def test_the_largest_polygon_is_the_field_and_the_rest_is_accounted_for(maps):
    imported = maps.load("campus.json", CAMPUS, scale=1)
    level = imported.level
    assert (level.width, level.height, level.targets) == (100, 50, ((5, 45),))
    assert sorted(type(each).__name__ for each in level.obstacles) == [
        kind.__name__ for kind in (Outline, Polygon, Polygon)
    ]
    assert maps.ground(imported).area == 5000 - 100 - 400 - 300
    assert "Left out: 1 other polygon, 2 points and 1 line." in imported.notes
    assert "shut it off: 100 m²" in maps.said(imported)
    assert not imported.suits_paper


def test_the_user_picks_another_polygon_or_all_as_obstacles_or_a_fence(maps):
    other = maps.load("campus.json", CAMPUS, scale=1, field=2, fenced=True)
    assert (other.level.width, other.level.fenced) == (30, True)
    assert len(other.level.start) == other.level.robots.count
    assert "polygon 2 of 4, “shape 1”" in maps.said(other)
    every = maps.load("campus.json", scale=1, all_obstacles=True).level
    assert (every.width > 230, len(every.obstacles), len(every.targets)) == (True, 2, 1)
    with pytest.raises(InputError, match="no polygon 5: it has 4"):
        maps.load("campus.json", scale=1, field=5)


@pytest.mark.parametrize(
    ("corners", "warning"),
    [
        ("0 0, 40 0, 40 30, 0 30", "closed"),
        ("0 0, 40 0, 40 30, 60 30, 40 30, 0 30, 0 0", "mended"),
        ("0 0, 40.1 0, 40 -0.1, 40 30, 0 30, 0 0", "each piece"),
    ],
    ids=["open", "spike", "loop"],
)
def test_a_slightly_invalid_ring_is_mended_with_a_warning(maps, corners, warning):
    imported = maps.load("f.wkt", f"POLYGON(({corners}))", scale=1)
    assert maps.ground(imported).area == pytest.approx(1200)
    assert warning in imported.warnings[0]
