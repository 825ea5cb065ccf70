# Followers go up a rock's left side and over its top, so nobody passes the mine at its lower right.
format: 1
name: The missed mine
field: {width: 20, height: 30}
obstacles:
  - polygon: [[9.4, 8], [13.05, 10], [13.2, 17.5], [9.6, 20.5], [6.2, 17], [6, 11.2]]
targets: [[3.4, 6], [13.55, 12.6], [16.5, 21], [8, 25]]
