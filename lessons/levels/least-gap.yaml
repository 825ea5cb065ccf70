# A sharp top on a track is the worst case. The robots are tiny, as the paper's are points.
format: 1
name: The least gap
field: {width: 20, height: 28}
robots: {radius: 0.04}
obstacles:
  - polygon: [[7, 14], [3.5, 8], [10.5, 8]]
  - circle: {center: [13, 20], radius: 2.66}
