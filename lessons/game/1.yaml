format: 1
name: The blind side
field: {width: 20, height: 24}
obstacles:
  - polygon: [[9.2, 4], [12.9, 5.6], [12.9, 16.5], [9.6, 19.5], [6.2, 16], [6, 7.2]]
