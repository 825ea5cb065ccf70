# The RSB rejoins its track where the face rises to the right, and waits there for its IL.
format: 1
name: Boundary case (c)
field: {width: 20, height: 30}
obstacles:
  - polygon: [[18, 9], [22.4, 11], [23.2, 17], [21.4, 20], [13.6, 14.2], [14.2, 10.8]]
targets: [[17, 24], [7, 14]]
