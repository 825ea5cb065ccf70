# A robot is nudged in front of a rock that its own track passes clear of.
format: 3
field: {width: 10, height: 6}
robots: {count: 5, spacing: 2}
obstacles:
  - polygon: [[3.07, 0.1], [6.26, 0.62], [6.45, 3.13], [5.58, 4.03], [3.19, 3.98], [2.15, 1.47]]
shoves:
  - {robot: 4, at: 3.4, by: [-0.82, 0.54]}
