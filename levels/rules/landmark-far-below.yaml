# A robot on the contour would climb out of range of its landmark. Not legal: the gaps are narrow.
format: 1
field: {width: 12, height: 14}
robots: {count: 6, spacing: 2}
obstacles:
  - polygon: [[2.62, 1], [9.94, 1], [8.709999999999999, 11.71], [3.7800000000000002, 11.61]]
