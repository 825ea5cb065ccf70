# A robot that waits beside an open track is nudged, so that it would show the track in a wrong place.
format: 3
field: {width: 10, height: 6.7}
robots: {count: 5, spacing: 2}
obstacles:
  - polygon: [[6.5, 0.43], [7.22, 2.63], [6.83, 3.56], [4.95, 4.8], [3.89, 4.66], [2.78, 3.22],
      [2.83, 2.18], [4.3, 0.32], [5.76, 0.1]]
shoves:
  - {robot: 5, at: 13, by: [0.75, -0.41]}
