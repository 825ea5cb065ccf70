# A robot is shoved through a slot that its map counts as shut.
format: 3
field: {width: 8, height: 6}
robots: {count: 1}
start: [[1, 1]]
obstacles:
  - wall: {path: [[3, 1.35], [3, 3], [6.5, 3], [6.5, -1], [3, -1], [3, 0.65]], thickness: 0.1}
shoves:
  - {robot: 1, at: 0, by: [4, 0]}
