# The RSB rejoins its track where the face falls to the right: the usual rules suffice.
format: 1
name: Boundary case (b)
field: {width: 20, height: 30}
obstacles:
  - polygon: [[17.6, 9], [21.4, 11.2], [21.6, 15.5], [15.8, 19.6], [13.4, 16.5], [13.8, 11]]
targets: [[17, 24], [7, 14]]
