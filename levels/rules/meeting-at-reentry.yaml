# The RSB swerves round a robot on the contour exactly at its reentry point, on every lap.
format: 1
field: {width: 6, height: 10}
robots: {count: 3, spacing: 2}
obstacles:
  - polygon: [[2.795, 4.618], [4.583, 3.904], [5.372, 4.228], [9.257, 6.995], [7.65, 7.956],
      [2.188, 9.099], [1.117, 6.225]]
