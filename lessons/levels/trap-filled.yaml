format: 1
name: The trap, filled in
field: {width: 20, height: 26}
obstacles:
  - polygon: [[4, 9], [16, 9], [16, 18], [4, 18]]
