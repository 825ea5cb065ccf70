# Not legal, on purpose.
format: 2
name: A trap
field: {width: 20, height: 26}
obstacles:
  - outline: [[4, 9], [16, 9], [16, 18], [14.5, 18], [14.5, 10.5], [5.5, 10.5], [5.5, 18], [4, 18]]
targets: [[10, 13]]
