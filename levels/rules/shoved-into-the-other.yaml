# One robot is shoved across the path of the other.
format: 3
field: {width: 8, height: 6}
robots: {count: 2}
shoves:
  - {robot: 1, at: 4, by: [5, 0]}
