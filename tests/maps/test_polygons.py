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


def osm(bounds=""):
    """The field is a multipolygon of two ways, whose ids are those of nodes too."""
    corners = enumerate([*FIELD[:4], *POND[:4]], start=1)
    nodes = "".join(f"<node id='{n}' lon='{x}' lat='{y}'/>" for n, (x, y) in corners)
    ways = "".join(
        f"<way id='{n}'>" + "".join(f"<nd ref='{ref}'/>" for ref in refs) + "</way>"
        for n, refs in enumerate(("123", "143", "56785"), start=1)
    )
    roles = enumerate(("outer", "outer", "inner"), start=1)
    members = "".join(f"<member type='way' ref='{n}' role='{role}'/>" for n, role in roles)
    tags = "<tag k='type' v='multipolygon'/><tag k='leisure' v='park'/>"
    return f"<osm>{bounds}{nodes}{ways}<relation id='1'>{members}{tags}</relation></osm>"


def overpass(ring, **tags):
    return {"type": "way", "geometry": [{"lon": x, "lat": y} for x, y in ring], "tags": tags}


def track(ring):
    points = [f'<trkpt lon="{x}" lat="{y}"><ele>3</ele></trkpt>' for x, y in ring]
    return (
        f"<trk><trkseg>{''.join(points[:2])}</trkseg><trkseg>{''.join(points[2:])}</trkseg></trk>"
    )


ROWS = [(name, x, y) for name, ring in (("Lawn", FIELD), ("Pond", POND)) for x, y in ring[:4]]
TABLE = "Name,Longitude,Latitude\n" + "".join(f"{name},{x},{y}\n" for name, x, y in ROWS)
EXCEL = "sep=;\r\nCorners;;\r\n;;\r\n" + TABLE.replace(",", ";").replace(".", ",") + ";;"
SECONDS = "name\tlat (°)\tlng (°)\n" + "".join(
    f"{name}\t60° 0′ {(y - 60) * 3600:.3f}″ N\tE4°0'{(x - 4) * 3600:.3f}\"\n" for name, x, y in ROWS
)
IN_METRES = pyproj.Transformer.from_crs("EPSG:4326", "EPSG:32631", always_xy=True)
LAYERS = {
    "a.geojson": collection(polygon(FIELD), crs="urn:ogc:def:crs:OGC:1.3:CRS84"),
    "b.json": collection(polygon(list(IN_METRES.itransform(POND))), crs="EPSG:32631"),
    "about.json": {"licence": "none"},
}
HIDDEN = (
    "<Folder><visibility>0</visibility><Placemark><LinearRing><coordinates>"
    "3,59 5,59 5,61 3,59</coordinates></LinearRing></Placemark></Folder>"
)
BACKWARDS = shapefile_parts([FIELD[::-1], POND[::-1]], crs="EPSG:4326")
SAME_FIELD = {
    "park.osm": osm(),
    "export.xml": osm("<bounds minlon='3.999' minlat='59.9999' maxlon='4.005' maxlat='60.0011'/>"),
    "overpass.json": {"elements": [overpass(FIELD, leisure="park"), overpass(POND, water="pond")]},
    "walk.gpx": f"<gpx xmlns='http://www.topografix.com/GPX/1/1'>{track(POND)}{track(FIELD)}</gpx>",
    "corners.csv": TABLE,
    "excel.csv": EXCEL.encode("utf-8-sig"),
    "seconds.tsv": SECONDS.encode("utf-16"),
    "my-maps.csv": f'WKT,name,description\n"POLYGON Z ({WKT})",Lawn,\n',
    "layers.zip": zipped({name: json.dumps(each) for name, each in LAYERS.items()}),
    "hidden.kml": kml().replace("<Folder>", f"{HIDDEN}<Folder>"),
    "backwards.zip": zipped({f"f.{suffix}": data for suffix, data in BACKWARDS.items()}),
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


def test_text_in_cdata_is_taken_as_it_stands(maps):
    named = kml().replace("Prés", "<![CDATA[Wheat & <a:b>]]>")
    assert maps.load("f.kml", named).candidates[0].name == "Wheat & <a:b>"


@pytest.mark.parametrize("code_page", ["ANSI 1251", "1251", "no such page"])
def test_a_deleted_record_stays_deleted_in_any_code_page(maps, code_page):
    parts = shapefile_parts([FIELD], [POND], crs="EPSG:4326")
    table = bytearray(parts["dbf"].replace("Prés".encode(), "Поле ".encode("cp1251")))
    table[int.from_bytes(table[8:10], "little")] = ord("*")
    parts |= {"dbf": bytes(table), "cpg": code_page}
    imported = maps.load("f.zip", zipped({f"f.{suffix}": data for suffix, data in parts.items()}))
    assert maps.ground(imported).area == pytest.approx(on_earth(POND), rel=1e-4)
    assert (imported.candidates[0].name == "Поле") == ("1251" in code_page)


def test_an_export_that_no_place_fills_is_its_own_field(maps):
    view = "<bounds minlon='4.003' minlat='60' maxlon='4.013' maxlat='60.004'/>"
    assert maps.area("f.osm", osm(view)) == pytest.approx(on_earth(box(4, 60, 4.01, 60.004)), 1e-4)
    cut = maps.load("f.osm", osm(view).replace("<node id='2'", "<node id='99'"))
    assert "only part of the outline: 1 shape" in cut.warnings[0]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("60,4\n60,4.004\n60.001,4.004\n60.001,4", "first column is taken as latitude"),
        ('At,Place\nA,"60, 4"\nB,"60, 4.004"\nC,"60.001, 4.004"\nD,"60.001, 4"', "as latitude"),
        ("lat,lon\n60,4\n60,4.004\n60.001,4\n60.001,4.004", "sides that cross"),
    ],
)
def test_corners_that_need_a_guess_are_warned_of(maps, text, warning):
    imported = maps.load("f.csv", text)
    assert maps.ground(imported).area == pytest.approx(on_earth(FIELD), rel=1e-4)
    assert warning in imported.warnings[0]


def test_corners_in_metres_need_no_scale(maps):
    assert maps.area("f.csv", "x (m);y (m)\n0;0\n1.000,5;0\n0;20") == pytest.approx(10_005)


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
    {"type": "LineString", "coordinates": [[0, 0], [5, 5]]},
)


def test_the_largest_polygon_is_the_field_and_the_rest_is_accounted_for(maps):
    imported = maps.load("campus.json", CAMPUS, scale=1)
    level = imported.level
    assert (level.width, level.height, level.targets) == (100, 50, ((5, 45),))
    assert sorted(type(each).__name__ for each in level.obstacles) == [
        kind.__name__ for kind in (Outline, Polygon, Polygon)
    ]
    assert maps.ground(imported).area == 5000 - 100 - 400 - 300
    assert "Ignored: 1 other polygon, 1 line and 2 points." in imported.notes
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
