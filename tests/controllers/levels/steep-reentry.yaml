# A boundary robot rejoins low on an almost upright face, far below its waiting neighbour.
format: 1
field: {width: 6, height: 14}
robots: {count: 3, spacing: 2}
obstacles:
  - rectangle: {center: [0.233, 7.922], size: [8.901, 0.553], angle: 93}
