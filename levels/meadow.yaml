# The first level: two rocks, and room to draw more.
format: 1
name: Meadow
field: {width: 64, height: 36}
robots: {count: 16, spacing: 2}
obstacles:
  - polygon: [[10.4, 8.2], [14.6, 7.4], [17.6, 10.2], [16.8, 14.2], [13.2, 15.6], [9.6, 12.4]]
  - circle: {center: [52, 25], radius: 3.4}
targets: [[5.5, 4.5], [24.4, 9], [13.5, 21], [28, 29.5], [38.5, 23], [45, 7], [58.5, 13.5]]
