# A robot on the contour claims a place, and then loses it. Not legal: the gaps are narrow.
format: 1
field: {width: 10, height: 22}
robots: {count: 5, spacing: 2}
obstacles:
  - rectangle: {center: [2.534, 11.14], size: [4, 2]}
  - circle: {center: [3.516, 7.778], radius: 0.355}
  - rectangle: {center: [5.032, 2.983], size: [4.134, 0.554], angle: 90}
