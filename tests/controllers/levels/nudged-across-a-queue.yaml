# A robot is nudged toward a rock that its track passes clear of, and another drives between the two.
format: 3
field: {width: 10, height: 14}
robots: {count: 5, spacing: 2}
obstacles:
  - circle: {center: [3.125, 7.878], radius: 1.55}
shoves:
  - {robot: 1, at: 10.4, by: [0.523, 0.26]}
