# A face leans by one degree, so a track stays just inside the contour for metres on end.
format: 1
field: {width: 10, height: 24}
robots: {count: 5}
obstacles:
  - polygon: [[2.6, 2], [6.8, 2], [6.45, 22], [2.95, 22]]
