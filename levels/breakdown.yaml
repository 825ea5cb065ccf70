# One robot stops for good. The paper's line stalls; mapper's others take over its work.
format: 2
name: Breakdown
field: {width: 48, height: 30}
robots: {count: 12, spacing: 2}
obstacles:
  - polygon: [[4.6, 18.4], [8.8, 17.2], [11.4, 20], [10.2, 23.6], [6.4, 24.2], [4, 21.6]]
  - circle: {center: [35, 12], radius: 3.2}
targets: [[4.5, 6], [15.4, 21], [20.5, 26.5], [27, 7], [31.5, 24], [43.5, 17.5]]
breakdowns:
  - {robot: 8, at: 13}
