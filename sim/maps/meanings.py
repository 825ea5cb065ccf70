"""What a file says that a shape is: by OpenStreetMap's tags, or by the words in its name."""

from __future__ import annotations

import re
from collections.abc import Mapping
from enum import Enum, auto

Tags = Mapping[str, str]  # keys are in lower case


class Meaning(Enum):
    """The kind of thing that a shape stands for, from which its role is guessed."""

    UNKNOWN = auto()
    PLACE = auto()  # what people mean by their field: a campus, a park, a lawn
    GROUND = auto()  # can be driven on, and is seldom the whole field: a pitch, a district
    VIEW = auto()  # the rectangle that was exported
    SOLID = auto()
    WALL = auto()
    GATE = auto()  # a way through a wall
    MINE = auto()
    NOTHING = auto()  # to a robot on the ground: a road, a bench, a cellar


# For each of OpenStreetMap's keys, its values. A star is any value. The first that fits counts.
_TAGS = {
    Meaning.NOTHING: {
        "building": "roof carport",
        "location": "underground roof rooftop",
        "parking": "underground rooftop",
        "tunnel": "yes culvert",
    },
    Meaning.SOLID: {
        "building": "*",
        "water": "lake pond reservoir river basin canal pool",
        "natural": "water bay rock stone",
        "landuse": "reservoir basin pond",
        "waterway": "riverbank dock",
        "leisure": "swimming_pool bleachers",
        "amenity": "fountain",
        "man_made": "tower water_tower storage_tank silo chimney gasometer bunker_silo",
        "power": "substation generator transformer",
        "indoor": "column",
    },
    Meaning.PLACE: {
        "amenity": "university college school kindergarten hospital research_institute grave_yard",
        "leisure": "park golf_course nature_reserve",
        "landuse": "education cemetery",
        "tourism": "zoo theme_park camp_site",
    },
    Meaning.WALL: {
        "barrier": "wall fence hedge retaining_wall city_wall guard_rail jersey_barrier",
        "indoor": "wall",
    },
    Meaning.GATE: {
        "barrier": "gate entrance lift_gate swing_gate sliding_gate kissing_gate cattle_grid",
        "entrance": "*",
    },
    Meaning.GROUND: dict.fromkeys(("landuse", "leisure", "natural", "amenity", "aeroway"), "*"),
}
_OTHER_KEYS = (
    "highway railway waterway power man_made barrier boundary place shop tourism historic office "
    "entrance emergency public_transport route indoor building:part area:highway"
)
_OWN_KEYS = {*_OTHER_KEYS.split(), *_TAGS[Meaning.SOLID], *_TAGS[Meaning.GROUND], "@id", "osm_id"}

_ABSENT = ("no", "none", "false", "0", "null")

_WORDS = {
    Meaning.PLACE: "field minefield lawn meadow pasture paddock garden yard park campus parcel "
    "plot site property boundary perimeter outline border geofence operation inclusion grass",
    Meaning.SOLID: "obstacle building house shed barn garage greenhouse silo tank pond lake pool "
    "water reservoir rock boulder tree bush shrub bed flowerbed trampoline pillar",
    Meaning.WALL: "wall fence hedge barrier",
    Meaning.GATE: "gate entrance",
    Meaning.MINE: "mine target landmine",
    Meaning.NOTHING: "ignore ignored road path driveway route",
}
_BY_WORD = {word: meaning for meaning, words in _WORDS.items() for word in words.split()}
FORBIDDEN = re.compile(r"(?i)(?<![a-z])(no.?(go|mow|fly|entry)(?![a-z])|keep.?out|exclu[sd])")
_DESCRIBING = ("role", "type", "kind", "class", "fclass", "category", "name", "layer", "folder")


def is_mapped(tags: Tags) -> bool:
    """Say whether these are tags from OpenStreetMap, where a name tells nothing of the kind."""
    return not _OWN_KEYS.isdisjoint(tags) or tags.get("id", "").startswith(("node/", "way/"))


def meaning_of(tags: Tags) -> tuple[Meaning, str]:
    """Return what the tags say that a shape is, and the tag that says so."""
    if not is_mapped(tags):
        for key in _DESCRIBING:
            if key in tags and (meaning := meaning_of_words(tags[key])):
                return meaning, f"{key}={tags[key]}"
        return Meaning.UNKNOWN, ""
    for meaning, keys in _TAGS.items():
        for key, values in keys.items():
            value = tags.get(key, "no")
            if value.lower() not in _ABSENT and (values == "*" or value in values.split()):
                return meaning, f"{key}={value}"
    if meaning := meaning_of_words(tags.get("fclass", "")):  # as Geofabrik's shapefiles put it
        return meaning, f"fclass={tags['fclass']}"
    key = next((key for key in _OTHER_KEYS.split() if key in tags), "")
    return Meaning.NOTHING, key and f"{key}={tags[key]}"


def meaning_of_words(text: str) -> Meaning | None:
    """Read a name. Its last known word counts, so that "Pond field" is a field."""
    if FORBIDDEN.search(text):
        return Meaning.SOLID
    subject = re.split(r"\b(?:by|near|with|without|behind|beside|at)\b", text.lower())[0]
    words = reversed(re.findall(r"[a-z]+", subject))
    found = (_BY_WORD.get(word) or _BY_WORD.get(word.removesuffix("s")) for word in words)
    return next(filter(None, found), None)
