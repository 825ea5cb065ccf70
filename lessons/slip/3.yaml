format: 1
name: The line tears
field: {width: 20, height: 16}
obstacles:
  - polygon: [[9.6, 4.5], [12.9, 6], [13.7, 9], [10.2, 12], [6.6, 10], [7, 6.4]]
