# The LSB rejoins its track where the face falls to the right, and lets its followers pass.
format: 1
name: Boundary case (d)
field: {width: 20, height: 30}
obstacles:
  - polygon: [[2, 9], [5.8, 10.8], [6.4, 14.2], [-1.4, 20], [-3.2, 17], [-2.4, 11]]
targets: [[3, 24], [13, 14]]
