# Not legal, on purpose.
format: 2
name: A hook
field: {width: 12, height: 24}
robots: {count: 6}
obstacles:
  - wall: {path: [[2.4, 15], [2.4, 10], [6, 8], [9.6, 10], [9.6, 13]], thickness: 0.5}
targets: [[9.6, 4], [6, 11], [6.4, 21.6]]
