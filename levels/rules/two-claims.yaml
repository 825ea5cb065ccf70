# Two robots wait on a steep face for a late group, and claim its place on the same tick.
format: 1
field: {width: 16, height: 17}
robots: {count: 8, spacing: 2}
obstacles:
  - polygon: [[2.4, 8], [6.9, 8], [6.5, 15], [2.4, 17]]
  - rectangle: {center: [18.65, 6.5], size: [7.9, 1]}
