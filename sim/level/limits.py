"""What a level may hold. Each limit is far above real use, and keeps time and memory bounded."""

MAX_ROBOTS = 10_000
MAX_OBSTACLES = 5_000
MAX_CORNERS = 1_000  # of one polygon
MAX_OUTLINE_CORNERS = 10_000  # of one outline, or of a wall's path
MAX_CORNERS_IN_ALL = 30_000
MAX_TARGETS = 5_000
MAX_INTRUDERS = 100
MAX_SHOVES = 1_000
MAX_NAME = 1_000  # characters
MAX_SEED = 2**63 - 1
MAX_LENGTH = 1e6  # metres, for sizes and coordinates alike
MIN_LENGTH = 1e-6
MAX_TICKS = 2_000_000  # to sweep the field if it were empty
MAX_ROBOT_TICKS = 25_000_000  # a recording holds 36 bytes for each
MAX_PAIRS_IN_RANGE = 2_000_000  # pairs of robots that sense each other on one tick
