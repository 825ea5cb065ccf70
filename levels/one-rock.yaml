# The team splits at one rock, uses all three modes, and merges at its top.
format: 1
name: One rock
field: {width: 20, height: 32}
obstacles:
  - polygon: [[9.6, 9.5], [13.4, 11.6], [14.4, 15.8], [10.2, 20.5], [5.6, 16.6], [6.2, 12]]
targets: [[2.6, 7], [16.8, 14], [9.4, 24.5]]
