# One landmark slips out of sight as the robot on the contour steps onto the track.
format: 1
field: {width: 24, height: 18}
robots: {count: 6, spacing: 2}
obstacles:
  - circle: {center: [10.621, 13.378], radius: 0.303}
  - polygon: [[19.688, 11.986], [20.051, 8.116], [20.452, 7.273], [21.351, 11.711]]
  - rectangle: {center: [8.386, 3.434], size: [8.637, 0.634], angle: 176}
  - polygon: [[0.278, 14.618], [1.278, 12.618], [3.278, 15.618], [3.278, 16.618]]
