# As in the paper's simulation: ten robots pass two obstacles at the same time.
format: 1
name: Two at once
field: {width: 20, height: 34}
obstacles:
  - polygon: [[4.2, 9], [6.4, 11.5], [6.5, 15], [4.4, 18.4], [2.3, 15.2], [2.2, 11.6]]
  - polygon: [[15.4, 11], [17.8, 14.2], [17.6, 19], [15.8, 22.5], [13.6, 19.4], [13.4, 14]]
targets: [[10, 6], [9.6, 16], [4.5, 23], [15.2, 28]]
