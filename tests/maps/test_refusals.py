"""A file that cannot become a level is refused with its name and the cause."""

import io
import struct
import zipfile

import numpy as np
import pytest
import shapefile

from sim.errors import InputError
from sim.maps import features, sources, tracing
from sim.maps.formats import xml_tree
from sim.maps.limits import MAX_BYTES, MAX_MEMBERS


def zipped(names, size=0, method=zipfile.ZIP_DEFLATED):
    """Each member is empty, and the last claims to be of `size`."""
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name in names:
            archive.writestr(name, "")
        archive.infolist()[-1].file_size = size
    return data.getvalue()


def lines_shp():
    with shapefile.Writer(shp=(data := io.BytesIO())) as writer:
        writer.line([[(0, 0), (1, 1)]])
    return data.getvalue()


def ring(points):
    return f"POLYGON(({', '.join(f'{x} {y}' for x, y in [*points, points[0]])}))"


SQUARE = '{"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 9], %s]]}'
POINTS = "<kml><Point><coordinates>1,2</coordinates></Point><gx:Track/><NetworkLink/></kml>"
GRID = "type octile\nheight 2\nwidth 3\nmap\n"
REFUSED = {
    "points.kml": (POINTS, "no polygon.*holds 1 point, 1 line and 1 network link"),
    "lines.shp": (lines_shp(), "no polygon.*holds 1 line"),
    "none.json": ('{"type": "FeatureCollection", "features": []}', "no shapes at all"),
    "cut.geojson": ('{"type": "Polygon",\n"coordinates": [[', "JSON is broken on line 2"),
    "nan.geojson": (SQUARE % "[NaN, 1]", "not pairs of ordinary numbers"),
    "short.geojson": (SQUARE % "[1]", "not pairs of ordinary numbers"),
    "words.geojson": (SQUARE % '"12"', "not pairs of ordinary numbers"),
    "deep.geojson": ("[" * 100_000, "nested too deeply"),
    "topo.json": ('{"type": "Topology", "arcs": []}', "TopoJSON"),
    "esri.json": ('{"geometryType": "x", "features": []}', "Esri JSON.*export it as GeoJSON"),
    "field.gpkg": ("SQLite format 3", "a GeoPackage.*ogr2ogr"),
    "room.dxf": ("0\nSECTION", "a DXF drawing.*GeoJSON"),
    "corners.xlsx": (zipped(["a.xml"]), "a spreadsheet.*as CSV"),
    "link.kml": ("<kml><NetworkLink/></kml>", "Export the map again"),
    "ids.json": (
        '{"elements": [{"type": "way", "id": 1, "nodes": [1, 2], "tags": {"building": "yes"}}]}',
        "out geom",
    ),
    "node.osm": ("<osm><node id='1'><tag k='a' v='b'/></node></osm>", "is damaged"),
    "entity.osm": ('<!DOCTYPE osm [<!ENTITY a "b">]><osm>&a;</osm>', "XML entity"),
    "nested.kml": ("<kml>" + "<Folder>" * 5000 + "</Folder>" * 5000 + "</kml>", "no shapes"),
    "words.csv": ("a,b\nc,d", "Put a header above"),
    "typo.csv": ("lat,lon\n51,3\n51.O1,3\n", "line 3: lat is '51.O1'"),
    "thousands.csv": ('x,y\n0,0\n"1,234",0\n', "line 3: 1,234 can be read in two ways"),
    "commas.csv": ("lat,lon\n51,1,3,7\n", "line 2 has more cells"),
    "cut.kml": ("<kml>\n<Polygon></kml>", "XML is broken on line 2"),
    "commas.kml": (POINTS.replace("1,2", "1,2, 3,4"), "run together"),
    "entity.kml": ('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "XML entity"),
    "cut.wkt": ("POLYGON((0 0, 1 1, 2", "WKT that begins"),
    "deep.wkt": ("GEOMETRYCOLLECTION(" * 1000, "nested over 32"),
    "flat.wkt": (ring([(0, 0), (1, 1), (2, 2)]), "has no area"),
    "scribble.wkt": (ring(np.random.default_rng(0).random((2000, 2)).tolist()), "too often"),
    "cut.shp": (lines_shp()[:-9], "damaged or cut off"),
    "text.shp": ("hello", "not a shapefile"),
    "alone.dbf": ("", r"\.shp file, which holds the shapes"),
    "cut.kmz": (zipped(["doc.kml"])[:-30], "damaged"),
    "other.zip": (zipped(["a.txt", "b.gpkg"]), r"It holds a\.txt and b\.gpkg"),
    "large.kmz": (zipped(["doc.kml"], MAX_BYTES + 1), "over the limit of 64 MB"),
    "many.zip": (zipped(map(str, range(MAX_MEMBERS + 1))), "over 2,000 files"),
    "bzip.kmz": (zipped(["doc.kml"], method=zipfile.ZIP_BZIP2), "unusual way"),
    "wide.pgm": ("P5 9000 9000 255 ", "9,000 by 9,000 cells"),
    "vast.pgm": ("P5 90000 90000 255 ", "limit of 50,000,000 pixels"),
    "cut.pgm": ("P5 90 90 255 abc", "damaged"),
    "text.png": (struct.pack("4i", 1, 2, 3, 4), "damaged, or is not PNG"),
    "black.png": (np.zeros((5, 5), np.uint8), "no cell is free"),
    "specks.png": (np.indices((150, 150)).prod(axis=0) % 2 == 0, "5,476 obstacles"),
    "rows.map": (GRID + "...", "height is 2 rows, but it has 1"),
    "row.map": (GRID + "...\n..", "row 2 has 2"),
    "quake.map": ("{ classname worldspawn }", "not a MovingAI map"),
    "mode.yaml": ("image: a.png\nmode: binary", "line 2: mode is 'binary'"),
    "level.yaml": ("name: 'image: 1'\nfield: {width: 4, height: 4}", "not a map"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_the_cause_is_named(maps, name):
    content, cause = REFUSED[name]
    with pytest.raises(InputError, match=cause) as raised:
        maps.load(name, content, scale=1)
    assert str(raised.value).startswith(str(maps.folder / name))


@pytest.mark.parametrize(
    ("module", "limit", "name", "content"),
    [
        (sources, "MAX_BYTES", "f.geojson", SQUARE % "[0, 0]"),
        (features, "MAX_CORNERS", "f.geojson", SQUARE % "[0, 0]"),
        (features, "MAX_POLYGONS", "f.wkt", ring([(0, 0), (9, 0), (9, 9)]) * 4),
        (xml_tree, "MAX_ELEMENTS", "f.kml", POINTS),
        (xml_tree, "MAX_ELEMENTS", "f.gpx", "<gpx><trk><trkpt/><trkpt/></trk></gpx>"),
        (features, "MAX_CORNERS", "f.csv", "x,y\n0,0\n9,0\n9,9\n0,9"),
        (tracing, "MAX_TRACED_CORNERS", "f.map", GRID + "...\n..."),
    ],
)
def test_each_limit_holds(maps, monkeypatch, module, limit, name, content):
    monkeypatch.setattr(module, limit, 3)
    with pytest.raises(InputError, match="the limit"):
        maps.load(name, content, scale=1)


def test_an_outline_with_too_many_corners_for_a_level_is_simplified(maps):
    turns = np.linspace(0, 2 * np.pi, 10_500, endpoint=False)
    imported = maps.load("f.wkt", ring(np.c_[np.cos(turns), np.sin(turns)].tolist()), scale=100)
    assert maps.ground(imported).area == pytest.approx(np.pi * 100**2, rel=1e-4)
    assert "too many corners" in imported.warnings[0]
