# The LSB rejoins its track where the face rises to the right: the usual rules suffice.
format: 1
name: Boundary case (a)
field: {width: 20, height: 30}
obstacles:
  - polygon: [[2.4, 9], [6.2, 11], [6.6, 16.5], [4.2, 19.6], [-1.6, 15.5], [-1.4, 11.2]]
targets: [[3, 24], [13, 14]]
