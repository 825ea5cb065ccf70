"""What a map file may hold. Beyond these it is refused before the slow work begins."""

MAX_BYTES = 64_000_000  # of a file, and of all that is unpacked from an archive
MAX_MEMBERS = 2_000  # files in an archive
MAX_ELEMENTS = 1_000_000  # in XML
MAX_PIXELS = 50_000_000
MAX_CORNERS = 1_000_000  # as read, with each point as one
MAX_POLYGONS = 50_000
MAX_TRACED_CORNERS = 200_000  # of a grid's free region, before it is simplified

# Metres across. A field outside the first range is taken for a mistake in the file's units, and
# one outside the second is refused even if the user has given them.
LIKELY_SIZES = (0.5, 100_000.0)
POSSIBLE_SIZES = (0.05, 1_000_000.0)
