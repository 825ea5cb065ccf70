format: 2
name: A yard
field:
  outline: [[0, 0], [20, 0], [20, 13], [13, 20], [0, 20]]
  fenced: true
robots: {count: 4}
start: [[1, 1]]
obstacles:
  - wall: {path: [[20, 7], [12, 7], [12, 3]], thickness: 0.4}
targets: [[2, 18]]
