format: 2
name: A yard with a pen
field:
  outline: [[0, 0], [24, 0], [24, 16], [15, 24], [0, 24]]
  fenced: true
robots: {count: 4}
start: [[1, 1]]
obstacles:
  - wall: {path: [[4, 12], [12, 12], [12, 20], [4, 20], [4, 12]], thickness: 0.4}
  - wall: {path: [[24, 7], [14, 7], [14, 3]], thickness: 0.4}
