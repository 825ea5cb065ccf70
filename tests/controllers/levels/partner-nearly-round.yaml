# One robot is blocked long before the others, and comes round to them with its lap nearly walked.
format: 1
field: {width: 14, height: 16}
robots: {count: 7, spacing: 2}
obstacles:
  - circle: {center: [1, 2.5], radius: 2.5}
  - polygon: [[7, 11], [12, 11], [7, 12]]
