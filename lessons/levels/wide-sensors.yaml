format: 1
name: One rock, wide sensors
field: {width: 20, height: 32}
sensors:
  target: {sure: 2.5}
obstacles:
  - polygon: [[9.6, 9.5], [13.4, 11.6], [14.4, 15.8], [10.2, 20.5], [5.6, 16.6], [6.2, 12]]
