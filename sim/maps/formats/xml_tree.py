"""Parses the XML of KML, GPX and OpenStreetMap files, within the limits and forgivingly."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, fromstring

from sim.errors import InputError
from sim.maps.kinds import as_text
from sim.maps.limits import MAX_ELEMENTS

_VERBATIM = re.compile(r"(?s)(<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z))")
_PREFIX = re.compile(r"(</?)[\w.-]+:(?=\w)|(?<=\s)[\w.-]+:[\w.-]+\s*=\s*(?:\"[^\"<]*\"|'[^'<]*')")
_STRAY_AMPERSAND = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\w+);)")


def parse(data: bytes) -> Element:
    """Return the root element. No tag has a namespace."""
    pieces = _VERBATIM.split(_text(data).lstrip(), MAX_ELEMENTS)
    markup = pieces[::2]
    if sum(each.count("<") - each.count("</") for each in markup) > MAX_ELEMENTS:
        raise InputError(
            f"there are over {MAX_ELEMENTS:,} XML elements, which is the limit. "
            "Cut out the part that you need."
        )
    # Many files use gx: or xsi: and never declare them, or have a bare & in a name.
    pieces[::2] = [_STRAY_AMPERSAND.sub("&amp;", _PREFIX.sub(r"\1", each)) for each in markup]
    try:
        root: Element = fromstring("".join(pieces))
    except DefusedXmlException:
        raise InputError("it declares an XML entity, and none is allowed. Remove it.") from None
    except ParseError as error:
        cause = str(error).partition(":")[0]
        raise InputError(f"the XML is broken on line {error.position[0]}: {cause}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _text(data: bytes) -> str:
    declared = re.match(rb"\s*<\?xml[^>]*encoding=.(ISO-8859-\d+|windows-\d+)", data, re.I)
    try:
        return data.decode(declared[1].decode(), "replace") if declared else as_text(data)
    except LookupError:
        return as_text(data)
