format: 1
name: Another rock
field: {width: 20, height: 24}
obstacles:
  - polygon: [[8, 6], [11.1, 7], [11.1, 15], [8, 17.5], [4.9, 15], [4.9, 7]]
