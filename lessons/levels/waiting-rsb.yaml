# Boundary case (c), with a short way round for the RSB, so that it has to wait for its IL.
format: 1
name: The RSB waits
field: {width: 20, height: 30}
obstacles:
  - polygon: [[18.2, 9], [20.6, 10.4], [20.6, 18.6], [10.2, 12.6], [11.4, 10]]
